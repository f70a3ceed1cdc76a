"""Writing the report: the page, and beside it a file for each record, loaded when the record is opened."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from exdate.files import REPORT, replacing
from exdate.overview import Overview, Unparsed
from exdate.report.agenda import agenda_of, by_urgency, table_rows
from exdate.report.remedies import acknowledging, entering, remedies, reviewing
from exdate.report.side_files import SideFiles, fingerprint
from exdate.report.templates import Templates, on_disk
from exdate.report.view_files import write_views

if TYPE_CHECKING:
    from exdate.book.summary import BookSummary

_FOLDER = "report-files"
#: The length of a list on the overview. The tables have the rest.
_SHOWN = 12
#: Beyond these, files are loaded only when somebody looks for one.
_FILES_IN_THE_PAGE = 200


def write_report(workspace: Path, overview: Overview, book: "BookSummary | None" = None) -> Path:
    """Write report.html and what it loads. The caller holds the workspace's lock."""
    folder = SideFiles(workspace / _FOLDER)
    home = workspace.absolute()
    data = {
        "folder": _FOLDER,
        "recordAddress": "#record/",
        "views": write_views(by_urgency(overview.notices, overview.today), overview.alerts, book, home, folder),
        "allFiles": _write_files(overview, folder),
    }
    page = overview_page(
        on_disk(),
        "report.html",
        overview,
        data,
        remedies=lambda notice: remedies(notice, home),
        acknowledging=lambda alert: [acknowledging(alert.notice, home)],
        entering=lambda file: [entering(file.name, home)],
        reviewing=[reviewing(home)],
        policy=on_disk().policy,
    )
    # The old page finds all its files until the new one has taken its place.
    path = workspace / REPORT
    with replacing(path) as draft:
        draft.write_text(page, encoding="utf-8")
    folder.sweep()
    return path


def overview_page(
    templates: Templates, template: str, overview: Overview, data: Mapping[str, object], **context: object
) -> str:
    """`template` extends overview.html. `data` tells overview.js where the records and the list of files are."""
    agenda = agenda_of(overview)
    listed = {
        "records": table_rows(overview, agenda),
        "files": _first_rows(overview),
        "fileCount": len(overview.failed) + overview.ignored.count,
    }
    return templates.render(
        template,
        overview=overview,
        run=overview.last_run,
        agenda=agenda,
        shown=_SHOWN,
        data={**data, **listed},
        **context,
    )


def file_rows(failed: Iterable[Unparsed], ignored: Iterable[Unparsed]) -> list[tuple[str, str, str]]:
    """The table of files, as overview.js takes it."""
    return [(it.name, it.reason, "failed") for it in failed] + [(it.name, it.reason, "ignored") for it in ignored]


def _first_rows(overview: Overview) -> list[tuple[str, str, str]]:
    return file_rows(overview.failed, overview.ignored.first)[:_FILES_IN_THE_PAGE]


def _write_files(overview: Overview, folder: SideFiles) -> str | None:
    """The name of the whole list, if it is too long for the page."""
    failed, ignored = overview.failed, overview.ignored
    if len(_first_rows(overview)) == len(failed) + ignored.count:
        return None
    name = f"files-{fingerprint(repr((failed, ignored)))}.js"
    folder.keep(name)
    if not folder.has(name):
        folder.add_script(name, json.dumps(file_rows(failed, ignored.load()), separators=(",", ":")))
    return name
