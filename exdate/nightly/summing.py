"""Bringing every output into line with the store, and summing up how things stand."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path
from typing import get_args

from exdate.brief import Brief
from exdate.files import BOOKINGS, POSITIONS, REPORT
from exdate.nightly.adjusting import Adjuster, BookPlan, last_book
from exdate.nightly.booking import BookResult, book_the_night, record_no_book
from exdate.nightly.needs import stale_need, standing_needs
from exdate.nightly.publishing import RECORDS, SUMMARY, TABLE, Outputs
from exdate.store import notices
from exdate.store.alerts import open_alerts
from exdate.store.bookings import booked_events
from exdate.store.database import Store, transaction
from exdate.store.runs import desk_day, last_summary
from exdate.summary import Summary
from exdate.workspace.attention import is_due
from normalise.record import Status


@dataclass(frozen=True)
class Night:
    summary: Summary
    briefs: Sequence[Brief]
    outputs: Sequence[Path]
    #: Why the book could not be adjusted. Everything else was done.
    book_error: str | None = None


def publish(store: Store, workspace: Path, news: Summary, book: BookPlan | None, now: datetime) -> Night:
    """`news` is what a run found in the folder and at its sources."""
    briefs, outputs, today = notices.briefs(store), Outputs(store, workspace), now.date()
    adjuster = Adjuster(store, briefs)
    if booked_events(store) or open_alerts(store):
        from exdate.nightly.alerting import raise_alerts

        with transaction(store):
            raise_alerts(store, workspace, briefs, adjuster, now)
    outputs.write_records(briefs)
    result = book_the_night(store, outputs, briefs, adjuster, book, now) if book else None
    if not book:
        record_no_book(store)
    outputs.write_alerts()
    summary = _with_standing(news, store, briefs, result, now)
    positions = result.summary if result else None
    outputs.write_report(_with_stale(summary, outputs, today), positions, today, adjuster.abridged_records)
    outputs.write_summary(_with_stale(summary, outputs, today))
    names = [REPORT, RECORDS, TABLE, SUMMARY, *([POSITIONS, BOOKINGS] if positions else [])]
    written = [workspace / name for name in names if workspace / name not in outputs.stale]
    return Night(_with_stale(summary, outputs, today), briefs, written, result.error if result else None)


def republish(store: Store, workspace: Path, now: datetime, tell: Callable[[str], None]) -> None:
    """After a decision, with the last run's news and book. Before a first run has finished, that is left to it."""
    news, book = last_summary(store), last_book(store, workspace)
    if not news:
        return
    night = publish(store, workspace, news, book, now)
    if night.book_error:
        tell(f"The decision is recorded, but the book was not adjusted again: {night.book_error}")
    elif not book and (workspace / POSITIONS).exists():
        tell(f"The last run had no book, so {POSITIONS} is from before this decision. Run again with --positions.")
    for need in night.summary.needs_a_person:
        if need.kind == "output":
            tell(f"{need.subject}: {need.reason}")


def _with_standing(
    news: Summary, store: Store, briefs: Sequence[Brief], result: BookResult | None, now: datetime
) -> Summary:
    sources = (need for need in news.needs_a_person if need.kind == "source")
    needs = (*sources, *standing_needs(store, briefs, result, now))
    statuses = Counter(brief.status for brief in briefs)
    book, day = result.summary if result else None, desk_day(store)
    standing = {
        "exit_status": 2 if result and result.error else int(bool(needs)),
        "records": {status: statuses[status] for status in get_args(Status)},
        "due": tuple(brief.id for brief in briefs if is_due(brief, now.date())),
        "needs_a_person": needs,
        "positions": {"rows": book.rows, "adjusted": book.adjusted, "held": book.held} if book else None,
        "bookings": day.bookings.count if book and day else None,
        "unmatched": book.unmatched if book else (),
    }
    return news.model_copy(update=standing)


def _with_stale(summary: Summary, outputs: Outputs, today: date) -> Summary:
    needs = (*(stale_need(path, outputs.workspace, today) for path in outputs.stale), *summary.needs_a_person)
    return summary.model_copy(update={"needs_a_person": needs, "exit_status": summary.exit_status or int(bool(needs))})
