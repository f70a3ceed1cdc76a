"""The table of adjusted strikes that an Avviso with the final K may carry."""

from normalise.claims import Claims
from normalise.figures import read_figure
from normalise.record import Series
from parsers.patterns import Pattern
from parsers.text.notice import NoticeText

#: `Prezzo di esercizio prima della rettifica | Prezzo di esercizio rettificato`, `Strike before | Strike after`
_HEADER = Pattern(
    r"""(?: prezzo\ di\ esercizio | strike | exercise\ price )
        [^=.]{0,20}? \b (?:prima|ante|cum|before|old|attuale|originario) \b
        [^=.]{0,80}? \b (?:dopo|post|rettificato|ex|after|new|adjusted|nuovo) \b [^=\d]{0,40}""",
    verbose=True,
)
_STRIKE = r"(?<![\w.,])\d{1,4}[.,]\d{2,4}\b"
#: A series' name or ISIN, its lot, or a repeated header may stand between the strikes.
_ROW = Pattern(rf".{{0,120}}?(?P<before>{_STRIKE})[ |]+(?:<isin>[ |]+)?(?P<after>{_STRIKE})")


def read_strikes(notice: NoticeText, claims: Claims) -> None:
    reached, seen = 0, set()
    for header in notice.find(_HEADER):
        reached = max(reached, header.end() - 12)
        while row := _ROW.match(notice.text, reached):
            reached = row.end()
            series = Series(strike_before=read_figure(row["before"])[0], strike_after=read_figure(row["after"])[0])
            # The English half repeats the table.
            if series not in seen:
                seen.add(series)
                claims.series.append(notice.figure_claim(series, (row.start("before"), row.end()), alone=True))
