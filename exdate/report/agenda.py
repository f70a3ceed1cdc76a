"""What the report opens on, and the rows of its table."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple, get_args

from exdate.labels import company_name, event_name, notice_name
from exdate.overview import Alert, HeldRows, Notice, Overview
from normalise.display import shown
from normalise.record import Record, Status


class HoldingEvent(NamedTuple):
    """The rows that one event holds back."""

    #: None for rows that are held for a reason of their own.
    record: Record | None
    reasons: list[str]
    #: Each with its number of rows, the most first.
    accounts: list[tuple[str | None, int]]

    @property
    def rows(self) -> int:
        return sum(rows for _, rows in self.accounts)


@dataclass(frozen=True)
class Agenda:
    """Each list has the ex dates that lie ahead first, the nearest of them in front."""

    holds: list[HoldingEvent]
    #: What goes ex on the next trading day, each with its number of rows.
    going_ex: list[tuple[Record, int]]
    #: Due, and matching no row.
    unmatched: list[Record]
    #: Each with its record, unless that has left the workspace.
    alerts: list[tuple[Alert, Record | None]]
    statuses: dict[Status, int]
    problems: tuple[str, ...]
    urgent: list[Notice]
    #: Pending, with time to spare.
    waiting: list[Notice]
    #: In review, but unable to touch the book.
    unwatched: list[Notice]
    upcoming: list[Notice]
    new: list[Notice]
    changed: list[Notice]
    #: How many things need a person. The held rows count as one.
    count: int


def urgency(ex_date: date | None, today: date) -> tuple[int, int]:
    """Sorts coming ex dates from the nearest on, then unknown ones, then past ones from the latest back."""
    if ex_date is None:
        return 1, 0
    days = (ex_date - today).days
    return (0, days) if days >= 0 else (2, -days)


def by_urgency(notices: Iterable[Notice], today: date) -> list[Notice]:
    return sorted(notices, key=lambda notice: urgency(notice.record.ex_date, today))


def agenda_of(overview: Overview) -> Agenda:
    run, day = overview.last_run, overview.day
    notices = by_urgency(overview.notices, overview.today)
    records = {notice.record.id: notice.record for notice in notices}
    current = [notice for notice in notices if not notice.superseded_by and notice.record.status != "cancelled"]
    statuses = Counter(notice.record.status for notice in notices)
    urgent = [notice for notice in notices if notice.attention]
    calm = [notice for notice in current if not notice.attention]
    problems, new, changed = (run.problems, set(run.new), set(run.changed)) if run else ((), set(), set())
    holds = _holds(day.held, records) if day else []
    return Agenda(
        holds=holds,
        going_ex=[(records[id], rows) for id, rows in day.going_ex.items() if id in records] if day else [],
        unmatched=[records[id] for id in day.unmatched if id in records] if day else [],
        alerts=[(alert, records.get(alert.notice)) for alert in overview.alerts],
        statuses={status: statuses[status] for status in get_args(Status)},
        problems=problems,
        urgent=urgent,
        waiting=[notice for notice in calm if notice.record.status == "pending"],
        unwatched=[notice for notice in calm if notice.record.status == "review"],
        upcoming=[notice for notice in current if (notice.record.ex_date or date.min) >= overview.today],
        new=[notice for notice in notices if notice.record.id in new],
        changed=[notice for notice in notices if notice.record.id in changed],
        count=bool(holds) + len(overview.alerts) + len(problems) + len(urgent) + len(overview.failed),
    )


def _holds(held: Iterable[HeldRows], records: Mapping[str, Record]) -> list[HoldingEvent]:
    """In the order of `records`, and then the rows that no notice holds."""
    by_notice: defaultdict[str | None, list[HeldRows]] = defaultdict(list)
    for rows in held:
        by_notice[rows.notice if rows.notice in records else None].append(rows)
    return [
        HoldingEvent(
            record=records[id] if id else None,
            reasons=list(
                dict.fromkeys(reason.removeprefix(f"{id}: ") for rows in by_notice[id] for reason in rows.reasons)
            ),
            accounts=sorted(((it.account, it.rows) for it in by_notice[id]), key=lambda pair: -pair[1]),
        )
        for id in (*records, None)
        if id in by_notice
    ]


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
