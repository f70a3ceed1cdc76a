"""A notice beside what the engine has already done to a position."""

from decimal import Decimal

from adjust.events import LAST_DIGIT, POSTPONEMENT, Event, is_one_of
from adjust.position import Position
from adjust.products import lacks_open_interest
from normalise.record import Record


def was_applied(event: Event, position: Position) -> bool:
    return any(record.id in position.notices for record in event)


def second_thoughts(record: Record, event: Event, position: Position) -> str | None:
    """The code of a remark if the notice casts doubt on the last adjustment, which the engine cannot undo."""
    if record.status == "cancelled" and was_applied(event, position):
        return "revised"
    if not (position.events and position.as_of and record.ex_date):
        return None
    if record.ex_date == position.as_of:
        if not is_one_of(record, position.events):
            return None if record.status == "cancelled" else "second_of_the_day"
        repriced = record.method == "ratio" and record.factor and not lacks_open_interest(record, position)
        changed = repriced and not _has_one_of(record, position.factors)
        return "revised" if changed or record.status == "cancelled" else None
    soon_after = position.as_of < record.ex_date <= position.as_of + POSTPONEMENT
    again = is_one_of(record, position.events[-1:]) and _has_one_of(record, position.factors[-1:])
    return "postponed" if soon_after and again else None


def _has_one_of(record: Record, factors: tuple[Decimal, ...]) -> bool:
    own = filter(None, [record.factor, *(contract.factor for contract in record.contracts)])
    return any(abs(mine - factor) <= LAST_DIGIT for mine in own for factor in factors)
