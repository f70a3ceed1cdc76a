"""What publishing would do to the book, worked out on a trial copy of the store. No file of the workspace changes."""

import csv
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from exdate.errors import ExdateError
from exdate.nightly.adjusting import Adjuster, last_book
from exdate.nightly.alerting import raise_alerts
from exdate.nightly.day import looking_ahead
from exdate.nightly.overdue import raise_overdue
from exdate.overview import BookingLine
from exdate.reading.batch import printable_name
from exdate.store import notices
from exdate.store.database import Store, transaction


@dataclass(frozen=True)
class Rehearsal:
    #: The name of the file.
    book: str
    #: Why it cannot be adjusted.
    error: str | None = None
    adjusted: int = 0
    held: int = 0
    #: Those of bookings.csv, and then the further ones of the next trading day.
    bookings: Sequence[BookingLine] = ()


def rehearse(store: Store, workspace: Path, now: datetime) -> Rehearsal | None:
    """Raises in `store` the alerts that publishing would. None if the last run had no book."""
    briefs, today = notices.briefs(store), now.date()
    adjuster = Adjuster(store, briefs)
    with transaction(store):
        raise_alerts(store, workspace, briefs, adjuster, now)
    if not (book := last_book(store, workspace)):
        return None
    name = printable_name(book.path.name)
    try:
        with adjuster.on_trial(book, book.eve(today)) as (summary, bookings):
            lines = list(csv.DictReader(bookings))
            booked = {line["notice"] for line in lines}
            with looking_ahead(briefs, adjuster, book, summary, bookings, today) as (_, tomorrow):
                lines += (line for line in tomorrow if line["notice"] not in booked)
        with transaction(store):
            raise_overdue(store, workspace, briefs, adjuster, book, summary.in_book, now)
    except ExdateError as error:
        return Rehearsal(name, str(error))
    return Rehearsal(name, None, summary.adjusted, summary.held, lines)
