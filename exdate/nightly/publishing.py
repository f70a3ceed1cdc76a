"""The output files. One that would come out the same is left as it is, and one that is in use stops no other."""

import csv
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from exdate.brief import Brief
from exdate.files import REPORT, FileInUseError, put_in_place, replacing
from exdate.nightly.records_csv import write_csv
from exdate.nightly.settling import EDITION
from exdate.overview import BookingLine
from exdate.store import notices
from exdate.store.alerts import acknowledgements, open_alerts
from exdate.store.database import Store, set_setting, setting
from exdate.store.folder import folder_edition
from exdate.store.runs import desk_day
from exdate.summary import Summary
from exdate.workspace.views import overview_in
from normalise.record import Record

if TYPE_CHECKING:
    from exdate.book.summary import BookSummary

RECORDS, TABLE, SUMMARY = "records.jsonl", "records.csv", "summary.json"


class Outputs:
    """Writes the files of one workspace, and remembers those that had to stay as they were."""

    def __init__(self, store: Store, workspace: Path) -> None:
        self._store, self.workspace = store, workspace
        self.stale: list[Path] = []

    @contextmanager
    def unless_in_use(self) -> Iterator[None]:
        try:
            yield
        except FileInUseError as error:
            self.stale.append(error.path)

    def put(self, name: str, draft: Path) -> None:
        with self.unless_in_use():
            put_in_place(draft, self.workspace / name)

    def write_records(self, briefs: Sequence[Brief]) -> None:
        store = self._store

        def lines() -> None:
            with self._text_file(RECORDS) as out:
                out.writelines(f"{notices.record_json(store, brief.id)}\n" for brief in briefs)

        def table() -> None:
            with self._text_file(TABLE) as out:
                write_csv(((notices.record_of(store, brief.id), brief.superseded_by) for brief in briefs), out)

        self._refresh(RECORDS, (), lines)
        self._refresh(TABLE, (), table)

    def write_alerts(self) -> None:
        for alert in open_alerts(self._store):
            for name, lines in alert.files.items():
                self._refresh(name, (), partial(self._write_bookings, name, lines))

    def write_report(
        self,
        summary: Summary,
        positions: "BookSummary | None",
        today: date,
        abridged: Callable[[], Mapping[str, Record]],
    ) -> None:
        store, run = self._store, summary.as_run()

        def report() -> None:
            from exdate.report.site import write_report

            overview = overview_in(store, self.workspace, today, run, abridged=True, loaded=abridged())
            write_report(self.workspace, overview, positions)

        alerts = [alert.number for alert in open_alerts(store)], acknowledgements(store)
        shown = today, self.workspace.absolute(), {**vars(run), "at": None}, positions, desk_day(store), alerts
        self._refresh(REPORT, (folder_edition(store), *shown), report)

    def write_summary(self, summary: Summary) -> None:
        """Comes last, so that its time stamp tells a monitor that all the rest is in place."""
        with self.unless_in_use(), self._text_file(SUMMARY) as out:
            out.write(f"{summary.model_dump_json(indent=2)}\n")

    def _write_bookings(self, name: str, lines: Sequence[BookingLine]) -> None:
        with self._text_file(name) as out:
            writer = csv.DictWriter(out, list(lines[-1]), lineterminator="\n")
            writer.writeheader()
            writer.writerows(lines)

    def _refresh(self, name: str, inputs: tuple[object, ...], write: Callable[[], None]) -> None:
        """Write a file unless it is still the one that was made from these inputs and this edition of the notices."""
        path = self.workspace / name

        def fingerprint() -> str:
            status = path.stat() if path.exists() else None
            made_from = setting(self._store, EDITION), inputs, status and (status.st_size, status.st_mtime_ns)
            return sha256(ascii(made_from).encode()).hexdigest()

        if setting(self._store, name) != fingerprint():
            with self.unless_in_use():
                write()
                set_setting(self._store, name, fingerprint())

    @contextmanager
    def _text_file(self, name: str) -> Iterator[TextIO]:
        with replacing(self.workspace / name) as draft, draft.open("w", encoding="utf-8", newline="") as out:
            yield out
