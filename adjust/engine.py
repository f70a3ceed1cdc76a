"""Takes a position through the events that it still needs, in the order of their ex dates."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from datetime import date
from functools import cache, lru_cache
from typing import NamedTuple

from adjust.course import Course, Hold
from adjust.expiries import why_unlisted
from adjust.history import (
    History,
    applied_notice_changed,
    may_have_former_terms,
    notice_revises_adjustment,
    was_applied,
)
from adjust.lot_rounding import is_surely_open, missed_rounding, round_lot, rounding_day
from adjust.matching import Match, Matcher, Naming
from adjust.methods import apply
from adjust.period import Period
from adjust.position import Outcome, Position, RefusalError, Remark
from adjust.products import covers
from adjust.proof import OLD_TERMS_SHOW_FOR, Proof, has_outdated_terms, outlives_settlement, weigh
from adjust.series_marks import may_be_suffixed
from adjust.step import Step
from adjust.strikes import StrikeTable
from normalise.linking.events import Event, contradicting, governing
from normalise.linking.same_event import may_repeat
from normalise.record import Record, Venue
from normalise.stocks import Stock
from normalise.venues import PROFILES
from normalise.venues.calendars import previous_trading_day


class _Candidate(NamedTuple):
    """A matching event, with the notice that governs it for one kind of product."""

    match: Match
    record: Record
    #: The notices of the event that are about that kind of product.
    notices: Sequence[Record]
    #: Set if the position may have been adjusted under an earlier version of the notice.
    revision: Remark | None

    @property
    def day(self) -> date:
        """The ex date, or failing that the earliest that it can be."""
        return self.record.ex_date or self.record.published or date.min


class Engine:
    """Events, made ready to be applied to any number of positions."""

    def __init__(
        self,
        events: Sequence[Event],
        period: Period,
        history: History | None = None,
        listings: Sequence[Stock] = (),
        tickers: Callable[[], Collection[str]] = tuple,
    ) -> None:
        """`listings` are the product list and the desk's aliases. `tickers` gives every ticker in the book."""
        self.events, self.period, self._history = events, period, history or History()
        self.matcher = Matcher(events, listings, cache(tickers))
        self._records = {record.id: record for event in events for record in event.notices}
        self._is_about_one_stock = period.single_notice and self.matcher.has_one_stock()
        self.strike_table = cache(lambda id: StrikeTable(self._records[id]))
        self._due_and_named_otherwise = lru_cache(maxsize=1 << 10)(self._find_due_and_named_otherwise)

    def is_foreign_code(self, code: str) -> bool:
        """Whether no notice or product list knows the code. All such codes take the same course."""
        return not (self.matcher.may_know(code) or may_be_suffixed(code))

    def course(self, position: Position, *, book_names_stocks: bool = False) -> Course:
        """`book_names_stocks`: other rows name their stock, so one that names none is held."""
        start = position.but(as_of=position.as_of or self.period.as_of)
        if hold := self._hold_at_once(start, book_names_stocks=book_names_stocks):
            return Course(start, holds=(hold,))
        candidates = self._candidates(start, start)
        uncompared = self._uncompared(start, candidates)
        if self._rests_on_a_bad_isin(start, candidates, uncompared):
            return Course(start, holds=(Hold("invalid", Remark("bad_isin", "", start.isin or "")),))
        passed = self._passed(candidates, start)
        course = Course(start, passed=tuple(passed.values()), uncompared=uncompared).with_events(_event_ids(candidates))
        if outdated := self._outdated(candidates, start) or self._unrounded(candidates, start):
            return replace(course, holds=(Hold("doubtful", outdated),))
        while True:
            needed = [
                each for each in candidates if each.record.id not in passed and not self._is_behind(each, course.after)
            ]
            steps, holds = self._next_steps(_on_one_venue(needed), course)
            course = replace(course, steps=(*course.steps, *steps), holds=holds)
            if not steps:
                return course
            # The position may now have another code, ISIN or name, and other events with them.
            candidates = self._candidates(course.after, start)
            course = course.with_events(_event_ids(candidates))

    def matches(self, position: Position, *, names_a_stock: bool) -> list[Match]:
        """`names_a_stock` is about the position before any step, since an event may give it a name."""
        if position.close_out_date:
            return []
        if not names_a_stock:
            return [Match(event, "by_default") for event in self.matcher.on_venue(position)]
        matches = self.matcher.matches(position)
        if self.period.single_notice and not matches:
            events = self.matcher.named_otherwise(self.matcher.naming(position))
            return [Match(event, "not_comparable", is_sure=False) for event in events]
        return matches

    # Before the first step.

    def _hold_at_once(self, start: Position, *, book_names_stocks: bool) -> Hold | None:
        if start.kind != "option" and start.strike and not start.price:
            return Hold("invalid", Remark("price_as_strike", ""))
        if not start.names_a_stock and (book_names_stocks or not self._is_about_one_stock):
            return Hold("doubtful", Remark("no_stock", ""))
        remark = applied_notice_changed(start, self._records, self._history)
        return Hold("doubtful", remark) if remark else None

    def _candidates(self, position: Position, start: Position) -> list[_Candidate]:
        candidates = []
        for match in self.matches(position, names_a_stock=start.names_a_stock):
            notices = [record for record in match.event.notices if covers(record, position)]
            record = governing(notices or match.event.notices)
            revision = notice_revises_adjustment(record, match.event, position) or self._changed_since(record, start)
            candidates.append(_Candidate(match, record, notices, revision if notices else None))
        return sorted(candidates, key=lambda each: (each.day, each.record.published or date.min, each.record.id))

    def _changed_since(self, record: Record, start: Position) -> Remark | None:
        former = self._history.former.get(record.id)
        if not former or (record.ex_date == start.as_of and record.id in start.notices):
            return None
        day = self.period.day_of(start.as_of, record.venue)
        doubts = (may_have_former_terms(record, each, start, day) for each in former if day)
        return next(filter(None, doubts), None)

    def _uncompared(self, position: Position, candidates: Sequence[_Candidate]) -> Remark | None:
        """The due notices that cannot be compared with the position. With a chosen notice, it is held instead."""
        if self.period.single_notice or position.close_out_date:
            return None
        matched = {each.match.event.id for each in candidates}
        ids = [
            governing(event.notices).id
            for event in self._due_and_named_otherwise(self.matcher.naming(position), position.as_of)
            if event.id not in matched
            and any(covers(record, position) for record in event.notices)
            and self.matcher.may_be_on(position, event)
        ]
        # One remark for all, as an old row may meet hundreds.
        return Remark("uncompared", ids[0], str(len(ids) - 1)) if ids else None

    def _find_due_and_named_otherwise(self, naming: Naming, as_of: date | None) -> list[Event]:
        events = self.matcher.named_otherwise(naming)
        return [event for event in events if self.period.is_due(governing(event.notices), as_of)]

    def _rests_on_a_bad_isin(
        self, start: Position, candidates: Sequence[_Candidate], uncompared: Remark | None
    ) -> bool:
        """Whether an invalid ISIN matters. Books put their own ids there, harmless if another column decides."""
        if not start.isin or self.matcher.legible(start).isin or any(each.match.is_sure for each in candidates):
            return False
        in_doubt = any(not (self._is_behind(each, start) or self._idle(each)) for each in candidates)
        return in_doubt or bool(uncompared) or not (start.code or start.company or start.ticker)

    def _passed(self, candidates: Sequence[_Candidate], start: Position) -> dict[str, Remark]:
        """By notice, why the position does not need its event."""
        passed, ahead = {}, []
        for each in candidates:
            id = each.record.id
            if self._is_behind(each, start):
                by_date = "before_as_of" if start.as_of else "assumed_included"
                passed[id] = Remark("applied_before" if was_applied(each.match.event, start) else by_date, id)
            elif _expires_first(each.record, start.expiry, self.period.day_of(start.as_of, each.record.venue)):
                passed[id] = Remark("expires_first", id)
            else:
                ahead.append(each)
        return passed | self._shown_by_terms(ahead, start)

    def _is_behind(self, candidate: _Candidate, position: Position) -> bool:
        if candidate.revision:
            return False
        return was_applied(candidate.match.event, position) or self.period.is_past(candidate.record, position.as_of)

    def _shown_by_terms(self, ahead: Sequence[_Candidate], start: Position) -> dict[str, Remark]:
        """A position that shows the result of an event has that event and all earlier ones, whatever its date says."""
        # A position that exdate adjusted lists its notices, so its terms need not be searched for others.
        if start.factors:
            return {}
        shown: dict[str, Remark] = {}
        for candidate in ahead:
            record = candidate.record
            if record.status in ("review", "cancelled") or candidate.revision or not candidate.notices:
                continue
            proof = self._weigh(record, start)
            if proof.side == "before":
                break
            if proof.side == "after":
                earlier = (each.record.id for each in ahead if each.record.ex_date and each.day < candidate.day)
                if candidate.match.is_sure:
                    shown = {id: Remark("before_a_shown_event", id, record.id) for id in earlier} | shown
                shown[record.id] = Remark("already_adjusted", record.id, ",".join(proof.terms))
        return shown

    def _outdated(self, candidates: Sequence[_Candidate], start: Position) -> Remark | None:
        """The position is dated after its stock's latest event, and still has the terms of before it."""
        behind = [each for each in candidates if each.record.ex_date and self._is_behind(each, start)]
        behind = _on_one_venue([each for each in behind if each.record.status != "cancelled"])
        if not (behind and start.as_of):
            return None
        latest = behind[-1]
        record, age = latest.record, start.as_of - latest.day
        if not (latest.match.is_sure and latest.notices and record.status == "ready") or age > OLD_TERMS_SHOW_FOR:
            return None
        if was_applied(latest.match.event, start) or why_unlisted(start.kind, start.expiry, latest.day):
            return None
        if outlives_settlement(record, start):
            return Remark("still_open", record.id, str(latest.day))
        is_outdated = has_outdated_terms(record, start, self.strike_table(record.id))
        return Remark("outdated_terms", record.id, str(latest.day)) if is_outdated else None

    def _unrounded(self, candidates: Sequence[_Candidate], start: Position) -> Remark | None:
        """The position is dated after its venue rounded all lots, and its lot still has a fraction.

        Where there is a later notice, or the user chose one, the lot is checked against that notice instead.
        """
        rounding = None if self.period.single_notice else missed_rounding(start)
        if not (rounding and rounding.ex_date) or any(each.day >= rounding.ex_date for each in candidates):
            return None
        return Remark("unrounded_lot", rounding.id, str(rounding.ex_date))

    # Step by step.

    def _next_steps(self, needed: Sequence[_Candidate], course: Course) -> tuple[list[Step], tuple[Hold, ...]]:
        """The steps of the first ex date that the position needs, or else what keeps it where it is.

        A position has one date, so the events of one day are applied together or not at all.
        """
        position = course.after
        idle = [hold for each in needed if (hold := self._idle(each))]
        due = [each for each in needed if not self._idle(each)]
        venues = _venues(position) | {each.record.venue for each in due}
        steps: list[Step] = []
        try:
            if len(venues) == 1 and self._needs_rounding(venue := min(venues), position, due):
                return [round_lot(venue, position.but(as_of=self._day_shown(course)))], ()
            for candidate in (each for each in due if each.day == due[0].day):
                if len(venues) > 1 and candidate.match.is_sure and not candidate.revision:
                    return [], (Hold("doubtful", Remark("both_venues", candidate.record.id)), *idle)
                _refuse_doubt(candidate, due)
                steps.append(self._step(candidate, course, steps[-1].after if steps else position))
        except RefusalError as refusal:
            cause = Hold(refusal.outcome, refusal.remark)
            waiting = [_waiting(each, cause) for each in due if each.record.id != cause.remark.notice]
            return [], (cause, *waiting, *idle)
        return steps, tuple(idle)

    def _day_shown(self, course: Course) -> date | None:
        """The `as_of` to give a position whose lot is rounded, as the lot then no longer shows the events it has."""
        shown = (self._records[each.notice].ex_date for each in course.passed if each.code == "already_adjusted")
        return max(filter(None, [course.after.as_of, *shown]), default=None)

    def _needs_rounding(self, venue: Venue, position: Position, due: Sequence[_Candidate]) -> bool:
        day = rounding_day(venue, position)
        if day is None or day > self.period.last_day(venue):
            return False
        if due:
            return due[0].day >= day and due[0].match.is_sure and due[0].record.status == "ready"
        return not self.period.single_notice and is_surely_open(position, day)

    def _idle(self, candidate: _Candidate) -> Hold | None:
        """The hold for an event with nothing to apply now. It needs a person only if the user chose the notice."""
        record, asked = candidate.record, self.period.single_notice
        if candidate.revision:
            return None
        if asked and not candidate.notices:
            return Hold("unaffected", Remark("other_kind", record.id), needs_a_person=False)
        if record.status == "cancelled":
            return Hold("cancelled", Remark("cancelled", record.id), asked)
        if record.ex_date and record.ex_date > self.period.last_day(record.venue):
            outcome = "not_due" if record.status == "ready" else record.status
            return Hold(outcome, Remark("not_due", record.id, str(record.ex_date)), asked)
        if record.status == "pending" and record.condition and not record.ex_date and record.stage == "announcement":
            return Hold("pending", Remark("conditional", record.id), asked)
        return None

    def _step(self, candidate: _Candidate, course: Course, position: Position) -> Step:
        """Raises `RefusalError` unless the position's date, expiry and terms all allow the event."""
        record, ex_date = candidate.record, candidate.day
        if reason := why_unlisted(position.kind, position.expiry, ex_date):
            raise RefusalError("doubtful", reason, record.id, str(ex_date))
        # Rows with different prices share a course, so a future's price is evidence only before the first step.
        proof = self._weigh(record, position if position is course.before else _without_price(position))
        if proof.side == "neither" or (proof.side == "after" and not position.factors):
            raise RefusalError("doubtful", "fits_neither", record.id, ",".join(proof.terms))
        if proof.side == "after":
            raise RefusalError("doubtful", "result_too_soon", record.id, ",".join(proof.terms))
        if not (position.as_of or self.period.single_notice) and ex_date <= self.period.book_day(record.venue):
            raise RefusalError("doubtful", "no_as_of", record.id, str(ex_date))
        is_dated_well_before = position.as_of and position.as_of < previous_trading_day(record.venue, ex_date)
        if proof.side == "either" and not (position.factors or is_dated_well_before):
            raise RefusalError("doubtful", "fits_both", record.id, ",".join(proof.terms))
        step = apply(record, position, self.strike_table(record.id))
        matched_by = Remark(candidate.match.reason, record.id)
        return replace(step, matched_by=matched_by, borne_out_by=_borne_out_by(proof, record, position))

    def _weigh(self, record: Record, position: Position) -> Proof:
        return weigh(record, self.matcher.legible(position), self.strike_table(record.id))


def _refuse_doubt(candidate: _Candidate, due: Sequence[_Candidate]) -> None:
    """Raises `RefusalError` unless the event is surely on the position's stock, and surely as its notice says."""
    record = candidate.record
    if not candidate.match.is_sure:
        raise RefusalError("doubtful", candidate.match.reason, record.id, record.company or record.isin or "")
    if candidate.revision:
        raise RefusalError("doubtful", *candidate.revision)
    if not candidate.notices:
        raise RefusalError("doubtful", "no_notice_for_kind", record.id)
    if record.status != "ready" or not record.ex_date:
        outcome: Outcome = "review" if record.status == "review" else "pending"
        raise RefusalError(outcome, outcome, record.id)
    if rival := contradicting(record, candidate.notices):
        raise RefusalError("doubtful", "factors_conflict", record.id, rival.id)
    for other in due:
        if other is not candidate and other.match.is_sure and may_repeat(other.record, record):
            raise RefusalError("doubtful", "may_repeat", record.id, other.record.id)


def _borne_out_by(proof: Proof, record: Record, position: Position) -> Remark:
    if proof.side == "before":
        return Remark("printed_terms", record.id, ",".join(proof.terms))
    return Remark("date_alone" if position.as_of else "nothing_printed", record.id)


def _expires_first(record: Record, expiry: date | None, day: date | None) -> bool:
    """The contract is still open on the position's day, and ends before the event."""
    return bool(day and expiry and record.ex_date and day <= expiry < record.ex_date)


def _without_price(position: Position) -> Position:
    return position if position.kind == "option" else replace(position, price=None)


def _venues(position: Position) -> set[Venue]:
    """The position's venue, or else those whose notices it has taken."""
    taken = {notice.partition(":")[0] for notice in position.notices}
    return {position.venue} if position.venue else {venue for venue in PROFILES if venue in taken}


def _event_ids(candidates: Sequence[_Candidate]) -> list[str]:
    return [each.match.event.id for each in candidates]


def _on_one_venue(candidates: list[_Candidate]) -> list[_Candidate]:
    """A product code belongs to one venue, so it settles where a position without a venue is held."""
    venues = {each.record.venue for each in candidates if each.match.by_code and each.match.is_sure}
    return [each for each in candidates if each.record.venue in venues] if len(venues) == 1 else candidates


def _waiting(candidate: _Candidate, cause: Hold) -> Hold:
    return Hold(cause.outcome, Remark("waiting", candidate.record.id, cause.remark.notice), needs_a_person=False)
