"""Events as the engine and the exports take them, and which of an event's notices governs."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Protocol

from normalise.linking.comparing import same_factor
from normalise.linking.links import link, outline
from normalise.linking.merging import Form, merge
from normalise.linking.rulings import is_rejected
from normalise.linking.succession import in_order
from normalise.record import Record
from normalise.stocks import NO_DIRECTORY, StockDirectory


@dataclass(frozen=True)
class Event:
    """One corporate action at one venue."""

    #: The id of its earliest notice.
    id: str
    #: The notices that no later one stands in for, such as one for options and one for futures. Oldest first.
    notices: tuple[Record, ...]
    #: The ids of all its notices, superseded or not. `id` is the first.
    ids: tuple[str, ...]


class Placed(Protocol):
    """A notice that has been linked."""

    @property
    def record(self) -> Record: ...
    @property
    def event(self) -> str: ...
    @property
    def superseded_by(self) -> str | None: ...


def link_events(records: Iterable[Record], directory: StockDirectory = NO_DIRECTORY) -> list[Event]:
    """The events that the nightly job would make of these records, whatever their order."""
    records = list(records)
    # A rejected notice is part of no event. Given alone, it is kept so that the caller can say why nothing is adjusted.
    kept = [record for record in records if not is_rejected(record)] or records
    copies: defaultdict[str, list[Record]] = defaultdict(list)
    for record in kept:
        copies[record.id].append(record)
    merged = {id: _one_of(found) for id, found in copies.items()}
    return _gathered(link(map(outline, merged.values()), merged.__getitem__, directory))


def events_of(notices: Iterable[Placed]) -> list[Event]:
    """The events of notices that are linked already. Their evidence is not needed."""
    return _gathered(notice for notice in notices if not is_rejected(notice.record))


def governing(notices: Sequence[Record]) -> Record:
    """Of the standing notices of one event, the one that has the last word.

    A cancelled notice wins, and then one in review, so that nothing is booked in spite of either. Next comes the latest
    that is ready or names a condition, and last the latest of the rest.
    """

    def weight(record: Record) -> tuple[bool, bool, bool]:
        is_conclusive = record.status == "ready" or record.condition is not None
        return record.status == "cancelled", record.status == "review", is_conclusive

    return max(reversed(in_order(notices)), key=weight)


def contradicting(record: Record, notices: Sequence[Record]) -> Record | None:
    """A standing notice with another factor. Accepting both does not say which of the two to book."""
    return next((other for other in notices if record.factor and other.factor and not same_factor(record, other)), None)


def _one_of(copies: Sequence[Record]) -> Record:
    if len(copies) == 1:
        return copies[0]
    by_text = sorted({record.model_dump_json(): record for record in copies}.items())
    return merge([Form(f"copy {number}", text, record) for number, (text, record) in enumerate(by_text, 1)])[0]


def _gathered(notices: Iterable[Placed]) -> list[Event]:
    members: defaultdict[str, list[Placed]] = defaultdict(list)
    for notice in notices:
        members[notice.event].append(notice)
    events = []
    for id, group in sorted(members.items()):
        if standing := [each.record for each in group if each.superseded_by is None]:
            ids = sorted((each.record.id for each in group), key=lambda other: (other != id, other))
            events.append(Event(id, tuple(in_order(standing)), tuple(ids)))
    return events
