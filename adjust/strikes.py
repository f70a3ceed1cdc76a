"""The strikes that a notice prints, in currency. Eurex leaves the decimal point out, and never says where it goes."""

from decimal import Decimal
from statistics import median

from adjust.position import Position
from adjust.products import may_be_code, may_have_version
from normalise.arithmetic import decimals_of, plain
from normalise.record import Record
from normalise.venues.profile import USUAL_STRIKE_DECIMALS
from normalise.venues.rounding import convention


def strike_shift(record: Record) -> int:
    """The decimals that the printed strikes most likely leave out."""
    if not _prints_no_decimal_point(record):
        return 0
    implied = implied_strike_decimals(record)
    return USUAL_STRIKE_DECIMALS if implied is None else implied


def published_strikes(record: Record, position: Position, decimals: int) -> dict[Decimal, Decimal]:
    """New strikes by old strike, in currency."""
    shift = -decimals if _prints_no_decimal_point(record) else 0
    return {
        row.strike_before.scaleb(shift): row.strike_after.scaleb(shift)
        for row in record.series
        if may_be_code(position, row.code) and may_have_version(position, row.version_before)
    }


def implied_strike_decimals(record: Record) -> int | None:
    """The decimals that put the printed strikes round the closing price, if both are there to compare."""
    close = record.terms.closing_price
    if not (close and record.series):
        return None
    if not _prints_no_decimal_point(record):
        return max(decimals_of(row.strike_after) for row in record.series)
    middle = median(row.strike_before for row in record.series)
    return next((places for places in range(5) if close / 3 < middle.scaleb(-places) < close * 3), None)


def _prints_no_decimal_point(record: Record) -> bool:
    strikes = (strike for row in record.series for strike in (row.strike_before, row.strike_after))
    own_decimals = convention(record.venue, "option", record.ex_date).price is None
    return own_decimals and not any(decimals_of(plain(strike)) for strike in strikes)
