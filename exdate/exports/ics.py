"""Ex dates as an iCalendar file (RFC 5545) of all-day events."""

from collections.abc import Iterable, Iterator
from datetime import UTC, date

from exdate.exports.sent import Issue
from exdate.labels import VENUES, company_name, event_name, printable
from normalise.record import Status

_STATUSES: dict[Status, str] = {
    "ready": "CONFIRMED",
    "pending": "TENTATIVE",
    "review": "TENTATIVE",
    "cancelled": "CANCELLED",
}
_ESCAPES = str.maketrans({"\\": "\\\\", ";": "\\;", ",": "\\,", "\n": "\\n"})
_LINE_BYTES = 75


def calendar(issues: Iterable[Issue]) -> bytes:
    lines = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//exdate//Ex dates//EN", "X-WR-CALNAME:Ex dates"]
    for issue in issues:
        if day := issue.entry.identity.ex_date:
            lines += _entry(issue, day)
    return b"".join(map(_folded, [*lines, "END:VCALENDAR"]))


def _entry(issue: Issue, day: date) -> Iterator[str]:
    record, status = issue.event.lead, issue.event.status
    standing = VENUES[record.venue] if status == "ready" else f"{VENUES[record.venue]}, {status}"
    summary = printable(f"{company_name(record)}: {event_name(record).lower()} ({standing})")
    yield "BEGIN:VEVENT"
    yield f"UID:{issue.id}@exdate"
    yield f"SEQUENCE:{issue.entry.revision - 1}"
    yield f"DTSTAMP:{issue.entry.at.astimezone(UTC):%Y%m%dT%H%M%SZ}"
    # Without an end, an event on a date lasts that one day.
    yield f"DTSTART;VALUE=DATE:{day.isoformat().replace('-', '')}"
    yield f"SUMMARY:{summary.translate(_ESCAPES)}"
    yield "DESCRIPTION:" + "\n\n".join(issue.event.narrative).translate(_ESCAPES)
    yield f"STATUS:{_STATUSES[status]}"
    yield "TRANSP:TRANSPARENT"
    yield "END:VEVENT"


def _folded(line: str) -> bytes:
    """The line in parts of at most 75 bytes, never cut inside a character."""
    parts, rest = [], line.encode()
    while len(rest) > _LINE_BYTES:
        part = rest[:_LINE_BYTES].decode(errors="ignore").encode()
        parts.append(part)
        rest = b" " + rest[len(part) :]
    return b"\r\n".join([*parts, rest, b""])
