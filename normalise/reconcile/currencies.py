"""A record's amounts are in one currency, and a notice's may not be."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from normalise.arithmetic import factor_formula, plain, round_half_up
from normalise.claims import Amount, Claim
from normalise.paths import with_value
from normalise.reconcile.ledger import Ledger
from normalise.record import Record

#: The statements of each term.
StatedTerms = dict[str, list[Claim[Amount]]]

#: London quotes a share in pence, and a company may declare its dividend in pounds.
_FIXED_RATES: dict[tuple[str | None, str | None], Decimal] = {
    ("GBP", "GBX"): Decimal(100),
    ("GBX", "GBP"): Decimal("0.01"),
}
#: The venue may round a converted amount, so the factor that it gives is compared at fewer decimals.
_PLACES = 5


def main_currency(terms: StatedTerms, ledger: Ledger) -> str | None:
    """That of the closing price, else of the first amount."""
    stated = [claim for term in sorted(terms, key=lambda term: term != "closing_price") for claim in terms[term]]
    first = next((claim for claim in stated if claim.value.currency), None)
    if not first:
        return None
    currency = "GBX" if _is_close_in_pence(terms, first.value) else first.value.currency
    ledger.cite("terms.currency", first, currency)
    return currency


def _is_close_in_pence(terms: StatedTerms, amount: Amount) -> bool:
    """A London price without a unit is in pence, unless the amount would then exceed it. The factor tests this."""
    closes = [claim.value for claim in terms.get("closing_price", ()) if claim.value.readings]
    if amount.currency != "GBP" or not amount.readings or not closes or any(close.currency for close in closes):
        return False
    return max(closes[-1].readings) > 100 * amount.readings[0]


def in_currency(terms: StatedTerms, currency: str | None) -> tuple[StatedTerms, StatedTerms]:
    """The terms that the record can hold, and those that it leaves out because one is only in another currency."""
    own = {
        term: [each for claim in claims if (each := _converted(claim, currency)).value.currency in (None, currency)]
        for term, claims in terms.items()
    }
    if all(own.values()):
        return own, {}
    # One amount without the others would give a wrong factor, so all that the formula needs goes.
    kept = {term: claims for term, claims in own.items() if claims and term in ("closing_price", "reference_price")}
    return kept, {term: own[term] or terms[term] for term in terms if term not in kept}


def cite_converted(terms: StatedTerms, own: StatedTerms, ledger: Ledger) -> None:
    """Cite an amount that was announced in another currency, where a later part gives it in the record's."""
    for term, kept in own.items():
        for claim in terms[term]:
            amount = claim.value
            if claim.rank < kept[-1].rank and _converted(claim, kept[-1].value.currency) not in kept:
                ledger.cite(f"terms.{term}", claim, f"{amount.readings[0]} {amount.currency}")


def _converted(claim: Claim[Amount], currency: str | None) -> Claim[Amount]:
    if not (rate := _FIXED_RATES.get((claim.value.currency, currency))):
        return claim
    readings = tuple(plain(reading * rate) for reading in claim.value.readings)
    return replace(claim, value=claim.value._replace(readings=readings, currency=currency))


def report_other_currency(record: Record, left_out: StatedTerms, rates: list[Claim[Amount]], ledger: Ledger) -> None:
    """Say what was left out, and whether the notice's own exchange rate leads from it to the factor."""
    amounts = {term: claims[-1].value for term, claims in left_out.items()}
    foreign = [term for term, amount in amounts.items() if amount.currency not in (None, record.terms.currency)]
    if not foreign:
        return
    message = f"{' and '.join(foreign)} not in {record.terms.currency}: no factor can be computed from the amounts"
    for claim in rates:
        for rate in filter(None, claim.value.readings):
            if _gives_the_factor(record, amounts, foreign, rate):
                message = f"{' and '.join(foreign)} not in {record.terms.currency}; the rate {rate} gives the factor"
    ledger.note("mixed_currencies", "warning", "terms", message)


def _gives_the_factor(record: Record, amounts: dict[str, Amount], foreign: list[str], rate: Decimal) -> bool:
    """A rate is quoted either way round, and for pounds where the share is priced in pence."""
    units = 100 if record.terms.currency == "GBX" else 1
    for multiple in (Fraction(rate) * units, units / Fraction(rate)):
        filled = record
        for term, amount in amounts.items():
            value = Fraction(amount.readings[0]) * (multiple if term in foreign else 1)
            filled = with_value(filled, f"terms.{term}", round_half_up(value, 10))
        formula = factor_formula(filled)
        if formula and record.factor and not round_half_up(formula.value - Fraction(record.factor), _PLACES):
            return True
    return False
