"""One run, from the fetch to the entry in the log."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING

from exdate.errors import ExdateError
from exdate.files import remove_drafts
from exdate.nightly import publishing
from exdate.nightly.following import follow_folder
from exdate.nightly.intake import Intake, Progress, take_in
from exdate.nightly.publishing import FOLDER_EDITION, Book
from exdate.nightly.settling import is_settled, settle
from exdate.nightly.summing import with_standing
from exdate.parser_version import PARSER_VERSION
from exdate.store import notices
from exdate.store.contents import drop_past_failures
from exdate.store.database import Store, advance, open_store, set_setting, setting, transaction
from exdate.store.folder import outcome_counts, replace_entries
from exdate.store.notices import Brief
from exdate.store.runs import Need, Summary, last_summary, log_run
from exdate.workspace.attention import open_sources
from exdate.workspace.lock import locked

if TYPE_CHECKING:
    from exdate.fetching import SourceReport

#: The setting that holds the last run's book, which `resolve` adjusts again.
LAST_BOOK = "book"
_LAST_PRICES = "prices"


@dataclass(frozen=True)
class Request:
    folder: Path
    workspace: Path
    book: Book | None = None
    prices: Path | None = None
    fetch: tuple[str, ...] = ()
    since: date | None = None
    config: Path | None = None
    workers: int | None = None


@dataclass(frozen=True)
class Night:
    summary: Summary
    briefs: Sequence[Brief]
    outputs: Sequence[Path]
    #: Why the book could not be adjusted. Everything else was done.
    book_error: str | None = None


def clock() -> datetime:
    return datetime.now().astimezone().replace(microsecond=0)


def run(
    request: Request,
    *,
    progress: Progress = lambda done, total: None,
    tell: Callable[[str], None] = lambda message: None,
    now: datetime | None = None,
) -> Night:
    _refuse_impossible(request)
    workspace = request.workspace
    with locked(workspace, tell), open_store(workspace, create=True) as store:
        now = now or clock()
        remove_drafts(workspace)
        reports = _fetch(store, request, now.date()) if request.fetch else []
        for note in _notes(reports):
            tell(note)
        own = [workspace, request.prices, request.config, request.book.path if request.book else None]
        leave_out = [path for path in own if path]
        intake = take_in(
            store, request.folder, PARSER_VERSION, leave_out=leave_out, workers=request.workers, progress=progress
        )
        progress(1, 1)
        for name in intake.unfinished:
            tell(f"{name} is still being written; the next run will read it.")
        _record(store, intake, request.prices, now)
        if request.prices:
            _tell_unused(store, request.prices, tell)
        night = publish(store, workspace, _news(store, intake, reports, now), request.book, now.date())
        with transaction(store):
            notices.mark_reported(store)
            set_setting(store, LAST_BOOK, request.book.kept() if request.book else "")
            log_run(store, night.summary)
    return night


def republish(store: Store, workspace: Path, now: datetime, tell: Callable[[str], None]) -> None:
    """Bring the outputs up to date after a decision, with the last run's news and book."""
    news, book = last_summary(store), Book.from_kept(setting(store, LAST_BOOK))
    if news and (error := publish(store, workspace, news, book, now.date()).book_error):
        tell(f"The decision is recorded, but the book was not adjusted again: {error}")
    elif not book and (workspace / publishing.POSITIONS).exists():
        stale = f"{publishing.POSITIONS} is from before this decision"
        tell(f"The last run had no book, so {stale}. Run again with --positions.")


def publish(store: Store, workspace: Path, news: Summary, book: Book | None, today: date) -> Night:
    briefs = notices.briefs(store)
    publishing.write_records(store, workspace, briefs)
    booking = publishing.write_positions(store, workspace, briefs, book, today) if book else None
    summary = with_standing(news, store, briefs, booking, today)
    publishing.write_views(store, workspace, summary, booking, today)
    names = [publishing.REPORT, publishing.RECORDS, publishing.TABLE, publishing.SUMMARY]
    names += [publishing.POSITIONS] if booking and booking.summary else []
    return Night(summary, briefs, [workspace / name for name in names], booking.error if booking else None)


def _refuse_impossible(request: Request) -> None:
    folder, workspace = request.folder, request.workspace
    if not folder.exists() and not request.fetch:
        raise ExdateError(f"{folder} does not exist")
    if folder.is_dir() and not os.access(folder, os.R_OK | os.X_OK):
        raise ExdateError(f"{folder} cannot be read: permission denied")
    if request.fetch and folder.is_file():
        raise ExdateError(f"{folder} is a file, and --fetch needs a folder to download into")
    if folder.resolve() == workspace.resolve():
        raise ExdateError(f"{folder} cannot be both the input and the workspace; name another --workspace")
    for path in (request.book.path if request.book else None, request.prices):
        if path and (path.is_dir() or not path.exists()):
            raise ExdateError(f"{path} is a folder, not a file" if path.is_dir() else f"{path} does not exist")


def _fetch(store: Store, request: Request, today: date) -> "list[SourceReport]":
    from exdate.fetching import fetch_sources

    folder = request.folder
    open_files = [folder / name for name in open_sources(store, today)]
    reports = fetch_sources(
        request.fetch, folder, request.workspace, config=request.config, since=request.since, open_files=open_files
    )
    folder.mkdir(parents=True, exist_ok=True)
    return reports


def _notes(reports: "Sequence[SourceReport]") -> tuple[str, ...]:
    return tuple(f"{report.name}: {note}" for report in reports for note in report.notes)


def _record(store: Store, intake: Intake, prices: Path | None, now: datetime) -> None:
    """The one transaction in which a run changes what the workspace says."""
    digest = sha256(prices.read_bytes()).hexdigest() if prices else None
    with transaction(store):
        files_changed = replace_entries(store, intake.entries, intake.gone)
        if files_changed:
            advance(store, FOLDER_EDITION)
            drop_past_failures(store)
        forms_changed = files_changed and follow_folder(store)
        if forms_changed or not is_settled(store) or digest not in (None, setting(store, _LAST_PRICES)):
            settle(store, now, prices)
            set_setting(store, _LAST_PRICES, digest or "")


def _tell_unused(store: Store, prices: Path, tell: Callable[[str], None]) -> None:
    from exdate.book import read_prices
    from exdate.nightly.pricing import unused

    for message in unused(store, read_prices(prices)):
        tell(message)


def _news(store: Store, intake: Intake, reports: "Sequence[SourceReport]", now: datetime) -> Summary:
    new, changed, removed = notices.unreported(store)
    return Summary(
        at=now,
        exit_status=0,
        files=outcome_counts(store) | {"unfinished": len(intake.unfinished), "read": intake.read},
        records={},
        new=tuple(new),
        changed=changed,
        removed=tuple(removed),
        needs_a_person=tuple(
            Need(kind="source", subject=report.name, reason=error) for report in reports for error in report.errors
        ),
        sources={
            report.name: {kind: len(getattr(report, kind)) for kind in ("new", "changed", "unchanged")}
            for report in reports
        },
        source_notes=_notes(reports),
    )
