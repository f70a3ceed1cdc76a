"""How each venue rounds, as dated data. What a notice states wins over these."""

from dataclasses import dataclass, replace
from datetime import date
from typing import Literal, get_args

from normalise.record import Kind, Record, Venue

_Figure = Literal["lot", "price"]


@dataclass(frozen=True)
class Convention:
    """The decimals in force for one kind of product from one day on."""

    since: date
    factor: int
    lot: int
    #: Decimals of a futures price or a strike. None where each product has its own.
    price: int | None
    #: Why the convention is only assumed, if it is.
    assumption: str | None = None


_IDEM = Convention(date.min, factor=6, lot=0, price=4)
_IDEM_ON_EURONEXT = replace(
    _IDEM, since=date(2024, 3, 25), assumption="IDEM's rounding is assumed to be unchanged since 25 March 2024"
)
_EUREX = Convention(date.min, factor=8, lot=4, price=4)

_CONVENTIONS: dict[tuple[Venue, Kind], tuple[Convention, ...]] = {
    ("borsa_italiana", "option"): (_IDEM, _IDEM_ON_EURONEXT),
    ("borsa_italiana", "future"): (_IDEM, _IDEM_ON_EURONEXT),
    ("borsa_italiana", "dividend_future"): (_IDEM, _IDEM_ON_EURONEXT),
    ("eurex", "option"): (replace(_EUREX, price=None), replace(_EUREX, since=date(2025, 11, 14), lot=0, price=None)),
    ("eurex", "future"): (_EUREX,),
    ("eurex", "dividend_future"): (replace(_EUREX, price=3),),
}


def convention(venue: Venue, kind: Kind, ex_date: date | None) -> Convention:
    """The convention on an ex date; the latest one where the date is unknown."""
    return [rule for rule in _CONVENTIONS[venue, kind] if rule.since <= (ex_date or date.max)][-1]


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
