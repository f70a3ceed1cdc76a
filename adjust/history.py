"""Doubts about an adjustment that a position has, or may have, because the notice has changed since.

The engine never undoes an adjustment. Each function here gives the reason to hold the position, or None.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from adjust.position import Position, Remark
from adjust.products import lacks_open_interest, products
from normalise.linking.comparing import LAST_DIGIT, is_one_of
from normalise.linking.events import Event
from normalise.linking.same_event import POSTPONEMENT
from normalise.record import Record


@dataclass(frozen=True)
class History:
    """What only a store knows: how the notices came to stand as they do."""

    #: By id, the earlier `ready` versions of a notice and of those that it replaced.
    former: Mapping[str, Sequence[Record]] = field(default_factory=dict)
    #: By the id of a notice that was superseded or edited into another, the id of the notice that replaced it.
    heirs: Mapping[str, str] = field(default_factory=dict)
    rejected: frozenset[str] = frozenset()


def was_applied(event: Event, position: Position) -> bool:
    return any(id in event.ids for id in position.notices)


def applied_notice_changed(position: Position, records: Mapping[str, Record], history: History) -> Remark | None:
    """A notice that exdate applied to the position is no longer `ready`, or has another factor now."""
    for applied in position.notices:
        id = history.heirs.get(applied, applied)
        if id in history.rejected:
            return Remark("withdrawn", applied, "rejected")
        if not (record := records.get(id)):
            continue
        former = history.former.get(id, ())
        if record.status == "review":
            return Remark("withdrawn", applied, "in review")
        # A pending notice that was never ready is unchanged: `exdate adjust` completed it with the user's figures.
        if record.status == "pending" and former:
            return Remark("withdrawn", applied, "pending")
        has_former_factor = any(_has_factor(each, position.factors) for each in former)
        if record.status == "cancelled" or (has_former_factor and not _has_factor(record, position.factors)):
            return Remark("revised", id)
    return None


def notice_revises_adjustment(record: Record, event: Event, position: Position) -> Remark | None:
    """A notice cancels, corrects or postpones what exdate did to the position, or adds a second event on that day."""
    if was_applied(event, position):
        is_corrected = record.id not in position.notices and _gives_another_factor(record, position)
        if record.status == "cancelled" or is_corrected:
            return Remark("revised", record.id)
    if not (position.events and position.as_of and record.ex_date):
        return None
    if record.ex_date == position.as_of:
        return _revision_of_the_day(record, position)
    is_soon_after = position.as_of < record.ex_date <= position.as_of + POSTPONEMENT
    if is_soon_after and is_one_of(record, position.events[-1:]) and _has_factor(record, position.factors[-1:]):
        return Remark("postponed", record.id, str(position.as_of))
    return None


def _revision_of_the_day(record: Record, position: Position) -> Remark | None:
    is_same_event = is_one_of(record, position.events)
    if record.status == "cancelled":
        return Remark("revised", record.id) if is_same_event else None
    if not is_same_event:
        return Remark("second_of_the_day", record.id, str(position.as_of))
    return Remark("revised", record.id) if _gives_another_factor(record, position) else None


def _gives_another_factor(record: Record, position: Position) -> bool:
    applies_a_factor = record.method == "ratio" and record.factor and not lacks_open_interest(record, position)
    return bool(applies_a_factor) and not _has_factor(record, position.factors)


def may_have_former_terms(record: Record, former: Record, position: Position, day: date) -> Remark | None:
    """A row of `day` from the desk's own system may have been adjusted as the notice stood then.

    Such a row names no notices, so only its lot can tell.
    """
    if not former.ex_date or day < former.ex_date or lacks_open_interest(former, position):
        return None
    then, now = _lots(former, position), _lots(record, position)
    if position.lot in (then.before | now.before) - (then.after | now.after):
        return None
    if record.status != "cancelled" and record.ex_date and day < record.ex_date:
        return Remark("moved", record.id, str(former.ex_date))
    if day != former.ex_date:
        return None
    if record.status != "ready":
        return Remark("revised", record.id) if position.lot in then.after - then.before else None
    if not (former.factor and record.factor) or _has_factor(record, [former.factor]):
        return None
    standard_lots = {each.new_standard_lot for each in products(record, position)}
    return None if position.lot in now.after | standard_lots else Remark("corrected", record.id, f"{former.factor:f}")


class _Lots(NamedTuple):
    """A product's lots in all its versions. One version's new lot may be the next one's old lot."""

    before: set[Decimal]
    after: set[Decimal]


def _lots(record: Record, position: Position) -> _Lots:
    pairs = [(each.lot_before, each.lot_after) for each in products(record, position)]
    if position.kind == "option":
        pairs += [(each.lot_before, each.lot_after) for each in record.series]
    return _Lots({before for before, after in pairs if before and after}, {after for _, after in pairs if after})


def _has_factor(record: Record, factors: Sequence[Decimal]) -> bool:
    """Whether one of `factors` is the record's, or that of one of its products."""
    own = filter(None, [record.factor, *(contract.factor for contract in record.contracts)])
    return any(abs(mine - factor) <= LAST_DIGIT for mine in own for factor in factors)
