"""When each topic is routine. "The lot does not change" is routine for a basket, for example, but not for a split."""

from collections.abc import Iterator, Set
from typing import Literal, NamedTuple

from normalise.claims import Claims
from normalise.event_types import BY_CLOSING_PRICE, EXCHANGES, PAYOUTS, SHARE_COUNT
from normalise.record import EventType, Record


class Scope(NamedTuple):
    #: One of these must be among the `facts_of` the record. Empty for a topic that any notice may have.
    when: Set[str] = frozenset()
    #: The topic is about something else than the adjustment, so it does not hold beside a `booked` word.
    aside: bool = False
    #: The topic holds only in a sentence from which a value was read.
    with_value: bool = False
    #: The dates that its sentences may give unread: the record's own, also earlier ones, any that is not too late
    #: for the adjustment, or any.
    dates: Literal["own", "past", "in_time", "any"] = "own"
    #: The topic is about what is not settled, so the vocabulary's `doubts` are routine in it.
    unsettled: bool = False
    #: The figures that they may give unread: the record's own, also percentages and years, or any.
    figures: Literal["own", "percentages", "any"] = "own"


#: The underlying gives way to another share, to cash, or to itself under a new name.
_REPLACED = EXCHANGES | {"delisting", "reference_change"}

SCOPES = {
    # The names of each family of events.
    "share_count": Scope(SHARE_COUNT),
    "consolidation": Scope({"reverse_split"}),
    "rights": Scope({"rights_issue"}),
    "payout": Scope(PAYOUTS),
    "exchange": Scope(_REPLACED),
    "spin_off": Scope({"spin_off", "basket"}),
    "reference_data": Scope(),
    # What the company does.
    "conversion_rate": Scope(BY_CLOSING_PRICE, dates="past"),
    "terms": Scope(with_value=True),
    "announcement": Scope(aside=True, dates="past"),
    "meeting": Scope(aside=True, dates="past"),
    "registration": Scope(aside=True, dates="past"),
    "record_date": Scope(aside=True, dates="any"),
    "subscription_period": Scope({"rights_issue"}, dates="any"),
    "dividend_rights": Scope({"rights_issue", "bonus_issue"}, aside=True, dates="any"),
    "further_securities": Scope({"other_securities"}),
    "offer": Scope(_REPLACED, dates="in_time", figures="percentages", unsettled=True),
    # What the venue does in every adjustment.
    "consequence": Scope(),
    "adjusting": Scope(),
    "definition": Scope(),
    "courtesy": Scope(aside=True),
    "no_open_interest": Scope({"idle_product"}, with_value=True),
    "idle_product": Scope({"idle_product"}, aside=True),
    "example": Scope({"pending"}, figures="any"),
    "earlier_adjustment": Scope(dates="any", figures="any"),
    "flexible": Scope(),
    "versions": Scope(),
    "purpose": Scope(),
    "forwarding": Scope(aside=True),
    "contents": Scope(),
    "listing": Scope(aside=True),
    "information": Scope(aside=True),
    "availability": Scope(),
    "orders": Scope(),
    "new_series": Scope(),
    "old_contract": Scope(),
    "fraction": Scope(),
    "margin": Scope(),
    # What it does under one method.
    "replacement": Scope({*_REPLACED, "basket"}),
    "fair_value": Scope(
        {"fair_value", "takeover", "delisting"}, dates="in_time", figures="percentages", unsettled=True
    ),
    "basket": Scope({"basket", "none"}),
    "no_adjustment": Scope({"none", "basket", "fair_value"}),
    # What the record already shows.
    "open_point": Scope({"pending"}, dates="any", unsettled=True),
    "called_off": Scope({"cancellation"}, dates="any", unsettled=True),
    "correction": Scope({"correction"}),
}


def facts_of(record: Record, claims: Claims) -> set[str]:
    """What a `Scope` may ask for: the record's events, method, stage and status, and two of its details."""
    facts = {record.event_type, *_other_events(record, claims), record.method, record.stage, record.status}
    details = {
        "idle_product": not all(contract.adjusted for contract in record.contracts),
        "other_securities": record.terms.offers_other_securities,
    }
    return set(filter(None, facts)).union(name for name, holds in details.items() if holds)


def _other_events(record: Record, claims: Claims) -> Iterator[EventType]:
    """An entitlement that the title leaves out, and whose terms were not read, is not part of the adjustment."""
    terms = record.terms
    read: dict[EventType, object] = {
        "special_dividend": terms.special_dividend or terms.cash,
        "capital_repayment": terms.cash or terms.special_dividend,
        "rights_issue": terms.subscription_price,
        "spin_off": terms.basket,
    }
    titled = claims.events[0].value if claims.events else ()
    return (event for event in record.other_events if event in titled or read.get(event, True))
