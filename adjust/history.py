"""A notice beside what has already been done to a position, and beside what the notice used to say."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from adjust.events import LAST_DIGIT, POSTPONEMENT, Event, is_one_of
from adjust.position import Position, Remark
from adjust.products import lacks_open_interest, products
from normalise.record import Record


@dataclass(frozen=True)
class History:
    """What only a store knows: how the notices came to stand as they do."""

    #: By id, the earlier states in which a notice, or one that it stands in for, was `ready`.
    former: Mapping[str, Sequence[Record]] = field(default_factory=dict)
    #: The id that now stands for a notice that was superseded, or edited into another.
    heirs: Mapping[str, str] = field(default_factory=dict)
    rejected: frozenset[str] = frozenset()


def withdrawn(position: Position, records: Mapping[str, Record], history: History) -> Remark | None:
    """An adjustment that the position has, and whose notice no longer vouches for it."""
    for applied in position.notices:
        id = history.heirs.get(applied, applied)
        if id in history.rejected:
            return Remark("withdrawn", applied, "rejected")
        if not (record := records.get(id)):
            continue
        former = history.former.get(id, ())
        # A notice that was never ready has not gone back: `exdate adjust` completed it with the user's figures.
        if record.status == "review" or (record.status == "pending" and former):
            return Remark("withdrawn", applied, "in review" if record.status == "review" else "pending")
        outdated = any(_has_one_of(each, position.factors) for each in former)
        if record.status == "cancelled" or (outdated and not _has_one_of(record, position.factors)):
            return Remark("revised", id)
    return None


def overtaken(record: Record, former: Sequence[Record], position: Position, day: date) -> Remark | None:
    """Whether terms of that day may hold the event as it used to be. Only the lot can tell: a copied row has no ids."""
    for old in former:
        if not old.ex_date or day < old.ex_date or lacks_open_interest(old, position):
            continue
        before, after = _lots(old, position)
        new_before, new_after = _lots(record, position)
        if position.lot in (before | new_before) - after - new_after:
            continue
        if record.status != "cancelled" and record.ex_date and day < record.ex_date:
            return Remark("moved", record.id, str(old.ex_date))
        if day != old.ex_date:
            continue
        if record.status != "ready":
            if position.lot in after - before:
                return Remark("revised", record.id)
        elif old.factor and record.factor and not _has_one_of(record, (old.factor,)):
            standard = {each.new_standard_lot for each in products(record, position)}
            if position.lot not in new_after | standard:
                return Remark("corrected", record.id, f"{old.factor:f}")
    return None


def _lots(record: Record, position: Position) -> tuple[set[Decimal], set[Decimal]]:
    """The product's lots before and after, in every version: one version's new lot may be the next one's old lot."""
    rows = [(each.lot_before, each.lot_after) for each in products(record, position)]
    rows += [(each.lot_before, each.lot_after) for each in record.series if position.kind == "option"]
    return {before for before, after in rows if before and after}, {after for _, after in rows if after}


def was_applied(event: Event, position: Position) -> bool:
    return any(record.id in position.notices for record in event)


def second_thoughts(record: Record, event: Event, position: Position) -> Remark | None:
    """Whether the notice casts doubt on the last adjustment, which the engine cannot undo."""
    code = "revised" if record.status == "cancelled" and was_applied(event, position) else _doubt(record, position)
    return Remark(code, record.id, str(position.as_of)) if code else None


def _doubt(record: Record, position: Position) -> str | None:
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
