"""A position, and what the engine has to say about it."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Literal, NamedTuple, get_args

from normalise.record import EventType, Kind, Venue

Outcome = Literal[
    "adjusted",
    "close_out",
    "left_alone",
    "unaffected",
    "not_due",
    "pending",
    "review",
    "cancelled",
    "doubtful",
    "invalid",
]


@dataclass(frozen=True, kw_only=True)
class Position:
    """One row of a book. Strikes and prices are in currency."""

    kind: Kind
    lot: Decimal
    strike: Decimal | None = None
    price: Decimal | None = None
    quantity: Decimal | None = None
    venue: Venue | None = None
    code: str | None = None
    company: str | None = None
    isin: str | None = None
    version: int | None = None
    #: The X, Y or Z of an IDEM series that was adjusted before.
    suffix: str | None = None
    lepo: bool | None = None
    strike_decimals: int | None = None
    #: The day on which these terms were in force: every event up to and including it is in them.
    as_of: date | None = None
    #: The notices that the engine has applied so far, their events and their factors.
    notices: tuple[str, ...] = ()
    events: tuple[EventType, ...] = ()
    factors: tuple[Decimal, ...] = ()
    #: The basket that one contract delivers.
    deliverable: str | None = None
    close_out_date: date | None = None
    reference_price: Decimal | None = None
    #: The contract's last day. Where only its month is known, the last day of that month.
    expiry: date | None = None
    put_call: Literal["call", "put"] | None = None
    #: As in a record, for a book that does not put the class in the company's name.
    share_class: str | None = None
    #: A symbol that may be the product's code or only the share's. It can find a notice, but never rules one out.
    ticker: str | None = None

    def __post_init__(self) -> None:
        if self.kind not in get_args(Kind):
            raise ValueError(f"kind must be one of {get_args(Kind)}, not {self.kind!r}")
        if self.venue not in (None, *get_args(Venue)):
            raise ValueError(f"venue must be one of {get_args(Venue)}, not {self.venue!r}")
        for name in ("lot", "strike", "price"):
            figure = getattr(self, name)
            if figure is not None and not isinstance(figure, Decimal):
                raise TypeError(f"{name} must be a Decimal, not {type(figure).__name__}")
            if figure is not None and (not figure.is_finite() or figure < 0):
                raise ValueError(f"{name} cannot be {figure}")
        if not self.lot:
            raise ValueError("lot must be above zero")
        if self.kind == "option" and self.strike is None:
            raise ValueError("an option needs a strike")

    def but(self, **terms: object) -> "Position":
        """A copy with other terms, which are not checked. It takes a tenth of the time of `dataclasses.replace`."""
        copy = object.__new__(Position)
        copy.__dict__.update(self.__dict__, **terms)
        return copy

    @property
    def level(self) -> Decimal | None:
        """The figure that a factor multiplies: the strike of an option, the price of a future."""
        return self.strike if self.kind == "option" else self.price

    @property
    def names_a_stock(self) -> bool:
        return bool(self.code or self.company or self.isin or self.ticker)


class PassThrough(NamedTuple):
    """A row that no notice can adjust: a share, an index product, a contract of another venue."""

    reason: str


class Remark(NamedTuple):
    """Something to tell the user. The engine gives a code and the facts; the application words them."""

    code: str
    #: The id of the notice concerned.
    notice: str
    detail: str = ""


class RefusalError(Exception):
    """An event cannot be applied to a position."""

    def __init__(self, outcome: Outcome, code: str, notice: str, detail: str = "") -> None:
        super().__init__(outcome, code, notice, detail)
        self.outcome = outcome
        self.remark = Remark(code, notice, detail)
