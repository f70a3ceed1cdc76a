"""The decimals to which a figure is rounded: those that the notice states, or else its venue's on the ex date."""

from datetime import date
from typing import Literal, get_args

from normalise.record import Kind, Record, Venue
from normalise.venues import PROFILES
from normalise.venues.profile import Convention

_Figure = Literal["lot", "price"]


def convention(venue: Venue, kind: Kind, ex_date: date | None) -> Convention:
    """The convention on an ex date; the latest one where the date is unknown."""
    conventions = PROFILES[venue].series[kind].conventions
    return [each for each in conventions if each.since <= (ex_date or date.max)][-1]


def factor_decimals(venue: Venue, ex_date: date | None) -> int:
    """The decimals of the factor, which is one for all kinds of product."""
    return convention(venue, "future", ex_date).factor


def rounds_alike(record: Record, figure: _Figure) -> bool:
    """Whether the venue rounds a figure in one way for every kind of product."""
    return len({getattr(convention(record.venue, kind, record.ex_date), figure) for kind in get_args(Kind)}) == 1


def stated_decimals(record: Record, kind: Kind | None, figure: _Figure) -> int | None:
    """A notice states its decimals once, so they cannot be meant for two kinds that the venue rounds differently."""
    stated: int | None = getattr(record.rounding, figure)
    if stated is None or {contract.kind for contract in record.contracts} == {kind} or rounds_alike(record, figure):
        return stated
    return None


def lot_decimals(record: Record, kind: Kind) -> int:
    stated = stated_decimals(record, kind, "lot")
    return convention(record.venue, kind, record.ex_date).lot if stated is None else stated


def price_decimals(record: Record, kind: Kind) -> int | None:
    """The decimals of a new strike or price; None where each product has its own."""
    stated = stated_decimals(record, kind, "price")
    return convention(record.venue, kind, record.ex_date).price if stated is None else stated
