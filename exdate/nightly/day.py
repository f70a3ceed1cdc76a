"""The desk's day: what is held, what is booked, what comes tomorrow, and what cannot touch the book."""

import csv
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from itertools import islice
from typing import TYPE_CHECKING, TextIO

from exdate.brief import Brief
from exdate.nightly.adjusting import Adjuster, BookPlan
from exdate.overview import BookingLine, BookingSample, DeskDay, HeldRows
from exdate.reading.batch import printable_name
from exdate.store import notices
from exdate.store.database import Store
from exdate.workspace.attention import RECENT
from normalise.venues.calendars import next_trading_day

if TYPE_CHECKING:
    from exdate.book.summary import BookSummary

_SAMPLE_LINES = 50
_REASONS = 5


def desk_day_of(
    store: Store,
    briefs: Sequence[Brief],
    adjuster: Adjuster,
    book: BookPlan,
    summary: "BookSummary",
    bookings: TextIO,
    today: date,
) -> DeskDay:
    tonight = _sample(csv.DictReader(bookings))
    with looking_ahead(briefs, adjuster, book, summary, bookings, today) as (going_ex, lines):
        tomorrow = _sample(lines)
    return DeskDay(
        book=printable_name(book.path.name),
        rows=summary.rows,
        adjusted=summary.adjusted,
        held=tuple(_held_rows(summary)),
        bookings=tonight,
        tomorrow=tomorrow,
        going_ex=going_ex,
        unmatched=summary.unmatched,
        unwatched=_unwatched(briefs, summary, notices.first_seen(store), today) if book.watch == "book" else (),
        books_on_ex_date=book.eve(today) < today,
    )


@contextmanager
def looking_ahead(
    briefs: Sequence[Brief], adjuster: Adjuster, book: BookPlan, summary: "BookSummary", bookings: TextIO, today: date
) -> Iterator[tuple[dict[str, int], Iterable[BookingLine]]]:
    """The rows, by notice, that go ex on the next trading day, and their bookings."""
    in_book = {*summary.in_book, *summary.affected}
    ids = {
        brief.id
        for brief in briefs
        if brief.id in in_book and brief.is_live and brief.ex_date == next_trading_day(brief.venue, today)
    }
    if not ids:
        yield {}, ()
    elif not book.through and book.eve(today) == today:
        bookings.seek(0)
        yield _of_notices(ids, summary, bookings)
    else:
        with adjuster.on_trial(replace(book, through=None), today) as (ahead, lines):
            yield _of_notices(ids, ahead, lines)


def _of_notices(
    ids: Collection[str], summary: "BookSummary", bookings: TextIO
) -> tuple[dict[str, int], Iterable[BookingLine]]:
    rows = {id: each.adjusted + each.held for id, each in summary.affected.items() if id in ids}
    lines = (line for line in csv.DictReader(bookings) if line["notice"] in ids)
    return {id: count for id, count in rows.items() if count}, lines


def _sample(lines: Iterable[BookingLine]) -> BookingSample:
    rest = iter(lines)
    first = tuple(islice(rest, _SAMPLE_LINES))
    return BookingSample(len(first) + sum(1 for _ in rest), first)


def _held_rows(summary: "BookSummary") -> Iterator[HeldRows]:
    holding = {id: each for id, each in sorted(summary.affected.items()) if each.held}
    for id, each in holding.items():
        by_account = {account or None: rows.held for account, rows in sorted(each.accounts.items()) if rows.held}
        for account, count in (by_account or {None: each.held}).items():
            yield HeldRows(id, account, count, each.reasons[:_REASONS])
    # Two notices may hold one row, so the difference alone could hide the rows that cannot be read.
    others = max(summary.held - sum(each.held for each in holding.values()), summary.counts.get("invalid", 0))
    if others:
        given = tuple(reason for each in holding.values() for reason in each.reasons)
        reasons = [reason for reason in summary.reasons if not reason.startswith(given)]
        yield HeldRows(None, None, others, tuple(reasons[:_REASONS]))


def _unwatched(
    briefs: Sequence[Brief], summary: "BookSummary", first_seen: Mapping[str, date], today: date
) -> tuple[str, ...]:
    holding, in_book = {id for id, each in summary.affected.items() if each.held}, set(summary.in_book)

    def can_touch_the_book(brief: Brief) -> bool:
        last_date = max(filter(None, (brief.published, brief.ex_date)), default=first_seen[brief.id])
        if brief.id in holding:
            return True
        if not (brief.company or brief.isin):
            return last_date >= today - RECENT
        # A notice that was recent when first seen stays watched until it is dealt with.
        return brief.id in in_book and last_date >= first_seen[brief.id] - RECENT

    doubtful = (brief for brief in briefs if brief.is_live and brief.status != "ready")
    return tuple(brief.id for brief in doubtful if not can_touch_the_book(brief))
