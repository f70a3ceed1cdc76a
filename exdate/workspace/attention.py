"""Which notices are due, which need a person, and which their venue may still edit."""

from collections.abc import Iterator
from datetime import date, timedelta

from exdate.brief import Brief
from exdate.overview import DeskDay
from exdate.store import notices
from exdate.store.bookings import booked_events
from exdate.store.database import Store
from normalise.venues.calendars import next_trading_day

#: For so long after its ex date, a record that is still pending goes on asking for a person.
RECENT = timedelta(days=30)


def is_due(brief: Brief, today: date) -> bool:
    return bool(brief.is_live and brief.ex_date and today <= brief.ex_date <= next_trading_day(brief.venue, today))


def attention(brief: Brief, today: date, day: DeskDay | None = None) -> tuple[str, ...]:
    """Why a notice needs a person; empty if it does not."""
    if brief.status == "ready" or not brief.is_live or (day and brief.id in day.unwatched):
        return ()
    if brief.status == "review":
        return brief.obstacles or ("it is in review",)
    last_to_book = today if day and day.books_on_ex_date else next_trading_day(brief.venue, today)
    if brief.ex_date and today - RECENT <= brief.ex_date <= last_to_book:
        tense = "was" if brief.ex_date < today else "is"
        return (f"still pending, and its ex date {tense} {brief.ex_date}", *brief.obstacles)
    return ()


def open_sources(store: Store, today: date) -> Iterator[str]:
    """The files of the notices whose edits matter: those pending, still to take effect, or booked of late."""
    booked = {each.notice for each in booked_events(store) if each.ex_date and each.ex_date >= today - RECENT}
    for brief in notices.briefs(store):
        upcoming = brief.ex_date is None or brief.ex_date >= today
        if brief.status == "pending" or (brief.status != "cancelled" and upcoming) or brief.id in booked:
            yield from (name for name, _ in notices.context_of(store, brief.id).sources)
