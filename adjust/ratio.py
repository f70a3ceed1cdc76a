"""The ratio method: strikes and prices times the factor, lots over it."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from adjust.lots import new_lot, printed_lots
from adjust.position import Position, RefusalError, Remark
from adjust.products import is_code_of, is_lepo, may_be_code, printed_prices, products
from adjust.series_marks import mark
from adjust.step import EXACT, Repricing, Step, unit_of
from adjust.strikes import StrikeTable
from normalise.arithmetic import decimals_of, plain
from normalise.record import Record
from normalise.rounding import convention, lot_decimals, price_decimals, stated_decimals
from normalise.venues import PROFILES
from normalise.venues.profile import LEPO_STRIKE


def by_ratio(record: Record, position: Position, strikes: StrikeTable) -> Step:
    factor, lepo, lots = _factor(record, position), is_lepo(record, position), printed_lots(record, position)
    lot = next((each.lot_after for each in lots.before if each.lot_after), None)
    if (lot := lot or new_lot(record, position, position.lot, factor, lepo=lepo)) is None:
        raise RefusalError("pending", "lepo_needs_price", record.id)
    if not lot:
        raise RefusalError("doubtful", "lot_vanishes", record.id, f"{position.lot:f}")
    if factor == 1 and not any(each.version_after or each.series_suffix for each in lots.before):
        return Step(record, position, factor, assumptions=tuple(_assumed_formula(record)))
    after, marking = mark(record, replace(position, lot=lot), lots)
    step = Step(record, after, factor, assumptions=(*_assumptions(record, position, lepo=lepo), *marking))
    if lepo:
        step = replace(step, lepo_value_change=_lepo_value_change(record, factor, position.lot, lot))
    elif position.kind == "option":
        step = _with_new_strike(step, position, factor, strikes)
    else:
        step = _with_new_price(step, position, factor)
    return _with_payment(step, position)


def _factor(record: Record, position: Position) -> Decimal:
    own = [each for each in products(record, position) if each.adjusted]
    named = [each for each in own if is_code_of(position, each.code)]
    factors = {each.factor or record.factor for each in named or own} or {record.factor}
    if len(factors) > 1:
        raise RefusalError("doubtful", "factor_needs_code", record.id)
    if not (factor := factors.pop()):
        raise RefusalError("pending", "no_factor", record.id)
    return factor


def _with_new_strike(step: Step, position: Position, factor: Decimal, strikes: StrikeTable) -> Step:
    record, strike, decimals = step.record, position.strike, strikes.decimals_for(position)
    assert strike is not None
    if strikes.ceiling and strike > strikes.ceiling:
        raise RefusalError("doubtful", "strike_beyond_close", record.id, f"{record.terms.closing_price:f}")
    if decimals.is_disputed:
        raise RefusalError("doubtful", "disputed_decimals", record.id, str(decimals.places))
    if decimals.source != "rule" and decimals_of(plain(strike)) > decimals.places:
        raise RefusalError("doubtful", "finer_strike", record.id, str(decimals.places))
    if decimals.source in ("lepo", "close", "strike", "usual"):
        step = step.assuming(Remark(f"decimals_from_{decimals.source}", record.id, str(decimals.places)))
    printed = strikes.series_for(position).new_strike(strike, position.version)
    repricing = Repricing(factor, unit_of(decimals.places)).overruled_by({strike: printed} if printed else {})
    if not (new_strike := repricing.apply(strike)):
        raise RefusalError("doubtful", "strike_vanishes", record.id)
    return _repriced(replace(step, after=replace(step.after, strike=new_strike)), repricing)


def _with_new_price(step: Step, position: Position, factor: Decimal) -> Step:
    record, printed = step.record, printed_prices(step.record, position)
    decimals = price_decimals(record, position.kind)
    assert decimals is not None
    finest = convention(record.venue, position.kind, record.ex_date).finest_price
    if finest and stated_decimals(record, position.kind, "price") is None:
        if printed:
            decimals = min(max(decimals, *map(decimals_of, printed.values())), finest)
        elif position.price:
            # Trailing zeros count only in a price that exdate wrote, since a book may pad its own.
            own = decimals_of(position.price if position.factors else plain(position.price))
            decimals = min(max(decimals, own), finest)
            step = step.assuming(Remark("assumed_price_decimals", record.id, str(decimals)))
    repricing = Repricing(factor, unit_of(decimals)).overruled_by(printed)
    price = position.price and repricing.apply(position.price)
    return _repriced(replace(step, after=replace(step.after, price=price)), repricing)


def _repriced(step: Step, repricing: Repricing) -> Step:
    if differing := ", ".join(f"{old:f} to {new:f}" for old, new in repricing.published.items()):
        step = step.noting(Remark("published_differs", step.record.id, differing))
    return replace(step, repricing=repricing)


def _with_payment(step: Step, position: Position) -> Step:
    """The equalisation payment as published. It cannot be computed, as its settlement price is not printed."""
    record = step.record
    is_rounded = PROFILES[record.venue].series[position.kind].equalisation and lot_decimals(record, position.kind) == 0
    if not (is_rounded or (position.kind == "option" and record.equalisation_payments)):
        return step
    if not record.equalisation_payments:
        return step.noting(Remark("equalisation", record.id))
    if not (position.expiry and position.put_call):
        return step.noting(Remark("payment_needs_series", record.id))
    series = position.strike, f"{position.expiry:%Y-%m}", position.put_call
    amounts = {
        row.amount
        for row in record.equalisation_payments
        if (row.strike, row.expiry, row.put_call) == series and may_be_code(position, row.code)
    }
    if len(amounts) != 1:
        return step.noting(Remark("payment_not_printed", record.id))
    return replace(step, equalisation_payment=amounts.pop())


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


def _assumed_formula(record: Record) -> Iterator[Remark]:
    return (Remark("assumed", record.id, each.message) for each in record.findings if each.code == "assumed_formula")
