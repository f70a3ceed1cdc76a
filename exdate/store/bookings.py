"""What has been booked for each event, and from which exports."""

import json
from collections.abc import Sequence
from datetime import date
from hashlib import sha256
from typing import NamedTuple

from exdate.overview import BookingLine
from exdate.store.database import Store
from normalise.record import Figure, Value


class Booked(Value):
    """An event as it stood when its bookings were made, or last found to be right."""

    notice: str
    factor: Figure | None
    ex_date: date | None
    #: Changes whenever the notice or its links do.
    edition: str
    #: The desk has been told that the event is in doubt.
    in_doubt: bool = False


class Posting(NamedTuple):
    """The bookings that one export gave for one event."""

    #: The kept export and how it was read, in JSON.
    book: str
    #: The export was taken through the trading day after this.
    eve: date
    #: Compressed CSV, with its header.
    lines: bytes


def booked_events(store: Store) -> list[Booked]:
    return [Booked.model_validate_json(text) for (text,) in store.execute("SELECT state FROM booked ORDER BY notice")]


def set_booked(store: Store, booked: Booked) -> None:
    store.execute("INSERT OR REPLACE INTO booked VALUES (?, ?)", (booked.notice, booked.model_dump_json()))


def add_posting(store: Store, notice: str, posting: Posting) -> None:
    """It takes the place of an earlier one with the same lines."""
    row = notice, sha256(posting.lines).hexdigest(), posting.book, posting.eve.isoformat(), posting.lines
    store.execute("INSERT OR REPLACE INTO postings (notice, digest, book, eve, lines) VALUES (?, ?, ?, ?, ?)", row)


def postings_of(store: Store, notice: str) -> list[Posting]:
    """Oldest first."""
    rows = store.execute("SELECT book, eve, lines FROM postings WHERE notice = ? ORDER BY number", (notice,))
    return [Posting(book, date.fromisoformat(eve), lines) for book, eve, lines in rows]


def booked_together(store: Store, notice: str) -> set[str]:
    """The event, and all others that were booked from one of its exports."""
    query = "SELECT notice FROM postings WHERE book IN (SELECT book FROM postings WHERE notice = ?)"
    return {notice, *(id for (id,) in store.execute(query, (notice,)))}


def add_mending(store: Store, notice: str, lines: Sequence[BookingLine]) -> None:
    store.executemany("INSERT INTO mendings (notice, line) VALUES (?, ?)", ((notice, json.dumps(it)) for it in lines))


def mending_of(store: Store, notice: str) -> list[BookingLine]:
    """All that alerts have given to post for the event, oldest first."""
    rows = store.execute("SELECT line FROM mendings WHERE notice = ? ORDER BY number", (notice,))
    return [json.loads(line) for (line,) in rows]


def move_booked(store: Store, notice: str, heir: str) -> None:
    """The caller then sets how the heir stands."""
    store.execute("DELETE FROM booked WHERE notice = ?", (notice,))
    for table in ("postings", "mendings"):
        store.execute(f"UPDATE OR REPLACE {table} SET notice = ? WHERE notice = ?", (heir, notice))


def forget_booked(store: Store, notice: str) -> None:
    for table in ("booked", "postings", "mendings"):
        store.execute(f"DELETE FROM {table} WHERE notice = ?", (notice,))


def add_export(store: Store, as_of: date, book: str) -> None:
    store.execute("INSERT OR REPLACE INTO exports VALUES (?, ?)", (as_of.isoformat(), book))


def last_export_before(store: Store, day: date) -> str | None:
    query = "SELECT book FROM exports WHERE as_of < ? ORDER BY as_of DESC LIMIT 1"
    row = store.execute(query, (day.isoformat(),)).fetchone()
    return str(row[0]) if row else None
