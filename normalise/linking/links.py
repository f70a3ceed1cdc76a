"""Linking a whole set of records, holding only one event's evidence in memory at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

from normalise.findings import error, marked, warning
from normalise.linking.across_venues import cross_checked
from normalise.linking.comparing import share_products
from normalise.linking.grouping import REACH, Group, group, pair_venues
from normalise.linking.same_event import Grade
from normalise.linking.succession import in_order, succeed
from normalise.record import Finding, Record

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
    return record.model_copy(update={"evidence": (), "checks": (), "series": (), "settlement_prices": ()})


def link(outlines: Iterable[Record], load: Callable[[str], Record]) -> Iterator[Linked]:
    """Link records, event by event. `load` gives the whole record of an id."""
    groups, doubts = group(outlines)
    heads = {id(event): _heads(event, load) for event in groups}
    outside: defaultdict[str, _Outside] = defaultdict(_Outside)
    for record, event in doubts:
        for head in heads[id(event)][-REACH:]:
            for about, finding in _doubt(record, head):
                outside[about].findings.append(finding)
    for record, other, grade in pair_venues([head for event in groups for head in heads[id(event)]]):
        outside[record.id].venues.append((other, grade))
    for event in groups:
        yield from _linked(event, load, outside)


def _heads(event: Group, load: Callable[[str], Record]) -> list[Record]:
    if len(event.members) == 1:
        return event.members
    return [outline(record) for record, head in succeed([load(member.id) for member in event.members]) if not head]


def _doubt(record: Record, head: Record) -> Iterator[tuple[str, Finding]]:
    """A link that cannot be proved changes no value. Where ignoring it could book wrongly, a person decides."""
    if head.status == "cancelled" or not share_products(record, head):
        return
    if record.stage == "announcement" and record.ex_date == head.ex_date and record.company != head.company:
        return  # Ordinary and savings shares have like names and one ex date, and each its own notice.
    twice = record.status == head.status == "ready"
    note = error if twice or record.stage in ("correction", "cancellation") else warning
    yield head.id, note("doubtful_link", "related_notices", f"{record.id} may be a {record.stage} of this event")
    note = warning if record.stage == "cancellation" else note
    yield record.id, note("doubtful_link", "related_notices", f"this notice may belong to the event of {head.id}")


def _linked(event: Group, load: Callable[[str], Record], outside: dict[str, _Outside]) -> Iterator[Linked]:
    ordered = in_order(event.members)
    place_of = {member.id: place for place, member in enumerate(ordered)}
    for record, head in succeed([load(member.id) for member in ordered]):
        said = outside.get(head or record.id) or _Outside()
        place = place_of[record.id]
        nearby = (*ordered[max(place - REACH, 0) : place], *ordered[place + 1 : place + 1 + REACH])
        links = [
            Link(other.id, other.stage if share_products(ordered[place], other) else "other_products")
            for other in nearby
        ]
        linked = Linked(marked(record, said.findings), ordered[0].id, tuple(links), head)
        for other, grade in said.venues:
            linked = replace(
                linked,
                record=cross_checked(linked.record, other, grade),
                links=(*linked.links, Link(other.id, "other_venue")),
            )
        yield linked
