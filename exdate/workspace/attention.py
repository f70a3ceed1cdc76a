"""Which notices are due, which need a person, and which their venue may still edit."""

from collections.abc import Iterator
from datetime import date, timedelta

from exdate.store import notices
from exdate.store.database import Store
from exdate.store.notices import Brief
from normalise.calendars import next_trading_day

#: For so long after its ex date, a record that is still pending goes on asking for a person.
RECENT = timedelta(days=30)


def is_due(brief: Brief, today: date) -> bool:
    return bool(brief.is_live and brief.ex_date and today <= brief.ex_date <= next_trading_day(brief.venue, today))


def attention(brief: Brief, today: date) -> tuple[str, ...]:
    """Why a notice needs a person; empty if it does not."""
    if brief.is_live and brief.status == "review":
        return brief.obstacles or ("it is in review",)
    overdue = brief.is_live and brief.ex_date and today - RECENT <= brief.ex_date < today
    if brief.status == "pending" and (overdue or is_due(brief, today)):
        return (f"still pending, and its ex date {'was' if overdue else 'is'} {brief.ex_date}", *brief.obstacles)
    return ()


def open_sources(store: Store, today: date) -> Iterator[str]:
    """The files of the notices that their venue may yet edit: those pending, and those still to take effect."""
    for brief in notices.briefs(store):
        upcoming = brief.ex_date is None or brief.ex_date >= today
        if brief.status == "pending" or (brief.status != "cancelled" and upcoming):
            yield from (name for name, _ in notices.context_of(store, brief.id).sources)
