"""A record completed with the prices, or the factor, that only the user has."""

from dataclasses import asdict, dataclass
from decimal import Decimal
from typing import NamedTuple

from adjust.position import Remark
from normalise.amend import amend
from normalise.arithmetic import factor_formula
from normalise.record import Record
from normalise.venues import PROFILES

#: The term of the record that each price fills.
PRICE_TERMS = {"cum_price": "closing_price", "ex_price": "ex_price", "offered_price": "offered_share_price"}
_DISADVANTAGE = "dividend_disadvantage"


@dataclass(frozen=True)
class Inputs:
    """What the user supplies for one event."""

    factor: Decimal | None = None
    cum_price: Decimal | None = None
    ex_price: Decimal | None = None
    #: The close of the share that an offer pays in.
    offered_price: Decimal | None = None
    #: The dividend that the new shares of a rights issue go without.
    dividend_disadvantage: Decimal | None = None


class Completion(NamedTuple):
    record: Record
    #: The inputs that were not used, and what was assumed.
    remarks: tuple[Remark, ...] = ()


def complete(record: Record, inputs: Inputs, note: str) -> Completion:
    """The notice's own figures win over the inputs. Raises `ValueError` for a figure that a record cannot hold."""
    given: dict[str, Decimal] = {name: value for name, value in asdict(inputs).items() if value is not None}
    if record.status == "cancelled" or record.method not in ("ratio", None):
        return Completion(record, tuple(Remark("input_needless", record.id, name) for name in given))
    used = _usable(record, given)
    changes = {f"terms.{PRICE_TERMS[name]}": value for name, value in used.items() if name in PRICE_TERMS}
    remarks = []
    if "factor" in used:
        changes["factor"] = used["factor"]
    if _DISADVANTAGE in used and record.terms.subscription_price is not None:
        changes["terms.subscription_price"] = record.terms.subscription_price + used[_DISADVANTAGE]
        remarks.append(Remark("assumed_disadvantage", record.id))
    if changes:
        record = amend(record, {path: f"{value:f}" for path, value in changes.items()}, note)
    unused = {name: value for name, value in given.items() if name not in used}
    if "cum_price" in unused and not record.terms.closing_price and PROFILES[record.venue].series["option"].lepos:
        record = _with_terms(record, closing_price=unused.pop("cum_price"))
        remarks.append(Remark("input_for_lepos", record.id, "cum_price"))
    code = "input_overruled" if _factor_is_published(record) else "input_needless"
    return Completion(record, (*remarks, *(Remark(code, record.id, name) for name in unused)))


def _factor_is_published(record: Record) -> bool:
    kinds = {item.kind for item in record.evidence_for("factor") if item.agrees}
    return record.factor is not None and (not kinds or "stated" in kinds)


def missing_prices(record: Record) -> tuple[str, ...]:
    """The inputs from which the record's factor would follow."""
    # Any price that is far above the terms shows whether a formula applies.
    probe = Decimal(10**9)
    for name in ("cum_price", "offered_price"):
        if factor_formula(_with_terms(record, **{PRICE_TERMS[name]: probe})):
            return (name,)
    return ("ex_price",) if record.terms.closing_price else ("cum_price", "ex_price")


def _usable(record: Record, given: dict[str, Decimal]) -> dict[str, Decimal]:
    """The inputs that the record needs. They may replace an operator's figures, but never the notice's own."""
    if _factor_is_published(record):
        return {}
    if "factor" in given:
        return {"factor": given["factor"]}
    supplied = {item.field for item in record.evidence if item.kind == "operator"}
    rests_on_supplied_prices = "factor" not in supplied and any(
        f"terms.{term}" in supplied for term in PRICE_TERMS.values()
    )
    if record.factor is not None and not rests_on_supplied_prices:
        return {}
    wanted = {"cum_price", "ex_price"}
    if record.terms.cash and record.ratio and missing_prices(record) != ("cum_price",):
        wanted.add("offered_price")
    usable = {
        name: given[name]
        for name, term in PRICE_TERMS.items()
        if name in wanted & given.keys() and (getattr(record.terms, term) is None or f"terms.{term}" in supplied)
    }
    if _DISADVANTAGE in given and record.terms.subscription_price is not None and "ex_price" not in given:
        usable[_DISADVANTAGE] = given[_DISADVANTAGE]
    return usable


def _with_terms(record: Record, **terms: Decimal) -> Record:
    return record.model_copy(update={"terms": record.terms.model_copy(update=terms)})
