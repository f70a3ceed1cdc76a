"""Sorting notices into events, and pairing the events of the two venues."""

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date

from normalise.linking.same_event import Grade, Match, day_of, match, match_across, same_stock
from normalise.names import name_key, name_words
from normalise.record import Record

#: A notice is compared with this many neighbours in time, and members of an event, so the work stays linear.
REACH = 8
#: A correction may move the date by which its result is then found.
_TURNS = ("announcement", "correction", "result", "cancellation")


@dataclass
class Group:
    """The notices of one venue about one corporate action."""

    members: list[Record] = field(default_factory=list)


class _Neighbours:
    """Finds the few notices that may be on the same stock and are nearest in time."""

    def __init__(self) -> None:
        self._index: defaultdict[tuple[str, str, str], list[tuple[date, str]]] = defaultdict(list)

    def add(self, record: Record) -> None:
        for key in _keys(record, whole="name", start="start"):
            insort(self._index[record.venue, *key], (day_of(record) or date.max, record.id))

    def near(self, record: Record, venue: str) -> Iterator[str]:
        # A name finds the names that it opens, and its own openings find the names that open it.
        for key in _keys(record, whole="start", start="name"):
            entries = self._index.get((venue, *key), [])
            place = bisect_left(entries, (day_of(record) or date.max, record.id))
            yield from (id for _, id in (*entries[max(place - REACH, 0) : place + REACH], *entries[-REACH:]))


def _keys(record: Record, *, whole: str, start: str) -> Iterator[tuple[str, str]]:
    yield from (("isin", isin) for isin in {record.isin, record.new_isin} if isin)
    if record.company:
        words = name_words(record.company)
        yield whole, name_key(record.company)
        yield from ((start, "".join(words[:count])) for count in range(1, len(words) + 1))


def group(records: Iterable[Record]) -> tuple[list[Group], list[tuple[Record, Group]]]:
    """The events, and each notice that may belong to an event which it was not put in."""
    groups: list[Group] = []
    doubts: list[tuple[Record, Group]] = []
    place_of: dict[str, int] = {}
    neighbours = _Neighbours()
    for record in sorted(records, key=_turn):
        ids = (*record.related_notices, *neighbours.near(record, record.venue))
        places = sorted({place_of[id] for id in ids if id in place_of})
        fits = {place: _fit(record, groups[place]) for place in places}
        best = max(fits.values(), default=Match(Grade.NONE))
        winners = [place for place in places if fits[place] == best]
        if best.grade == Grade.SURE and len(winners) == 1:
            place_of[record.id] = winners[0]
        else:
            doubts += [(record, groups[place]) for place in winners if best.grade]
            place_of[record.id] = len(groups)
            groups.append(Group())
        groups[place_of[record.id]].members.append(record)
        neighbours.add(record)
    return groups, doubts


def _turn(record: Record) -> tuple[int, bool, date, str]:
    """Announcements open the events. Those with an ISIN go first, since they tell classes of share apart."""
    return _TURNS.index(record.stage), not record.isin, day_of(record) or date.max, record.id


def _fit(record: Record, event: Group) -> Match:
    if event.members[0].venue != record.venue:
        return Match(Grade.NONE)
    members = event.members if len(event.members) <= REACH else [event.members[0], *event.members[-REACH:]]
    # Once an event has a date, its undated announcement must not draw in the next event on the stock.
    dated = [member for member in members if member.ex_date] or members
    best = max(match(record, member) for member in dated)
    other_class = record.isin and any(member.isin and not same_stock(record, member) for member in members)
    cited = [match(record, member) for member in members if member.id in record.related_notices]
    if record.stage in ("correction", "cancellation") and cited:
        return max(best, *cited)
    return Match(Grade.NONE) if other_class else best


def pair_venues(records: Sequence[Record]) -> Iterator[tuple[Record, Record, Grade]]:
    """Each notice with those of another venue that fit it best."""
    by_id = {record.id: record for record in records}
    venues = {record.venue for record in records}
    neighbours = _Neighbours()
    for record in sorted(records, key=_turn):
        neighbours.add(record)
    for record in records:
        for venue in sorted(venues - {record.venue}):
            fits = {id: match_across(record, by_id[id]) for id in sorted(set(neighbours.near(record, venue)))}
            best = max((fit.grade for fit in fits.values()), default=Grade.NONE)
            found = [by_id[id] for id, fit in fits.items() if best and fit.grade == best]
            if len({other.isin for other in found if other.isin}) > 1:
                best = Grade.DOUBTFUL
            yield from ((record, other, best) for other in found)
