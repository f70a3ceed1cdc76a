"""All that needs a person."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime, timedelta
from pathlib import Path

from exdate.brief import Brief
from exdate.files import BOOKINGS, POSITIONS
from exdate.labels import counted
from exdate.nightly.adjusting import BookPlan
from exdate.nightly.archive import NIGHTS
from exdate.nightly.booking import BookResult
from exdate.overview import Alert, BookingLine, DeskDay
from exdate.reading.batch import printable_name
from exdate.store.alerts import open_alerts
from exdate.store.database import Store
from exdate.store.folder import failed_files, unfinished_files
from exdate.store.runs import desk_day
from exdate.summary import Need
from exdate.workspace.attention import attention
from normalise.venues import PROFILES
from normalise.venues.calendars import previous_trading_day

#: How many reasons and lines are given. The adjusted book and the alert's files have all.
_REASONS, _LINES = 3, 12
#: A file that is unfinished for so long, or in so many runs, is no longer just being written.
_PATIENCE, _PATIENCE_RUNS = timedelta(hours=1), 3


def standing_needs(store: Store, briefs: Sequence[Brief], result: BookResult | None, now: datetime) -> Iterator[Need]:
    day = desk_day(store)
    yield from map(_alert_need, open_alerts(store))
    if result and day:
        yield from _book_needs(result, day, briefs)
    for brief in briefs:
        if reasons := attention(brief, now.date(), day):
            reason, instances = "; ".join(reasons), (str(brief.ex_date),)
            yield Need(kind="notice", subject=brief.id, reason=reason, code=brief.status, instances=instances)
    for file in failed_files(store):
        yield Need(kind="file", subject=file.name, reason=file.reason, code="failed", instances=(file.digest or "",))
    for name, since, runs in unfinished_files(store):
        if now - since >= _PATIENCE or runs >= _PATIENCE_RUNS:
            reason = f"it has been unfinished since {since:%Y-%m-%d %H:%M}, and is not read; finish or remove it"
            yield Need(kind="file", subject=name, reason=reason, code="unfinished")


def stale_need(path: Path, workspace: Path, today: date) -> Need:
    name = path.relative_to(workspace).as_posix()
    reason = "it is stale: it is open in another program, or read-only; close it and run again"
    if name in (POSITIONS, BOOKINGS):
        reason += f", or take it from {NIGHTS}/{today}"
    return Need(kind="output", subject=name, reason=reason, code="stale", instances=(str(today),))


def _booking_text(line: BookingLine) -> str:
    """`HOUSE: close 40 Alfa future 2024-06-21, lot 500, price 2`."""
    stock = line.get("code") or line.get("company") or line.get("isin")
    series = line["action"], line.get("quantity"), stock, line.get("put_call") or line.get("kind"), line.get("expiry")
    figures = (f"{name} {line[name]}" for name in ("strike", "lot", "price", "cash") if line.get(name))
    text = ", ".join((" ".join(filter(None, series)), *figures))
    return f"{line['account']}: {text}" if line.get("account") else text


def listed(lines: Sequence[BookingLine], count: int) -> Iterator[str]:
    """The first of `count` bookings, indented."""
    yield from (f"  {_booking_text(line)}" for line in lines[:_LINES])
    if count > (given := len(lines[:_LINES])):
        yield f"  and {count - given:,} more"


def _alert_need(alert: Alert) -> Need:
    details = []
    for name, lines in alert.files.items():
        details += [f"{'Mending' if lines is alert.mending else 'Made'} ({name}):", *listed(lines, len(lines))]
    details.append(f"When it is dealt with: exdate resolve {alert.notice} --acknowledge, with your reason after --why")
    return Need(
        kind="alert",
        subject=alert.notice,
        reason=alert.headline,
        code=alert.cause,
        details=tuple(details),
        instances=(str(alert.number),),
    )


def _book_needs(result: BookResult, day: DeskDay, briefs: Sequence[Brief]) -> Iterator[Need]:
    def need(code: str, reason: str, details: Sequence[str] = (), instances: Sequence[str] = ("",)) -> Need:
        return Need(
            kind="positions",
            subject=day.book,
            reason=reason,
            code=code,
            details=tuple(details),
            instances=tuple(instances),
        )

    def rows(count: int, fate: str) -> str:
        return f"{count:,} of {counted(day.rows, 'row')} {'was' if count == 1 else 'were'} {fate}"

    if not (book := result.summary):
        yield need("unreadable", printable_name(result.error or ""))
        return
    if written := _written_too_early(result.book):
        reason = f"it was written on {written}, so it cannot show the close of {result.book.as_of}; export it afresh"
        yield need("old_export", reason)
    if result.book.dated_by_rule and not day.rows:
        yield need("empty_export", "it has a header and no rows, so the export may have failed")
    if book.held:
        instances = [f"{held.notice} {held.account}" for held in day.held]
        yield need("held", _with_reasons(rows(book.held, "held back"), book.reasons), _held(day, briefs), instances)
    if book.uncompared:
        fate = rows(book.uncompared, "not compared with a notice that is due")
        yield need("uncompared", _with_reasons(fate, book.uncompared_reasons), instances=book.uncompared_notices)


def _with_reasons(fate: str, reasons: Sequence[str]) -> str:
    rest = [f"and {len(reasons) - _REASONS:,} more in {POSITIONS}"] if len(reasons) > _REASONS else []
    return "; ".join((fate, *reasons[:_REASONS], *rest))


def _held(day: DeskDay, briefs: Sequence[Brief]) -> list[str]:
    """One line for each event, with its accounts, and its reasons below it."""
    titles = {brief.id: brief.title for brief in briefs}
    lines = []
    for notice in dict.fromkeys(held.notice for held in day.held):
        own = [held for held in day.held if held.notice == notice]
        accounts = ", ".join(f"{held.rows:,} in account {held.account}" for held in own[:_LINES] if held.account)
        count = counted(sum(held.rows for held in own), "row")
        lines.append(f"{titles.get(notice or '', notice or 'No event')}: {count}{f' ({accounts})' if accounts else ''}")
        lines += (f"  {reason}" for reason in own[0].reasons[:_REASONS])
    return lines


def _written_too_early(book: BookPlan) -> date | None:
    """The day of an export that is older than its rule says. It need not be made on any venue's holiday."""
    if not (book.dated_by_rule and book.as_of):
        return None
    written = date.fromtimestamp(book.path.stat().st_mtime)
    last_close = min(previous_trading_day(venue, book.as_of + timedelta(days=1)) for venue in PROFILES)
    return written if written < last_close else None
