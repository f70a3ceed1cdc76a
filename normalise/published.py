"""What a factor makes of the figures that a notice publishes: lots, strikes and settlement prices."""

from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from normalise.arithmetic import decimals_of, factor_formula, lepo_lot, plain, round_half_up
from normalise.display import value_text
from normalise.paths import with_value
from normalise.record import Contract, Record, Series, SettlementPrice
from normalise.rounding import convention, factor_decimals, possible_lot_decimals
from normalise.venues.profile import LEPO_STRIKE

#: Eurex prints a LEPO's strike of one cent as 1, and never adjusts it.
_LEPO_STRIKES = (Decimal(1), LEPO_STRIKE)
#: A price of so many digits may have been rounded to fit its column.
_LONG_PRICE = 7


class Recomputed(NamedTuple):
    """A published figure beside the one that the factor gives."""

    agrees: bool
    arithmetic: str
    #: What the factor gives, where that is not the published figure.
    expected: Decimal | None = None


def _compare(record: Record, working: str, expected: list[Decimal], given: Decimal) -> Recomputed:
    if given in expected:
        return Recomputed(True, f"{working} = {given:f}")
    by_operator = any(item.kind == "operator" and item.value == value_text(given) for item in record.evidence)
    source = "the operator gives" if by_operator else "the notice prints"
    return Recomputed(False, f"{working} = {expected[0]:f}, but {source} {given:f}", expected[0])


def factor_for(record: Record, code: str | None) -> Decimal | None:
    """The factor of one product: its own if it has one, else the record's."""
    return next((each.factor for each in record.contracts if each.factor and each.code == code), record.factor)


def recompute_factor(record: Record) -> Recomputed | None:
    formula = factor_formula(record)
    if formula is None or record.factor is None:
        return None
    places = max(factor_decimals(record), decimals_of(plain(record.factor)))
    values = [formula.value, *_behind_the_ex_price(record)]
    return _compare(record, formula.working, [plain(round_half_up(value, places)) for value in values], record.factor)


def _behind_the_ex_price(record: Record) -> list[Fraction]:
    """A printed ex price is rounded. If the terms lead to it, the factor from the unrounded price is right too."""
    ex_price, close = record.terms.ex_price, record.terms.closing_price
    if not (ex_price and close and (formula := factor_formula(with_value(record, "terms.ex_price", None)))):
        return []
    return [formula.value] if round_half_up(formula.value * Fraction(close), decimals_of(ex_price)) == ex_price else []


def recompute_lot(record: Record, contract: Contract) -> Recomputed | None:
    """None where the notice lacks a figure that the arithmetic needs."""
    before, after, close = contract.lot_before, contract.lot_after, record.terms.closing_price
    factor = factor_for(record, contract.code)
    if before is None or after is None or not factor:
        return None
    exact: Fraction | None = Fraction(before) / Fraction(factor)
    working = f"{before:f} / {factor:f}"
    if contract.lepo:
        exact = lepo_lot(before, factor, close) if close else None
        working = f"{before:f} × ({close} − 0.01) / ({close} × {factor:f} − 0.01)"
    if exact is None:
        return None
    expected = [round_half_up(exact, places) for places in possible_lot_decimals(record, contract.kind)]
    result = _compare(record, working, expected, after)
    computed = expected[expected.index(after) if result.agrees else 0]
    if decimals_of(computed) == 0 and computed != exact:
        return result._replace(arithmetic=f"{result.arithmetic} (lots are rounded to whole shares)")
    return result


def recompute_lone_lot(record: Record, contract: Contract) -> Recomputed | None:
    """For a new lot that is printed without the old one: whether the nearest whole old lot leads to it."""
    after, factor = contract.lot_after, factor_for(record, contract.code)
    if contract.lot_before is not None or contract.lepo or not after or not factor:
        return None
    return recompute_lot(record, contract.model_copy(update={"lot_before": round_half_up(after * factor, 0)}))


def whole_lot_behind(record: Record, contract: Contract) -> Recomputed | None:
    """`recompute_lone_lot` where it can prove a lot: one with a fraction, since a whole one often fits by chance."""
    return recompute_lone_lot(record, contract) if contract.lot_after and contract.lot_after % 1 else None


def recompute_strike(record: Record, row: Series) -> Recomputed | None:
    """Strikes are compared in the printed units, whatever decimals the product implies."""
    factor = factor_for(record, row.code)
    if not factor:
        return None
    if row.strike_before == row.strike_after and row.strike_before in _LEPO_STRIKES:
        return Recomputed(True, f"the LEPO strike {row.strike_before} does not change")
    return _multiplied(record, row.strike_before, factor, row.strike_after, decimals_of(row.strike_before))


def recompute_price(record: Record, price: SettlementPrice) -> Recomputed | None:
    """The venue keeps prices to 3 or 4 decimals, but its list may add a zero, or round a long price to fit."""
    factor, before, after = factor_for(record, price.code), price.price_before, price.price_after
    if not factor:
        return None
    fewest = convention(record.venue, "dividend_future", record.ex_date).price or 0
    result = _multiplied(record, before, factor, after, 0 if _is_long(after) else min(fewest, decimals_of(before)))
    if result.agrees or decimals_of(plain(before)) > fewest:
        return result
    if after == round_half_up(Fraction(before) * Fraction(factor), fewest):
        return Recomputed(True, f"{before:f} × {factor:f} = {after:f}, at {fewest} decimals")
    # The old price may have one decimal more than the list shows.
    finer = round_half_up(Fraction(after) / Fraction(factor), fewest + 1)
    if (decimals_of(before) == fewest or _is_long(before)) and round_half_up(finer, decimals_of(before)) == before:
        return Recomputed(True, f"{finer:f}, printed as {before:f}, × {factor:f} = {after:f}")
    return result


def _is_long(price: Decimal) -> bool:
    return len(price.as_tuple().digits) >= _LONG_PRICE


def _multiplied(record: Record, before: Decimal, factor: Decimal, after: Decimal, fewest_places: int) -> Recomputed:
    expected = round_half_up(Fraction(before) * Fraction(factor), max(fewest_places, decimals_of(after)))
    return _compare(record, f"{before:f} × {factor:f}", [expected], after)


def recompute_all(record: Record) -> list[Recomputed]:
    """Every published figure that bears on the record's own factor."""
    own = {contract.code for contract in record.contracts if contract.factor}
    results = [
        *(recompute_lot(record, contract) for contract in record.contracts if contract.code not in own),
        *(recompute_strike(record, row) for row in record.series if row.code not in own),
        *(recompute_price(record, price) for price in record.settlement_prices if price.code not in own),
    ]
    return [result for result in results if result]
