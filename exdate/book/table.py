"""A file's header, and its rows in batches of columns."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from exdate.book.cut_off import cells_before_cut
from exdate.book.file_formats import sources
from exdate.book.source import CUT_OFF, HEAD_ROWS, MERGED, RowSource
from exdate.errors import ExdateError

#: Work on a column of this many cells runs in C, and the batch still fits the processor's cache.
_BATCH_ROWS = 500
_MOST_LISTED = 100
_WITHOUT_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


class Layout(NamedTuple):
    """The columns of one kind of file."""

    known: Collection[str]
    #: A header has at least one column of each of these groups.
    required: Sequence[Sequence[str]]
    aliases: Mapping[str, str]


class Batch(NamedTuple):
    #: As a spreadsheet numbers the rows.
    numbers: Sequence[int]
    columns: list[Sequence[str]]
    #: How many whole cells the last row has, if the file seems to be cut off in it.
    cut_after: int | None = None

    def with_cut_marked(self) -> "Batch":
        whole, cut = self.columns[: self.cut_after], self.columns[self.cut_after :]
        return self._replace(columns=[*whole, *((*column[:-1], CUT_OFF) for column in cut)])


@dataclass(frozen=True)
class Table:
    path: Path
    source: RowSource
    header_row: int
    #: The header as it was typed.
    typed: tuple[str, ...]
    #: Known columns under their own names, the others as they were typed.
    names: tuple[str, ...]
    #: Cells beyond the header's last are dropped, where otherwise they are an error.
    has_long_rows: bool = False

    def batches(self) -> Iterator[Batch]:
        """Every row below the header that is not empty, and is not the header again."""
        first = self.header_row + 1
        with closing(self.source.rows()) as all_rows:
            below = islice(all_rows, self.header_row, None)
            earlier: list[Sequence[str]] = []
            rows = list(islice(below, _BATCH_ROWS))
            while rows:
                next_row = list(islice(below, 1))
                if batch := self._batch(range(first, first + len(rows)), rows):
                    ends_the_file = not next_row and batch.numbers[-1] == first + len(rows) - 1
                    if ends_the_file and self.source.lacks_last_line_end:
                        batch = batch._replace(cut_after=cells_before_cut([*earlier, *rows], len(self.names)))
                    yield batch
                first += len(rows)
                earlier, rows = rows, [*next_row, *islice(below, _BATCH_ROWS - 1)]

    def place(self, row: int, column: str) -> str:
        return f"{self.path}, row {row}, column {column}"

    def _batch(self, numbers: Sequence[int], rows: Sequence[Sequence[str]]) -> Batch | None:
        if set(map(len, rows)) == {len(self.names)}:
            columns: list[Sequence[str]] = list(zip(*rows, strict=True))
            # Most batches have neither a repeated header nor an empty row, and need no work row by row.
            if self.typed[-1] not in columns[-1] and any(all(map(str.strip, each)) for each in columns):
                return Batch(numbers, columns)
        fitted = {n: self._fit(n, row) for n, row in zip(numbers, rows, strict=True) if "".join(row).strip()}
        kept = {number: row for number, row in fitted.items() if row != self.typed}
        return Batch(list(kept), list(zip(*kept.values(), strict=True))) if kept else None

    def _fit(self, number: int, row: Sequence[str]) -> tuple[str, ...]:
        width = len(self.names)
        if not self.has_long_rows and "".join(row[width:]).replace(MERGED, "").strip():
            raise ExdateError(
                f"{self.path}, row {number} has more cells than the header's {width}; "
                "name every column, and put quotation marks round a value that holds the delimiter"
            )
        return (*row[:width], *[""] * (width - len(row)))


def open_table(path: Path, layout: Layout, encoding: str | None = None) -> Table:
    """Find the delimiter or the sheet, and the header, by the names of the columns."""
    table = find_header(path, encoding, lambda typed: (len(lacking(own_names(typed, layout), layout.required)),))
    table = replace(table, names=own_names(table.typed, layout))
    if missing := lacking(table.names, layout.required):
        raise ExdateError(no_header(table, missing))
    refuse_repeats(table, layout.known)
    return table


def find_header(path: Path, encoding: str | None, faults: Callable[[Sequence[str]], tuple[int, ...]]) -> Table:
    """The table under the first row with the fewest `faults`. Their first count is of the missing columns."""

    def rank(table: Table) -> tuple[int, ...]:
        counts = faults(table.typed)
        # If every row lacks some column, the widest is most likely the header.
        return (*counts, -sum(map(bool, table.typed)) if counts[0] else 0)

    tables = []
    for source in sources(path, encoding):
        headers = (Table(path, source, number, _typed(row), _typed(row)) for number, row in source.head())
        tables.append(min(headers, key=rank, default=Table(path, source, 0, (), ())))
    if not tables:
        raise ExdateError(f"{path} has no sheet with cells")
    best = min(tables, key=rank)
    rivals = [table for table in tables if rank(table) == rank(best)]
    if best.source.sheet and len(rivals) > 1 and not rank(best)[0]:
        sheets = ", ".join(repr(table.source.sheet) for table in rivals)
        raise ExdateError(f"{path} has such a table on several sheets ({sheets}); keep one, or put all rows on one")
    return best


def no_header(table: Table, missing: Sequence[Sequence[str]]) -> str:
    wanted = ", ".join(" or ".join(group) for group in missing)
    found = ", ".join(repr(cell[:40]) for cell in table.typed[:_MOST_LISTED] if cell)
    nearest = f" Row {table.header_row} has the headers {found}." if found else ""
    return f"{table.path} has no header with these columns in its first {HEAD_ROWS} rows: {wanted}.{nearest}"


def refuse_repeats(table: Table, known: Collection[str]) -> None:
    if twice := [name for name, count in Counter(table.names).items() if count > 1 and name in known]:
        raise ExdateError(f"{table.path}, row {table.header_row} has the column {twice[0]} twice; rename or remove one")


def own_names(typed: Sequence[str], layout: Layout) -> tuple[str, ...]:
    """The header, with the layout's name for each column that it knows."""
    names = {letters(name): name for name in layout.known}
    present = {names.get(letters(cell)) for cell in typed}
    # An alias counts only where the column that it stands for is missing.
    names |= {letters(alias): name for alias, name in layout.aliases.items() if name not in present}
    return tuple(names.get(letters(cell), cell) for cell in typed)


def lacking(names: Collection[str], required: Sequence[Sequence[str]]) -> list[Sequence[str]]:
    return [group for group in required if not any(name in names for name in group)]


@lru_cache(maxsize=1 << 14)
def letters(text: str) -> str:
    """What is compared of a header or a word: its letters and digits, in lower case and without accents."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKD", text.casefold()))


def spellings(words: str) -> list[str]:
    """The `letters` of each word in a list with commas, also as systems without umlauts write it."""
    return [letters(each) for word in words.lower().split(",") for each in (word, word.translate(_WITHOUT_UMLAUTS))]


def _typed(row: Sequence[str]) -> tuple[str, ...]:
    cells = [cell.strip().replace(MERGED, "") for cell in row]
    while cells and not cells[-1]:
        cells.pop()
    return tuple(cells)
