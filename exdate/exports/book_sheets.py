"""The last run's adjusted book and bookings, as rows of typed values."""

import csv
import re
from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal
from pathlib import Path

from exdate.book.added_columns import ADDED_NUMBERS
from exdate.book.bookings import Booking, read_bookings
from exdate.book.columns import NUMBERS
from exdate.book.proposal import propose_mapping
from exdate.errors import ExdateError
from exdate.exports.xlsx import SheetContent
from exdate.files import BOOKINGS, POSITIONS

_FIGURE = re.compile(r"-?\d+(\.\d+)?")
_DATES = ("as_of", "close_out_date")


def book_sheets(workspace: Path, columns: Mapping[str, str]) -> Iterator[SheetContent]:
    """`columns` gives the desk's header for a column of exdate's."""
    if (path := workspace / POSITIONS).is_file():
        headers = {**propose_mapping(path).columns, **columns}
        figures = {*ADDED_NUMBERS, *NUMBERS, *(headers[name] for name in NUMBERS if name in headers)}
        rows = _csv_rows(path)
        header = next(rows)
        yield SheetContent("positions", header, (_typed(header, row, figures) for row in rows))
    if (path := workspace / BOOKINGS).is_file():
        yield SheetContent("bookings", Booking._fields, read_bookings(path))


def _csv_rows(path: Path) -> Iterator[list[str]]:
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            yield from csv.reader(file)
    except (UnicodeError, csv.Error) as error:
        raise ExdateError(f"{path} is not as exdate wrote it ({error}); run exdate again") from error


def _typed(header: list[str], row: list[str], figures: set[str]) -> Iterator[object]:
    """Any other cell stays text, so that an account such as 007 keeps its zeros."""
    for name, cell in zip(header, row, strict=False):
        if name in figures and _FIGURE.fullmatch(cell):
            yield Decimal(cell)
        else:
            yield _day(cell) if name in _DATES else cell


def _day(cell: str) -> date | str:
    try:
        return date.fromisoformat(cell)
    except ValueError:
        return cell
