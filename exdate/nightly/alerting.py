"""Holding what was booked against what the notices now say.

The exports that an event was booked from are adjusted again, and the difference is what would mend the bookings. Once
an alert has given that difference it counts as posted, so a second correction is mended on top of the first.
"""

import csv
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path
from typing import NamedTuple

from exdate.errors import ExdateError
from exdate.labels import counted
from exdate.nightly.adjusting import Adjuster, Book, in_workspace
from exdate.nightly.postings import as_it_stands, packed, unpacked
from exdate.overview import BookingLine, Cause
from exdate.store import notices
from exdate.store.alerts import add_alert, move_alerts, open_alerts
from exdate.store.bookings import (
    Booked,
    Posting,
    add_posting,
    booked_events,
    booked_together,
    forget_booked,
    postings_of,
    set_booked,
)
from exdate.store.database import Store
from exdate.store.notices import Brief
from exdate.workspace.history import heir_of
from normalise.display import shown
from normalise.venues.calendars import next_trading_day


class _CannotTellError(Exception):
    """Why no mending bookings can be given."""


class _Replay(NamedTuple):
    lines: list[BookingLine]
    #: The notices on whose account rows are held.
    holding: set[str]


def raise_alerts(store: Store, workspace: Path, briefs: Sequence[Brief], adjuster: Adjuster, now: datetime) -> None:
    """The caller holds a transaction."""
    by_id = {brief.id: brief for brief in briefs}
    for notice in {alert.notice for alert in open_alerts(store)}:
        if (brief := _governing(store, by_id, notice)) and brief.id != notice:
            move_alerts(store, notice, brief.id)
    events = booked_events(store)
    changed = [each.notice for each in events if each.edition != notices.edition_of(store, each.notice)]
    # A row that went through two events in one night takes a change of the first into the second.
    to_check = {other for notice in changed for other in booked_together(store, notice)}
    audit = _Audit(store, workspace, adjuster, now, {each.notice for each in events})
    for booked in events:
        if booked.notice in to_check:
            audit.check(booked, _governing(store, by_id, booked.notice))


def _governing(store: Store, briefs: Mapping[str, Brief], notice: str) -> Brief | None:
    brief = briefs.get(notice) or briefs.get(heir_of(store, notice) or "")
    return briefs[brief.superseded_by] if brief and brief.superseded_by else brief


class _Audit:
    def __init__(self, store: Store, workspace: Path, adjuster: Adjuster, now: datetime, booked: set[str]) -> None:
        self._store, self._workspace, self._adjuster, self._now = store, workspace, adjuster, now
        self._booked = booked
        self._replays: dict[tuple[str, date], _Replay] = {}

    def check(self, booked: Booked, brief: Brief | None) -> None:
        postings = postings_of(self._store, booked.notice)
        made = _standing(unpacked(posting.lines) for posting in postings)
        if not brief or brief.status in ("review", "pending"):
            return self._doubt(booked, brief, made)
        try:
            due = [self._due(posting, brief) for posting in postings]
        except _CannotTellError as why:
            return self._without_mending(booked, brief, made, str(why))
        self._mend(booked, brief, made, _standing(due))
        return self._take_as_posted(booked, brief, zip(postings, due, strict=True))

    def _doubt(self, booked: Booked, brief: Brief | None, made: Sequence[BookingLine]) -> None:
        if made and not booked.in_doubt:
            state = {"review": "in review", "pending": "pending again"}[brief.status] if brief else "no longer read"
            advice = "what would mend them can be told once it is settled"
            headline = f"{_name(brief, booked)} is {state}, after {_were_made(made)}; {advice}"
            self._alert(brief.id if brief else booked.notice, "doubted", headline, made)
        self._checked(booked.model_copy(update={"in_doubt": True}))

    def _without_mending(self, booked: Booked, brief: Brief, made: Sequence[BookingLine], why: str) -> None:
        if (brief.factor, brief.ex_date) != (booked.factor, booked.ex_date) or not booked.in_doubt:
            cause, what = _change(booked, brief)
            headline = f"{_name(brief, booked)} {what}, after {_were_made(made)}; mend them by hand, since {why}"
            self._alert(brief.id, cause, headline, made)
        self._checked(booked.model_copy(update={"factor": brief.factor, "ex_date": brief.ex_date, "in_doubt": True}))

    def _mend(self, booked: Booked, brief: Brief, made: Sequence[BookingLine], due: Sequence[BookingLine]) -> None:
        from exdate.book.mending import mending

        lines = mending(made, due)
        if lines or (made and (brief.factor, brief.ex_date) != (booked.factor, booked.ex_date)):
            cause, what = _change(booked, brief)
            after = _were_made(made) if made else "its bookings were reversed"
            advice = f"{counted(len(lines), 'booking')} would mend that" if lines else "they stay as they are"
            self._alert(brief.id, cause, f"{_name(brief, booked)} {what}, after {after}; {advice}", made, lines)

    def _alert(
        self, notice: str, cause: Cause, headline: str, made: Sequence[BookingLine], mending: Sequence[BookingLine] = ()
    ) -> None:
        add_alert(self._store, notice, cause, headline, self._now, made=made, mending=mending)

    def _checked(self, booked: Booked) -> None:
        set_booked(self._store, booked.model_copy(update={"edition": notices.edition_of(self._store, booked.notice)}))

    def _due(self, posting: Posting, brief: Brief) -> list[BookingLine]:
        """What the export gives now for this event, whichever notice now speaks for it."""
        from exdate.book.mending import series_of

        try:
            replay = self._replay(posting, brief)
        except ExdateError:
            if brief.status == "cancelled":
                return []
            raise _CannotTellError("the export that they were made from is gone or cannot be read") from None
        series = set(map(series_of, unpacked(posting.lines)))
        due = [
            line
            for line in replay.lines
            if line["notice"] == brief.id or (line["notice"] not in self._booked and series_of(line) in series)
        ]
        if brief.status == "ready" and brief.id in replay.holding and not series <= set(map(series_of, due)):
            raise _CannotTellError("some of those rows would now be held")
        return due

    def _replay(self, posting: Posting, brief: Brief) -> _Replay:
        book = in_workspace(Book.from_json(posting.book), self._workspace)
        through = book.through or next_trading_day(brief.venue, posting.eve)
        # No later export will book an event whose new ex date has come already.
        if brief.status == "ready" and brief.ex_date and through < brief.ex_date <= self._now.date():
            through = brief.ex_date
        if (posting.book, through) not in self._replays:
            with self._adjuster.on_trial(replace(book, through=through), posting.eve) as (summary, bookings):
                holding = {id for id, affected in summary.affected.items() if affected.held}
                self._replays[posting.book, through] = _Replay(list(csv.DictReader(bookings)), holding)
        return self._replays[posting.book, through]

    def _take_as_posted(
        self, booked: Booked, brief: Brief, mended: Iterable[tuple[Posting, list[BookingLine]]]
    ) -> None:
        """A cancelled event keeps its exports, in case it comes to stand again. One that is put off is booked anew."""
        from exdate.book.bookings import BOOKING_COLUMNS

        forget_booked(self._store, booked.notice)
        for posting, lines in mended:
            ids = {line["notice"] for line in lines} or ({brief.id} if brief.status == "cancelled" else set())
            for id in ids:
                own = packed((line for line in lines if line["notice"] == id), BOOKING_COLUMNS)
                add_posting(self._store, id, posting._replace(lines=own))
                set_booked(self._store, as_it_stands(self._store, id))


def _standing(postings: Iterable[Iterable[BookingLine]]) -> list[BookingLine]:
    """Where several exports booked one series of one account, the last of them counts."""
    from exdate.book.mending import series_of

    standing: dict[object, list[BookingLine]] = {}
    for lines in postings:
        own: dict[object, list[BookingLine]] = {}
        for line in lines:
            own.setdefault(series_of(line), []).append(line)
        standing |= own
    return [line for lines in standing.values() for line in lines]


def _change(booked: Booked, brief: Brief) -> tuple[Cause, str]:
    if brief.status == "cancelled":
        return "cancelled", "is cancelled or rejected"
    factors = f"from {shown(booked.factor) or 'none'} to {shown(brief.factor) or 'none'}"
    if brief.ex_date != booked.ex_date:
        also = f" and its factor {factors}" if brief.factor != booked.factor else ""
        return "moved", f"has had its ex date moved from {booked.ex_date} to {brief.ex_date}{also}"
    if brief.factor != booked.factor:
        return "corrected", f"has had its factor corrected {factors}"
    return "corrected", "now gives other terms"


def _name(brief: Brief | None, booked: Booked) -> str:
    return brief.title if brief else f"The event of {booked.notice}"


def _were_made(made: Sequence[BookingLine]) -> str:
    return f"{counted(len(made), 'booking')} {'was' if len(made) == 1 else 'were'} made"
