"""Takes a position through the events that it still needs, in the order of their ex dates."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from adjust.course import Course, Hold
from adjust.events import gather, governing, refuse_conflict
from adjust.history import (
    History,
    applied_notice_changed,
    may_have_former_terms,
    notice_revises_adjustment,
    was_applied,
)
from adjust.matching import Index, Match, Naming
from adjust.methods import apply
from adjust.position import Outcome, Position, RefusalError, Remark
from adjust.products import covers
from adjust.series_marks import may_be_suffixed
from adjust.step import Step
from normalise.record import Record, Venue
from normalise.venues.calendars import next_trading_day, previous_trading_day

#: A book without a date may or may not hold an event this recent. It is taken to hold older ones.
RECENT = timedelta(days=30)
#: A result appears on the evening before its ex date or soon after, so this much later the event is over.
_RESULT_TO_EX_DATE = timedelta(days=7)


@dataclass(frozen=True)
class Period:
    """Which events count."""

    today: date
    #: The date of a position that has none of its own.
    as_of: date | None = None
    #: The last ex date to apply; by default the venue's next trading day.
    through: date | None = None
    #: The user chose the notice: a position that names no stock is on its stock, one without a date still needs it.
    single_notice: bool = False


class _Candidate(NamedTuple):
    """A matching event, with the notice that governs it for one kind of product."""

    match: Match
    record: Record
    notices: Sequence[Record]
    second_thoughts: Remark | None

    @property
    def day(self) -> date:
        """The ex date, or failing that the earliest that it can be."""
        return self.record.ex_date or self.record.published or date.min


class Engine:
    """Records, made ready to be applied to any number of positions."""

    def __init__(self, records: Iterable[Record], period: Period, history: History | None = None) -> None:
        self._index = Index(gather(records))
        self._records = {record.id: record for event in self._index.events for record in event}
        self._period, self._history = period, history or History()
        self._named_otherwise = lru_cache(maxsize=1 << 10)(self._due_and_named_otherwise)

    def is_foreign_code(self, code: str) -> bool:
        """Whether a code can make no difference to a course, except that it may be given a suffix."""
        return not (self._index.may_list(code) or may_be_suffixed(code))

    def course(self, position: Position, *, book_names_stocks: bool = False) -> Course:
        """`book_names_stocks`: other rows name their stock, so one that does not cannot be taken for the notice's."""
        start = position = replace(position, as_of=position.as_of or self._period.as_of)
        if start.kind != "option" and start.strike and not start.price:
            return Course(start, holds=(Hold("invalid", Remark("price_as_strike", "")),))
        if not start.names_a_stock and (book_names_stocks or not self._period.single_notice):
            return Course(start, holds=(Hold("doubtful", Remark("no_stock", "")),))
        if remark := applied_notice_changed(start, self._records, self._history):
            return Course(start, holds=(Hold("doubtful", remark),))
        candidates = self._candidates(position, start)
        uncompared = self._uncompared(start, candidates)
        if self._rests_on_a_bad_isin(start, candidates, uncompared):
            return Course(start, holds=(Hold("invalid", Remark("bad_isin", "", start.isin or "")),))
        passed = tuple(remark for each in candidates if (remark := self._passed(each, position)))
        steps: list[Step] = []
        while True:
            taken, holds = self._next_day(candidates, position)
            if not taken:
                return Course(start, tuple(steps), tuple(holds), passed, uncompared)
            steps += taken
            # The position may now have another code, ISIN or name, and other events with them.
            position = taken[-1].after
            candidates = self._candidates(position, start)

    def _candidates(self, position: Position, start: Position) -> list[_Candidate]:
        if position.close_out_date:
            return []
        position = self._index.legible(position)
        on_venue = (event for event in self._index.events if position.venue in (None, event[0].venue))
        matches = self._index.matches(position) if start.names_a_stock else [Match(event) for event in on_venue]
        if self._period.single_notice and not matches:
            naming = Naming.of(position)
            matches = [Match(event, doubt="not_comparable") for event in on_venue if not naming.is_shared_by(event)]
        candidates = []
        for match in matches:
            notices = [record for record in match.event if covers(record, position)]
            record = governing(notices or match.event)
            doubt = notice_revises_adjustment(record, match.event, position) or self._overtaken(record, start)
            candidates.append(_Candidate(match, record, notices, doubt if notices else None))
        return sorted(candidates, key=lambda each: (each.day, each.record.published or date.min, each.record.id))

    def _overtaken(self, record: Record, start: Position) -> Remark | None:
        former = self._history.former.get(record.id)
        if not former or (record.ex_date == start.as_of and record.id in start.notices):
            return None
        day = start.as_of or (None if self._period.single_notice else self._book_day(record))
        doubts = (may_have_former_terms(record, each, start, day) for each in former if day)
        return next(filter(None, doubts), None)

    def _uncompared(self, position: Position, candidates: Sequence[_Candidate]) -> Remark | None:
        """Where the user chose the notice, such a position is held instead."""
        if self._period.single_notice or position.close_out_date:
            return None
        position = self._index.legible(position)
        if not (numbers := self._named_otherwise(position.venue, Naming.of(position), position.as_of)):
            return None
        matched = {id(each.match.event) for each in candidates}
        events = (event for event in self._index.not_ruled_out(position, numbers) if id(event) not in matched)
        ids = [governing(event).id for event in events if any(covers(record, position) for record in event)]
        # One remark for all, as an old row may meet hundreds.
        return Remark("uncompared", ids[0], str(len(ids) - 1)) if ids else None

    def _due_and_named_otherwise(self, venue: Venue | None, naming: Naming, as_of: date | None) -> list[int]:
        def is_due(record: Record) -> bool:
            if record.status == "cancelled" or not record.ex_date or record.ex_date > self._last_day(record):
                return False
            return record.ex_date > as_of if as_of else record.ex_date >= self._book_day(record) - RECENT

        return [
            number
            for number, event in enumerate(self._index.events)
            if venue in (None, event[0].venue) and not naming.is_shared_by(event) and is_due(governing(event))
        ]

    def _rests_on_a_bad_isin(
        self, start: Position, candidates: Sequence[_Candidate], uncompared: Remark | None
    ) -> bool:
        """Books keep ids of their own in that column, which does no harm where the code or the company decides."""
        if not start.isin or self._index.legible(start).isin or any(not each.match.doubt for each in candidates):
            return False
        in_doubt = any(not (self._passed(each, start) or self._idle(each)) for each in candidates)
        return in_doubt or bool(uncompared) or not (start.code or start.company)

    def _next_day(self, candidates: Sequence[_Candidate], position: Position) -> tuple[list[Step], list[Hold]]:
        """The steps of the first ex date that the position needs, or else what keeps it where it is.

        A position has one date, so the events of one day are applied together or not at all.
        """
        needed = _on_one_venue([each for each in candidates if not self._passed(each, position)])
        idle = [hold for each in needed if (hold := self._idle(each))]
        due = [each for each in needed if not self._idle(each)]
        earlier = () if position.venue else (notice.partition(":")[0] for notice in position.notices)
        both_venues = len({*earlier, *(each.record.venue for each in due)}) > 1
        steps: list[Step] = []
        for candidate in (each for each in due if each.day == due[0].day):
            try:
                self._refuse_doubt(candidate, position, both_venues=both_venues)
                steps.append(apply(candidate.record, steps[-1].after if steps else position))
            except RefusalError as refusal:
                cause = Hold(refusal.outcome, refusal.remark)
                others = [] if both_venues else [_waiting(each, cause) for each in due if each is not candidate]
                return [], [cause, *others, *idle]
        return steps, idle

    def _passed(self, candidate: _Candidate, position: Position) -> Remark | None:
        """Why the position does not need the event, if it does not."""
        record = candidate.record
        if candidate.second_thoughts:
            return None
        if was_applied(candidate.match.event, position):
            return Remark("applied_before", record.id)
        if (over := _over_by(record)) is None:
            return None
        if position.as_of:
            return Remark("before_as_of", record.id) if over <= position.as_of else None
        if not self._period.single_notice and over < self._book_day(record) - RECENT:
            return Remark("assumed_included", record.id)
        return None

    def _idle(self, candidate: _Candidate) -> Hold | None:
        """An event that asks for nothing now. It concerns a person only if that person asked for it."""
        record, asked = candidate.record, self._period.single_notice
        if candidate.second_thoughts:
            return None
        if asked and not candidate.notices:
            return Hold("unaffected", Remark("other_kind", record.id), needs_a_person=False)
        if record.status == "cancelled":
            return Hold("cancelled", Remark("cancelled", record.id), asked)
        if record.ex_date and record.ex_date > self._last_day(record):
            outcome = "not_due" if record.status == "ready" else record.status
            return Hold(outcome, Remark("not_due", record.id, str(record.ex_date)), asked)
        if record.status == "pending" and record.condition and not record.ex_date and record.stage == "announcement":
            return Hold("pending", Remark("conditional", record.id), asked)
        return None

    def _refuse_doubt(self, candidate: _Candidate, position: Position, *, both_venues: bool) -> None:
        record = candidate.record
        if candidate.match.doubt:
            raise RefusalError("doubtful", candidate.match.doubt, record.id, record.company or record.isin or "")
        if candidate.second_thoughts:
            raise RefusalError("doubtful", *candidate.second_thoughts)
        if both_venues:
            raise RefusalError("doubtful", "both_venues", record.id)
        if not candidate.notices:
            raise RefusalError("doubtful", "no_notice_for_kind", record.id, position.kind)
        if record.status != "ready" or not record.ex_date:
            outcome: Outcome = "review" if record.status == "review" else "pending"
            raise RefusalError(outcome, outcome, record.id)
        if not (position.as_of or self._period.single_notice) and record.ex_date <= self._book_day(record):
            raise RefusalError("doubtful", "no_as_of", record.id, str(record.ex_date))
        refuse_conflict(record, candidate.notices)

    def _last_day(self, record: Record) -> date:
        return self._period.through or next_trading_day(record.venue, self._period.today)

    def _book_day(self, record: Record) -> date:
        """The day that a position without a date is taken to be from: today, or the eve of an earlier `through`."""
        through, today = self._period.through, self._period.today
        return today if not through or through > today else previous_trading_day(record.venue, through)


def _over_by(record: Record) -> date | None:
    """The day by which the event has certainly taken place, or been called off."""
    if record.ex_date or not record.published or record.stage not in ("result", "cancellation"):
        return record.ex_date
    return record.published + _RESULT_TO_EX_DATE


def _on_one_venue(candidates: list[_Candidate]) -> list[_Candidate]:
    """A product code belongs to one venue, so it settles where a position without a venue is held."""
    venues = {each.record.venue for each in candidates if each.match.by_code and not each.match.doubt}
    return [each for each in candidates if each.record.venue in venues] if len(venues) == 1 else candidates


def _waiting(candidate: _Candidate, cause: Hold) -> Hold:
    return Hold(cause.outcome, Remark("waiting", candidate.record.id, cause.remark.notice), needs_a_person=False)
