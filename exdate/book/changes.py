"""What a pass over a book changed, row by row and event by event."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import NamedTuple

from adjust.course import Course
from adjust.position import Position
from exdate.book.cells import expiry_of, put_call_of
from exdate.book.grouping import FOREIGN_CODE
from normalise.record import Record


class RowChange(NamedTuple):
    """One event applied to one row. The events of a row come in order, each starting where the last one ended."""

    #: The row as it was read, by exdate's name for each column, with numbers and dates in plain spelling.
    cells: Mapping[str, str]
    record: Record
    before: Position
    #: An option's `price` is its premium, which stays as the book gave it.
    after: Position
    factor: Decimal | None
    #: The venue's amount for one contract, with its printed sign.
    equalisation_payment: Decimal | None


def changes_of(cells: Mapping[str, str], course: Course) -> Iterator[RowChange]:
    """`course` is that of the row's group, so the row's own figures and names are put back into its positions."""
    own: dict[str, object] = {name: _figure(cells.get(name, "")) for name in ("strike", "price", "quantity")}
    own |= {"expiry": expiry_of(cells.get("expiry", "")), "put_call": put_call_of(cells["put_call"])}
    if course.before.ticker == FOREIGN_CODE:
        own["ticker"] = cells["ticker"]

    def as_own(position: Position) -> Position:
        return position.but(code=position.code and position.code.replace(FOREIGN_CODE, cells["code"]), **own)

    before = as_own(course.before)
    for step in course.steps:
        if step.repricing and before.level is not None:
            own["strike" if before.kind == "option" else "price"] = step.repricing.apply(before.level)
        after = as_own(step.after)
        if not step.left_alone:
            yield RowChange(cells, step.record, before, after, step.factor, step.equalisation_payment)
        before = after


def _figure(cell: str) -> Decimal | None:
    """In a row that could be read, a cell is a number or else one of the words for nothing."""
    return Decimal(cell) if cell[-1:].isdigit() else None
