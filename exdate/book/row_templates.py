"""The cells that exdate adds to a row, as CSV text."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal

from adjust.course import Course, Pricing
from adjust.position import Outcome, Remark
from adjust.step import EXACT
from exdate.book.added_columns import ACCOUNT, SEPARATOR
from exdate.book.cells import Cells
from exdate.book.grouping import FOREIGN_CODE
from exdate.book.quoting import csv_cell
from exdate.book.spelling import NUMBER
from normalise.display import shown


@dataclass(frozen=True, eq=False, slots=True)
class RowTemplate:
    """The added cells that a group of rows has in common: all but the strike, the price and the change in value."""

    as_of: str
    lot_and_version: str
    #: The cells of `ACCOUNT` as one text, split at each place where the row's own code goes.
    account: list[str]
    #: None if strike and price stay.
    pricing: Pricing | None = None
    is_option: bool = False


def figures(template: RowTemplate, strike: str, price: str, change: str) -> str:
    """The cells from `new_strike` to `value_change`. `change` is what earlier passes have caused."""
    if not (pricing := template.pricing):
        return f"{csv_cell(strike)},{csv_cell(price)},{template.lot_and_version},{csv_cell(change)}"
    more = None
    if template.is_option:
        level, more = pricing.apply(Decimal(strike))
        strike = f"{level:f}"
    elif price[-1:].isdigit():
        level, more = pricing.apply(Decimal(price))
        price = f"{level:f}"
    if more is not None:
        total = EXACT.add(more, Decimal(change)) if change[-1:].isdigit() else more
        change = f"{total.normalize(EXACT):f}" if total else "0"
    return f"{strike},{price},{template.lot_and_version},{change}"


def status_of(course: Course, cells: Cells) -> Outcome:
    """A row that an earlier pass adjusted stays `adjusted` while nothing else happens to it."""
    if not course.before.notices or course.needs_a_person or course.outcome in ("adjusted", "close_out"):
        return course.outcome
    return "left_alone" if cells["adjustment_status"] == "left_alone" else "adjusted"


def course_template(course: Course, cells: Cells, wording: Callable[[Remark], str]) -> RowTemplate:
    """In a row that was adjusted before, the lists of events grow and everything else is brought up to date."""
    before, after, steps = course.before, course.after, course.steps
    earlier = cells if before.notices else Cells({})

    def grown(column: str, entries: Iterable[object]) -> str:
        return SEPARATOR.join(filter(None, [earlier[column], *map(shown, entries)]))

    def told(column: str, remarks: Iterable[Remark]) -> str:
        """Adds only new remarks, since one on an event that was not needed comes up in every pass."""
        return grown(column, (text for text in map(wording, remarks) if text not in earlier[column]))

    def changed(name: str) -> str:
        value = getattr(after, name)
        return earlier[f"new_{name}"] if value == getattr(before, name) else shown(value)

    account = {
        "adjustment_status": status_of(course, cells),
        "notice": SEPARATOR.join(after.notices),
        "event": grown("event", (step.record.event_type for step in steps)),
        "factor": grown("factor", (step.factor for step in steps)),
        "rule_references": grown("rule_references", (" ".join(step.record.rule_references) for step in steps)),
        **{f"new_{name}": changed(name) for name in ("suffix", "code", "isin", "company")},
        "deliverable": shown(after.deliverable),
        "cash_fraction": shown(course.cash_fraction) or earlier["cash_fraction"],
        "close_out_date": shown(after.close_out_date),
        "reference_price": shown(after.reference_price),
        "adjustment_note": told("adjustment_note", course.notes),
        "assumptions": told("assumptions", course.assumptions),
        "held_because": SEPARATOR.join(map(wording, course.not_applied)),
        "equalisation_payment": _sum(earlier["equalisation_payment"], course.equalisation_payment),
        "matched_by": grown("matched_by", (wording(step.matched_by) for step in steps if step.matched_by)),
        "borne_out_by": grown("borne_out_by", (wording(step.borne_out_by) for step in steps if step.borne_out_by)),
    }
    # A book that keeps IDEM's suffix in its version column gets it back there.
    version = after.suffix if after.version is None and cells["version"].isalpha() else after.version
    return RowTemplate(
        shown(after.as_of),
        f"{after.lot:f},{shown(version)}",
        ",".join(csv_cell(account[column]) for column in ACCOUNT).split(FOREIGN_CODE),
        course.pricing if any(step.factor or step.repricing for step in steps) else None,
        before.kind == "option",
    )


def unchanged_template(cells: Cells, **account: str) -> RowTemplate:
    """For a row that the engine does not take. It keeps every cell that it has, but for those in `account`."""
    earlier = cells if cells["notice"] else Cells({"new_lot": cells["lot"], "new_version": cells["version"]})
    return RowTemplate(
        csv_cell(cells["as_of"]),
        f"{csv_cell(earlier['new_lot'])},{csv_cell(earlier['new_version'])}",
        [",".join(csv_cell(account.get(column, earlier[column])) for column in ACCOUNT)],
    )


def _sum(cell: str, amount: Decimal | None) -> str:
    if amount is None:
        return cell
    return shown(EXACT.add(Decimal(cell), amount) if NUMBER.fullmatch(cell) else amount)
