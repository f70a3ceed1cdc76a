"""Events whose ex date passed without bookings, because a night was lost or the notice came late.

A later export cannot show that: an old series looks like one that was listed after the event. The last export from
before the ex date can.
"""

import csv
from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path

from exdate.brief import Brief
from exdate.errors import ExdateError
from exdate.labels import counted
from exdate.nightly.adjusting import Adjuster, BookPlan, in_workspace
from exdate.nightly.postings import as_it_stands, record_bookings
from exdate.overview import BookingLine
from exdate.store.alerts import add_alert
from exdate.store.bookings import booked_events, last_export_before, set_booked
from exdate.store.database import Store


def raise_overdue(
    store: Store,
    workspace: Path,
    briefs: Sequence[Brief],
    adjuster: Adjuster,
    tonight: BookPlan,
    in_book: Collection[str],
    now: datetime,
) -> None:
    """Each event is looked at once. The caller holds a transaction."""
    if not (tonight.dated_by_rule and tonight.as_of):
        return
    unbooked = set(in_book).difference(each.notice for each in booked_events(store))
    for brief in briefs:
        if not (brief.id in unbooked and brief.is_live and brief.status == "ready"):
            continue
        if brief.ex_date and brief.ex_date <= tonight.as_of and (kept := last_export_before(store, brief.ex_date)):
            _look_back(store, workspace, brief, adjuster, BookPlan.from_json(kept), tonight, now)
            set_booked(store, as_it_stands(store, brief.id))


def _look_back(
    store: Store, workspace: Path, brief: Brief, adjuster: Adjuster, before: BookPlan, tonight: BookPlan, now: datetime
) -> None:
    eve = before.eve(now.date())
    # Backdated to before the event, tonight's export gives bookings for just the series that are still unadjusted.
    backdated = replace(tonight, as_of=eve, columns=tonight.columns | {"as_of": ""})
    unchanged = {line["position_id"] for line in _bookings(adjuster, backdated, brief, eve)}
    try:
        with adjuster.on_trial(replace(in_workspace(before, workspace), through=brief.ex_date), eve) as (_, bookings):
            due = [line for line in csv.DictReader(bookings) if line["notice"] == brief.id]
            bookings.seek(0)
            record_bookings(store, bookings, before, eve, only=brief.id)
    except ExdateError:
        lines, advice = [], f"check the rows, as the export of {eve} is gone or cannot be read"
    else:
        lines = [line for line in due if line["position_id"] in unchanged]
        if not lines:
            return
        advice = f"by the export of {eve}, {counted(len(lines), 'booking')} would make up for that"
    if unchanged:
        headline = f"{brief.title} went ex on {brief.ex_date} unbooked, and the book still has the old terms; {advice}"
        add_alert(store, brief.id, "missed", headline, now, made=(), mending=lines)


def _bookings(adjuster: Adjuster, book: BookPlan, brief: Brief, eve: date) -> list[BookingLine]:
    with adjuster.on_trial(replace(book, through=brief.ex_date), eve) as (_, bookings):
        return [line for line in csv.DictReader(bookings) if line["notice"] == brief.id]
