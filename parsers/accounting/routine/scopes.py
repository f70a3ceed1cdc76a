"""When each topic is routine. To say that the lot stays as it is, say, is routine for a basket and news for a split."""

from collections.abc import Set
from typing import Literal, NamedTuple

from normalise.record import Record


class Scope(NamedTuple):
    #: One of these must be among the `facts_of` the record. Empty for a topic that any notice may have.
    when: Set[str] = frozenset()
    #: The topic is about something else than the adjustment, so it does not hold beside a `booked` word.
    aside: bool = False
    #: The topic holds only in a sentence from which a value was read.
    with_value: bool = False
    #: The dates that its sentences may give unread: the record's own, also earlier ones, or any.
    dates: Literal["own", "past", "any"] = "own"
    #: Its sentences may give percentages unread, and years.
    percentages: bool = False
    #: Its sentences may give any figure unread.
    figures: bool = False


_EXCHANGES = {"takeover", "merger", "conversion", "delisting"}

SCOPES = {
    # The names of each family of events.
    "share_count": Scope({"split", "reverse_split", "bonus_issue"}),
    "rights": Scope({"rights_issue"}),
    "payout": Scope({"special_dividend", "capital_repayment"}),
    "exchange": Scope(_EXCHANGES | {"reference_change"}),
    "spin_off": Scope({"spin_off", "basket"}),
    "reference_data": Scope(),
    # What the company does.
    "value": Scope(with_value=True),
    "terms": Scope(with_value=True),
    "announcement": Scope(aside=True, dates="past"),
    "meeting": Scope(aside=True, dates="any"),
    "record_date": Scope(aside=True, dates="any"),
    "subscription_period": Scope({"rights_issue"}, dates="any"),
    "dividend_rights": Scope({"rights_issue", "bonus_issue"}, aside=True, dates="any"),
    "further_securities": Scope({"pending"}),
    "offer": Scope(_EXCHANGES | {"reference_change"}, dates="any", percentages=True),
    # What the venue does in every adjustment.
    "consequence": Scope(),
    "adjusting": Scope(),
    "definition": Scope(),
    "courtesy": Scope(aside=True),
    "idle_product": Scope({"idle_product"}, aside=True),
    "example": Scope({"pending"}, figures=True),
    "earlier_adjustment": Scope(dates="any", figures=True),
    "contents": Scope(),
    "listing": Scope(aside=True),
    "information": Scope(aside=True),
    "orders": Scope(),
    "new_series": Scope(),
    "old_contract": Scope(),
    "fraction": Scope(),
    "margin": Scope(),
    # What it does under one method.
    "replacement": Scope(_EXCHANGES | {"reference_change", "basket"}),
    "fair_value": Scope({"fair_value", "takeover", "delisting"}, dates="any", percentages=True),
    "basket": Scope({"basket", "none"}),
    "no_adjustment": Scope({"none", "basket", "fair_value"}),
    # What the record already shows.
    "open_point": Scope({"pending"}, dates="any"),
    "called_off": Scope({"cancellation"}, dates="any"),
    "correction": Scope({"correction"}),
}


def facts_of(record: Record) -> set[str]:
    """Its events, method, stage and status, and whether it leaves a product alone for lack of open interest."""
    idle = None if all(contract.adjusted for contract in record.contracts) else "idle_product"
    return set(
        filter(None, (record.event_type, *record.other_events, record.method, record.stage, record.status, idle))
    )
