"""The output files. One that would come out the same is left as it is."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from pydantic import TypeAdapter

from exdate.errors import ExdateError
from exdate.files import replacing
from exdate.nightly.records_csv import write_csv
from exdate.nightly.settling import EDITION
from exdate.store import notices
from exdate.store.database import Store, set_setting, setting
from exdate.store.notices import Brief
from exdate.store.runs import Summary
from exdate.workspace.views import overview_in
from normalise.linking.rulings import is_rejected

if TYPE_CHECKING:
    from exdate.book import BookSummary

RECORDS, TABLE, POSITIONS = "records.jsonl", "records.csv", "adjusted-positions.csv"
REPORT, SUMMARY = "report.html", "summary.json"
#: The setting that changes whenever the failed and ignored files do.
FOLDER_EDITION = "folder_edition"


@dataclass(frozen=True)
class Book:
    """A position book and the days to take it through."""

    path: Path
    as_of: date | None = None
    through: date | None = None

    def kept(self) -> str:
        return TypeAdapter(Book).dump_json(replace(self, path=self.path.absolute())).decode()

    @classmethod
    def from_kept(cls, text: str | None) -> "Book | None":
        return TypeAdapter(Book).validate_json(text) if text else None


@dataclass(frozen=True)
class Booking:
    """What became of a book: its summary, or why there is none."""

    book: Book
    summary: "BookSummary | None" = None
    error: str | None = None


def write_records(store: Store, workspace: Path, briefs: Sequence[Brief]) -> None:
    def lines() -> None:
        with _text_file(workspace / RECORDS) as out:
            out.writelines(f"{notices.record_json(store, brief.id)}\n" for brief in briefs)

    def table() -> None:
        with _text_file(workspace / TABLE) as out:
            write_csv(((notices.record_of(store, brief.id), brief.superseded_by) for brief in briefs), out)

    _refresh(store, workspace / RECORDS, (), lines)
    _refresh(store, workspace / TABLE, (), table)


def write_positions(store: Store, workspace: Path, briefs: Sequence[Brief], book: Book, today: date) -> Booking:
    """The engine gets each event once, with its newest values, and nothing that an operator has rejected."""
    from adjust.events import gather
    from exdate.book import adjust_book
    from exdate.workspace.history import history_in

    standing = [notices.abridged_record(store, brief.id) for brief in briefs if not brief.superseded_by]
    # Evidence is slow to load, and the engine needs it only to choose among the notices of one event.
    records = [
        notices.record_to_apply(store, record.id) if len(event) > 1 else record
        for event in gather(record for record in standing if not is_rejected(record))
        for record in event
    ]
    history = history_in(store, briefs, rejected=[record.id for record in standing if is_rejected(record)])
    try:
        with _text_file(workspace / POSITIONS) as out:
            summary = adjust_book(
                book.path, records, out, as_of=book.as_of, through=book.through, today=today, history=history
            )
    except ExdateError as error:
        return Booking(book, error=str(error))
    return Booking(book, summary)


def write_views(store: Store, workspace: Path, summary: Summary, booking: Booking | None, today: date) -> None:
    """The report, and then summary.json, whose time stamp tells a monitor that all the rest is in place."""
    run = summary.as_run()
    positions = booking.summary if booking else None

    def report() -> None:
        from exdate.report import write_report

        write_report(workspace, overview_in(store, workspace, today, run, abridged=True), positions)

    shown = today, workspace.absolute(), {**vars(run), "at": None}, positions
    _refresh(store, workspace / REPORT, (setting(store, FOLDER_EDITION), *shown), report)
    with _text_file(workspace / SUMMARY) as out:
        out.write(f"{summary.model_dump_json(indent=2)}\n")


def _refresh(store: Store, path: Path, inputs: tuple[object, ...], write: Callable[[], None]) -> None:
    """Write a file unless it is still the one that was made from these inputs and this edition of the notices."""

    def fingerprint() -> str:
        status = path.stat() if path.exists() else None
        made_from = setting(store, EDITION), inputs, status and (status.st_size, status.st_mtime_ns)
        return sha256(ascii(made_from).encode()).hexdigest()

    if setting(store, path.name) != fingerprint():
        write()
        set_setting(store, path.name, fingerprint())


@contextmanager
def _text_file(path: Path) -> Iterator[TextIO]:
    with replacing(path) as draft, draft.open("w", encoding="utf-8", newline="") as out:
        yield out
