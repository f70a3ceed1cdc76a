"""Which notice this is, and which company and event it is about."""

from datetime import date

from normalise.claims import Claim, Claims, newest, whole
from normalise.event_types import BY_CLOSING_PRICE, PRICED, akin
from normalise.names import akin_company, name_words, without_legal_form
from normalise.reconcile.isins import new_isin, old_isin
from normalise.reconcile.ledger import Ledger
from normalise.record import EventType, Method, Record, Venue


def notice_id(venue: Venue, number: str, published: date | None) -> str | None:
    """The id of a numbered notice. Eurex's numbers hold their year; an Avviso's needs its date."""
    serial, _, year = number.partition("/")
    if year:
        return f"{venue}:{year if len(year) == 4 else '20' + year}:{int(serial)}"
    return f"{venue}:{published.year}:{int(serial)}" if published else None


def cites_another(claims: Claims) -> bool:
    """Whether the notice cites any but itself. The number in a circular's masthead is read as a citation too."""
    own = {notice_id(claims.venue, claim.value, None) for claim in claims.notice_number}
    return any(claim.value not in own for claim in claims.related_notices)


def record_id(record: Record, form: str) -> str:
    """A notice without a number is known by its form, date, company and event, which every copy of it shares."""
    if record.notice_number and (numbered := notice_id(record.venue, record.notice_number, record.published)):
        return numbered
    day = record.published or record.ex_date or record.cum_date
    company = "-".join(name_words(record.company or "unknown"))
    parts = [record.venue, form, str(day or "undated"), company, record.event_type or "unknown"]
    if not day and record.factor:
        # A company may pay a special dividend every year; without a date only the factor tells them apart.
        parts.append(f"{record.factor:f}")
    return ":".join(parts)


def identify(record: Record, claims: Claims, ledger: Ledger) -> Record:
    company = ledger.settle("company", claims.company, akin_company)
    isin = old_isin(company, claims, ledger)
    successor = ledger.settle("new_company", claims.new_company, akin_company)
    event, others = _events(claims.events, ledger)
    is_issue = event in ("rights_issue", "bonus_issue", "spin_off") and "reference_change" not in others
    return record.model_copy(
        update={
            "notice_number": ledger.settle("notice_number", claims.notice_number),
            "published": ledger.settle("published", claims.published),
            "company": company and without_legal_form(company),
            "share_class": _share_class(claims, ledger),
            "isin": isin,
            "new_isin": new_isin(isin, successor, claims, ledger, is_issue=is_issue),
            "new_company": successor,
            "event_type": event,
            "other_events": others,
            "method": ledger.settle("method", _firm(_with_basket_first(claims))),
        }
    )


def named_classes(claims: Claims) -> list[str]:
    """The classes of share that the notice names. Letters win over words, since `B` shares may be `ordinary` too."""
    named = list(dict.fromkeys(claim.value for claim in claims.share_class))
    return [each for each in named if len(each) == 1] or named


def _share_class(claims: Claims, ledger: Ledger) -> str | None:
    classes = named_classes(claims)
    return ledger.settle("share_class", [claim for claim in claims.share_class if [claim.value] == classes])


def report_several_classes(record: Record, claims: Claims, ledger: Ledger) -> None:
    """Each class has its own price, so one closing price that an operator supplies would misprice the others."""
    classes = named_classes(claims)
    if len(classes) > 1 and not record.factor and record.event_type in BY_CLOSING_PRICE:
        message = f"the contracts are on {' and '.join(classes)} shares, and each class will have its own factor"
        ledger.note("several_classes", "open", "share_class", message)


def _with_basket_first(claims: Claims) -> list[Claim[Method]]:
    """Where a spin-off has a basket for some companies and a factor for another, its method is the basket."""
    has_basket = claims.basket and any(claim.value == "basket" for claim in newest(claims.method))
    return [claim for claim in claims.method if not (has_basket and claims.factor and claim.value == "ratio")]


def _firm(methods: list[Claim[Method]]) -> list[Claim[Method]]:
    """A notice that names several methods, each under its own condition, has not said which applies."""
    current = newest(methods)
    return [] if len({claim.value for claim in current}) > 1 and current[0].rank < 0 else methods


def _leading(events: tuple[EventType, ...]) -> EventType:
    """Of the events that one statement names, the first that does more than change reference data."""
    return next((event for event in events if event != "reference_change"), events[0])


def _events(
    claims: list[Claim[tuple[EventType, ...]]], ledger: Ledger
) -> tuple[EventType | None, tuple[EventType, ...]]:
    if not (current := newest(whole(claims))):
        return None, ()
    first = _leading(current[0].value)
    leads = [
        Claim(first if first in claim.value else _leading(claim.value), claim.source, claim.rank) for claim in claims
    ]
    event = ledger.settle("event_type", leads, akin) or first
    others = [
        Claim(other, claim.source)
        for claim in claims
        for other in claim.value
        if not akin(other, event) and (claim in current or (other in PRICED and event in claim.value))
    ]
    return event, ledger.gather("other_events", others)
