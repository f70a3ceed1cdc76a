"""Lines of bookings.csv as a table."""

from collections.abc import Sequence
from typing import NamedTuple

from exdate.overview import BookingLine

_SHOWN = 25


class BookingRows(NamedTuple):
    columns: list[str]
    rows: list[dict[str, str]]
    #: The date of all the rows, which then has no column. Empty if they differ.
    date: str
    #: The columns that are set to the right.
    figures: tuple[str, ...] = ("Strike", "Lot", "Quantity", "Price", "Cash")


def booking_rows(lines: Sequence[BookingLine]) -> BookingRows:
    """The first of the lines, without the columns that none of them fills."""
    rows = [_cells(line) for line in lines[:_SHOWN]]
    dates = {row["Date"] for row in rows}
    date = dates.pop() if len(dates) == 1 else ""
    columns = [name for name in _cells({}) if any(row[name] for row in rows) and not (name == "Date" and date)]
    return BookingRows(columns, rows, date)


def _cells(line: BookingLine) -> dict[str, str]:
    def joined(*names: str) -> str:
        return " ".join(filter(None, map(line.get, names)))

    stock = joined("code") or joined("company") or joined("isin")
    series = joined("put_call") or joined("kind").replace("_", " "), joined("expiry")
    # Eurex numbers the versions of a series, and Borsa Italiana gives them a letter.
    version = joined("version").removeprefix("0")
    version = f"v{version}" if version.isdigit() else version
    return {
        "Account": joined("account"),
        "Action": joined("action").capitalize() + (" (reversal)" if line.get("reverses") else ""),
        "Series": " ".join(filter(None, (stock, *series, version))),
        "Strike": joined("strike"),
        "Lot": joined("lot"),
        "Quantity": joined("quantity"),
        "Price": joined("price"),
        "Cash": joined("cash"),
        "Deliverable": joined("deliverable"),
        "Date": joined("date"),
    }
