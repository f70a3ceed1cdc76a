"""Writing the report: the page, and beside it a file for each record, loaded when the record is opened."""

import json
from pathlib import Path
from typing import TYPE_CHECKING

from exdate.files import replacing
from exdate.overview import Overview
from exdate.report.agenda import agenda_of, by_urgency, table_rows
from exdate.report.remedies import remedies
from exdate.report.side_files import SideFiles, fingerprint
from exdate.report.templates import on_disk
from exdate.report.view_files import write_views

if TYPE_CHECKING:
    from exdate.book import BookSummary

_FOLDER = "report-files"
#: The length of a list on the overview. The tables have the rest.
_SHOWN = 12
#: Beyond these, files are loaded only when somebody looks for one.
_FILES_IN_THE_PAGE = 200


def write_report(workspace: Path, overview: Overview, book: "BookSummary | None" = None) -> Path:
    """Write report.html and what it loads. The caller holds the workspace's lock."""
    folder = SideFiles(workspace / _FOLDER)
    agenda = agenda_of(overview)
    home = workspace.absolute()
    views = write_views(by_urgency(overview.notices, overview.today), book, home, folder)
    page = on_disk().render(
        "report.html",
        overview=overview,
        run=overview.last_run,
        agenda=agenda,
        shown=_SHOWN,
        remedies=lambda notice: remedies(notice, home),
        data={
            "folder": _FOLDER,
            "recordAddress": "#record/",
            "records": [{**row, "view": views[str(row["id"])]} for row in table_rows(overview, agenda)],
            **_write_files(overview, folder),
        },
        policy=on_disk().policy,
    )
    # The old page finds all its files until the new one has taken its place.
    path = workspace / "report.html"
    with replacing(path) as draft:
        draft.write_text(page, encoding="utf-8")
    folder.sweep()
    return path


def _write_files(overview: Overview, folder: SideFiles) -> dict[str, object]:
    files = [(file.name, file.reason, "failed") for file in overview.failed]
    files += [(file.name, file.reason, "ignored") for file in overview.ignored]
    data: dict[str, object] = {"files": files[:_FILES_IN_THE_PAGE], "fileCount": len(files)}
    if len(files) > _FILES_IN_THE_PAGE:
        listing = json.dumps(files, separators=(",", ":"))
        data["allFiles"] = name = f"files-{fingerprint(listing)}.js"
        folder.keep(name)
        if not folder.has(name):
            folder.add_script(name, listing)
    return data
