"""Checks of the dates."""

from collections.abc import Iterator
from datetime import timedelta

from normalise.checks.verdict import Verdict
from normalise.event_types import BY_CLOSING_PRICE
from normalise.record import Record
from normalise.venues.calendars import covers, is_trading_day, next_trading_day

_EARLIEST, _LATEST = timedelta(days=-10), timedelta(days=300)


def ex_date_follows_cum_date(record: Record) -> Iterator[Verdict]:
    """The ex date is the trading day after the cum date, on the venue's own calendar."""
    venue, cum, ex = record.venue, record.cum_date, record.ex_date
    if not (cum and ex):
        return
    following = next_trading_day(venue, cum)
    if not covers(venue, ex):
        yield Verdict("ex_date", False, f"the venue's holidays of {ex.year} are not known")
    elif not is_trading_day(venue, cum):
        yield Verdict("cum_date", False, f"the cum date {cum} is not a trading day")
    elif cum < ex < following:
        # A foreign share can go ex while the venue is shut, but one such date alone looks like a misprint.
        repeated = ex.weekday() < 5 and sum(item.agrees for item in record.evidence_for("ex_date")) > 1
        yield Verdict("ex_date", False, f"the ex date {ex} is not a trading day", "warning" if repeated else "error")
    elif ex != following:
        yield Verdict("ex_date", False, f"the trading day after {cum} is {following}, but the ex date is {ex}")
    else:
        yield Verdict("ex_date", True, f"{cum} is a trading day and the next one is {ex}")


def ex_date_is_near_publication(record: Record) -> Iterator[Verdict]:
    """A notice comes out in the months before its event or, to correct another, in the days after."""
    if record.published and record.ex_date:
        gap = record.ex_date - record.published
        earliest = timedelta(0) if record.stage == "announcement" else _EARLIEST
        message = f"published on {record.published} for {record.ex_date}: {gap.days:+} days"
        yield Verdict("ex_date", earliest <= gap <= _LATEST, message)


def factor_is_not_premature(record: Record) -> Iterator[Verdict]:
    """A factor that needs the cum date's close is not known earlier. An earlier one is an example, or out of date."""
    own = [item for item in record.evidence_for("factor") if item.agrees]
    lots = [contract.lot_after for contract in record.contracts]
    is_bare = not (record.terms.closing_price or record.series or record.settlement_prices or any(lots))
    is_announced = record.stage == "announcement" and all(item.kind == "stated" and not item.rule for item in own)
    if record.event_type in BY_CLOSING_PRICE and record.factor and is_bare and is_announced:
        published, cum = record.published, record.cum_date
        if published and cum and published < cum:
            yield Verdict("factor", False, f"{record.factor:f} needs the close of {cum}, but is given on {published}")
