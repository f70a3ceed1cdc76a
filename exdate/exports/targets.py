"""Writing each export to its target."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path

from exdate.errors import ExdateError
from exdate.exports.book_sheets import book_sheets
from exdate.exports.ics import calendar
from exdate.exports.iso20022.messages import content, message
from exdate.exports.narrative import narrative_content
from exdate.exports.sent import Issue, issues_of, read_ledger, write_ledger
from exdate.exports.xlsx import record_sheets, workbook
from exdate.files import replacing
from exdate.labels import counted
from exdate.overview import Overview
from exdate.settings import load_settings
from normalise.linking.events import Event, events_of


def export_iso20022(overview: Overview, target: Path, workspace: Path) -> str:
    if target.exists() and not target.is_dir():
        raise ExdateError(f"{target} is a file; iso20022 writes a folder of messages")
    target.mkdir(parents=True, exist_ok=True)
    with _issuing(overview, workspace / "exported" / "iso20022.json", content) as issues:
        written = sum(_write(target / f"{issue.id}.xml", message(issue)) for issue in issues)
    return f"{counted(len(issues), 'message')} in {target}, {written} written now"


def export_ics(overview: Overview, target: Path, workspace: Path) -> str:
    _require_file(target, b"BEGIN:VCALENDAR", "a calendar")
    with _issuing(overview, workspace / "exported" / "ics.json", narrative_content) as issues:
        _write(target, calendar(issues))
    dated = sum(issue.dispatch.identity.ex_date is not None for issue in issues)
    left_out = f"; {counted(len(issues) - dated, 'event')} without one left out" if dated < len(issues) else ""
    return f"{counted(dated, 'ex date')} in {target}{left_out}"


def export_xlsx(overview: Overview, target: Path, workspace: Path) -> str:
    _require_file(target, b"PK", "a workbook")
    of_the_book = list(book_sheets(workspace, load_settings(workspace).columns))
    _write(target, workbook([*record_sheets(overview.notices), *of_the_book]))
    besides = f", with the {' and '.join(sheet.title for sheet in of_the_book)}" if of_the_book else ""
    return f"{counted(len(overview.notices), 'record')} in {target}{besides}"


#: Each returns a sentence on what it wrote.
EXPORTS: dict[str, Callable[[Overview, Path, Path], str]] = {
    "iso20022": export_iso20022,
    "xlsx": export_xlsx,
    "ics": export_ics,
}


@contextmanager
def _issuing(overview: Overview, ledger: Path, content_of: Callable[[Event], object]) -> Iterator[list[Issue]]:
    """The ledger is written last: after a failed export, nothing counts as sent."""
    issues = issues_of(events_of(overview.notices), read_ledger(ledger), datetime.now(UTC), content_of)
    yield issues
    write_ledger(ledger, issues)


def _require_file(target: Path, signature: bytes, kind: str) -> None:
    """A slip of the hand must not replace a notice, a book or the store."""
    if not target.exists():
        return
    if not target.is_file():
        raise ExdateError(f"{target} is not a file; give the name of {kind} to write")
    with target.open("rb") as existing:
        if existing.read(len(signature)) not in (signature, b""):
            raise ExdateError(f"{target} exists and is not {kind}; remove it or give another name")


def _write(path: Path, data: bytes) -> bool:
    """Whether anything had to be written. A system that watches the target sees only what is new."""
    if path.is_file() and path.read_bytes() == data:
        return False
    with replacing(path) as draft:
        draft.write_bytes(data)
    return True
