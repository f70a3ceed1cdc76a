"""What the report opens on, and the rows of its table."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import get_args

from exdate.labels import company_name, event_name, notice_name
from exdate.overview import Notice, Overview
from normalise.display import shown
from normalise.record import Status


@dataclass(frozen=True)
class Agenda:
    """Each list has the ex dates that lie ahead first, the nearest of them in front."""

    statuses: dict[Status, int]
    problems: tuple[str, ...]
    urgent: list[Notice]
    #: Pending, with time to spare.
    waiting: list[Notice]
    upcoming: list[Notice]
    new: list[Notice]
    changed: list[Notice]
    #: How many things need a person, failed files included.
    count: int


def by_urgency(notices: Iterable[Notice], today: date) -> list[Notice]:
    """Coming ex dates from the nearest on, then unknown ones, then past ones from the latest back."""

    def distance(notice: Notice) -> tuple[int, int]:
        if notice.record.ex_date is None:
            return 1, 0
        days = (notice.record.ex_date - today).days
        return (0, days) if days >= 0 else (2, -days)

    return sorted(notices, key=distance)


def agenda_of(overview: Overview) -> Agenda:
    run = overview.last_run
    notices = by_urgency(overview.notices, overview.today)
    current = [notice for notice in notices if not notice.superseded_by and notice.record.status != "cancelled"]
    statuses = Counter(notice.record.status for notice in notices)
    urgent = [notice for notice in notices if notice.attention]
    problems, new, changed = (run.problems, set(run.new), set(run.changed)) if run else ((), set(), set())
    return Agenda(
        statuses={status: statuses[status] for status in get_args(Status)},
        problems=problems,
        urgent=urgent,
        waiting=[notice for notice in current if notice.record.status == "pending" and not notice.attention],
        upcoming=[notice for notice in current if (notice.record.ex_date or date.min) >= overview.today],
        new=[notice for notice in notices if notice.record.id in new],
        changed=[notice for notice in notices if notice.record.id in changed],
        count=len(problems) + len(urgent) + len(overview.failed),
    )


def table_rows(overview: Overview, agenda: Agenda) -> list[dict[str, object]]:
    """What overview.js lists and searches, the latest ex date first."""
    lists = {
        "attention": agenda.urgent,
        "upcoming": agenda.upcoming,
        "new": agenda.new,
        "changed": agenda.changed,
        "superseded": [notice for notice in overview.notices if notice.superseded_by],
    }
    tagged = {tag: {notice.record.id for notice in notices} for tag, notices in lists.items()}
    rows: list[dict[str, object]] = []
    for notice in sorted(overview.notices, key=lambda notice: notice.record.ex_date or date.min, reverse=True):
        record = notice.record
        codes = (code for contract in record.contracts for code in (contract.code, contract.new_code))
        words = (record.isin, record.new_isin, record.new_company, *codes, *(source.name for source in notice.sources))
        rows.append(
            {
                "id": record.id,
                "company": company_name(record),
                "event": event_name(record),
                "notice": notice_name(record),
                "ratio": shown(record.ratio),
                "factor": shown(record.factor),
                "exDate": shown(record.ex_date),
                "status": record.status,
                "tags": [tag for tag, ids in tagged.items() if record.id in ids],
                "words": " ".join(dict.fromkeys(filter(None, words))),
            }
        )
    return rows
