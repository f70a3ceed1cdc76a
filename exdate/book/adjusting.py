"""A book through the engine, batch by batch.

Rows repeat themselves, so the engine is asked once for each group of like rows, and the first row stands for the rest.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from itertools import repeat
from pathlib import Path
from typing import NamedTuple, TextIO

from adjust.engine import Engine, Period
from adjust.history import History
from adjust.position import PassThrough, Position
from exdate.book.added_columns import ADDED
from exdate.book.cells import CellError, Cells, position_of
from exdate.book.changes import RowChange
from exdate.book.grouping import FOREIGN_CODE, Columns, Grouping
from exdate.book.mapping import ReadOptions
from exdate.book.opening import Book, BookRows, open_book
from exdate.book.prices import INPUT_NOT_USED
from exdate.book.quoting import csv_cell, csv_column
from exdate.book.rows import RowTemplate, course_template, figures, status_of, unchanged_template
from exdate.book.summary import BookSummary
from exdate.book.tally import Pile, RowResult, Tally
from exdate.book.wording import Wording
from normalise.record import Record
from normalise.stocks import Stock

#: How many groups, and how many sets of new figures, are remembered.
_MEMORY = 1 << 16


@dataclass(frozen=True, kw_only=True)
class BookOptions(ReadOptions):
    """What the desk says about its book."""

    #: The date of the rows that have none of their own.
    as_of: date | None = None
    #: The last ex date to apply; by default the venue's next trading day.
    through: date | None = None
    #: The product list and the desk's aliases.
    listings: tuple[Stock, ...] = ()


def adjust_book(
    book: Path,
    records: Sequence[Record],
    out: TextIO,
    options: BookOptions | None = None,
    *,
    as_of: date | None = None,
    through: date | None = None,
    today: date | None = None,
    single_notice: bool = False,
    history: History | None = None,
    on_change: Callable[[RowChange], None] | None = None,
) -> BookSummary:
    """Write the book to `out` as CSV, with each row taken through the events that it still needs.

    Raises `ExdateError` for a book that cannot be read; what was written until then must be thrown away.
    """
    if options:
        as_of, through = options.as_of, options.through
    opened = open_book(book, options)
    wording = Wording(records, nightly=not single_notice)
    run = _Pass(opened, Engine(records, Period(today or date.today(), as_of, through, single_notice), history), wording)
    out.write(",".join(map(csv_cell, run.header)) + "\n")
    for batch in opened.batches():
        out.write("\n".join(run.lines(batch)) + "\n")
    summary = run.tally.summary(routine=single_notice)
    unused = [f"{each.id}: {it.message}" for each in records for it in each.findings if it.code == INPUT_NOT_USED]
    anonymous = single_notice and summary.rows > 0 and not opened.names_stocks
    return summary.model_copy(
        update={"messages": (*opened.warnings, *unused, *summary.messages), "anonymous": anonymous}
    )


class _Group(NamedTuple):
    template: RowTemplate
    pile: Pile
    #: Why its rows cannot be read.
    problem: str = ""


class _Pass:
    """One pass over one book."""

    def __init__(self, book: Book, engine: Engine, wording: Wording) -> None:
        self._book, self._engine, self._wording = book, engine, wording
        self.header = [*book.header, *([] if "as_of" in book.kept else ["as_of"]), *ADDED]
        self.tally = Tally(self.header, wording)
        self._grouping = Grouping(engine, sorted(book.names), is_output=book.is_output)
        self._groups: dict[Hashable, _Group] = {}
        self._figures = lru_cache(maxsize=_MEMORY)(figures)

    def lines(self, batch: BookRows) -> list[str]:
        cells = batch.cells
        now = self._as_they_stand(cells, len(batch.numbers))
        templates, piles, problems = zip(*self._groups_of(batch.numbers, now), strict=True)
        as_of = [template.as_of for template in templates]
        shown = [
            as_of if name == "as_of" else csv_column(column)
            for name, column in zip(self._book.kept, batch.shown, strict=True)
        ]
        if "as_of" not in self._book.kept:
            shown.append(as_of)
        new_figures = map(self._figures_function(), templates, now["strike"], now["price"], now["value_change"])
        codes = csv_column(cells.get("code", now["code"]))
        accounts = map(str.replace, [template.account for template in templates], repeat(FOREIGN_CODE), codes)
        lines = list(map(",".join, zip(*shown, new_figures, accounts, strict=True)))
        self.tally.add(piles, lines)
        if any(problems):
            for row, problem in zip(batch.numbers, problems, strict=True):
                if problem:
                    self.tally.add_problem(f"{self._book.path}, row {row}, {problem}")
        return lines

    def _as_they_stand(self, cells: Columns, rows: int) -> Columns:
        """The columns for the engine. A row that an earlier pass adjusted has its new strike and price in them."""
        columns = defaultdict(lambda: [""] * rows, cells)
        columns["code"] = list(map(self._grouping.code, columns["code"]))
        if self._book.is_output:
            for name, if_adjusted, otherwise in (
                ("strike", columns["new_strike"], columns["strike"]),
                ("price", columns["new_price"], columns["price"]),
                ("value_change", columns["value_change"], [""] * rows),
            ):
                choices = zip(columns["notice"], if_adjusted, otherwise, strict=True)
                columns[name] = [new if notice else old for notice, new, old in choices]
        return columns

    def _groups_of(self, numbers: Sequence[int], columns: Columns) -> list[_Group]:
        if len(self._groups) > _MEMORY:
            self._groups.clear()
        groups = []
        for place, key in enumerate(self._grouping.keys(columns)):
            if not (group := self._groups.get(key)):
                row = Cells({name: column[place] for name, column in columns.items()})
                group = self._groups[key] = self._new_group(row, numbers[place])
            groups.append(group)
        return groups

    def _new_group(self, cells: Cells, row: int) -> _Group:
        try:
            position: Position | PassThrough = position_of(cells)
        except CellError as error:
            return self._unreadable(cells, row, str(error))
        if isinstance(position, PassThrough):
            template = unchanged_template(cells, adjustment_status="unaffected", adjustment_note=position.reason)
            return _Group(template, self.tally.pile(RowResult("unaffected"), row))
        course = self._engine.course(position, book_names_stocks=not position.names_a_stock and self._book.names_stocks)
        if course.outcome == "invalid":
            return self._unreadable(cells, row, self._wording(course.holds[0].remark))
        result = RowResult.of(course, status_of(course, cells))
        return _Group(course_template(course, cells, self._wording), self.tally.pile(result, row))

    def _unreadable(self, cells: Cells, row: int, problem: str) -> _Group:
        template = unchanged_template(cells, adjustment_status="invalid", held_because=problem)
        return _Group(template, self.tally.pile(RowResult("invalid"), row), problem)

    def _figures_function(self) -> Callable[[RowTemplate, str, str, str], str]:
        """In some books hardly two strikes are alike, and remembering their figures costs more than it saves."""
        cache = self._figures.cache_info()
        return figures if cache.currsize == _MEMORY and cache.hits < 2 * cache.misses else self._figures
