"""What a pass over a book changed, row by row and event by event."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from adjust.course import Course
from adjust.position import Position
from exdate.book.cells import Cells
from normalise.record import Record


class RowChange(NamedTuple):
    """One event applied to one row. The events of a row come in order, each starting where the last one ended."""

    row: int
    #: The row as it was read, by exdate's name for each column, with numbers and dates in plain spelling.
    cells: Mapping[str, str]
    record: Record
    before: Position
    #: An option's `price` is its premium, which stays as the book gave it.
    after: Position
    factor: Decimal | None
    #: The venue's amount for one contract, with its printed sign.
    equalisation_payment: Decimal | None


def changes_of(row: int, cells: Mapping[str, str], own: Position, course: Course) -> Iterator[RowChange]:
    """`own` is the row's position, and `course` that of its group."""
    before = replace(
        own, as_of=course.before.as_of, quantity=own.quantity or Cells(cells).number("quantity", signed=True)
    )
    for step in course.steps:
        after = step.finish(before)
        if not step.left_alone:
            yield RowChange(row, cells, step.record, before, after, step.factor, step.equalisation_payment)
        before = after
