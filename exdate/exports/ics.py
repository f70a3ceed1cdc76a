"""Ex dates as an iCalendar file (RFC 5545) of all-day events."""

from collections.abc import Iterable
from datetime import UTC

import icalendar

from exdate.exports.narrative import lead_of, narrative, status_of
from exdate.exports.sent import Issue
from exdate.labels import VENUES, company_name, event_name, printable
from normalise.record import Status

_STATUSES: dict[Status, str] = {
    "ready": "CONFIRMED",
    "pending": "TENTATIVE",
    "review": "TENTATIVE",
    "cancelled": "CANCELLED",
}


def calendar(issues: Iterable[Issue]) -> bytes:
    document = icalendar.Calendar(version="2.0", prodid="-//exdate//Ex dates//EN")
    document.add("x-wr-calname", "Ex dates")
    for issue in issues:
        if issue.dispatch.identity.ex_date:
            document.add_component(_entry(issue))
    return bytes(document.to_ical())


def _entry(issue: Issue) -> icalendar.Event:
    record, status = lead_of(issue.event), status_of(issue.event)
    standing = VENUES[record.venue] if status == "ready" else f"{VENUES[record.venue]}, {status}"
    entry = icalendar.Event()
    entry.add("uid", f"{issue.id}@exdate")
    entry.add("sequence", issue.dispatch.revision - 1)
    entry.add("dtstamp", issue.dispatch.at.astimezone(UTC))
    # Without an end, an event on a date lasts that one day.
    entry.add("dtstart", issue.dispatch.identity.ex_date)
    entry.add("summary", printable(f"{company_name(record)}: {event_name(record).lower()} ({standing})"))
    entry.add("description", "\n\n".join(narrative(issue.event)))
    entry.add("status", _STATUSES[status])
    entry.add("transp", "TRANSPARENT")
    return entry
