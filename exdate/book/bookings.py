"""A line of `bookings.csv`, and the file."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from hashlib import blake2b
from pathlib import Path
from typing import Literal, NamedTuple, TextIO

from exdate.book.quoting import csv_line
from exdate.errors import ExdateError
from exdate.inert_text import inert
from normalise.display import shown

BookingAction = Literal["close", "open", "cash"]
_FIGURES = ("strike", "lot", "quantity", "price", "cash", "factor")


class Booking(NamedTuple):
    """One line to post. Text that the book does not give is empty, and such a figure is None."""

    #: The same whenever the same event is booked for the same account, series and side.
    id: str
    #: The ex date.
    date: date
    action: BookingAction
    account: str
    venue: str
    code: str
    company: str
    isin: str
    kind: str
    expiry: str
    put_call: str
    strike: Decimal | None
    #: Eurex's number or IDEM's suffix.
    version: str
    lot: Decimal
    #: The change in the number of contracts: to close a long position is negative.
    quantity: Decimal | None
    price: Decimal | None
    cash: Decimal | None
    deliverable: str
    notice: str
    event: str
    factor: Decimal | None
    ticker: str = ""
    #: Shared by the lines that move one position: those of one account, old series and side.
    position_id: str = ""
    #: The id of the line that this one takes back.
    reverses: str = ""
    note: str = ""

    def cells(self) -> tuple[str, ...]:
        return tuple([value if isinstance(value, str) else shown(value) for value in self])

    @classmethod
    def of(cls, cells: Sequence[str]) -> "Booking":
        """The inverse of `cells`."""
        named = dict(zip(cls._fields, cells, strict=True))
        figures = {name: Decimal(named[name]) if named[name] else None for name in _FIGURES}
        return cls(**{**named, **figures, "date": date.fromisoformat(named["date"])})  # type: ignore[arg-type]


def stable_id(*parts: str) -> str:
    """The letter keeps a spreadsheet from taking it for a number."""
    return "B" + blake2b("\x1f".join(parts).encode(errors="replace"), digest_size=10).hexdigest().upper()


def write_bookings(bookings: Iterable[Booking], out: TextIO) -> None:
    out.write(csv_line(Booking._fields))
    out.writelines(csv_line(booking.cells()) for booking in bookings)


def read_bookings(path: Path) -> Iterator[Booking]:
    """Raises `ExdateError` for a file that is no longer as `write_bookings` left it."""
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            rows = csv.reader(file)
            if tuple(next(rows, ())) != Booking._fields:
                raise ValueError("it has another header")
            for row in rows:
                yield Booking.of([cell[1:] if cell[:1] == "'" and inert(cell[1:]) == cell else cell for cell in row])
    except (ValueError, ArithmeticError, csv.Error) as error:
        raise ExdateError(f"{path} is not a file of bookings as exdate writes it ({error})") from error
