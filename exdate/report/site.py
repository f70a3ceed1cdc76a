"""Writing the report: the page, and beside it a file for each record, loaded when the record is opened."""

import json
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from exdate import labels
from exdate.files import replacing
from exdate.overview import Notice, Overview
from exdate.report import pictures
from exdate.report.agenda import agenda_of, by_urgency, table_rows
from exdate.report.folder import Folder, fingerprint
from exdate.report.markup import page_parts, render
from exdate.report.positions import positions_of
from exdate.report.remedies import remedies, undoing
from exdate.report.view import Surroundings, record_view
from normalise.record import Record

if TYPE_CHECKING:
    from exdate.book import BookSummary

_FOLDER = "report-files"
#: The length of a list on the overview. The tables have the rest.
_SHOWN = 12
#: Beyond these, files are loaded only when somebody looks for one.
_FILES_IN_THE_PAGE = 200


def write_report(workspace: Path, overview: Overview, book: "BookSummary | None" = None) -> Path:
    """Write report.html and what it loads. The caller holds the workspace's lock."""
    folder = Folder(workspace / _FOLDER)
    agenda = agenda_of(overview)
    pictures.draw_missing([*agenda.urgent, *by_urgency(overview.notices, overview.today)], folder)

    home = workspace.absolute()
    records = {notice.record.id: notice.record for notice in overview.notices}
    views = {
        notice.record.id: _write_view(notice, _surroundings(notice, records, book, home), folder)
        for notice in overview.notices
    }
    page = render(
        "report.html",
        overview=overview,
        run=overview.last_run,
        agenda=agenda,
        shown=_SHOWN,
        remedies=lambda notice: remedies(notice, home),
        data={
            "folder": _FOLDER,
            "records": [{**row, "view": views[str(row["id"])]} for row in table_rows(overview, agenda)],
            **_write_files(overview, folder),
        },
        **page_parts(),
    )
    # The old page finds all its files until the new one has taken its place.
    path = workspace / "report.html"
    with replacing(path) as draft:
        draft.write_text(page, encoding="utf-8")
    folder.sweep()
    return path


def _surroundings(
    notice: Notice, records: Mapping[str, Record], book: "BookSummary | None", home: Path
) -> Surroundings:
    relations = dict.fromkeys(notice.record.related_notices, "cited") | {
        link.id: link.relation for link in notice.links
    }
    affected = book.affected.get(notice.record.id) if book else None
    return Surroundings(
        links=[(relation, records[id]) for id, relation in relations.items() if id in records],
        positions=positions_of(affected) if affected else None,
        remedies=remedies(notice, home),
        undo=undoing(notice, home),
    )


def _write_view(notice: Notice, around: Surroundings, folder: Folder) -> str:
    pages = pictures.wanted(notice)
    # Records go in as JSON, which is many times quicker to make than their repr.
    inputs = (
        _edition(),
        {**vars(notice), "record": notice.record.model_dump_json()},
        replace(around, links=[]),
        [(relation, record.model_dump_json(exclude={"evidence", "checks"})) for relation, record in around.links],
        [folder.keep(name) for name in pages.values()],
    )
    name = f"record-{fingerprint(repr(inputs))}.js"
    if not folder.keep(name):
        drawn = {page: pictures.picture(picture, folder) for page, picture in pages.items()}
        folder.add_script(name, json.dumps(record_view(notice, around, drawn)))
    return name


def _write_files(overview: Overview, folder: Folder) -> dict[str, object]:
    files = [(file.name, file.reason, "failed") for file in overview.failed]
    files += [(file.name, file.reason, "ignored") for file in overview.ignored]
    data: dict[str, object] = {"files": files[:_FILES_IN_THE_PAGE], "fileCount": len(files)}
    if len(files) > _FILES_IN_THE_PAGE:
        listing = json.dumps(files, separators=(",", ":"))
        data["allFiles"] = name = f"files-{fingerprint(listing)}.js"
        if not folder.keep(name):
            folder.add_script(name, listing)
    return data


@cache
def _edition() -> str:
    """Of the code that renders a view, so that an upgrade renders them all again."""
    here = Path(__file__).parent
    paths = (Path(labels.__file__), *sorted(here.glob("*.py")), *sorted(here.glob("assets/*.html")))
    return fingerprint("".join(path.read_text("utf-8") for path in paths))
