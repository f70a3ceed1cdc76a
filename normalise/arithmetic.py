"""The formulas of the ratio method, shared by the checks and the engine."""

from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from normalise.event_types import PAYOUTS, PRICED, SHARE_COUNT, SPLITS, event_types_of
from normalise.record import Ratio, Record, Terms
from normalise.venues import PROFILES
from normalise.venues.profile import LEPO_STRIKE


class Formula(NamedTuple):
    """An unrounded factor and how it came about."""

    value: Fraction
    working: str
    #: The venue is not known to use this formula, so its result must be reported as an assumption.
    assumed: bool = False


def round_half_up(value: Fraction | Decimal, decimals: int) -> Decimal:
    """Round exactly, with ties away from zero, whatever the decimal context."""
    numerator, denominator = value.as_integer_ratio()
    units = (2 * abs(numerator) * 10**decimals + denominator) // (2 * denominator)
    return Decimal(f"{-units if numerator < 0 else units}e-{decimals}")


def decimals_of(figure: Decimal) -> int:
    """How many decimals a figure is printed with."""
    return max(0, -int(figure.as_tuple().exponent))


def plain(figure: Decimal) -> Decimal:
    """The figure without trailing zeros after the point."""
    text = format(figure, "f")
    return Decimal(text.rstrip("0").rstrip(".") if "." in text else text)


def lepo_lot(lot: Decimal, factor: Decimal, closing_price: Decimal) -> Fraction | None:
    """The unrounded lot of a LEPO, whose strike stays at one cent. None if the ex price is not above that strike."""
    # Eurex rounds the ex price like a factor, which shows in the lot of a penny stock.
    ex_value = Fraction(round_half_up(Fraction(closing_price) * Fraction(factor), 8) - LEPO_STRIKE)
    return Fraction(lot) * Fraction(closing_price - LEPO_STRIKE) / ex_value if ex_value > 0 else None


def factor_formula(record: Record) -> Formula | None:
    """The factor that follows from a record's event, ratio and terms; None if an input is missing."""
    terms, ratio, events = record.terms, record.ratio, event_types_of(record)
    # Beside a split, an ex price may allow for the payment alone.
    if pays_and_regroups(record) and (events & SPLITS or not terms.ex_price):
        return _payment_with_regrouping(record)
    if terms.ex_price and terms.closing_price:
        value = Fraction(terms.ex_price) / Fraction(terms.closing_price)
        return Formula(value, f"ex price {terms.ex_price} / cum price {terms.closing_price}")
    if len(events & PRICED) > 1:
        return None
    match record.event_type:
        case "split" | "reverse_split" if ratio:
            return Formula(_old_over_new(ratio), f"{ratio.old} old / {ratio.new} new")
        case "bonus_issue" if ratio:
            return _bonus(ratio)
        case "rights_issue" if ratio:
            return _rights(ratio, terms)
        case "special_dividend":
            unconfirmed = not PROFILES[record.venue].nets_regular_dividend and bool(terms.regular_dividend)
            return _distribution(terms.special_dividend, terms, assumed=unconfirmed)
        case "capital_repayment":
            return _distribution(terms.cash, terms, assumed=True)
        case "spin_off" if ratio and record.method == "ratio":
            return _shares_in_kind(ratio, terms)
        case "merger" | "takeover" | "conversion" if ratio:
            return _exchange(ratio, terms)
    return None


def _old_over_new(ratio: Ratio) -> Fraction:
    return Fraction(ratio.old) / Fraction(ratio.new)


def _bonus(ratio: Ratio) -> Formula:
    value = Fraction(ratio.old) / (Fraction(ratio.old) + Fraction(ratio.new))
    return Formula(value, f"{ratio.old} / ({ratio.old} + {ratio.new})")


def _rights(ratio: Ratio, terms: Terms) -> Formula | None:
    close, price = terms.closing_price, terms.subscription_price
    if not close or price is None or terms.offers_other_securities:
        return None
    if price >= close:
        return Formula(Fraction(1), f"the rights have no value: {price} is not below {close}", assumed=True)
    old, new = Fraction(ratio.old), Fraction(ratio.new)
    ex_price = (Fraction(close) * old + Fraction(price) * new) / (old + new)
    working = f"({close} × {ratio.old} + {price} × {ratio.new}) / ({ratio.old} + {ratio.new}) / {close}"
    return Formula(ex_price / Fraction(close), working)


def _distribution(amount: Decimal | None, terms: Terms, *, assumed: bool) -> Formula | None:
    close, regular = terms.closing_price, terms.regular_dividend or Decimal(0)
    if not close or amount is None or close <= regular + amount:
        return None
    base = f"{close} − {regular}" if regular else f"{close}"
    return Formula(1 - Fraction(amount) / Fraction(close - regular), f"({base} − {amount}) / ({base})", assumed)


def pays_and_regroups(record: Record) -> bool:
    """Whether cash is paid out on the day of a split, a consolidation or a bonus issue."""
    events = event_types_of(record) & PRICED
    return len(events) == 2 and bool(events & PAYOUTS) and bool(events & SHARE_COUNT)


def _payment_with_regrouping(record: Record) -> Formula | None:
    """The cash is for each old share or each new one. If the notice does not say which, its factor must tell."""
    terms, ratio = record.terms, record.ratio
    close, cash, regular = terms.closing_price, terms.cash or terms.special_dividend, terms.regular_dividend or 0
    if not (ratio and close and cash) or close <= regular + cash:
        return None
    base = f"({close} − {regular})" if regular else f"{close}"
    is_bonus = "bonus_issue" in event_types_of(record)  # No venue is known to use these formulas for one.
    shares = _bonus(ratio) if is_bonus else Formula(_old_over_new(ratio), f"{ratio.old} / {ratio.new}")
    paid = Fraction(cash) / Fraction(close - regular)
    formulas = {
        "old_share": Formula(shares.value * (1 - paid), f"({base} − {cash}) / {base} × {shares.working}", is_bonus),
        "new_share": Formula(shares.value - paid, f"({base} × {shares.working} − {cash}) / {base}", is_bonus),
    }
    if terms.cash_per:
        formula = formulas[terms.cash_per]
    elif factor := record.factor:
        formula = min(formulas.values(), key=lambda each: abs(each.value - Fraction(factor)))
    else:
        return None
    return formula if formula.value > 0 else None


def _shares_in_kind(ratio: Ratio, terms: Terms) -> Formula | None:
    """Listed shares of another company, with or without cash, count at their own closing price."""
    close, price, cash = terms.closing_price, terms.offered_share_price, terms.cash or 0
    if not (close and price):
        return None
    value = 1 - (Fraction(price) / _old_over_new(ratio) + Fraction(cash)) / Fraction(close)
    paid = f"{ratio.new} / {ratio.old} × {price}" + (f" − {cash}" if cash else "")
    return Formula(value, f"({close} − {paid}) / {close}") if value > 0 else None


def _exchange(ratio: Ratio, terms: Terms) -> Formula | None:
    if not terms.cash:
        return Formula(_old_over_new(ratio), f"{ratio.old} held / {ratio.new} received")
    if not (price := terms.offered_share_price):
        return None
    value = Fraction(price) / (Fraction(price) / _old_over_new(ratio) + Fraction(terms.cash))
    return Formula(value, f"{price} / ({ratio.new} / {ratio.old} × {price} + {terms.cash})", assumed=True)
