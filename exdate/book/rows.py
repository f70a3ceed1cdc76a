"""The added cells of a row, worked out once for all rows that have the same terms."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal

from adjust.course import Course, Pricing
from adjust.position import Outcome, Remark
from adjust.step import EXACT
from exdate.book.cells import Cells
from exdate.book.columns import ACCOUNT, SEPARATOR
from exdate.book.quoting import csv_cell
from exdate.book.summary import Verdict
from exdate.book.wording import uncompared_remark

#: A plain number that is at least one, or finer than cents. The group has its decimals without closing zeros.
_ORDINARY_STRIKE = re.compile(r"(?=0*+[1-9]|0*+\.[0-9]{2}0*+[1-9])[0-9]{1,20}+(?:\.(?=[0-9]{1,20}$)([0-9]*[1-9])?0*)?")
_STAND_INS = [f"1000000.{'1' * decimals}0" for decimals in range(21)]


@dataclass(frozen=True, eq=False, slots=True)
class Template:
    """A row but for its strike and price. The text is ready for CSV."""

    #: The tally's number for the row's `Verdict`.
    verdict: int
    as_of: str
    lot_and_version: str
    account: str
    #: None if strike and price stay.
    pricing: Pricing | None = None
    is_option: bool = False
    #: Why the row cannot be read.
    problem: str = ""


def stand_in_strike(cell: str) -> str:
    """One strike for all that share a `Course`. Mere cents, and a cell that is no strike, stand for themselves."""
    parts = _ORDINARY_STRIKE.fullmatch(cell)
    return _STAND_INS[len(parts[1] or "")] if parts else cell


def figures(template: Template, strike: str, price: str, change: str) -> str:
    """The cells from `new_strike` to `value_change`. `change` is what earlier passes have caused."""
    if pricing := template.pricing:
        if template.is_option:
            level, more = pricing.apply(Decimal(strike))
            strike = f"{level:f}"
        elif price[-1:].isdigit():
            level, more = pricing.apply(Decimal(price))
            price = f"{level:f}"
        else:
            more = None
        if more is not None:
            total = EXACT.add(more, Decimal(change)) if change[-1:].isdigit() else more
            change = f"{total.normalize(EXACT):f}" if total else "0"
    elif template.problem:
        strike, price, change = map(csv_cell, (strike, price, change))
    return f"{strike},{price},{template.lot_and_version},{change}"


def template_of(
    cells: Cells, course: Course, wording: Callable[[Remark], str], number: Callable[[Verdict], int]
) -> Template:
    """In a row that was adjusted before, the lists of events grow and everything else is brought up to date."""
    before, after, steps = course.before, course.after, course.steps
    earlier = cells if before.notices else Cells({})
    notes = [remark for step in steps for remark in step.notes]
    assumptions = [remark for step in steps for remark in step.assumptions]
    assumptions += [remark for remark in course.passed if remark.code == "assumed_included"]
    holds = [hold.remark for hold in course.holds]
    uncompared = [uncompared_remark(course.uncompared)] if course.uncompared else []
    outcome = _outcome(course, earlier)

    def grown(column: str, entries: Iterable[object]) -> str:
        return SEPARATOR.join(filter(None, [earlier[column], *(_text(entry) for entry in entries)]))

    def changed(name: str) -> str:
        value = getattr(after, name)
        return earlier[f"new_{name}"] if value == getattr(before, name) else _text(value)

    account = {
        "adjustment_status": outcome,
        "notice": SEPARATOR.join(after.notices),
        "event": grown("event", (step.record.event_type for step in steps)),
        "factor": grown("factor", (step.factor for step in steps)),
        "rule_references": grown("rule_references", (" ".join(step.record.rule_references) for step in steps)),
        **{f"new_{name}": changed(name) for name in ("suffix", "code", "isin", "company")},
        "deliverable": _text(after.deliverable),
        "cash_fraction": _text(course.cash_fraction) or earlier["cash_fraction"],
        "close_out_date": _text(after.close_out_date),
        "reference_price": _text(after.reference_price),
        "adjustment_note": grown("adjustment_note", map(wording, notes)),
        "assumptions": grown("assumptions", map(wording, assumptions)),
        "held_because": SEPARATOR.join(map(wording, [*holds, *uncompared])),
    }
    verdict = Verdict(
        outcome,
        course.needs_a_person,
        applied=tuple(step.record.id for step in steps),
        changed=not all(step.left_alone for step in steps),
        holds=tuple(holds),
        others=tuple(dict.fromkeys([*notes, *assumptions, *course.passed])),
        reasons=tuple(hold.remark for hold in course.holds if hold.needs_a_person),
        uncompared=tuple(uncompared),
    )
    # A book that keeps IDEM's suffix in its version column gets it back there.
    version = after.suffix if after.version is None and cells["version"].isalpha() else after.version
    return Template(
        number(verdict),
        _text(after.as_of),
        f"{after.lot:f},{_text(version)}",
        ",".join(csv_cell(account[column]) for column in ACCOUNT),
        course.pricing if any(step.factor for step in steps) else None,
        before.kind == "option",
    )


def invalid_template(cells: Cells, problem: str, number: Callable[[Verdict], int]) -> Template:
    """A row that cannot be read keeps every cell that it has."""
    earlier = cells if cells["notice"] else Cells({"new_lot": cells["lot"], "new_version": cells["version"]})
    account = {"adjustment_status": "invalid", "held_because": problem}
    return Template(
        number(Verdict("invalid", needs_a_person=True)),
        csv_cell(cells["as_of"]),
        f"{csv_cell(earlier['new_lot'])},{csv_cell(earlier['new_version'])}",
        ",".join(csv_cell(account.get(column, earlier[column])) for column in ACCOUNT),
        problem=problem,
    )


def passing_template(cells: Cells, reason: str, number: Callable[[Verdict], int]) -> Template:
    account = {"adjustment_status": "unaffected", "adjustment_note": reason}
    return Template(
        number(Verdict("unaffected", needs_a_person=False)),
        csv_cell(cells["as_of"]),
        f"{csv_cell(cells['lot'])},{csv_cell(cells['version'])}",
        ",".join(csv_cell(account.get(column, "")) for column in ACCOUNT),
    )


def _outcome(course: Course, earlier: Cells) -> Outcome:
    if not course.before.notices or course.needs_a_person or course.outcome in ("adjusted", "close_out"):
        return course.outcome
    return "left_alone" if earlier["adjustment_status"] == "left_alone" else "adjusted"


def _text(value: object) -> str:
    return "" if value is None else f"{value:f}" if isinstance(value, Decimal) else str(value)
