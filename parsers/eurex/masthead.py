"""Eurex's layouts, and what the date at the top means in each."""

from datetime import date
from typing import Literal, NamedTuple

from normalise.claims import Claims, Day, Unread
from parsers.common.statements import date_of
from parsers.patterns import Match, Pattern
from parsers.text.notice import NoticeText
from parsers.vocabulary import words

Layout = Literal["circular", "info", "page", "summary", "newsboard"]

# eurex circular 057/21
_CIRCULAR = r"e ?u ?r ?e ?x[ -]?(?:rundschreiben|circular) (?:N[or]\.? )?(?P<number>\d{1,3} ?/ ?(?:20)?\d\d)\b"
# | Release date: 14 May 2021
_DATE_FIELD = r"(?:\| )?(?:(?:release date|erscheinungsdatum): )?(?P<date><date>)"
_VENUE = r"(?: \|)?(?: Eurex(?: Exchange| Clearing| Deutschland)?+\b(?! ?(?:circular|rundschreiben|[:-]))(?: \|)?)*"
_TAGLINE = r"(?:corporate actions?(?: information)?|kapitalma(?:ß|ss)nahmen?(?:-?informationen)?)"
_NO_DATE_YET = r"(?:to be (?:announced|determined|confirmed)|tb[adc]|(?:noch )?offen|wird (?:noch )?bekannt ?gegeben)"
_WORDS_OF_A_PAGE = r"(?:above[ -]mentioned contracts|oben genannten kontrakte|announced.{0,1000}?adjustment result)"
_TAGLINE_WORDS = ("corporate action", "kapitalma")
# Corporate actions | May 17, 2021, or Corporate actions | to be announced
_TAGLINE_FIRST = rf"\b{_TAGLINE} (?:{_DATE_FIELD}|(?:\| )?{_NO_DATE_YET}\b){_VENUE}"
# May 17, 2021 | Corporate actions
_DATE_FIRST = rf"^{_DATE_FIELD} (?:\| )?{_TAGLINE}\b{_VENUE}"
#: A page that was copied from its date on.
_DATE_ALONE = rf"^{_DATE_FIELD}(?! (?:\| )?Eurex|.{{0,40}}XEUR ?:)(?=.{{2,80}}?[:-].{{0,3000}}?{_WORDS_OF_A_PAGE})"
# 14 May 2021 | XEUR :
_POST = rf"(?:{_DATE_FIELD}{_VENUE} )?(?-i:XEUR)(?: ?:| -(?= ))"
# Trade | 14 May 2021, before `Adjustment result`
_POST_WITHOUT_XEUR = rf"(?<=\b(?-i:Trade) ){_DATE_FIELD}(?= .{{0,80}}?adjustment result)(?!.{{0,30}}XEUR)"
# Corporate Action Information, before `Issue date`
_SHEET = (
    r"(?:kapitalma(?:ß|ss)nahmen?[ -]?information|corporate action info(?:rmation)?)\b"
    r"(?=.{0,200}?(?:issue date|ausstellungs?datum))"
)
# Find 14 May 2021 | Eurex
_SUMMARY = rf"(?-i:\b(?:Find|Finden|Suche)) {_DATE_FIELD}{_VENUE}"
#: A circular's own number, unlike one that it cites, is at the top, before the date field, or below a web page's title.
_IS_ITS_OWN = r"(?:(?<=^.{0,160})|(?=.{0,40}?\b(?:datum|date):)|(?<=\d{3}/20\d\d .{20,220}))"
_LAYOUTS: dict[Layout, Pattern] = {
    "info": Pattern(_SHEET, needs=_TAGLINE_WORDS),
    "newsboard": Pattern(f"{_POST}|{_POST_WITHOUT_XEUR}", needs=("xeur", "adjustment result")),
    "page": Pattern(f"{_TAGLINE_FIRST}|{_DATE_FIRST}|{_DATE_ALONE}"),
    "summary": Pattern(_SUMMARY, needs=("find", "suche")),
    "circular": Pattern(f"{_CIRCULAR}{_IS_ITS_OWN}", needs=("rundschreiben", "circular")),
}
_REACH = 6000
_LONGEST = 350
_NUMBER = Pattern(_CIRCULAR)
_PLACE_AND_DAY = r" (?:frankfurt(?: am main|/main)?, )?(?P<date><date>)"
_ISSUED = Pattern(rf"\b(?:datum|date|erscheinungsdatum) ?:(?: \w+ ?:)*{_PLACE_AND_DAY}")
_UNDER_THE_NUMBER = Pattern(_PLACE_AND_DAY)
_ISSUE, _EFFECT = r"(?:issue date|ausstellungs?datum):?", r"(?:effective date|wirksamkeitsdatum):?"
# Issue Date: 5 May 2021 Effective Date: 17 May 2021
_EACH_AFTER_ITS_LABEL = rf"{_ISSUE} (?P<issued><date>)(?:.{{0,40}}?{_EFFECT}(?: (?P<effective><date>))?)?"
# Issue Date: Effective Date: Contact: 5 May 2021 17 May 2021
_LABELS_FIRST = rf"{_ISSUE} {_EFFECT}(?: (?:contact|kontakt):)? (?P<issued><date>)(?: (?P<effective><date>))?"
_INFO_DATES = Pattern(f"{_EACH_AFTER_ITS_LABEL}|{_LABELS_FIRST}")
# Market Status XEUR, which the end of the file may cut short, or the sentence below it
_FOOTER = Pattern(
    r" (?:(?-i:Market Status|Marktstatus) (?:XEUR|The market status|Das Markt)|(?-i:Market Status(?: X[EU]*)?)$"
    r"|(?-i:The market status window|Das Markt-Statusfenster))"
)


class Masthead(NamedTuple):
    form: Layout
    match: Match


def find_masthead(text: str) -> Masthead | None:
    """The one that starts first or, of two in one place, the one that is listed first."""
    head, start = None, _REACH
    for form, layout in reversed(_LAYOUTS.items()):
        match = layout.search(text, 0, min(start + _LONGEST, _REACH))
        if match and match.start() <= start:
            head, start = Masthead(form, match), match.start()
    return head


def drop_footer(notice: NoticeText, start: int) -> None:
    if footer := _FOOTER.search(notice.text, start):
        notice.end_at(footer.start())


def read_masthead(notice: NoticeText, claims: Claims, head: Masthead) -> int:
    """Claim the number and the dates at the top, and return where they end. Call it once the sections are ranked."""
    text, start, end = notice.text, *head.match.span()
    if head.form == "info":
        if dates := _INFO_DATES.search(text, start):
            _published(notice, claims, dates, "issued")
            if dates["effective"]:
                day = Day("ex_date", date_of(notice, dates, "effective"))
                claims.days.append(notice.claim(day, dates.span("effective")))
        return dates.end() if dates else end
    if head.form == "circular":
        _number(notice, claims, head.match)
        if issued := _ISSUED.search(text, start - 400, end + 400) or _UNDER_THE_NUMBER.match(text, end):
            _published(notice, claims, issued, "date")
    elif head.form == "summary":
        _published(notice, claims, head.match, "date")
        number = _NUMBER.search(text, end, end + 400)
        if number and notice.line_start(number.start()) == number.start():
            _number(notice, claims, number)
    elif head.form == "newsboard" and head.match["date"]:
        _published(notice, claims, head.match, "date")
    return end


def read_page_date(notice: NoticeText, claims: Claims, head: Masthead) -> None:
    """A page is dated with its ex date and a newsboard result with its cum date. Either is as new as any update."""
    # Any other post is dated with its day of issue alone: a correction may come out days later.
    is_result = {claim.value for claim in claims.stage} == {"result"}
    if not (head.form == "page" or (head.form == "newsboard" and is_result)) or not head.match["date"]:
        return
    rank = max([0, *(claim.rank for claim in claims.days if claim.value.explicit)])
    # A page that says that its date is still open is dated with a placeholder.
    is_settled = (
        claims.stage or any(claim.value.explicit for claim in claims.days) or notice.rank(head.match.end() + 200)
    )
    if is_settled or not words("UNDATED").search(notice.text) or any(c.value == "confirmed" for c in claims.outlook):
        day = Day("ex_date" if head.form == "page" else "cum_date", date_of(notice, head.match, "date"))
        claims.days.insert(0, notice.claim(day, head.match.span("date"), rank=rank))
        _report_later_settlement(claims, day.day)


def _report_later_settlement(claims: Claims, day: date | None) -> None:
    """Contracts are not settled or moved before the update that says so. A page dated earlier has a stale date."""
    ranks = [claim.rank for claim in claims.method if claim.value in ("fair_value", "none")]
    decided = min((claims.updates[rank] for rank in ranks if rank in claims.updates), default=None)
    if day and decided and decided > day:
        claims.unread.append(Unread("ex_date", f"the page is dated {day}, but the update of {decided} settles it"))


def _number(notice: NoticeText, claims: Claims, match: Match) -> None:
    claims.notice_number.append(notice.claim(match["number"].replace(" ", ""), match.span("number")))


def _published(notice: NoticeText, claims: Claims, match: Match, group: str) -> None:
    if day := date_of(notice, match, group):
        claims.published.append(notice.claim(day, match.span(group)))
