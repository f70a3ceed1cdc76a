"""The day on which a venue rounded every lot to whole shares. No notice on a stock tells of it."""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from functools import cache

from adjust.position import Position, RefusalError, Remark
from adjust.products import is_lepo
from adjust.step import EXACT, Repricing, Step, unit_of
from normalise.arithmetic import decimals_of, plain
from normalise.record import Kind, Record, Venue
from normalise.venues import PROFILES
from normalise.venues.profile import USUAL_STRIKE_DECIMALS

#: Most options run for less, so a row without an expiry is not taken to be open for longer.
_USUAL_TERM = timedelta(days=365)


@cache
def rounding_record(venue: Venue, kind: Kind) -> Record | None:
    """A made-up record for the rounding, since every step needs one."""
    if not (rule := PROFILES[venue].series[kind].lot_rounding):
        return None
    return Record(id=f"{venue}:lot-rounding:{rule.day}", venue=venue, method="none", ex_date=rule.day, status="ready")


def rounding_day(venue: Venue, position: Position) -> date | None:
    """The day of a rounding that the position has yet to pass, if its lot has a fraction."""
    rule = PROFILES[venue].series[position.kind].lot_rounding
    if not rule or position.close_out_date or not has_fraction(position.lot):
        return None
    is_open = position.expiry is None or position.expiry >= rule.day
    return rule.day if is_open and (position.as_of is None or position.as_of < rule.day) else None


def missed_rounding(position: Position) -> Record | None:
    """The rounding that a position is dated after, though its lot still has a fraction."""
    if not (position.venue and position.as_of) or position.notices:
        return None
    day = rounding_day(position.venue, position.but(as_of=None))
    return rounding_record(position.venue, position.kind) if day and day <= position.as_of else None


def is_surely_open(position: Position, day: date) -> bool:
    """Whether the position was still open on the day of the rounding, to judge by its own dates."""
    return position.as_of is not None and (position.expiry is not None or day - position.as_of <= _USUAL_TERM)


def has_fraction(lot: Decimal) -> bool:
    return lot != int(lot)


def round_lot(venue: Venue, position: Position) -> Step:
    """Only the lot changes. `as_of` can stay, since a whole lot is never rounded a second time."""
    record, rule = rounding_record(venue, position.kind), PROFILES[venue].series[position.kind].lot_rounding
    if not (record and rule):
        raise ValueError(f"{venue} never rounded the lots of a {position.kind}")
    if not (lot := position.lot.quantize(1, None, EXACT)):
        raise RefusalError("doubtful", "lot_vanishes", record.id, f"{position.lot:f}")
    decimals = max(USUAL_STRIKE_DECIMALS, decimals_of(plain(position.strike or Decimal(0))))
    return Step(
        record,
        replace(position, lot=lot, notices=(*position.notices, record.id)),
        repricing=None if is_lepo(record, position) else Repricing(Decimal(1), unit_of(decimals)),
        notes=(Remark("equalisation", record.id),),
        assumptions=(Remark("assumed", record.id, rule.assumption),),
        matched_by=Remark("by_venue", record.id),
        borne_out_by=Remark("fractional_lot", record.id),
    )
