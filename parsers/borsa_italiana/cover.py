"""The cover of an Avviso: number, date, company and subject, and what they say of the rest."""

from collections.abc import Iterator
from datetime import date

from normalise.claims import Claim, Claims
from normalise.dates import MONTHS, read_date
from parsers.common.named_events import first_event_word
from parsers.common.signs import names_an_adjustment
from parsers.common.statements import date_of
from parsers.patterns import DATE, Match, Pattern
from parsers.text.notice import NoticeText, Span, between, trim_name
from parsers.venue import Unrelated
from parsers.vocabulary import names, statement

#: `n.4021`, but not `n. 4021 del 12 maggio`, which cites another Avviso
_OWN_NUMBER = r"n[.°]? ?(?P<number>\d{1,6})\b(?! (?:del|dated))"
#: `AVVISO n.4021`. The date and the market may stand before the number, and a scan may lose the number.
_IN_CAPITALS = rf"(?-i:AVVISO) (?:[^:]{{0,45}}?\b{_OWN_NUMBER}|n\b)"
#: `Avviso n. 4021`, which is a masthead only at the very top
_AT_THE_TOP = rf"^.{{0,40}}?avviso {_OWN_NUMBER}"
_MASTHEAD = Pattern(f"{_IN_CAPITALS}|{_AT_THE_TOP}|mittente del comunicato", needs=("avviso", "mittente"))
_NUMBER_OR_MARKET = r"(?: (?: n[.°]? \ ? \d{1,6} | (?!n\b) [\p{L}|-]+ ) \  ){0,4}?"
#: `AVVISO 12 Maggio Idem n.4021 2021`: where the cells of the masthead wrap, its other words stand inside the date.
_PARTED_DATE = Pattern(
    rf"""AVVISO \  {_NUMBER_OR_MARKET} (?P<day>\d\d?) \  {_NUMBER_OR_MARKET} (?P<month>{"|".join(MONTHS)})
         \  {_NUMBER_OR_MARKET} (?P<year>20\d\d) \b""",
    verbose=True,
)
#: Where labels are centred beside their values, the subject's first line comes before its own label.
_COMPANY = Pattern(
    r"societ[aà]'? ?oggetto(?P<name>.{0,160}?)(?= oggetto\b| (?P<subject>(?:mercato )?(?-i:IDEM)) ?[-:])"
)
_COMPANY_LABEL = Pattern(r"dell' ?avviso|testo del comunicato|[:|]")
_SUBJECT_LABEL = Pattern(r"(?<!societ[aà]'? ?)\boggetto ?[:|]+ ?")
_END_OF_COVER = Pattern(r" (testo del comunicato|si veda|disposizioni della)")
_LONGEST_SUBJECT = 320
_MASTHEAD_REACH = 5000
_COVER_REACH = 1200
_DATE_REACH = 120
_RULEBOOK = Pattern(
    r"\b(modific\w+ (a|de)l\w* (istruzioni|regolament|manual)|amendments?\b|manual|policy|consultazione|linee guida)"
)
_OTHER_PRODUCTS = Pattern(
    r"\b(covered warrants?|certificates?|certificati|sedex|securitised|ETF\w*|indic[ei]|index|indices)\b"
)
_OTHER_MARKET = Pattern(r"\b(sedex|etfplus)\b")
_ADJUSTS = Pattern(r"\b(impa(ct|tto)|rettific|adjust)")
_IDEM = Pattern(r"\bIDEM\b")
#: `IMPATTO SUI CONTRATTI DI OPZIONE`, `impact on stock futures`
_IMPACT_HEADING = r"impatto su(i|l|lle) (contratt|opzion|futures)|impact on (the )?(single )?(stock|futures|options)"
#: `CONTRATTO OGGETTO DI RETTIFICA`, `Contracts to be adjusted`
_CONTRACTS_LABEL = r"contratt[oi] oggetto di rettifica|contracts? (object to|to be) adjust"
#: `SERIE RETTIFICATE`. Eurex says `adjusted series` too, so in English the row must go on to name its session.
_SERIES_LABEL = r"(serie|contratti) rettificat[ei]|adjusted (series|contracts)\b.{0,250}?\b(trading session|close of)"
#: Labels and headings that only an adjustment has.
FORM = Pattern(rf"{_IMPACT_HEADING}|{_CONTRACTS_LABEL}|{_SERIES_LABEL}|coefficiente? K\b")
_IN_PASSING = Pattern(r"rettificat|coefficient")
_GIVES_K = Pattern(r"(?-i:\bK) ?(=|:|(è )?pari a) ")


def masthead(text: str) -> int | None:
    match = _MASTHEAD.search(text, 0, _MASTHEAD_REACH)
    return match.start() if match else None


def find_subject(text: str) -> Span | None:
    start = masthead(text)
    label = None if start is None else _SUBJECT_LABEL.search(text, start, start + _COVER_REACH)
    if label is None:
        return None
    company = _COMPANY.search(text, 0, label.end())
    first = company.start("subject") if company and company["subject"] else label.end()
    end = _END_OF_COVER.search(text, label.end() - 1, label.end() + _LONGEST_SUBJECT)
    return first, max(first, end.start()) if end else min(len(text), label.end() + _LONGEST_SUBJECT)


def _unrelated(text: str, subject: Span | None) -> Unrelated:
    about = f": “{text[slice(*subject)][:140]}”" if subject else ""
    return Unrelated(f"an Avviso that adjusts no option or future{about}")


def dismiss(text: str) -> Unrelated | None:
    """A cover rules an adjustment out if it is about the rules, or says nothing of derivatives or of an event."""
    subject = find_subject(text)
    if subject is None:
        return None
    if _RULEBOOK.search(text, *subject) and not (_ADJUSTS.search(text, *subject) and first_event_word(text, *subject)):
        return _unrelated(text, subject)
    if (
        _IDEM.search(text)
        or _ADJUSTS.search(text, *subject)
        or first_event_word(text, *subject)
        or _follows_up(text, subject)
        or FORM.search(text)
    ):
        return None
    return _unrelated(text, subject)


def _follows_up(text: str, subject: Span) -> bool:
    """A correction, a revocation or the final K may say no more of its event than the number of the first Avviso."""
    return bool(statement("follow_up").search(text, *subject))


def _names_a_company(text: str) -> bool:
    company = _COMPANY.search(text, 0, _COVER_REACH)
    return bool(company and _pieces_of_name(text, company))


def _pieces_of_name(text: str, company: Match) -> list[Span]:
    """The company's name without `dell'Avviso`, the label's second line, which may land anywhere in it."""
    labels = (label.span() for label in _COMPANY_LABEL.finditer(text, *company.span("name")))
    return [(start, end) for start, end in between(company.span("name"), labels) if trim_name(text[start:end])]


def _has_the_form(text: str) -> bool:
    """Other Avvisi mention adjusted series or the coefficient in passing; an adjustment has more of the form."""
    labels = {label[0].lower() for label in FORM.finditer(text)}
    return len(labels) > 1 or any(not _IN_PASSING.search(label) for label in labels) or bool(_GIVES_K.search(text))


def triage(text: str, found: Span | None) -> Unrelated | None:
    """Why the whole Avviso is no adjustment, if it is none."""
    subject = found or (0, 0)
    is_elsewhere = _OTHER_PRODUCTS.search(text, *subject) or _OTHER_MARKET.search(text, 0, subject[0])
    on_derivatives = _IDEM.search(text, 0, subject[1]) or names("kinds").search(text, *subject)
    event, adjusts = first_event_word(text, *subject), _ADJUSTS.search(text, *subject)
    if event and adjusts and on_derivatives:
        return None
    if _RULEBOOK.search(text, *subject) or is_elsewhere:
        # Rules and other markets speak of events and derivatives in general, so here the cover must name the company.
        names_both = _names_a_company(text) and _IDEM.search(text) and names_an_adjustment(text)
        return None if names_both else _unrelated(text, found)
    if (
        _follows_up(text, subject)
        and (on_derivatives or names("kinds").search(text))
        and (_names_a_company(text) or _ADJUSTS.search(text))
    ):
        return None
    if (on_derivatives and (event or adjusts)) or (_has_the_form(text) and names("kinds").search(text)):
        return None
    return None if names_an_adjustment(text) else _unrelated(text, found)


def read_cover(notice: NoticeText, claims: Claims) -> None:
    text = notice.text
    if not (head := _MASTHEAD.search(text, 0, _MASTHEAD_REACH)):
        return
    if head["number"]:
        claims.notice_number.append(notice.figure_claim(str(int(head["number"])), head.span("number")))
    claims.published += _published(notice, head.start())
    if company := _COMPANY.search(text, head.start(), head.start() + _COVER_REACH):
        pieces = _pieces_of_name(text, company)
        if name := trim_name(" ".join(text[a:b].strip() for a, b in pieces)):
            claims.company.append(notice.claim(name, (pieces[0][0] + 1, pieces[-1][1])))


def _published(notice: NoticeText, start: int) -> Iterator[Claim[date]]:
    dated = DATE.search(notice.text, start, start + _DATE_REACH)
    if dated and (day := date_of(notice, dated)):
        yield notice.claim(day, dated.span())
        return
    parted = _PARTED_DATE.search(notice.text, start, start + _DATE_REACH)
    if parted and (day := read_date(" ".join(parted.group("day", "month", "year")))):
        yield notice.claim(day, (parted.start("day"), parted.end()))
