"""Numbers and dates as people type them. One with two readings is read only if its file settles which."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from datetime import date, timedelta
from decimal import Decimal
from functools import cached_property, lru_cache

from exdate.book.source import Exact
from exdate.book.table import Batch, Table
from exdate.errors import ExdateError

#: A number as exdate writes it.
NUMBER = re.compile(r"-?[0-9]{1,20}(?:\.[0-9]{1,20})?")
_WITH_MARK = {
    ".": re.compile(
        r"(?P<whole>[0-9]*|[1-9][0-9]{0,2}(?P<gap>[,' ])[0-9]{3}(?:(?P=gap)[0-9]{3})*)(?:\.(?P<part>[0-9]+))?"
    ),
    ",": re.compile(
        r"(?P<whole>[0-9]*|[1-9][0-9]{0,2}(?P<gap>[.' ])[0-9]{3}(?:(?P=gap)[0-9]{3})*)(?:,(?P<part>[0-9]+))?"
    ),
}
_LOOKALIKES = str.maketrans("\u00a0\u202f\u2009’−–", "   '--")
_CURRENCY = re.compile(r"^(?:[€$£]|EUR|CHF|USD|GBP) ?| ?(?:[€$£]|EUR|CHF|USD|GBP)$")
_SCIENTIFIC = re.compile(r"[-+]?[0-9](?:[.,][0-9]+)?[eE][-+]?[0-9]{1,2}")
_SIGNED = re.compile(r"(?P<before>[-+(]?) ?(?P<digits>[0-9.,' ]+?) ?(?P<after>[-)]?)")
#: Cells, each followed by a line end, that need no rewriting whatever the file's convention.
_PLAIN_CELLS = re.compile(r"(?:-?[0-9]++(?:\.(?:[0-9]{4,}+|[0-9]{1,2}+))?+\n|\n)*+")
_SIGNED_CELLS = re.compile(rf"(?:{NUMBER.pattern}\n|\n)*+")
_UNSIGNED_CELLS = re.compile(rf"(?:(?!-){NUMBER.pattern}\n|\n)*+")
#: Shares and contracts come in round numbers, so `1.000` is more likely a thousand than a price is.
_ROUND_COUNT = re.compile(r"-?[0-9]+\.[0-9]{2}0")

_TIME = r"(?:[T ,;]+\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[AP]M|Z|[+-]\d\d:?\d\d)?|;\d{6})?"
_YEAR_FIRST = re.compile(rf"((?:19|2\d)\d\d)(?:[-/.](\d\d?)[-/.](\d\d?)|(0\d|1[0-2])(\d\d)){_TIME}")
_YEAR_LAST = re.compile(rf"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{{4}}){_TIME}")
_COMPACT_YEAR_LAST = re.compile(r"(\d\d)()(\d\d)((?:19|20)\d\d)")
_NAMED_MONTH = re.compile(r"(?:(\d\d?)[-. ]*([^\W\d]{3,})|([^\W\d]{3,})[. ]+(\d\d?)(?!\d))[-., ]*(\d{4})")
#: `17SEP10`, `17-Sep-10` and `17.09.10`. With slashes, the year could as well come first.
_SHORT_YEAR = re.compile(r"(\d\d?[-. ]*[^\W\d]{3,}[-. ]*|\d\d?\.\d\d?\.)(\d\d)")
_SLASHED_SHORT_YEAR = re.compile(r"(\d\d?/\d\d?/)(\d\d)")
#: A program that took `20100917` for a number writes it back as `20100917.0`.
_DIGITS_AS_FLOAT = re.compile(r"(?<=\d{6})[.,]0+$")
#: A spreadsheet's count of days, for the years from 2001 to 2036, in a cell that has lost its format.
_SERIAL = re.compile(r"3[7-9]\d{3}|4\d{4}")
_SERIAL_ZERO = date(1899, 12, 30)
_CONTRACT_MONTHS = (
    re.compile(r"(?P<year>20\d\d)[-/. ]?(?P<month>\d\d)"),  # 2019-12, 201912
    re.compile(r"(?P<month>\d\d?)[-/. ](?P<year>20\d\d)"),  # 12/2019
    re.compile(r"(?P<month>[^\W\d]{3,})[-/.' ]*(?P<year>(?:20)?\d\d)"),  # DEC19, Dezember 2019
    re.compile(r"(?P<month>[FGHJKMNQUVXZ]) ?(?P<year>(?:20)?\d\d)"),  # Z19
)
_MONTHS = "jan/gen feb mar/mär/mrz apr may/mai/mag jun/giu jul/lug aug/ago sep/set oct/okt/ott nov dec/dez/dic"
_MONTH_NUMBERS = {name: number for number, names in enumerate(_MONTHS.split(), 1) for name in names.split("/")}
_MONTH_NUMBERS |= {code: number for number, code in enumerate("fghjkmnquvxz", 1)}


class AmbiguousError(ValueError):
    """A cell has two readings."""


def number_readings(cell: str) -> dict[str, str]:
    """The plain number that a cell is, under each decimal mark with which it is one."""
    text = _CURRENCY.sub("", cell.translate(_LOOKALIKES).strip())
    if _SCIENTIFIC.fullmatch(text):
        return dict.fromkeys(_WITH_MARK, f"{Decimal(text.replace(',', '.')):f}")
    signed = _SIGNED.fullmatch(text)
    if not signed or (sign := signed["before"] + signed["after"]) not in ("", "+", "-", "()"):
        return {}
    readings = {}
    for mark, pattern in _WITH_MARK.items():
        if parts := pattern.fullmatch(signed["digits"]):
            whole = parts["whole"].replace(parts["gap"] or " ", "") or "0"
            readings[mark] = ("" if sign in ("", "+") else "-") + whole + (f".{parts['part']}" if parts["part"] else "")
    return readings


def date_readings(cell: str) -> dict[str, str]:
    """The ISO date that a cell is, with the day first and with the month first."""
    text = _DIGITS_AS_FLOAT.sub("", cell.strip())
    if _SERIAL.fullmatch(text):
        text = (_SERIAL_ZERO + timedelta(int(text))).isoformat()
    if parts := _SHORT_YEAR.fullmatch(text):
        text = f"{parts[1]}20{parts[2]}"
    orders: dict[str, tuple[str | int, ...]] = {}
    if parts := _YEAR_FIRST.fullmatch(text):
        orders = dict.fromkeys(("day", "month"), tuple(part for part in parts.groups() if part))
    elif parts := _NAMED_MONTH.fullmatch(text):
        month = _MONTH_NUMBERS.get((parts[2] or parts[3])[:3].lower(), 0)
        orders = dict.fromkeys(("day", "month"), (parts[5], month, parts[1] or parts[4]))
    elif parts := _YEAR_LAST.fullmatch(text) or _COMPACT_YEAR_LAST.fullmatch(text):
        # Nobody puts the month first in a date with full stops.
        orders = {"day": (parts[4], parts[3], parts[1])}
        if parts[2] != ".":
            orders["month"] = (parts[4], parts[1], parts[3])
    readings = {}
    for order, numbers in orders.items():
        with suppress(ValueError):
            readings[order] = date(*map(int, numbers)).isoformat()
    return readings


def expiry_readings(cell: str) -> dict[str, str]:
    """As `date_readings`, but an expiry may also be a month, which is given as `2019-12`."""
    text = _DIGITS_AS_FLOAT.sub("", cell.strip())
    for pattern in _CONTRACT_MONTHS:
        if parts := pattern.fullmatch(text):
            month = (
                int(parts["month"]) if parts["month"].isdigit() else _MONTH_NUMBERS.get(parts["month"][:3].lower(), 0)
            )
            return dict.fromkeys(("day", "month"), f"20{parts['year'][-2:]}-{month:02}") if 1 <= month <= 12 else {}
    parts = _SLASHED_SHORT_YEAR.fullmatch(text)
    return date_readings(f"{parts[1]}20{parts[2]}" if parts else text)


class Spelling:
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
        """An expiry that is ambiguous stays as it is: it only bears a row out, so the book can do without it.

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
        except AmbiguousError as error:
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
        raise AmbiguousError(
            cell, f"{cell.strip()!r} is ambiguous, and the rest of the file does not settle it; write {remedy}"
        )

    def _decimal_mark(self, cell: str, name: str) -> str | None:
        # Unless a spreadsheet has saved it since, exdate's own output is plain: there `1.000` is never a thousand.
        if self._is_own and self._table.source.delimiter == "," and "," not in cell:
            return "."
        if self._marks:
            return next(iter(self._marks)) if len(self._marks) == 1 else None
        # Where commas part the cells, a point is the decimal mark unless the file shows otherwise.
        usual = self._table.source.delimiter == "," and "," not in cell
        return "." if usual and not (name in self._counts and _ROUND_COUNT.fullmatch(cell.strip())) else None

    @cached_property
    def _marks(self) -> set[str]:
        """The decimal marks that the file's unambiguous numbers have."""
        marks: set[str] = set()
        for cells in self._columns(self._numbers):
            text = "".join(cells)
            # Only a comma can gainsay a decimal point, unless points part thousands.
            if "," in text or ("." in text and "." not in marks) or _has_points_as_gaps(cells):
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
_TWO_POINTS = re.compile(r"\.[0-9]{3}\.")


def _has_points_as_gaps(cells: Sequence[str]) -> bool:
    return bool(_TWO_POINTS.search("\n".join(cells)))


def _conventions(cells: Sequence[str], read: Callable[[str], dict[str, str]]) -> set[str]:
    readings = (read(cell) for cell in set(cells) if not isinstance(cell, Exact))
    return {convention for each in readings if len(each) == 1 for convention in each}


def _unmistakable(number: str) -> str:
    return f"{number}0" if "." in number else number
