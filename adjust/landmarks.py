"""The strikes, prices and expiries at which the course of a position can change, all else being equal."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from decimal import Decimal
from math import prod

from adjust.engine import Engine
from adjust.expiries import farthest_expiry
from adjust.lot_rounding import has_fraction, rounding_record
from adjust.position import Position
from adjust.proof import OLD_TERMS_SHOW_FOR
from normalise.record import Record
from normalise.venues import PROFILES


@dataclass
class Landmarks:
    """Two positions take one course if neither is on a landmark and none lies between them."""

    #: The strikes or prices that a notice prints.
    levels: set[Decimal] = field(default_factory=set)
    #: Where the plausible strikes end.
    limits: set[Decimal] = field(default_factory=set)
    #: Expiries before one of these days are treated differently from those on or after it.
    days: set[date] = field(default_factory=set)
    #: Each strike is a landmark, since one event's new strike may be printed in another's table.
    every_strike: bool = False
    #: Each strike above this is a landmark: earlier events may raise it above a later notice's ceiling.
    every_strike_above: Decimal | None = None
    #: Each expiry counts, and so does call or put, since payments are printed for each series.
    every_series: bool = False


def landmarks_of(engine: Engine, position: Position) -> Landmarks:
    position = replace(position, as_of=position.as_of or engine.period.as_of)
    found = Landmarks()
    notices = list(_notices_in_reach(engine, position))
    for record in notices:
        if position.kind == "option":
            strikes, limits = engine.strike_table(record.id).landmarks
            found.levels |= strikes | {row.strike for row in record.equalisation_payments}
            found.limits |= limits
            found.every_series |= bool(record.equalisation_payments)
        else:
            found.levels |= {it for row in record.settlement_prices for it in (row.price_before, row.price_after)}
        if record.ex_date:
            found.days |= {record.ex_date, farthest_expiry(position.kind, record.ex_date) + timedelta(days=1)}
    found.every_strike = position.kind == "option" and bool(found.levels) and len(notices) > 1
    if position.kind == "option":
        found.every_strike_above = _safe_strike(engine, notices)
    if notices or has_fraction(position.lot):
        roundings = (rounding_record(venue, position.kind) for venue in PROFILES)
        found.days |= {each.ex_date for each in roundings if each and each.ex_date}
        found.days.update(filter(None, (engine.period.day_of(position.as_of, venue) for venue in PROFILES)))
    return found


def _safe_strike(engine: Engine, notices: Sequence[Record]) -> Decimal | None:
    """A strike that stays under every notice's ceiling, whichever of them it takes. None if none has a ceiling."""
    ceilings = [ceiling for record in notices if (ceiling := engine.strike_table(record.id).ceiling)]
    if not ceilings:
        return None
    growth = prod(max(1, record.factor or 1, *(it.factor or 1 for it in record.contracts)) for record in notices)
    # Half, to leave room for rounding.
    return min(ceilings) / growth / 2


def _notices_in_reach(engine: Engine, position: Position) -> Iterator[Record]:
    """The notices on the position's stock that are not long past, followed through changes of name, ISIN or code."""
    reach = OLD_TERMS_SHOW_FOR + timedelta(days=1)
    long_ago = position.as_of and max(position.as_of, date.min + reach) - reach
    seen, aliases = set(), [position]
    while aliases:
        alias = aliases.pop()
        for match in engine.matches(alias, names_a_stock=position.names_a_stock):
            for record in match.event.notices:
                if record.id not in seen and not engine.period.is_past(record, long_ago):
                    seen.add(record.id)
                    yield record
                    renamed = replace(
                        alias, isin=record.new_isin or alias.isin, company=record.new_company or alias.company
                    )
                    aliases += [renamed] if renamed != alias else []
                    aliases += [replace(renamed, code=each.new_code) for each in record.contracts if each.renamed]
