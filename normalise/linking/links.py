"""Linking a whole set of records, holding only one event's evidence in memory at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import Literal

from normalise.findings import error, marked, warning
from normalise.linking.across_venues import cross_checked
from normalise.linking.comparing import share_products
from normalise.linking.grouping import REACH, group, pair_venues
from normalise.linking.same_event import REVISIONS
from normalise.linking.succession import in_order, nearby, succeed
from normalise.record import Finding, Record
from normalise.stocks import NO_DIRECTORY, Grade, StockDirectory
from normalise.tables import PUBLISHED

Relation = Literal["announcement", "result", "correction", "cancellation", "other_products", "other_venue"]


@dataclass(frozen=True)
class Link:
    """Another notice about the same corporate action, and what it is to this one."""

    id: str
    relation: Relation


@dataclass(frozen=True)
class Linked:
    """A notice among its neighbours."""

    record: Record
    event: str
    links: tuple[Link, ...] = ()
    superseded_by: str | None = None


@dataclass
class _Outside:
    """What other events have to say about a notice."""

    findings: list[Finding] = field(default_factory=list)
    venues: list[tuple[Record, Grade]] = field(default_factory=list)


def outline(record: Record) -> Record:
    """All that grouping needs of a record, in a small part of its memory."""
    first_rows = {name: getattr(record, name)[:1] for name in PUBLISHED}
    return record.model_copy(update={"evidence": (), "checks": (), **first_rows})


def link(
    outlines: Iterable[Record], load: Callable[[str], Record], directory: StockDirectory = NO_DIRECTORY
) -> Iterator[Linked]:
    """Link records, event by event. `load` gives the whole record of an id."""
    events, doubts = group(outlines, directory)
    heads = [_heads(event, load) for event in events]
    outside: defaultdict[str, _Outside] = defaultdict(_Outside)
    for record, place in doubts:
        for head in heads[place][-REACH:]:
            for about, finding in _doubt(record, head):
                outside[about].findings.append(finding)
    for record, other, grade in pair_venues(list(chain.from_iterable(heads)), directory):
        outside[record.id].venues.append((other, grade))
    for event in events:
        yield from _linked(event, load, outside)


def _heads(event: list[Record], load: Callable[[str], Record]) -> list[Record]:
    """The notices of the event that no later one stands in for."""
    if len(event) == 1:
        return event
    return [outline(record) for record, head in succeed([load(member.id) for member in event]) if not head]


def _doubt(record: Record, head: Record) -> Iterator[tuple[str, Finding]]:
    """A finding for each of two notices that may be one event. It is an error where a wrong booking could follow."""
    if head.status == "cancelled" or not share_products(record, head) or _are_sister_notices(record, head):
        return
    holds_head = record.status == head.status == "ready" or record.stage in REVISIONS
    message = f"{record.id} may be a {record.stage} of this event"
    yield head.id, _doubtful_link(message, record.id, record.stage, holds=holds_head)
    message = f"this notice may belong to the event of {head.id}"
    yield record.id, _doubtful_link(message, head.id, holds=holds_head and record.stage != "cancellation")


def _are_sister_notices(record: Record, head: Record) -> bool:
    """Ordinary and savings shares have like names and one ex date, and each its own notice."""
    is_named_otherwise = (record.company, record.share_class) != (head.company, head.share_class)
    return record.stage == "announcement" and record.ex_date == head.ex_date and is_named_otherwise


def _doubtful_link(message: str, *facts: str, holds: bool) -> Finding:
    code, field = "doubtful_link", "related_notices"
    return error(code, field, message, *facts) if holds else warning(code, field, message)


def _linked(event: list[Record], load: Callable[[str], Record], outside: dict[str, _Outside]) -> Iterator[Linked]:
    ordered = in_order(event)
    place_of = {member.id: place for place, member in enumerate(ordered)}
    for record, head in succeed([load(member.id) for member in ordered]):
        said = outside.get(head or record.id) or _Outside()
        place = place_of[record.id]
        links = [
            Link(other.id, other.stage if share_products(ordered[place], other) else "other_products")
            for other in nearby(ordered, place)
        ]
        checked = marked(record, said.findings)
        for other, grade in said.venues:
            checked = cross_checked(checked, other, grade)
            links.append(Link(other.id, "other_venue"))
        yield Linked(checked, ordered[0].id, tuple(links), head)
