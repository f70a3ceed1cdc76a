"""A book through the engine, batch by batch.

Rows repeat themselves, so the engine is asked once for each set of terms, and multiplies once for each strike or price.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property, lru_cache
from itertools import repeat
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from adjust.engine import Engine, Period
from adjust.history import History
from adjust.position import PassThrough, Position
from exdate.book.cells import CellError, Cells, position_of
from exdate.book.columns import ACCOUNT, ADDED, ADDED_NUMBERS, BLANKS, BOOK, COUNTS, IDENTIFIERS, NUMBERS, TERMS
from exdate.book.lookalikes import with_lookalikes
from exdate.book.prices import INPUT_NOT_USED
from exdate.book.quoting import csv_cell, csv_column
from exdate.book.rows import Template, figures, invalid_template, passing_template, stand_in_strike, template_of
from exdate.book.spelling import Spelling, unreadable
from exdate.book.summary import BookSummary, Tally
from exdate.book.table import Batch, Table, open_table
from exdate.book.wording import Wording
from normalise.record import Record
from normalise.stocks import Stock

if TYPE_CHECKING:
    from functools import _lru_cache_wrapper

#: Stands for every code that no notice knows, so that a book with a code for each series is as quick as any other.
_FOREIGN_CODE = "<FOREIGN CODE>"
_PLAIN_CODE = re.compile(r"[A-Z0-9](?:[A-Z0-9 ./_-]*[A-Z0-9])?")


@dataclass(frozen=True, kw_only=True)
class BookOptions:
    """What the desk says about its book."""

    #: The date of the rows that have none of their own.
    as_of: date | None = None
    #: The last ex date to apply; by default the venue's next trading day.
    through: date | None = None
    #: The product list and the desk's aliases.
    listings: tuple[Stock, ...] = ()
    #: The desk's header for a column of exdate's.
    columns: Mapping[str, str] = field(default_factory=dict)
    #: By column, exdate's word for a word of the desk's.
    values: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    encoding: str | None = None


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
) -> BookSummary:
    """Write the book to `out` as CSV, with each row taken through the events that it still needs.

    Raises `ExdateError` for a book that cannot be read; what was written until then must be thrown away.
    """
    if options:
        as_of, through = options.as_of, options.through
    table = with_lookalikes(open_table(book, BOOK))
    wording = Wording(records, nightly=not single_notice)
    run = _Pass(table, Engine(records, Period(today or date.today(), as_of, through, single_notice), history), wording)
    out.write(",".join(map(csv_cell, run.header)) + "\n")
    for batch in run.table.batches():
        out.write("\n".join(run.lines(batch)) + "\n")
    summary = run.tally.summary(wording, routine=single_notice)
    unused = [f"{each.id}: {it.message}" for each in records for it in each.findings if it.code == INPUT_NOT_USED]
    anonymous = single_notice and summary.rows > 0 and not run.names_stocks
    return summary.model_copy(update={"messages": (*unused, *summary.messages), "anonymous": anonymous})


def _if_it_pays(cached: "_lru_cache_wrapper[str]") -> Callable[..., str]:
    """The plain function once its cache is full and misses often: in some books hardly two strikes are alike."""
    hits, misses, most, size = cached.cache_info()
    return cached.__wrapped__ if size == most and hits < 2 * misses else cached


class _Pass:
    """One pass over one book."""

    def __init__(self, table: Table, engine: Engine, wording: Wording) -> None:
        self._engine, self._wording = engine, wording
        self._is_output = {"new_lot", "notice"} <= set(table.names)
        if not self._is_output:
            table = replace(table, names=tuple(f"book_{name}" if name in ADDED else name for name in table.names))
        self.table = table
        # exdate's own output is in plain spelling, so there `1.000` is never a thousand.
        self._spelling = Spelling(
            table,
            numbers=(*NUMBERS, *ADDED_NUMBERS),
            dates=("as_of", "close_out_date"),
            counts=() if self._is_output else COUNTS,
        )
        self._terms = [name for name in (*TERMS, "new_lot", "new_version", *ACCOUNT) if name in table.names]
        self._kept = [(place, name) for place, name in enumerate(table.names) if name not in ADDED]
        self.header = [name for _, name in self._kept] + ([] if "as_of" in table.names else ["as_of"]) + list(ADDED)
        self.tally = Tally(self.header)
        self._stand_in = lru_cache(maxsize=1 << 16)(stand_in_strike)
        self._code = lru_cache(maxsize=1 << 16)(self._stand_in_code)
        self._template = lru_cache(maxsize=1 << 16)(self._new_template)
        self._figures = lru_cache(maxsize=1 << 16)(figures)

    def lines(self, batch: Batch) -> list[str]:
        cells = self._spelling.plain(batch)
        empty = [""] * len(batch.numbers)
        strikes, prices = (self._current(cells, name, empty) for name in ("strike", "price"))
        changes = self._current(cells, "value_change", empty)
        flaws = [
            unreadable(prices, signed=False),
            unreadable(cells.get("quantity", empty), signed=True),
            unreadable(changes, signed=True),
        ]
        terms = [map(self._code, cells[name]) if name == "code" else cells[name] for name in self._terms]
        priced = map(bool, map(str.strip, prices, repeat("0.")))
        templates = list(map(self._template, map(_if_it_pays(self._stand_in), strikes), priced, *flaws, *terms))
        as_of = list(map(attrgetter("as_of"), templates))
        columns = [
            as_of if name == "as_of" else csv_column(cells[name] if name in BOOK.known else batch.columns[place])
            for place, name in self._kept
        ]
        accounts = map(attrgetter("account"), templates)
        added = [
            map(_if_it_pays(self._figures), templates, strikes, prices, changes),
            map(str.replace, accounts, repeat(_FOREIGN_CODE), csv_column(cells.get("code", empty))),
        ]
        lines = list(map(",".join, zip(*columns, *([] if "as_of" in cells else [as_of]), *added, strict=True)))
        self._count(batch, templates, lines)
        return lines

    def _current(self, cells: dict[str, Sequence[str]], name: str, empty: Sequence[str]) -> Sequence[str]:
        """A figure as it stands now: the new one, in a row that an earlier pass adjusted."""
        if not self._is_output:
            return cells.get(name, empty)
        old, new = (empty, cells.get(name)) if name in ADDED else (cells.get(name, empty), cells.get(f"new_{name}"))
        return [
            after if notice else before
            for notice, before, after in zip(cells["notice"], old, new or empty, strict=True)
        ]

    def _stand_in_code(self, cell: str) -> str:
        """A row that was adjusted before may have a suffix of any kind, so it keeps its code."""
        is_plain = not self._is_output and _PLAIN_CODE.fullmatch(cell) and cell.lower() not in BLANKS
        return _FOREIGN_CODE if is_plain and self._engine.is_foreign_code(cell) else cell

    def _new_template(self, strike: str, priced: bool, price: str, quantity: str, change: str, *terms: str) -> Template:
        """`price`, `quantity` and `change` are empty unless they cannot be read. Any price has the course of 1."""
        price = price or ("1" if priced else "")
        named = dict(zip(self._terms, terms, strict=True))
        cells = Cells(named | {"strike": strike, "price": price, "quantity": quantity, "value_change": change})
        try:
            position: Position | PassThrough = position_of(cells)
        except CellError as error:
            return invalid_template(cells, str(error), self.tally.number)
        if isinstance(position, PassThrough):
            return passing_template(cells, position.reason, self.tally.number)
        course = self._engine.course(position, book_names_stocks=not position.names_a_stock and self.names_stocks)
        if course.outcome == "invalid":
            return invalid_template(cells, self._wording(course.holds[0].remark), self.tally.number)
        return template_of(cells, course, self._wording, self.tally.number)

    @cached_property
    def names_stocks(self) -> bool:
        places = [place for place, name in enumerate(self.table.names) if name in IDENTIFIERS]
        batches = self.table.batches() if places else ()
        return any(
            cell.strip().lower() not in BLANKS
            for batch in batches
            for place in places
            for cell in set(batch.columns[place])
        )

    def _count(self, batch: Batch, templates: Sequence[Template], lines: Sequence[str]) -> None:
        self.tally.add(batch.numbers, list(map(attrgetter("verdict"), templates)), lines)
        if any(map(attrgetter("problem"), templates)):
            for row, template in zip(batch.numbers, templates, strict=True):
                if template.problem:
                    self.tally.add_problem(f"{self.table.path}, row {row}, {template.problem}")
