"""The ratio method: strikes and prices times the factor, lots over it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from adjust.position import Position, RefusalError, Remark
from adjust.products import (
    is_code_of,
    products,
    published_prices,
    series_contracts,
)
from adjust.series_marks import mark
from adjust.step import EXACT, Repricing, Step
from adjust.strikes import implied_strike_decimals, published_strikes
from normalise.arithmetic import decimals_of, lepo_lot, plain, round_half_up
from normalise.record import Contract, Record
from normalise.venues import PROFILES
from normalise.venues.profile import LEPO_STRIKE, USUAL_STRIKE_DECIMALS
from normalise.venues.rounding import convention, lot_decimals, price_decimals


def by_ratio(record: Record, position: Position) -> Step:
    factor = _factor(record, position)
    lepo = _is_lepo(record, position)
    contracts = series_contracts(record, position, lepo=lepo)
    computed = _computed_lot(record, position, factor, lepo=lepo)
    printed = _printed_for(record, position, contracts, computed)
    lot = next((each.lot_after for each in printed if each.lot_after), computed)
    if lot is None:
        raise RefusalError("pending", "lepo_needs_price", record.id)
    if not lot:
        raise RefusalError("doubtful", "lot_vanishes", record.id, f"{position.lot:f}")
    if factor == 1 and not any(each.version_after or each.series_suffix for each in printed):
        return Step(record, position, factor, assumptions=tuple(_assumed_formula(record)))
    after, marking = mark(record, replace(position, lot=lot), printed, contracts)
    assumptions = (*_assumptions(record, position, lepo=lepo), *marking)
    step = Step(record, after, factor, notes=tuple(_notes(record, position)), assumptions=assumptions)
    if lepo:
        return replace(step, lepo_value_change=_lepo_value_change(record, factor, position.lot, lot))
    repricing = _repricing(record, position, factor)
    if position.kind == "option" and position.strike is not None:
        if not (strike := repricing.apply(position.strike)):
            raise RefusalError("doubtful", "strike_vanishes", record.id)
        after = replace(after, strike=strike)
    if differing := ", ".join(f"{old:f} to {new:f}" for old, new in repricing.published.items()):
        step = replace(step, notes=(*step.notes, Remark("published_differs", record.id, differing)))
    return replace(step, after=after, repricing=repricing)


def _factor(record: Record, position: Position) -> Decimal:
    own = [each for each in products(record, position) if each.adjusted]
    named = [each for each in own if is_code_of(position, each.code)]
    factors = {each.factor or record.factor for each in named or own} or {record.factor}
    if len(factors) > 1:
        raise RefusalError("doubtful", "factor_needs_code", record.id)
    if not (factor := factors.pop()):
        raise RefusalError("pending", "no_factor", record.id)
    return factor


def _is_lepo(record: Record, position: Position) -> bool:
    if not (PROFILES[record.venue].series[position.kind].lepos and position.strike):
        return False
    return position.strike == LEPO_STRIKE if position.lepo is None else position.lepo


def _computed_lot(record: Record, position: Position, factor: Decimal, *, lepo: bool) -> Decimal | None:
    exact: Fraction | None = Fraction(position.lot) / Fraction(factor)
    if lepo:
        close = record.terms.closing_price
        exact = lepo_lot(position.lot, factor, close) if close else None
    return None if exact is None else round_half_up(exact, lot_decimals(record, position.kind))


def _printed_for(
    record: Record, position: Position, contracts: Sequence[Contract], computed: Decimal | None
) -> list[Contract]:
    """The contracts whose lots are the position's, those that name its code first."""
    named = [each for each in contracts if is_code_of(position, each.code)]
    unit = _unit(lot_decimals(record, position.kind))

    def fits(contract: Contract) -> bool:
        if contract.lot_before:
            return contract.lot_before == position.lot
        # Without the old lot, only the new one tells whether this is the position's series.
        leeway = unit if contract in named else 0
        return bool(contract.lot_after and computed and abs(contract.lot_after - computed) <= leeway)

    if printed := [each for each in [*named, *contracts] if fits(each)]:
        return printed
    for each in named:
        # A code, with its version for an option, is one series and has one lot. Suffixed series share their code.
        one_series = position.kind != "option" or None not in (position.version, each.version)
        if each.lot_after and computed and one_series and not PROFILES[record.venue].series[position.kind].suffixes:
            raise RefusalError("doubtful", "other_lot", record.id, f"{each.lot_after:f}")
    return []


def _repricing(record: Record, position: Position, factor: Decimal) -> Repricing:
    decimals = _decimals(record, position)
    if position.kind != "option":
        assert decimals is not None
        return Repricing(factor, _unit(decimals)).overruled_by(published_prices(record, position))
    decimals = USUAL_STRIKE_DECIMALS if decimals is None else decimals
    own_decimals = price_decimals(record, "option") is None
    if own_decimals and position.strike and decimals_of(plain(position.strike)) > decimals:
        raise RefusalError("doubtful", "finer_strike", record.id, str(decimals))
    return Repricing(factor, _unit(decimals)).overruled_by(published_strikes(record, position, decimals))


def _decimals(record: Record, position: Position) -> int | None:
    decimals = price_decimals(record, position.kind)
    if decimals is None:
        return implied_strike_decimals(record) if position.strike_decimals is None else position.strike_decimals
    return decimals


def _lepo_value_change(record: Record, factor: Decimal, lot: Decimal, new_lot: Decimal) -> Decimal | None:
    if not (close := record.terms.closing_price):
        return None
    before = EXACT.multiply(lot, EXACT.subtract(close, LEPO_STRIKE))
    return EXACT.subtract(EXACT.multiply(new_lot, EXACT.fma(close, factor, -LEPO_STRIKE)), before)


def _assumptions(record: Record, position: Position, *, lepo: bool) -> Iterator[Remark]:
    rounding_is_stated = None not in (record.rounding.lot, record.rounding.price)
    if (assumption := convention(record.venue, position.kind, record.ex_date).assumption) and not rounding_is_stated:
        yield Remark("assumed", record.id, assumption)
    yield from _assumed_formula(record)
    if lepo and position.lepo is None:
        yield Remark("assumed_lepo", record.id)
    if not lepo and _decimals(record, position) is None:
        yield Remark("assumed_strike_decimals", record.id, str(USUAL_STRIKE_DECIMALS))


def _assumed_formula(record: Record) -> Iterator[Remark]:
    return (Remark("assumed", record.id, each.message) for each in record.findings if each.code == "assumed_formula")


def _notes(record: Record, position: Position) -> Iterator[Remark]:
    if PROFILES[record.venue].series[position.kind].equalisation and lot_decimals(record, position.kind) == 0:
        yield Remark("equalisation", record.id)


def _unit(decimals: int) -> Decimal:
    return Decimal(f"1e-{decimals}")
