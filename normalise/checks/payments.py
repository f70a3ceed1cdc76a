"""Checks of the equalisation payments. Each rests on a series' settlement price, which is not printed."""

from collections.abc import Iterator
from decimal import Decimal

from normalise.checks.verdict import Verdict, summarised
from normalise.published import factor_for
from normalise.record import EqualisationPayment, Record
from normalise.venues.profile import LEPO_STRIKE

_FIELD = "equalisation_payments"


def _named(payment: EqualisationPayment) -> str:
    return f"{payment.amount:f} on the {payment.expiry} {payment.strike:f} {payment.put_call}"


def payments_follow_the_rounding(record: Record) -> Iterator[Verdict]:
    """A payment is positive where the lot was rounded up, and negative where it was rounded down."""
    rounded_up = {
        contract.lot_after * factor > contract.lot_before
        for contract in record.contracts
        if contract.kind == "option" and contract.lot_before and contract.lot_after
        if (factor := factor_for(record, contract.code))
    }
    # If some lots were rounded up and others down, nothing tells which lot a payment belongs to.
    if len(rounded_up) == 1:
        is_up = rounded_up.pop()
        lots = f"for lots that were rounded {'up' if is_up else 'down'}"
        paid = [payment for payment in record.equalisation_payments if payment.amount]
        yield from summarised(
            _FIELD, "signs", (((each.amount > 0) == is_up, f"{_named(each)}, {lots}") for each in paid)
        )


def payments_are_within_a_share(record: Record) -> Iterator[Verdict]:
    """Rounding moves a lot by less than one share, and no option is worth more than its share or its strike."""
    if close := record.terms.closing_price:
        scale = max(record.factor or 1, 1)
        limits = ((each, max(close, each.strike) * scale) for each in record.equalisation_payments)
        results = ((abs(each.amount) <= limit, f"{_named(each)}, of at most {limit:f}") for each, limit in limits)
        yield from summarised(_FIELD, "amounts", results)


def payments_are_on_listed_series(record: Record) -> Iterator[Verdict]:
    """A payment's series has not expired, and its strike is an old one in the list of series."""
    payments = record.equalisation_payments
    if record.ex_date:
        results = ((each.expiry >= f"{record.ex_date:%Y-%m}", _named(each)) for each in payments)
        yield from summarised(_FIELD, "expiries", results)
    # A post without the factor may hold only the end of the list.
    if record.series and record.factor and payments:
        listed = {_digits(row.strike_before) for row in record.series} | {_digits(LEPO_STRIKE)}
        verdicts = summarised(_FIELD, "strikes", ((_digits(each.strike) in listed, _named(each)) for each in payments))
        # The list leaves out flexible series, which are paid too.
        yield from (verdict._replace(severity="warning") for verdict in verdicts)


def _digits(strike: Decimal) -> tuple[int, ...]:
    """The list of series prints no decimal point."""
    return strike.normalize().as_tuple().digits
