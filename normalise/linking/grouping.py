"""Sorting notices into events, and pairing the events of the two venues."""

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from normalise.linking.same_event import REVISIONS, Fit, day_of, fit, fit_across_venues, same_underlying, underlying
from normalise.names import name_key, opening_keys, split_share_class
from normalise.record import Record
from normalise.stocks import Grade, StockDirectory

#: A notice is compared with this many neighbours in time, and members of an event, so the work stays linear.
REACH = 8
#: The order in which notices are placed. A correction comes before a result, which may have the corrected date.
_TURNS = ("announcement", "correction", "result", "cancellation")


class _Neighbours:
    """Finds the few notices that may be on the same stock and are nearest in time."""

    def __init__(self, directory: StockDirectory) -> None:
        self._directory = directory
        self._index: defaultdict[tuple[str, str, str], list[tuple[date, str]]] = defaultdict(list)

    def add(self, record: Record) -> None:
        for key in self._keys(record, whole="name", start="start"):
            insort(self._index[record.venue, *key], (day_of(record) or date.max, record.id))

    def near(self, record: Record, venue: str) -> Iterator[str]:
        # Swapped: this name is looked up among the others' openings, and its own openings among their whole names.
        for key in self._keys(record, whole="start", start="name"):
            entries = self._index.get((venue, *key), [])
            place = bisect_left(entries, (day_of(record) or date.max, record.id))
            yield from (id for _, id in (*entries[max(place - REACH, 0) : place + REACH], *entries[-REACH:]))

    def _keys(self, record: Record, *, whole: str, start: str) -> set[tuple[str, str]]:
        stock = underlying(record, self._directory)
        keys = {("isin", isin) for isin in (*stock.isins, record.new_isin) if isin}
        keys |= {("code", product.code) for product in stock.products}
        for name, _ in map(split_share_class, stock.names):
            keys |= {(whole, name_key(name)), *((start, key) for key in opening_keys(name))}
        return keys


def group(records: Iterable[Record], directory: StockDirectory) -> tuple[list[list[Record]], list[tuple[Record, int]]]:
    """The events, each as its notices, and the doubts: a notice, and the index of an event that it may belong to."""
    events: list[list[Record]] = []
    doubts: list[tuple[Record, int]] = []
    place_of: dict[str, int] = {}
    neighbours = _Neighbours(directory)
    for record in sorted(records, key=_turn):
        ids = (*record.related_notices, *neighbours.near(record, record.venue))
        places = sorted({place_of[id] for id in ids if id in place_of})
        fits = {place: _fit_in(record, events[place], directory) for place in places}
        best = max(fits.values(), default=Fit(Grade.NONE))
        winners = [place for place in places if fits[place] == best]
        if best.grade == Grade.SURE and len(winners) == 1:
            place_of[record.id] = winners[0]
        else:
            doubts += [(record, place) for place in winners if best.grade]
            place_of[record.id] = len(events)
            events.append([])
        events[place_of[record.id]].append(record)
        neighbours.add(record)
    return events, doubts


def _turn(record: Record) -> tuple[int, bool, date, str]:
    """Announcements open the events. Those with an ISIN or a class go first, since they tell classes of share apart."""
    return _TURNS.index(record.stage), not _tells_its_class(record), day_of(record) or date.max, record.id


def _tells_its_class(record: Record) -> bool:
    return bool(record.isin or record.share_class)


def _fit_in(record: Record, event: list[Record], directory: StockDirectory) -> Fit:
    if event[0].venue != record.venue:
        return Fit(Grade.NONE)
    members = event if len(event) <= REACH else [event[0], *event[-REACH:]]
    # Once an event has a date, only its dated notices count: an undated one would also fit the stock's next event.
    dated = [member for member in members if member.ex_date] or members
    best = max(fit(record, member, directory) for member in dated)
    cited = [fit(record, member, directory) for member in members if member.id in record.related_notices]
    if record.stage in REVISIONS and cited:
        return max(best, *cited)
    # A notice that names no class fits both classes, so the members that do name one have a veto.
    telling = [each for each in members if (record.isin and each.isin) or (record.share_class and each.share_class)]
    is_other_class = any(same_underlying(record, member, directory) == Grade.NONE for member in telling)
    return Fit(Grade.NONE) if is_other_class else best


def pair_venues(records: Sequence[Record], directory: StockDirectory) -> Iterator[tuple[Record, Record, Grade]]:
    """Each notice with those of another venue that fit it best."""
    by_id = {record.id: record for record in records}
    venues = {record.venue for record in records}
    neighbours = _Neighbours(directory)
    for record in sorted(records, key=_turn):
        neighbours.add(record)
    for record in records:
        for venue in sorted(venues - {record.venue}):
            ids = sorted(set(neighbours.near(record, venue)))
            grades = {id: fit_across_venues(record, by_id[id], directory) for id in ids}
            best = max(grades.values(), default=Grade.NONE)
            found = [by_id[id] for id in ids if best and grades[id] == best]
            if len({other.isin for other in found if other.isin}) > 1:
                best = Grade.DOUBTFUL
            yield from ((record, other, best) for other in found)
