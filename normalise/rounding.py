"""The decimals to which a figure is rounded: those that the notice states, or else its venue's on the ex date."""

from datetime import date
from typing import Literal, get_args

from normalise.record import Kind, Record, Venue
from normalise.venues import PROFILES
from normalise.venues.profile import Convention

_LotOrPrice = Literal["lot", "price"]


def convention(venue: Venue, kind: Kind, ex_date: date | None) -> Convention:
    """The convention on an ex date; the latest one where the date is unknown."""
    conventions = PROFILES[venue].series[kind].conventions
    return [each for each in conventions if each.since <= (ex_date or date.max)][-1]


def factor_decimals(record: Record) -> int:
    """A venue rounds the factor alike for all kinds of product."""
    stated = record.rounding.factor
    return convention(record.venue, "future", record.ex_date).factor if stated is None else stated


def rounds_alike(record: Record, figure: _LotOrPrice) -> bool:
    """Whether the venue rounds a figure in one way for every kind of product."""
    return len({getattr(convention(record.venue, kind, record.ex_date), figure) for kind in get_args(Kind)}) == 1


def stated_decimals(record: Record, kind: Kind | None, figure: _LotOrPrice) -> int | None:
    """The decimals that the notice states, unless they may be meant for another kind that is rounded differently."""
    stated: int | None = getattr(record.rounding, figure)
    if stated is None or {contract.kind for contract in record.contracts} == {kind} or rounds_alike(record, figure):
        return stated
    return None


def lot_decimals(record: Record, kind: Kind) -> int:
    stated = stated_decimals(record, kind, "lot")
    return convention(record.venue, kind, record.ex_date).lot if stated is None else stated


def possible_lot_decimals(record: Record, kind: Kind | None) -> list[int]:
    """Like `lot_decimals`, but with every answer that is possible where the kind is unknown."""
    if (stated := stated_decimals(record, kind, "lot")) is not None:
        return [stated]
    kinds: tuple[Kind, ...] = (kind,) if kind else ("future", "option")
    decimals = [convention(record.venue, each, record.ex_date).lot for each in kinds]
    if record.ex_date is None:  # The notice may be from the time when options were rounded like futures.
        decimals.append(convention(record.venue, "future", None).lot)
    return list(dict.fromkeys(decimals))


def price_decimals(record: Record, kind: Kind) -> int | None:
    """The decimals of a new strike or price; None where each product has its own."""
    stated = stated_decimals(record, kind, "price")
    return convention(record.venue, kind, record.ex_date).price if stated is None else stated
