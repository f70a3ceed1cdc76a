"""Tonight's book: adjusted, recorded as booked, and only then handed to the desk."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from exdate.brief import Brief
from exdate.errors import ExdateError
from exdate.files import BOOKINGS, POSITIONS, drafting
from exdate.nightly.adjusting import Adjuster, BookPlan, keep_book_summary, keep_last_book
from exdate.nightly.archive import keep_export, keep_output
from exdate.nightly.day import desk_day_of
from exdate.nightly.overdue import raise_overdue
from exdate.nightly.postings import record_bookings
from exdate.nightly.publishing import Outputs
from exdate.overview import DeskDay
from exdate.reading.batch import printable_name
from exdate.store.bookings import add_export
from exdate.store.database import Store, transaction
from exdate.store.runs import desk_day, keep_desk_day

if TYPE_CHECKING:
    from exdate.book.summary import BookSummary


@dataclass(frozen=True)
class BookResult:
    """What became of a book: its summary, or why there is none."""

    book: BookPlan
    summary: "BookSummary | None" = None
    error: str | None = None


def book_the_night(
    store: Store, outputs: Outputs, briefs: Sequence[Brief], adjuster: Adjuster, book: BookPlan, now: datetime
) -> BookResult:
    workspace, today = outputs.workspace, now.date()
    with drafting(workspace / POSITIONS) as positions, drafting(workspace / BOOKINGS) as bookings:
        with _open(positions) as positions_file, _open(bookings) as bookings_file:
            try:
                summary = adjuster.adjust(book, book.eve(today), positions_file, bookings_file)
            except ExdateError as error:
                _record_unread(store, book)
                return BookResult(book, error=str(error))
            bookings_file.seek(0)
            day = desk_day_of(store, briefs, adjuster, book, summary, bookings_file, today)
            bookings_file.seek(0)
            _record(store, workspace, book, summary, day, bookings_file, today)
        with transaction(store):
            raise_overdue(store, workspace, briefs, adjuster, book, summary.in_book, now)
        for name, draft in ((POSITIONS, positions), (BOOKINGS, bookings)):
            with outputs.unless_in_use():
                keep_output(workspace, today, name, draft)
            outputs.put(name, draft)
    return BookResult(book, summary)


def record_no_book(store: Store) -> None:
    with transaction(store):
        keep_last_book(store, None)
        keep_book_summary(store, None)
        keep_desk_day(store, None)


def _open(path: Path) -> TextIO:
    return path.open("w+", encoding="utf-8", newline="")


def _record(
    store: Store, workspace: Path, book: BookPlan, summary: "BookSummary", day: DeskDay, bookings: TextIO, today: date
) -> None:
    """Tomorrow's export takes the place of a book that is dated by rule, so decisions adjust the copy instead."""
    is_kept = day.bookings.count or book.dated_by_rule
    copy = replace(book, path=keep_export(workspace, today, book.path)) if is_kept else book
    with transaction(store):
        record_bookings(store, bookings, copy, book.eve(today))
        if book.dated_by_rule:
            add_export(store, book.eve(today), copy.as_json())
        keep_last_book(store, copy if book.dated_by_rule else replace(book, path=book.path.absolute()))
        keep_book_summary(store, summary)
        keep_desk_day(store, day)


def _record_unread(store: Store, book: BookPlan) -> None:
    """The unwatched notices stay unwatched, or one unreadable export would report every old doubt as new."""
    last = desk_day(store) or DeskDay("")
    unwatched = last.unwatched if book.watch == "book" else ()
    day = DeskDay(printable_name(book.path.name), unwatched=unwatched, books_on_ex_date=last.books_on_ex_date)
    with transaction(store):
        keep_last_book(store, replace(book, path=book.path.absolute()))
        keep_book_summary(store, None)
        keep_desk_day(store, day)
