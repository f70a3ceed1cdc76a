"""Notices gathered into events, so that an announcement and its result adjust once."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from decimal import Decimal

from adjust.position import RefusalError
from normalise.event_types import akin
from normalise.names import name_key
from normalise.record import EventType, Record

#: The notices of one event, on one venue.
Event = tuple[Record, ...]

#: An equal factor on one stock within this time is one event that was moved, not a second one.
POSTPONEMENT = timedelta(days=45)
#: How long an event without a date can stay open.
_LONGEST_OFFER = timedelta(days=550)
#: An announcement may print a factor that is cut off where the result rounds it.
LAST_DIGIT = Decimal("0.000001")
_STAGE_RANK = {"announcement": 0, "result": 1, "correction": 1, "cancellation": 2}


def is_one_of(record: Record, event_types: Iterable[EventType]) -> bool:
    """Whether the notice is about one of these events, under any name that notices give it."""
    return any(akin(own, other) for other in event_types for own in _event_types(record))


def factor_is_published(record: Record) -> bool:
    kinds = {item.kind for item in record.evidence_for("factor") if item.agrees}
    return record.factor is not None and (not kinds or "stated" in kinds)


def gather(records: Iterable[Record]) -> list[Event]:
    """The events that the records describe. Dated notices go first, so that an undated one joins the earliest."""
    events: list[list[Record]] = []
    by_stock: dict[tuple[str, str], list[int]] = defaultdict(list)
    for record in sorted(records, key=lambda each: (each.ex_date or date.max, each.published or date.max, each.id)):
        keys = [(record.venue, key) for key in _stock_keys(record)]
        nearby = sorted({number for key in keys for number in by_stock[key]})
        number = next((each for each in nearby if _belongs(record, events[each])), len(events))
        if number == len(events):
            events.append([])
        events[number].append(record)
        for key in keys:
            by_stock[key].append(number)
    return [tuple(event) for event in events]


def governing(notices: Sequence[Record]) -> Record:
    """The notice that has the last word on an event."""
    last = max(notices, key=_authority)
    if last.status == "pending" and not last.condition:
        complete = [each for each in notices if each.status == "ready" and _completes(each, last)]
        return max(complete, key=_authority, default=last)
    return last


def refuse_conflict(record: Record, notices: Sequence[Record]) -> None:
    """Two notices of equal standing that publish different factors leave nobody to follow."""
    for other in notices:
        rivals = other.stage == record.stage != "correction" and other.id not in record.related_notices
        if rivals and factor_is_published(record) and factor_is_published(other) and not _same_factor(record, other):
            raise RefusalError("doubtful", "factors_conflict", record.id, other.id)


def _authority(record: Record) -> tuple[int, bool, date, bool, str]:
    rank = _STAGE_RANK["cancellation" if record.status == "cancelled" else record.stage]
    published = record.published or record.ex_date or date.min
    return rank, factor_is_published(record), published, bool(record.series), record.id


def _completes(ready: Record, pending: Record) -> bool:
    return pending.ex_date in (None, ready.ex_date) and (pending.factor is None or _same_factor(ready, pending))


def _stock_keys(record: Record) -> set[str]:
    keys = [record.id, *record.related_notices, record.isin, record.company and name_key(record.company)]
    return {key for key in [*keys, *(contract.code for contract in record.contracts)] if key}


def _belongs(record: Record, event: Sequence[Record]) -> bool:
    return any(record.id == other.id or (_same_stock(record, other) and _same_event(record, other)) for other in event)


def _same_stock(one: Record, other: Record) -> bool:
    if one.isin and other.isin:
        return one.isin == other.isin
    codes, other_codes = ({contract.code for contract in each.contracts if contract.code} for each in (one, other))
    if codes & other_codes:
        return True
    if one.company and other.company:
        return name_key(one.company) == name_key(other.company)
    return _cite(one, other)


def _same_event(one: Record, other: Record) -> bool:
    if one.event_type and other.event_type and not is_one_of(one, _event_types(other)):
        # The same factor on the same day is one event, whatever the two notices call it.
        return one.ex_date is not None and one.ex_date == other.ex_date and _same_factor(one, other)
    if one.ex_date and other.ex_date:
        gap = abs(one.ex_date - other.ex_date)
        revised = bool({one.stage, other.stage} & {"correction", "cancellation"})
        if _cite(one, other) and revised:
            return True
        return not gap or (gap <= POSTPONEMENT and (_same_factor(one, other) or _cite(one, other)))
    return _cite(one, other) or _follow_each_other(one, other)


def _follow_each_other(one: Record, other: Record) -> bool:
    """Whether two notices, one or both without an ex date, can be steps of one event."""
    if one.factor is not None and other.factor is not None and not _same_factor(one, other):
        return False
    first, second = sorted((one, other), key=lambda each: each.published or each.ex_date or date.max)
    start, end = first.published or first.ex_date, second.published or second.ex_date
    if not (start and end):
        return _same_factor(one, other)
    if first.stage == "cancellation" or (first.ex_date and first.ex_date + POSTPONEMENT < end):
        return start == end
    return end - start <= (POSTPONEMENT if first.stage == "result" else _LONGEST_OFFER)


def _event_types(record: Record) -> list[EventType]:
    return [each for each in (record.event_type, *record.other_events) if each]


def _cite(one: Record, other: Record) -> bool:
    return one.id in other.related_notices or other.id in one.related_notices


def _same_factor(one: Record, other: Record) -> bool:
    return one.factor is not None and other.factor is not None and abs(one.factor - other.factor) <= LAST_DIGIT
