"""What each venue does to an adjusted series, as data. Decimals by date are in `normalise.conventions`."""

from dataclasses import dataclass
from decimal import Decimal

from normalise.conventions import convention, stated_decimals
from normalise.record import Kind, Record, Venue

LEPO_STRIKE = Decimal("0.01")
USUAL_STRIKE_DECIMALS = 2


@dataclass(frozen=True)
class SeriesRules:
    """How a venue treats one kind of product."""

    #: An adjusted series takes the next version number.
    versions: bool = False
    #: The letters that its code gains, one adjustment after another, and those of them that are not confirmed.
    suffixes: tuple[str, ...] = ()
    unconfirmed_suffixes: tuple[str, ...] = ()
    #: A series with a strike of one cent keeps it.
    lepos: bool = False
    #: What a lot has beyond whole shares is settled in cash at exercise.
    cash_fraction: bool = False
    #: Rounding a lot to whole shares is made good by a payment that the venue publishes.
    equalisation: bool = False
    #: A notice without a number is a web page, which lists only some of the products that it adjusts.
    partial_pages: bool = False


_IDEM = SeriesRules(suffixes=("X", "Y", "Z"), unconfirmed_suffixes=("Z",))
_EUREX = SeriesRules(partial_pages=True)

RULES: dict[tuple[Venue, Kind], SeriesRules] = {
    ("borsa_italiana", "option"): _IDEM,
    ("borsa_italiana", "future"): _IDEM,
    ("borsa_italiana", "dividend_future"): _IDEM,
    ("eurex", "option"): SeriesRules(
        versions=True, lepos=True, cash_fraction=True, equalisation=True, partial_pages=True
    ),
    ("eurex", "future"): _EUREX,
    ("eurex", "dividend_future"): _EUREX,
}


def lot_decimals(record: Record, kind: Kind) -> int:
    stated = stated_decimals(record, kind, "lot")
    return convention(record.venue, kind, record.ex_date).lot if stated is None else stated


def price_decimals(record: Record, kind: Kind) -> int | None:
    """The decimals of a new strike or price; None where each product has its own."""
    stated = stated_decimals(record, kind, "price")
    return convention(record.venue, kind, record.ex_date).price if stated is None else stated
