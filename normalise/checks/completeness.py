"""What the engine needs and the record lacks."""

from collections.abc import Iterator

from normalise.event_types import EXCHANGES, spoken
from normalise.record import Finding, Record, Severity

CODE = "missing"
#: In words. A longer name has taken in some of the text around it.
_LONGEST_NAME = 9


def missing(record: Record) -> Iterator[Finding]:
    """A notice that names no company or event was not understood; the rest may simply be still to come."""
    for field, severity, message in _gaps(record):
        if severity == "error" or record.stage != "cancellation":
            yield Finding(code=CODE, severity=severity, field=field, message=message)


def _gaps(record: Record) -> Iterator[tuple[str, Severity, str]]:
    if not record.company or len(record.company.split()) > _LONGEST_NAME:
        yield "company", "error", "the company could not be read"
    if not record.event_type:
        yield "event_type", "error", "the kind of event could not be read"
    if record.condition:
        yield "condition", "open", f"the adjustment is not yet certain: “{record.condition}”"
    if not record.ex_date:
        yield "ex_date", "open", "the notice gives no cum or ex date"
    if not record.method:
        yield "method", "open", f"the notice does not say how the {spoken(record.event_type)} is adjusted"
    elif record.method == "ratio" and not record.factor:
        yield "factor", "open", f"the notice gives no factor; {_what_would_give_one(record)}"
    elif record.method == "basket" and not record.terms.basket:
        yield "terms", "open", "the notice does not give the basket's components"
    elif record.method == "none" and not _changes_reference_data(record):
        yield "new_isin", "open", "the notice gives no new ISIN, name or product code"


def _changes_reference_data(record: Record) -> bool:
    changes = (contract.new_code or contract.new_standard_lot for contract in record.contracts)
    return bool(record.new_isin or record.new_company or any(changes))


def _what_would_give_one(record: Record) -> str:
    terms = record.terms
    rights = record.ratio and terms.subscription_price is not None and not terms.offers_other_securities
    if rights or terms.special_dividend or (terms.cash and record.event_type not in EXCHANGES):
        return "it follows from the closing price on the cum date"
    if record.ratio and terms.cash:
        return "it follows from the closing price of the offered share"
    return "it takes the venue's figure, or the cum and ex prices"
