"""A book through the engine, batch by batch.

Rows repeat themselves, so the engine is asked once for each group of like rows, and the first row stands for the rest.
"""

from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import lru_cache, partial
from itertools import compress
from pathlib import Path
from typing import NamedTuple, TextIO

from adjust.course import Course
from adjust.engine import Engine
from adjust.history import History
from adjust.landmarks import Landmarks, landmarks_of
from adjust.period import Period
from adjust.position import PassThrough, Position
from exdate.book.added_columns import ADDED
from exdate.book.cells import CellError, Cells, position_of, row_at
from exdate.book.changes import RowChange, changes_of
from exdate.book.grouping import CellsByColumn, GroupKeys, ProductKeys, RowKey
from exdate.book.opening import Book, BookRows
from exdate.book.prices import INPUT_NOT_USED
from exdate.book.quoting import csv_column, csv_line
from exdate.book.read_options import ReadOptions
from exdate.book.row_templates import RowTemplate, course_template, figures, status_of, unchanged_template
from exdate.book.summary import BookSummary
from exdate.book.survey import Survey
from exdate.book.tally import Pile, RowResult, Tally
from exdate.book.wording import Wording, unmatched_events
from normalise.linking.events import Event, link_events
from normalise.record import Record
from normalise.stocks import Stock, StockDirectory

#: How many groups, and how many sets of new figures, are remembered.
_MEMORY = 1 << 16
_ALWAYS_READ = ("account", "code", "strike", "price", "quantity", "expiry", "put_call", "value_change")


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
    notices: Sequence[Record] | Sequence[Event],
    out: TextIO,
    options: BookOptions | None = None,
    *,
    today: date | None = None,
    single_notice: bool = False,
    history: History | None = None,
    on_change: Callable[[RowChange], None] | None = None,
) -> BookSummary:
    """Write the book to `out` as CSV, with each row taken through the events that it still needs.

    `notices` are records, which are then linked into events, or events that are linked already.
    Raises `ExdateError` for a book that cannot be read; what was written until then must be thrown away.
    """
    options = options or BookOptions()
    opened = Book(book, options)
    events = [each for each in notices if isinstance(each, Event)]
    events += link_events((each for each in notices if isinstance(each, Record)), StockDirectory(options.listings))
    period = Period(today or date.today(), options.as_of, options.through, single_notice)
    run = _Pass(opened, Engine(events, period, history, options.listings, partial(_tickers_in, opened)), on_change)
    out.write(csv_line(run.header))
    for batch in opened.batches():
        out.write("\n".join(run.lines(batch)) + "\n")
    return run.summary()


def _tickers_in(book: Book) -> set[str]:
    return {cell.strip().upper() for batch in book.batches() for cell in set(batch.cells["ticker"])}


class _RowGroup(NamedTuple):
    """Rows that take one course."""

    template: RowTemplate
    pile: Pile
    #: Why its rows cannot be read.
    problem: str = ""
    #: Kept only if it changes the rows and the caller wants to hear of changes.
    course: Course | None = None


class _ProductRows(NamedTuple):
    group_keys: GroupKeys
    #: By the key that `group_keys` gives.
    groups: dict[Hashable, _RowGroup]


class _Pass:
    """One pass over one book."""

    def __init__(self, book: Book, engine: Engine, on_change: Callable[[RowChange], None] | None) -> None:
        self._book, self._engine, self._on_change = book, engine, on_change
        self._records = [record for event in engine.events for record in event.notices]
        self._wording = Wording(
            self._records, nightly=not engine.period.single_notice, unread=lambda: book.unread_stock_columns
        )
        self.header = [*book.header, *([] if "as_of" in book.kept else ["as_of"]), *ADDED]
        self._tally, self._survey = Tally(self.header, self._wording), Survey(engine)
        self._product_keys = ProductKeys(engine, book.names, is_output=book.is_output)
        self._products: dict[Hashable, _ProductRows] = {}
        #: Saves a second look-up for the products whose groups differ only by expiry.
        self._by_expiry: dict[RowKey, _RowGroup] = {}
        self._remembered = 0
        self._figures = lru_cache(maxsize=_MEMORY)(figures)

    def lines(self, batch: BookRows) -> list[str]:
        now = self._as_they_stand(batch)
        templates, piles, problems, courses = zip(*self._groups_of(batch.numbers, now), strict=True)
        as_of = [template.as_of for template in templates]
        shown = [
            as_of if name == "as_of" else csv_column(column)
            for name, column in zip(self._book.kept, batch.shown, strict=True)
        ]
        if "as_of" not in self._book.kept:
            shown.append(as_of)
        new_figures = map(self._figures_function(), templates, now["strike"], now["price"], now["value_change"])
        codes = csv_column(now["code"])
        accounts = [code.join(template.account) for template, code in zip(templates, codes, strict=True)]
        lines = list(map(",".join, zip(*shown, new_figures, accounts, strict=True)))
        self._tally.add(piles, lines, batch.cells.get("account"))
        for row, problem in compress(zip(batch.numbers, problems, strict=True), problems):
            self._tally.add_problem(f"{self._book.path.name}, row {row}, {problem}")
        if self._on_change:
            for place, course in compress(enumerate(courses), courses):
                for change in changes_of(row_at(now, place), course):
                    self._on_change(change)
        return lines

    def summary(self) -> BookSummary:
        single_notice, unmatched = self._engine.period.single_notice, self._survey.unmatched()
        summary = self._tally.summary(routine=single_notice)
        unused = [
            f"{each.id}: {it.message}" for each in self._records for it in each.findings if it.code == INPUT_NOT_USED
        ]
        known = {record.id for record in self._records}
        return summary.model_copy(
            update={
                "messages": (*self._book.warnings, *unused, *summary.messages, *unmatched_events(unmatched)),
                "anonymous": single_notice and summary.rows > 0 and not self._book.names_stocks,
                "affected": {id: rows for id, rows in summary.affected.items() if id in known or rows.held},
                "in_book": self._survey.in_book(),
                "unmatched": tuple(record.id for record in unmatched),
            }
        )

    def _as_they_stand(self, batch: BookRows) -> CellsByColumn:
        """A row that an earlier pass adjusted has its new strike and price. A column that the book lacks is empty."""
        empty = [""] * len(batch.numbers)
        columns = dict.fromkeys(_ALWAYS_READ, empty) | batch.cells
        if self._book.is_output:
            for name, if_adjusted, otherwise in (
                ("strike", columns.get("new_strike", empty), columns["strike"]),
                ("price", columns.get("new_price", empty), columns["price"]),
                ("value_change", columns["value_change"], empty),
            ):
                choices = zip(columns["notice"], if_adjusted, otherwise, strict=True)
                columns[name] = [new if notice else old for notice, new, old in choices]
        return columns

    def _groups_of(self, numbers: Sequence[int], columns: CellsByColumn) -> list[_RowGroup]:
        if self._remembered > _MEMORY:
            self._products, self._by_expiry, self._remembered = {}, {}, 0
        columns = self._product_keys.with_stand_ins(columns)
        keys = self._product_keys.keys(columns)
        known = map(self._by_expiry.get, keys)
        return [
            group or self._group_of(keys[place], columns, place, numbers[place]) for place, group in enumerate(known)
        ]

    def _group_of(self, key: RowKey, columns: CellsByColumn, place: int, row: int) -> _RowGroup:
        expiry, terms = key[0], key[1:]
        if not (product := self._products.get(terms)):
            product = self._products[terms] = self._new_product(Cells(row_at(columns, place)))
        part = product.group_keys.key(
            columns["strike"][place], columns["price"][place], expiry, columns["put_call"][place]
        )
        if not (group := product.groups.get(part)):
            group = product.groups[part] = self._new_group(Cells(row_at(columns, place)), row)
        if product.group_keys.by_expiry_alone and len(self._by_expiry) < _MEMORY:
            self._by_expiry[key] = group
        return group

    def _new_product(self, cells: Cells) -> _ProductRows:
        with suppress(CellError):
            if isinstance(position := position_of(cells), Position):
                return _ProductRows(GroupKeys(landmarks_of(self._engine, position), position.kind), {})
        return _ProductRows(GroupKeys(Landmarks(), ""), {})

    def _new_group(self, cells: Cells, row: int) -> _RowGroup:
        self._remembered += 1
        try:
            position = position_of(cells)
        except CellError as error:
            return self._unreadable(cells, row, str(error))
        if isinstance(position, PassThrough):
            template = unchanged_template(cells, adjustment_status="unaffected", adjustment_note=position.reason)
            return _RowGroup(template, self._tally.pile(RowResult("unaffected"), row))
        course = self._engine.course(position, book_names_stocks=not position.names_a_stock and self._book.names_stocks)
        if course.outcome == "invalid":
            return self._unreadable(cells, row, self._wording(course.holds[0].remark))
        self._survey.add(course)
        pile = self._tally.pile(RowResult.of(course, status_of(course, cells)), row)
        is_wanted = self._on_change and course.steps
        return _RowGroup(course_template(course, cells, self._wording), pile, course=course if is_wanted else None)

    def _unreadable(self, cells: Cells, row: int, problem: str) -> _RowGroup:
        template = unchanged_template(cells, adjustment_status="invalid", held_because=problem)
        return _RowGroup(template, self._tally.pile(RowResult("invalid"), row), problem)

    def _figures_function(self) -> Callable[[RowTemplate, str, str, str], str]:
        """In some books hardly two strikes are alike, and remembering their figures costs more than it saves."""
        cache = self._figures.cache_info()
        return figures if cache.currsize == _MEMORY and cache.hits < 2 * cache.misses else self._figures
