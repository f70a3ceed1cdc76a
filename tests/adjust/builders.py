"""Records and positions for tests, written with strings for figures and dates."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from adjust.course import Course
from adjust.engine import Engine
from adjust.period import Period
from adjust.position import Position
from normalise.linking.events import link_events
from normalise.record import Record

TODAY = date(2024, 6, 3)
ISIN = "IT0000072725"


def record(number=1, venue="eurex", **fields):
    """A ready two-for-one split of Acme on 1 March 2021, unless `fields` say otherwise."""
    defaults = {
        "id": f"{venue}:2021:{number}",
        "company": "Acme SpA",
        "event_type": "split",
        "method": "ratio",
        "factor": "0.5",
        "ex_date": "2021-03-01",
        "status": "ready",
    }
    return Record.model_validate({"venue": venue, **defaults, **fields})


def position(kind="option", lot="100", **fields):
    fields = ({"strike": "20"} if kind == "option" else {"price": "20"}) | fields
    for name, parse in (
        ("strike", Decimal),
        ("price", Decimal),
        ("as_of", date.fromisoformat),
        ("expiry", date.fromisoformat),
    ):
        if isinstance(fields.get(name), str):
            fields[name] = parse(fields[name])
    return Position(kind=kind, lot=Decimal(lot), **fields)


class Taken(NamedTuple):
    course: Course
    after: Position
    value_change: Decimal | None

    @property
    def terms(self):
        return str(self.after.level), str(self.after.lot)

    @property
    def holds(self):
        return [hold.remark.code for hold in self.course.holds]

    @property
    def assumptions(self):
        return [remark.code for step in self.course.steps for remark in step.assumptions]

    @property
    def notes(self):
        return [remark.code for step in self.course.steps for remark in step.notes]


def take(held, *records, single_notice=True, today=TODAY, listings=(), **period):
    period = Period(today, single_notice=single_notice, **period)
    course = Engine(link_events(records), period, listings=listings).course(held)
    return Taken(course, *course.finish(held))
