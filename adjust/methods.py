"""One ready notice applied to one position, by the method that it names."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal

from adjust.lots import printed_lots
from adjust.position import Position, RefusalError, Remark
from adjust.products import is_code_of, lacks_open_interest, names_kind, products
from adjust.ratio import by_ratio
from adjust.step import EXACT, Step
from adjust.strikes import StrikeTable
from normalise.arithmetic import plain
from normalise.event_types import EXCHANGES
from normalise.record import Component, Method, Record

_WITHOUT_KNOWN_RULES = ("total_return_future", "tracking_future")


def apply(record: Record, position: Position, strikes: StrikeTable) -> Step:
    """Raises `RefusalError` where the position or the notice lacks something."""
    if lacks_open_interest(record, position):
        step = Step(record, position, left_alone=True, notes=(Remark("no_open_interest", record.id),))
    else:
        method = record.method or ("ratio" if record.factor else "none")
        if position.deliverable and method in ("ratio", "basket"):
            raise RefusalError("doubtful", "on_a_basket", record.id)
        if position.kind in _WITHOUT_KNOWN_RULES and method != "none" and not _prints_terms(record, position, method):
            raise RefusalError("doubtful", "no_rule_for_kind", record.id)
        step = by_ratio(record, position, strikes) if method == "ratio" else _OTHER_METHODS[method](record, position)
        step = _with_new_references(step, position)
    after = replace(
        step.after,
        as_of=record.ex_date,
        notices=(*position.notices, record.id),
        factors=(*position.factors, *filter(None, [step.factor])),
        events=(*position.events, *filter(None, [record.event_type])),
    )
    return replace(step, after=after)


def _prints_terms(record: Record, position: Position, method: Method) -> bool:
    lines = printed_lots(record, position).before if method == "ratio" else products(record, position)
    own = [each for each in lines if each.kind == position.kind or is_code_of(position, each.code)]
    return any(each.lot_after or method != "ratio" for each in own)


def _by_basket(record: Record, position: Position) -> Step:
    if not record.terms.basket:
        raise RefusalError("pending", "no_basket", record.id)
    parts = [_delivery(component, position.lot) for component in record.terms.basket]
    return Step(record, replace(position, deliverable=" + ".join(parts)))


def _delivery(component: Component, lot: Decimal) -> str:
    shares = f"{plain(EXACT.multiply(component.quantity, lot)):f} {component.name}"
    return f"{shares} ({component.isin})" if component.isin else shares


def _at_fair_value(record: Record, position: Position) -> Step:
    # The value of a dividend future does not rest on the price of the share.
    reference_price = None if position.kind == "dividend_future" else record.terms.reference_price
    after = replace(position, close_out_date=record.ex_date, reference_price=reference_price)
    return Step(record, after, notes=(Remark("close_out", record.id, str(record.ex_date)),))


_OTHER_METHODS: dict[Method, Callable[[Record, Position], Step]] = {
    "basket": _by_basket,
    "fair_value": _at_fair_value,
    "none": Step,
}


def _with_new_references(step: Step, before: Position) -> Step:
    record, after = step.record, step.after
    if after.close_out_date:
        return step
    own = [each for each in products(record, before) if each.code or not before.code]
    moves = {each.new_code for each in own if each.renamed and each.new_code}
    after = replace(
        after,
        code=moves.pop() if len(moves) == 1 else after.code,
        isin=record.new_isin or after.isin,
        company=record.new_company or after.company,
    )
    notes = [
        Remark("standard_contract", record.id, each.new_code) for each in own if each.new_code and not each.renamed
    ]
    if record.event_type in EXCHANGES and record.method == "ratio":
        named = " ".join(filter(None, [record.new_company, record.new_isin]))
        notes.append(Remark("new_underlying" if named else "unnamed_underlying", record.id, named))
    assumptions = (*step.assumptions, *_assumptions(record, before))
    return replace(step, after=after, notes=(*step.notes, *notes), assumptions=assumptions)


def _assumptions(record: Record, position: Position) -> Iterator[Remark]:
    if position.kind in _WITHOUT_KNOWN_RULES and position.price and record.method == "ratio":
        yield Remark("assumed_price_rule", record.id)
    codes = [contract.code for contract in record.contracts if contract.code]
    if not any(is_code_of(position, code) for code in codes):
        if (position.code and codes) or not names_kind(record, position.kind):
            yield Remark("assumed_product", record.id)
        if position.names_a_stock and not position.venue:
            yield Remark("assumed_venue", record.id, record.venue)
