"""Compares what was booked with what the notices now say.

The exports that an event was booked from are adjusted again, and the difference is what would mend the bookings. Once
an alert has given that difference it counts as posted, so a second correction is mended on top of the first.
"""

import csv
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path
from typing import NamedTuple

from exdate.book import mending
from exdate.book.bookings import Booking
from exdate.brief import Brief
from exdate.errors import ExdateError
from exdate.labels import counted
from exdate.nightly.adjusting import Adjuster, BookPlan, in_workspace
from exdate.nightly.postings import as_it_stands, unpacked
from exdate.overview import AlertCause, BookingLine
from exdate.store import bookings, notices
from exdate.store.alerts import add_alert, move_alerts, open_alerts
from exdate.store.bookings import Booked, Posting
from exdate.store.database import Store
from exdate.workspace.history import heir_of
from normalise.display import shown
from normalise.venues.calendars import next_trading_day


class _CannotTellError(Exception):
    """Why no mending bookings can be given."""


class _Replay(NamedTuple):
    lines: list[Booking]
    #: The notices on whose account rows are held.
    holding: set[str]


def raise_alerts(store: Store, workspace: Path, briefs: Sequence[Brief], adjuster: Adjuster, now: datetime) -> None:
    """The caller holds a transaction."""
    by_id = {brief.id: brief for brief in briefs}
    for notice in {alert.notice for alert in open_alerts(store)}:
        if (heir := _governing(store, by_id, notice)) != notice:
            move_alerts(store, notice, heir)
    events = bookings.booked_events(store)
    changed = [each.notice for each in events if each.edition != notices.edition_of(store, each.notice)]
    # If a row took two events in one night, a change to the first also changes the bookings of the second.
    to_check = {other for notice in changed for other in bookings.booked_together(store, notice)}
    as_booked: dict[str, Booked] = {}
    for booked in events:
        if booked.notice in to_check:
            heir = _governing(store, by_id, booked.notice)
            bookings.move_booked(store, booked.notice, heir)
            as_booked[heir] = booked.model_copy(update={"notice": heir})
    audit = _Audit(store, workspace, adjuster, now, by_id.keys() - {*as_booked, *(each.notice for each in events)})
    for booked in as_booked.values():
        audit.check(booked, by_id.get(booked.notice))


def _governing(store: Store, briefs: Mapping[str, Brief], notice: str) -> str:
    brief = briefs.get(notice) or briefs.get(heir_of(store, notice) or "")
    return (brief.superseded_by or brief.id) if brief else notice


class _Audit:
    def __init__(self, store: Store, workspace: Path, adjuster: Adjuster, now: datetime, unbooked: set[str]) -> None:
        self._store, self._workspace, self._adjuster, self._now = store, workspace, adjuster, now
        self._unbooked = unbooked
        self._replays: dict[tuple[str, date], _Replay] = {}

    def check(self, booked: Booked, brief: Brief | None) -> None:
        """`brief` is None for a notice that an edit or an upgrade has taken away."""
        postings = bookings.postings_of(self._store, booked.notice)
        first_made = _latest(_parsed(unpacked(posting.lines)) for posting in postings)
        posted = [*first_made, *_parsed(bookings.mending_of(self._store, booked.notice))]
        if not brief or brief.status in ("review", "pending"):
            self._doubt(booked, brief, mending.standing(posted))
            return
        try:
            due = _latest(self._due(posting, brief) for posting in postings)
        except _CannotTellError as why:
            self._leave_to_a_person(booked, brief, mending.standing(posted), str(why))
        else:
            self._mend(booked, brief, posted, due)

    def _doubt(self, booked: Booked, brief: Brief | None, made: Sequence[Booking]) -> None:
        if made and not booked.in_doubt:
            state = {"review": "in review", "pending": "pending again"}[brief.status] if brief else "no longer read"
            advice = "what would mend them can be told once it is settled" if brief else "check them"
            headline = f"{brief.title if brief else 'The event'} is {state}, after {_were_made(made)}; {advice}"
            self._alert(booked.notice, "doubted", headline, made)
        edition = notices.edition_of(self._store, booked.notice)
        bookings.set_booked(self._store, booked.model_copy(update={"edition": edition, "in_doubt": True}))

    def _leave_to_a_person(self, booked: Booked, brief: Brief, made: Sequence[Booking], why: str) -> None:
        change = _change(booked, brief)
        if change or not booked.in_doubt:
            cause, what = change or ("doubted", "has changed, or has a further notice")
            self._alert(brief.id, cause, f"{brief.title} {what}, after {_were_made(made)}; check them, as {why}", made)
        bookings.set_booked(self._store, as_it_stands(self._store, brief.id, in_doubt=True))

    def _mend(self, booked: Booked, brief: Brief, posted: Sequence[Booking], due: Sequence[Booking]) -> None:
        made, lines = mending.standing(posted), mending.mending(posted, due)
        # Another notice may speak for the event now, as when an entry by hand is rejected in favour of the real one.
        heir = due[0].notice if due and brief.status == "cancelled" else brief.id
        brief = notices.brief_of(self._store, heir)
        change = _change(booked, brief)
        if lines or (made and change):
            cause, what = change or ("corrected", "now gives other terms" if made else "stands again")
            after = _were_made(made) if made else "its bookings were taken back"
            advice = f"{counted(len(lines), 'booking')} would mend that" if lines else "they stay as they are"
            self._alert(heir, cause, f"{brief.title} {what}, after {after}; {advice}", made, lines)
        bookings.move_booked(self._store, booked.notice, heir)
        bookings.add_mending(self._store, heir, _as_lines(lines))
        bookings.set_booked(self._store, as_it_stands(self._store, heir))
        if not due and brief.status == "ready":  # It is put off, and will be booked from a later export.
            bookings.forget_booked(self._store, heir)

    def _alert(
        self, notice: str, cause: AlertCause, headline: str, made: Sequence[Booking], lines: Sequence[Booking] = ()
    ) -> None:
        add_alert(self._store, notice, cause, headline, self._now, made=_as_lines(made), mending=_as_lines(lines))

    def _due(self, posting: Posting, brief: Brief) -> list[Booking]:
        """What the export gives now for this event, whichever notice speaks for it."""
        try:
            replay = self._replay(posting, brief)
        except ExdateError:
            if brief.status == "cancelled":
                return []
            raise _CannotTellError("the export that they were made from is gone or cannot be read") from None
        positions = {line["position_id"] for line in unpacked(posting.lines)}
        heirs = self._unbooked if brief.status == "cancelled" else set()
        due = [
            line
            for line in replay.lines
            if line.notice == brief.id or (line.notice in heirs and line.position_id in positions)
        ]
        if brief.status == "ready" and positions - {line.position_id for line in due}:
            if brief.id in replay.holding:
                raise _CannotTellError("some of those rows would now be held")
            if any(line["date"] > str(brief.ex_date) for line in unpacked(posting.lines)):
                raise _CannotTellError("the export that they were made from is not from before the new ex date")
        return due

    def _replay(self, posting: Posting, brief: Brief) -> _Replay:
        book = in_workspace(BookPlan.from_json(posting.book), self._workspace)
        through = book.through or next_trading_day(brief.venue, posting.eve)
        # No later export will book an event whose new ex date has come already.
        if brief.status == "ready" and brief.ex_date and through < brief.ex_date <= self._now.date():
            through = brief.ex_date
        if (posting.book, through) not in self._replays:
            with self._adjuster.on_trial(replace(book, through=through), posting.eve) as (summary, lines):
                holding = {id for id, affected in summary.affected.items() if affected.held}
                self._replays[posting.book, through] = _Replay(_parsed(csv.DictReader(lines)), holding)
        return self._replays[posting.book, through]


def _latest(postings: Iterable[Iterable[Booking]]) -> list[Booking]:
    """Where several exports booked one position, the last of them counts."""
    latest: dict[str, list[Booking]] = {}
    for lines in postings:
        by_position = defaultdict(list)
        for line in lines:
            by_position[line.position_id].append(line)
        latest |= by_position
    return [line for lines in latest.values() for line in lines]


def _parsed(lines: Iterable[BookingLine]) -> list[Booking]:
    return [Booking.of([line.get(column, "") for column in Booking._fields]) for line in lines]


def _as_lines(lines: Iterable[Booking]) -> list[BookingLine]:
    return [dict(zip(Booking._fields, line.cells(), strict=True)) for line in lines]


def _change(booked: Booked, brief: Brief) -> tuple[AlertCause, str] | None:
    if brief.status == "cancelled":
        return "cancelled", "is cancelled or rejected"
    factors = f"from {shown(booked.factor) or 'none'} to {shown(brief.factor) or 'none'}"
    if brief.ex_date != booked.ex_date:
        also = f" and its factor {factors}" if brief.factor != booked.factor else ""
        return "moved", f"has had its ex date moved from {booked.ex_date} to {brief.ex_date}{also}"
    return ("corrected", f"has had its factor corrected {factors}") if brief.factor != booked.factor else None


def _were_made(made: Sequence[Booking]) -> str:
    return f"{counted(len(made), 'booking')} {'was' if len(made) == 1 else 'were'} made"
