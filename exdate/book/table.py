"""A file's header, and its rows in batches of columns."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from exdate.book.files import HEAD_ROWS, Source, sources
from exdate.errors import ExdateError

#: Work on a column of this many cells runs in C, and the batch still fits the processor's cache.
_BATCH_ROWS = 500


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


@dataclass(frozen=True)
class Table:
    path: Path
    source: Source
    header_row: int
    #: Known columns under their own names, the others as they were typed.
    names: tuple[str, ...]

    def batches(self) -> Iterator[Batch]:
        """Every row below the header that is not empty."""
        first = self.header_row + 1
        with closing(self.source.rows()) as all_rows:
            below = islice(all_rows, self.header_row, None)
            while rows := list(islice(below, _BATCH_ROWS)):
                numbers: Sequence[int] = range(first, first + len(rows))
                first += len(rows)
                if set(map(len, rows)) == {len(self.names)}:
                    columns: list[Sequence[str]] = list(zip(*rows, strict=True))
                    if any(all(map(str.strip, column)) for column in columns):
                        yield Batch(numbers, columns)
                        continue
                kept = {n: self._fit(n, row) for n, row in zip(numbers, rows, strict=True) if "".join(row).strip()}
                if kept:
                    yield Batch(list(kept), list(zip(*kept.values(), strict=True)))

    def place(self, row: int, column: str) -> str:
        return f"{self.path}, row {row}, column {column}"

    def _fit(self, number: int, row: list[str]) -> list[str]:
        width = len(self.names)
        if "".join(row[width:]).strip():
            raise ExdateError(
                f"{self.path}, row {number} has more cells than the header's {width}; "
                "name every column, and put quotation marks round a value that holds the delimiter"
            )
        return row[:width] + [""] * (width - len(row))


def open_table(path: Path, layout: Layout) -> Table:
    """Find the delimiter or the sheet, and the header, by the names of the columns."""
    tried = [_best_header(path, source, layout) for source in sources(path)]
    found = [table for table in tried if not _lacking(table.names, layout)]
    if not found:
        nearest = min((_lacking(table.names, layout) for table in tried), key=len, default=layout.required)
        lacking = ", ".join(" or ".join(group) for group in nearest)
        raise ExdateError(f"{path} has no header with these columns in its first {HEAD_ROWS} rows: {lacking}")
    if len(found) > 1 and found[0].source.sheet:
        sheets = ", ".join(repr(table.source.sheet) for table in found)
        raise ExdateError(f"{path} has such a table on several sheets ({sheets}); keep one, or put all rows on one")
    table = found[0]
    if twice := [name for name, count in Counter(table.names).items() if count > 1 and name in layout.known]:
        raise ExdateError(f"{path}, row {table.header_row} has the column {twice[0]} twice; rename or remove one")
    return table


def _best_header(path: Path, source: Source, layout: Layout) -> Table:
    headers = [Table(path, source, number, _names(row, layout)) for number, row in enumerate(source.head(), 1)]
    return min(headers, key=lambda table: len(_lacking(table.names, layout)), default=Table(path, source, 0, ()))


def _names(row: Sequence[str], layout: Layout) -> tuple[str, ...]:
    spellings = {letters(name): name for name in layout.known}
    typed = {spellings.get(letters(cell)) for cell in row}
    # Beside the column that it stands for, an alias is some other column.
    spellings |= {letters(alias): name for alias, name in layout.aliases.items() if name not in typed}
    names = [spellings.get(letters(cell), cell.strip()) for cell in row]
    while names and not names[-1]:
        names.pop()
    return tuple(names)


def letters(name: str) -> str:
    return re.sub(r"[\W_]+", "", name.casefold())


def _lacking(names: Collection[str], layout: Layout) -> Sequence[Sequence[str]]:
    return [group for group in layout.required if not any(name in names for name in group)]
