"""What the kinds of event have in common."""

from normalise.record import EventType, Record

#: The old shares are replaced by more or by fewer new ones.
SPLITS: frozenset[EventType] = frozenset({"split", "reverse_split"})
#: The number of shares changes and nothing is paid, so the ratio alone fixes the factor.
SHARE_COUNT: frozenset[EventType] = SPLITS | {"bonus_issue"}
#: Cash is paid to the holders.
PAYOUTS: frozenset[EventType] = frozenset({"special_dividend", "capital_repayment"})
#: The factor depends on the closing price of the cum date.
BY_CLOSING_PRICE: frozenset[EventType] = PAYOUTS | {"rights_issue"}
#: Both venues adjust these by a factor, whether or not the notice says so.
ALWAYS_BY_RATIO: frozenset[EventType] = SHARE_COUNT | BY_CLOSING_PRICE
#: Each of these moves the share price, so its own formula does not give the factor when it comes with another.
PRICED: frozenset[EventType] = ALWAYS_BY_RATIO | {"spin_off"}
#: The share is exchanged for another.
EXCHANGES: frozenset[EventType] = frozenset({"merger", "takeover", "conversion"})
#: The underlying may have another ISIN afterwards.
MAY_CHANGE_ISIN: frozenset[EventType] = EXCHANGES | SPLITS | {"reference_change"}

#: Notices call one and the same event by either name.
_NEAR_NAMES: tuple[frozenset[EventType], ...] = (
    frozenset({"split", "bonus_issue"}),
    PAYOUTS,
    EXCHANGES | {"delisting"},
)


def event_types_of(record: Record) -> set[EventType]:
    """The main event of a notice and those that come with it."""
    return set(filter(None, (record.event_type, *record.other_events)))


def akin(one: EventType, other: EventType) -> bool:
    """Whether the two may be names of one event."""
    return one == other or any({one, other} <= names for names in _NEAR_NAMES)


def spoken(event: EventType | None) -> str:
    return (event or "event").replace("_", " ")
