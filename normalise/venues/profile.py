"""What exdate must know of a venue, apart from how to read its notices."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Literal

Kind = Literal["option", "future", "dividend_future", "total_return_future", "tracking_future"]

LEPO_STRIKE = Decimal("0.01")
USUAL_STRIKE_DECIMALS = 2


@dataclass(frozen=True)
class Convention:
    """The decimals in force for one kind of product from one day on."""

    since: date
    factor: int
    lot: int
    #: Decimals of a futures price or a strike. None where each product has its own.
    price: int | None
    #: Set where some products have more decimals than `price`, so that only the printed prices can tell.
    finest_price: int | None = None
    #: Why the convention is only assumed, if it is.
    assumption: str | None = None


@dataclass(frozen=True)
class LotRounding:
    """A day on which the venue rounded every lot to whole shares, halves up, with no event and no new version."""

    day: date
    assumption: str


@dataclass(frozen=True)
class SeriesRules:
    """How a venue treats one kind of product."""

    #: Oldest first.
    conventions: tuple[Convention, ...]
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
    lot_rounding: LotRounding | None = None


@dataclass(frozen=True)
class VenueProfile:
    """One venue's names and rules. What a notice states wins over the rules."""

    name: str
    factor_letter: str
    #: The market identifier code of its derivatives market.
    mic: str
    #: What a book calls that market, as lower-case letters and digits.
    book_names: tuple[str, ...]
    #: Further names that a book may give it, but which can also mean the market where the share is listed.
    share_market_names: tuple[str, ...]
    #: The name of its calendar in exchange-calendars.
    calendar: str
    series: Mapping[Kind, SeriesRules]
    #: A notice without a number is a web page, which lists only some of the products that it adjusts.
    partial_pages: bool
    #: Whether the venue is known to take a regular dividend off the price before it works out a special one's factor.
    nets_regular_dividend: bool
