"""A table's numbers and dates rewritten plainly. A cell with two readings is read only if its file settles which."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property, lru_cache

from exdate.book.source import Exact
from exdate.book.spelling import NUMBER, date_readings, expiry_readings, number_readings
from exdate.book.table import Batch, Table
from exdate.errors import ExdateError

#: Cells, each followed by a line end, that need no rewriting whatever the file's convention.
_PLAIN_CELLS = re.compile(r"(?:-?[0-9]++(?:\.(?:[0-9]{4,}+|[0-9]{1,2}+))?+\n|\n)*+")
_SIGNED_CELLS = re.compile(rf"(?:{NUMBER.pattern}\n|\n)*+")
_UNSIGNED_CELLS = re.compile(rf"(?:(?!-){NUMBER.pattern}\n|\n)*+")
#: Shares and contracts come in round numbers, so `1.000` is more likely a thousand than a price is.
_ROUND_COUNT = re.compile(r"-?[0-9]+\.[0-9]{2}0")
_TWO_POINTS = re.compile(r"\.[0-9]{3}\.")


class _AmbiguousError(ValueError):
    """A cell has two readings."""


class Respelling:
    """Rewrites the numbers and dates of one table plainly. A cell that is neither stays as it is."""

    def __init__(
        self,
        table: Table,
        *,
        numbers: Collection[str],
        dates: Collection[str],
        counts: Collection[str] = (),
        is_own: bool = False,
        day_first: bool = False,
    ) -> None:
        """`counts` are those of the `numbers` that are shares or contracts, not prices.

        `is_own` says that exdate wrote the file, and `day_first` that its language has no other order for dates.
        """
        self._table, self._is_own, self._day_first = table, is_own, day_first
        self._numbers, self._dates, self._counts = numbers, dates, counts
        self._rewrite = lru_cache(maxsize=1 << 16, typed=True)(self._cell)
        self._expiry = lru_cache(maxsize=1 << 12)(self._plain_expiry)

    def plain(self, batch: Batch) -> dict[str, Sequence[str]]:
        """The columns by name. Raises `ExdateError`, with the row and the column, for an ambiguous cell."""
        named = zip(self._table.names, batch.columns, strict=True)
        return {name: self._column(batch, name, cells) for name, cells in named}

    def expiries(self, cells: Sequence[str], years: Sequence[str] | None) -> Sequence[str]:
        """An expiry that is ambiguous stays as it is: it serves only as a check, so the book is not refused for it.

        `years` are for a book that has the month in one column and the year in another.
        """
        return list(map(self._expiry, cells, years) if years else map(self._expiry, cells))

    def _plain_expiry(self, cell: str, year: str = "") -> str:
        readings = expiry_readings(cell) or expiry_readings(f"{cell.strip()} 20{year.strip()[-2:]}" if year else "")
        if len(set(readings.values())) < 2:
            return next(iter(readings.values()), cell.strip())
        return readings[self._date_order] if self._date_order else cell.strip()

    def _column(self, batch: Batch, name: str, cells: Sequence[str]) -> Sequence[str]:
        if name not in self._dates and (name not in self._numbers or _all_match(_PLAIN_CELLS, cells)):
            return cells
        try:
            return list(map(self._rewrite, cells, [name] * len(cells)))
        except _AmbiguousError as error:
            cell, message = error.args
            raise ExdateError(f"{self._table.place(batch.numbers[cells.index(cell)], name)}: {message}") from None

    def _cell(self, cell: str, name: str) -> str:
        if name in self._numbers and (isinstance(cell, Exact) or _PLAIN_CELLS.fullmatch(cell + "\n")):
            return cell
        readings = date_readings(cell) if name in self._dates else number_readings(cell)
        if len(set(readings.values())) < 2:
            return next(iter(readings.values()), cell.strip())
        if settled := self._date_order if name in self._dates else self._decimal_mark(cell, name):
            return readings[settled]
        one, other = readings.values()
        remedy = f"{one} or {other}" if name in self._dates else " or ".join(map(_unmistakable, (one, other)))
        raise _AmbiguousError(
            cell, f"{cell.strip()!r} is ambiguous, and the rest of the file does not settle it; write {remedy}"
        )

    def _decimal_mark(self, cell: str, name: str) -> str | None:
        # Unless a spreadsheet has saved it since, exdate's own output is plain: there `1.000` is never a thousand.
        if self._is_own and self._table.source.delimiter == "," and "," not in cell:
            return "."
        if self._marks:
            return next(iter(self._marks)) if len(self._marks) == 1 else None
        # Where commas separate the cells, a point is the decimal mark unless the file shows otherwise.
        usual = self._table.source.delimiter == "," and "," not in cell
        return "." if usual and not (name in self._counts and _ROUND_COUNT.fullmatch(cell.strip())) else None

    @cached_property
    def _marks(self) -> set[str]:
        """The decimal marks that the file's unambiguous numbers have."""
        marks: set[str] = set()
        for cells in self._columns(self._numbers):
            text = "\n".join(cells)
            # Once a decimal point is found, only a comma or a number like `1.000.000` can show the other convention.
            if "," in text or ("." in text and "." not in marks) or _TWO_POINTS.search(text):
                marks |= _conventions(cells, _cached_number_readings)
        return marks

    @cached_property
    def _date_order(self) -> str | None:
        orders: set[str] = set()
        for cells in self._columns([*self._dates, "expiry"]):
            orders |= _conventions([cell for cell in set(cells) if "." not in cell], expiry_readings)
        if not orders and self._day_first:
            return "day"
        return orders.pop() if len(orders) == 1 else None

    def _columns(self, names: Collection[str]) -> Iterator[Sequence[str]]:
        places = [place for place, name in enumerate(self._table.names) if name in names]
        return (batch.columns[place] for batch in self._table.batches() for place in places)


def unreadable(cells: Sequence[str], *, signed: bool) -> Sequence[str]:
    """A column in plain spelling with its numbers blanked, so that only the cells to refuse are left."""
    pattern = _SIGNED_CELLS if signed else _UNSIGNED_CELLS
    if _all_match(pattern, cells):
        return [""] * len(cells)
    return ["" if _all_match(pattern, [cell]) else cell for cell in cells]


def _all_match(pattern: re.Pattern[str], cells: Sequence[str]) -> bool:
    distinct = set(cells)
    text = "\n".join(distinct) + "\n"
    return text.count("\n") == len(distinct) and bool(pattern.fullmatch(text))


_cached_number_readings = lru_cache(maxsize=1 << 14)(number_readings)


def _conventions(cells: Sequence[str], read: Callable[[str], dict[str, str]]) -> set[str]:
    readings = (read(cell) for cell in set(cells) if not isinstance(cell, Exact))
    return {convention for each in readings if len(each) == 1 for convention in each}


def _unmistakable(number: str) -> str:
    return f"{number}0" if "." in number else number
