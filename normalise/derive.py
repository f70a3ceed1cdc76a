"""The values that a notice does not state but that follow from it."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from normalise.arithmetic import factor_formula, plain, round_half_up
from normalise.display import value_text
from normalise.event_types import ALWAYS_BY_RATIO, EXCHANGES, SHARE_COUNT
from normalise.paths import value_at, with_value
from normalise.record import Evidence, Ratio, Record
from normalise.rounding import factor_decimals, possible_lot_decimals
from normalise.venues.calendars import next_trading_day, previous_trading_day

#: Companies choose simple ratios, so none is derived from a factor if it needs a larger denominator than this.
_SIMPLEST_TERM = 100


class Derived(NamedTuple):
    path: str
    value: object
    working: str


def other_date(record: Record) -> Iterator[Derived]:
    cum, ex = record.cum_date, record.ex_date
    if cum and not ex:
        yield Derived("ex_date", next_trading_day(record.venue, cum), f"the trading day after {cum}")
    if ex and not cum:
        yield Derived("cum_date", previous_trading_day(record.venue, ex), f"the trading day before {ex}")


def method_of_event(record: Record) -> Iterator[Derived]:
    if record.method:
        return
    for_shares_only = record.event_type in EXCHANGES and record.ratio and not record.terms.cash
    if record.factor:
        yield Derived("method", "ratio", "there is a factor")
    elif record.event_type in ALWAYS_BY_RATIO or for_shares_only:
        yield Derived("method", "ratio", f"the venues adjust this {record.event_type} by a factor")
    elif record.event_type == "reference_change" and not record.other_events:
        yield Derived("method", "none", "only reference data changes")


def factor_from_terms(record: Record) -> Iterator[Derived]:
    wanted = record.factor is None and record.method == "ratio" and record.stage != "cancellation"
    if wanted and (formula := factor_formula(record)):
        yield Derived("factor", plain(round_half_up(formula.value, factor_decimals(record))), formula.working)


def ratio_from_factor(record: Record) -> Iterator[Derived]:
    if record.ratio or not record.factor or record.event_type not in SHARE_COUNT:
        return
    simple = Fraction(record.factor).limit_denominator(_SIMPLEST_TERM)
    old = simple.numerator
    new = simple.denominator - (old if record.event_type == "bonus_issue" else 0)
    if old and new > 0:
        ratio = Ratio(old=Decimal(old), new=Decimal(new))
        formula = factor_formula(record.model_copy(update={"ratio": ratio}))
        if formula and round_half_up(formula.value, factor_decimals(record)) == record.factor:
            yield Derived("ratio", ratio, f"{formula.working} = {record.factor:f}")


def lot_from_supplied_factor(record: Record) -> Iterator[Derived]:
    """New lots are computed only once an operator has supplied the factor or a term. Otherwise they stay null."""
    evidence = record.evidence_for("factor") + record.evidence_for("terms")
    if not record.factor or not any(item.kind == "operator" for item in evidence):
        return
    for index, contract in enumerate(record.contracts):
        places = possible_lot_decimals(record, contract.kind)
        is_open = contract.lot_after is None and contract.adjusted and not contract.lepo and len(places) == 1
        if is_open and contract.lot_before:
            lot = round_half_up(Fraction(contract.lot_before) / Fraction(record.factor), places[0])
            yield Derived(f"contracts.{index}.lot_after", lot, f"{contract.lot_before:f} / {record.factor:f}")


_RULES: dict[str, Callable[[Record], Iterator[Derived]]] = {
    "calendar": other_date,
    "event": method_of_event,
    "formula": factor_from_terms,
    "simplest ratio": ratio_from_factor,
    "lot over factor": lot_from_supplied_factor,
}


def derive(record: Record) -> Record:
    """Work out afresh everything that follows from the stated values and the operator's."""
    record = _without_derived(record)
    for name, rule in _RULES.items():
        for path, value, working in rule(record):
            evidence = Evidence(field=path, kind="derived", value=value_text(value), rule=f"{name}: {working}")
            record = with_value(record, path, value).model_copy(update={"evidence": (*record.evidence, evidence)})
    return record


def _without_derived(record: Record) -> Record:
    ours = [item for item in record.evidence if item.kind == "derived" and (item.rule or "").split(":")[0] in _RULES]
    if not ours:
        return record
    kept = tuple(item for item in record.evidence if item not in ours)
    supported = {item.field for item in kept if item.agrees}
    for item in ours:
        if item.field not in supported and _still_holds(record, item):
            record = with_value(record, item.field, None)
    return record.model_copy(update={"evidence": kept})


def _still_holds(record: Record, item: Evidence) -> bool:
    try:
        return value_text(value_at(record, item.field)) == item.value
    except IndexError:
        return False
