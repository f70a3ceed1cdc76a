"""What a parser reports: every statement of a notice, each with its source, and no decision between them."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Generic, Literal, NamedTuple, TypeVar

from normalise.record import (
    CashPer,
    EqualisationPayment,
    EventType,
    Kind,
    Language,
    Method,
    Series,
    SettlementPrice,
    Stage,
    Venue,
)

T_co = TypeVar("T_co", covariant=True)

#: The possible values of one printed number, the likeliest first.
Readings = tuple[Decimal, ...]

#: `unadjusted` is a bare "no adjustment", which may be about the whole event or only a part of it.
#: `postponed` is to a day that is not yet known.
Outlook = Literal["conditional", "postponed", "confirmed", "called_off", "unadjusted"]
Rounded = Literal["factor", "price", "lot"]

#: What the words around an amount call it. The event decides which term a bare `price` or `dividend` is.
Role = Literal[
    "price",
    "cash",
    "repayment",
    "dividend",
    "regular_dividend",
    "special_dividend",
    "total_dividend",
    "closing_price",
    "ex_price",
    "reference_price",
    "exchange_rate",
]


class Source(NamedTuple):
    """The words that make a statement, and where they stand."""

    quote: str
    mark: tuple[int, int] | None = None
    language: Language | None = None
    page: int | None = None
    box: tuple[int, int, int, int] | None = None
    offset: int | None = None
    ocr: bool = False


@dataclass(frozen=True)
class Claim(Generic[T_co]):
    """One statement of one field."""

    value: T_co
    source: Source
    #: A later part of a notice (an update, the result) outranks an earlier one. Below 0, it is only a fallback.
    rank: int = 0
    #: The file ends here, so the statement may be incomplete.
    cut: bool = False


class StatedRatio(NamedTuple):
    old: Readings
    new: Readings
    #: False for `1:10`, which does not say which side is which.
    directed: bool = True
    #: The new shares come on top of the old ones.
    additional: bool = False
    #: The wording is one in which the trade puts the old shares first, as in a German subscription ratio.
    customary: bool = False
    #: The sides are the numbers of shares before and after, so a bonus issue's `new` includes the old ones.
    counts: bool = False


class Amount(NamedTuple):
    role: Role
    readings: Readings
    currency: str | None = None
    #: The security whose price it is, where the statement names one.
    of: str | None = None
    #: The class of share that it is paid on, where the statement names one.
    share_class: str | None = None


class Day(NamedTuple):
    role: Literal["cum_date", "ex_date"]
    #: None for a date that is printed but is no real day.
    day: date | None
    #: False for wordings such as "with effect from", which other dates of the notice use too.
    explicit: bool = True


class Product(NamedTuple):
    """A mention of an affected product, with whatever the mention says about it."""

    kind: Kind | None = None
    code: str | None = None
    new_standard_lot: Decimal | None = None
    new_code: str | None = None
    renamed: bool = False
    series_suffix: str | None = None
    adjusted: bool = True
    factor: Decimal | None = None


class Lot(NamedTuple):
    before: Readings = ()
    after: Readings = ()
    kind: Kind | None = None
    code: str | None = None
    version: int | None = None
    version_after: int | None = None
    lepo: bool = False
    #: Tells apart lots that nothing else does. Statements of one lot share it.
    slot: int = 0


#: A basket that holds at least this many shares of one company is the basket of a whole contract, not of one share.
SMALLEST_LOT = 10


class Holding(NamedTuple):
    name: str
    quantity: Decimal


class NamedIsin(NamedTuple):
    name: str
    isin: str


class Unread(NamedTuple):
    """A part of the notice that bears on a field but could not be read."""

    field: str
    what: str


@dataclass
class Claims:
    """All the statements of one notice."""

    venue: Venue
    #: The layout, which stands in the id of a notice without a number.
    form: str
    #: What the id adds to tell the record from its notice's others: a later post's number, or one of several stocks.
    part: str | None = None
    #: The day of each dated update of the notice, by its rank.
    updates: dict[int, date] = field(default_factory=dict)
    notice_number: list[Claim[str]] = field(default_factory=list)
    published: list[Claim[date]] = field(default_factory=list)
    stage: list[Claim[Stage]] = field(default_factory=list)
    company: list[Claim[str]] = field(default_factory=list)
    share_class: list[Claim[str]] = field(default_factory=list)
    new_company: list[Claim[str]] = field(default_factory=list)
    isin: list[Claim[str]] = field(default_factory=list)
    #: Statements that the ISIN stays as it is.
    kept_isin: list[Claim[str]] = field(default_factory=list)
    new_isin: list[Claim[str]] = field(default_factory=list)
    #: The running text calls these new, but the new shares of an issue are not the new underlying.
    isins_of_new_shares: list[Claim[str]] = field(default_factory=list)
    named_isins: list[Claim[NamedIsin]] = field(default_factory=list)
    printed_isins: list[Claim[str]] = field(default_factory=list)
    #: Those of the printed ISINs that belong to a product or a right, by their row or their label.
    isins_of_products: set[str] = field(default_factory=set)
    events: list[Claim[tuple[EventType, ...]]] = field(default_factory=list)
    method: list[Claim[Method]] = field(default_factory=list)
    ratio: list[Claim[StatedRatio]] = field(default_factory=list)
    amounts: list[Claim[Amount]] = field(default_factory=list)
    cash_per: list[Claim[CashPer]] = field(default_factory=list)
    other_securities: list[Claim[bool]] = field(default_factory=list)
    basket: list[Claim[tuple[Holding, ...]]] = field(default_factory=list)
    factor: list[Claim[Readings]] = field(default_factory=list)
    days: list[Claim[Day]] = field(default_factory=list)
    #: Whether the adjustment will take place.
    outlook: list[Claim[Outlook]] = field(default_factory=list)
    products: list[Claim[Product]] = field(default_factory=list)
    lots: list[Claim[Lot]] = field(default_factory=list)
    series: list[Claim[Series]] = field(default_factory=list)
    settlement_prices: list[Claim[SettlementPrice]] = field(default_factory=list)
    equalisation_payments: list[Claim[EqualisationPayment]] = field(default_factory=list)
    rounding: list[Claim[tuple[Rounded, int]]] = field(default_factory=list)
    rule_references: list[Claim[str]] = field(default_factory=list)
    related_notices: list[Claim[str]] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)


def newest(claims: list[Claim[T_co]]) -> list[Claim[T_co]]:
    """The statements that no later part of the notice replaces."""
    top = max((claim.rank for claim in claims), default=0)
    return [claim for claim in claims if claim.rank == top]


def whole(claims: list[Claim[T_co]]) -> list[Claim[T_co]]:
    """The statements that the end of the file does not cut."""
    return [claim for claim in claims if not claim.cut]
