"""What each venue does to an adjusted series, as data. Decimals by date are in `normalise.conventions`."""

from dataclasses import dataclass
from decimal import Decimal

from normalise.conventions import convention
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
_KINDS: tuple[Kind, ...] = ("option", "future", "dividend_future")


def lot_decimals(record: Record, kind: Kind) -> int:
    stated = record.rounding.lot
    if stated is not None and _speaks_for(record, kind, "lot"):
        return stated
    return convention(record.venue, kind, record.ex_date).lot


def price_decimals(record: Record, kind: Kind) -> int | None:
    """The decimals of a new strike or price; None where each product has its own."""
    stated = record.rounding.price
    if stated is not None and _speaks_for(record, kind, "price"):
        return stated
    return convention(record.venue, kind, record.ex_date).price


def rounds_alike(record: Record, figure: str) -> bool:
    """Whether the venue rounds the `lot` or the `price` of every kind of product in one way."""
    return len({getattr(convention(record.venue, kind, record.ex_date), figure) for kind in _KINDS}) == 1


def _speaks_for(record: Record, kind: Kind, figure: str) -> bool:
    """A notice states its decimals once, so they cannot be meant for two kinds that the venue rounds differently."""
    return rounds_alike(record, figure) or {contract.kind for contract in record.contracts} == {kind}
