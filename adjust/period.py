"""Which days count: those that a position has behind it, and those that it is to be taken through."""

from dataclasses import dataclass
from datetime import date, timedelta

from adjust.lot_rounding import has_fraction
from adjust.products import kind_of
from normalise.linking.same_event import LONGEST_WAIT
from normalise.record import Record, Venue
from normalise.venues import PROFILES
from normalise.venues.calendars import next_trading_day, previous_trading_day

#: A book without a date may or may not hold an event this recent. It is taken to hold older ones.
RECENT = timedelta(days=30)
#: A result is published around its ex date, so this long after publication the event is over.
_RESULT_TO_EX_DATE = timedelta(days=7)


@dataclass(frozen=True)
class Period:
    """The dates of one pass over a book."""

    today: date
    #: The date of a position that has none of its own.
    as_of: date | None = None
    #: The last ex date to apply; by default the venue's next trading day.
    through: date | None = None
    #: The user chose the notice. A position without a stock is then on its stock, and one without a date needs it.
    single_notice: bool = False

    def last_day(self, venue: Venue) -> date:
        return self.through or next_trading_day(venue, self.today)

    def book_day(self, venue: Venue) -> date:
        """The day that a position without a date is taken to be from: today, or the eve of an earlier `through`."""
        if not self.through or self.through > self.today:
            return self.today
        return previous_trading_day(venue, self.through)

    def day_of(self, as_of: date | None, venue: Venue) -> date | None:
        """The day that a position is from. None for a position without a date, if the user chose the notice."""
        return as_of or (None if self.single_notice else self.book_day(venue))

    def is_past(self, record: Record, as_of: date | None) -> bool:
        """Whether a position of that date has the event behind it."""
        if (over := _over_by(record)) is None:
            return False
        return over <= as_of if as_of else not self.single_notice and over < self.book_day(record.venue) - RECENT

    def is_due(self, record: Record, as_of: date | None) -> bool:
        """Whether the ex date has come, and a position of that date has yet to pass it."""
        has_come = record.ex_date is not None and record.ex_date <= self.last_day(record.venue)
        return has_come and record.status != "cancelled" and not self.is_past(record, as_of)


def _over_by(record: Record) -> date | None:
    """The day by which the event has certainly taken place, or been called off."""
    if record.ex_date:
        return record.ex_date
    if record.published:
        return record.published + (_RESULT_TO_EX_DATE if record.stage in ("result", "cancellation") else LONGEST_WAIT)
    # The contracts that a notice prints were still open on its ex date.
    months = [row.expiry for row in record.settlement_prices] + [row.expiry for row in record.equalisation_payments]
    if months:
        return date.fromisoformat(f"{min(months)}-28")
    # Once a venue has rounded its option lots, its notices print none with a fraction.
    rounding = PROFILES[record.venue].series["option"].lot_rounding
    lots = (each.lot_after for each in record.contracts if kind_of(each) == "option" and each.lot_after)
    return rounding.day if rounding and any(map(has_fraction, lots)) else None
