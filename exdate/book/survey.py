"""Which events a whole book meets, and which due events it has no row for."""

from datetime import date

from adjust.course import Course
from adjust.engine import Engine
from adjust.matching import Naming
from normalise.linking.events import Event, governing
from normalise.record import Record


class Survey:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._matched: set[str] = set()
        self._namings: set[Naming] = set()
        self._dates: set[date | None] = set()

    def add(self, course: Course) -> None:
        self._matched |= course.events
        self._dates.add(course.before.as_of)
        self._namings.add(self._engine.matcher.naming(course.before))

    def in_book(self) -> tuple[str, ...]:
        """The notices whose stock some row is on, or cannot be told from."""
        uncompared = (event for naming in self._namings for event in self._engine.matcher.named_otherwise(naming))
        met = self._matched | {event.id for event in uncompared if _names_a_stock(event)}
        return tuple(id for event in self._engine.events if event.id in met for id in event.ids)

    def unmatched(self) -> list[Record]:
        """The governing notices of the events that are due for the book's earliest row, and match none."""
        period, dates = self._engine.period, self._dates or {self._engine.period.as_of}
        earliest = {min(filter(None, dates), default=None), *(dates & {None})}
        records = (governing(event.notices) for event in self._engine.events if event.id not in self._matched)
        due = [record for record in records if any(period.is_due(record, day) for day in earliest)]
        return sorted(due, key=lambda record: (record.ex_date, record.id))


def _names_a_stock(event: Event) -> bool:
    return any(each.company or each.isin or any(it.code for it in each.contracts) for each in event.notices)
