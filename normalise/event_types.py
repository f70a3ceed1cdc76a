"""What the kinds of event have in common."""

from normalise.record import EventType

#: Both venues adjust these by a factor, whether or not the notice says so.
ALWAYS_BY_RATIO: frozenset[EventType] = frozenset(
    {"split", "reverse_split", "bonus_issue", "rights_issue", "special_dividend", "capital_repayment"}
)
#: These move the share price by themselves, so a formula for one does not hold beside another.
PRICED: frozenset[EventType] = ALWAYS_BY_RATIO | {"spin_off"}
#: The share is exchanged for another.
EXCHANGES: frozenset[EventType] = frozenset({"merger", "takeover", "conversion"})
#: The number of shares changes and nothing is paid, so the ratio alone fixes the factor.
SHARE_COUNT: frozenset[EventType] = frozenset({"split", "reverse_split", "bonus_issue"})
#: The underlying may have another ISIN afterwards.
MAY_CHANGE_ISIN: frozenset[EventType] = EXCHANGES | {"split", "reverse_split", "reference_change"}

#: Notices call one and the same event by either name.
_NEAR_NAMES: tuple[frozenset[EventType], ...] = (
    frozenset({"split", "bonus_issue"}),
    frozenset({"special_dividend", "capital_repayment"}),
    EXCHANGES | {"delisting"},
)


def akin(one: EventType, other: EventType) -> bool:
    return one == other or any({one, other} <= names for names in _NEAR_NAMES)


def spoken(event: EventType | None) -> str:
    return (event or "event").replace("_", " ")
