"""The record: everything that one notice says, with the evidence and the checks behind it."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainSerializer, WithJsonSchema

from normalise.venues import Venue as Venue
from normalise.venues.profile import Kind as Kind

EventType = Literal[
    "reverse_split",
    "split",
    "bonus_issue",
    "rights_issue",
    "special_dividend",
    "capital_repayment",
    "spin_off",
    "merger",
    "takeover",
    "conversion",
    "delisting",
    "reference_change",
]
Method = Literal["ratio", "basket", "fair_value", "none"]
Status = Literal["ready", "pending", "review", "cancelled"]
Stage = Literal["announcement", "result", "correction", "cancellation"]
Severity = Literal["error", "open", "warning"]
Language = Literal["it", "de", "en"]
CashPer = Literal["old_share", "new_share"]


def _refuse_float(value: object) -> object:
    if isinstance(value, float):
        raise ValueError("a figure is a Decimal or a string, never a float")
    return value


Figure = Annotated[
    Decimal,
    BeforeValidator(_refuse_float),
    PlainSerializer(lambda value: format(value, "f"), when_used="json"),
    WithJsonSchema({"type": "string", "pattern": r"^-?\d+(\.\d+)?$"}),
]


class Value(BaseModel):
    """A frozen part of a record."""

    model_config = ConfigDict(
        frozen=True, use_attribute_docstrings=True, json_schema_serialization_defaults_required=True
    )


class Ratio(Value):
    """A holder of `old` shares gets, or may buy, `new`."""

    old: Figure
    new: Figure

    def __str__(self) -> str:
        return f"{self.new:f} for {self.old:f}"


class Component(Value):
    """A security in the basket that replaces one share."""

    name: str
    quantity: Figure
    isin: str | None = None

    def __str__(self) -> str:
        return f"{self.quantity:f} {self.name}"


class Terms(Value):
    """The amounts of the event, for one share and in `currency`."""

    currency: str | None = None
    subscription_price: Figure | None = None
    regular_dividend: Figure | None = None
    special_dividend: Figure | None = None
    cash: Figure | None = None
    """A capital repayment, or the cash that is paid in an offer or beside distributed shares."""
    closing_price: Figure | None = None
    """The close of the underlying on the cum date."""
    ex_price: Figure | None = None
    """The theoretical price without the entitlement."""
    offered_share_price: Figure | None = None
    """The close of the share that an offer pays in, or that is distributed."""
    reference_price: Figure | None = None
    """The share price on which a fair value is based."""
    offers_other_securities: bool = False
    """Bonds or warrants are offered, so the factor does not follow from the terms."""
    basket: tuple[Component, ...] = ()
    cash_per: CashPer | None = None
    """Which share a repayment is paid on, where shares are consolidated at the same time."""


class Contract(Value):
    """One affected product in one version."""

    kind: Kind | None = None
    code: str | None = None
    version: int | None = None
    """The version before the adjustment."""
    version_after: int | None = None
    lepo: bool = False
    lot_before: Figure | None = None
    lot_after: Figure | None = None
    new_standard_lot: Figure | None = None
    new_code: str | None = None
    renamed: bool = False
    """Open positions move to `new_code`. Otherwise it is the code of a new contract at the standard size."""
    series_suffix: str | None = None
    adjusted: bool = True
    """False where the venue leaves the product alone for lack of open interest."""
    factor: Figure | None = None
    """The product's own factor, where the notice gives it another than the record's."""


class Series(Value):
    """A published option series, in the printed units."""

    strike_before: Figure
    strike_after: Figure
    version_before: int | None = None
    version_after: int | None = None
    code: str | None = None
    lot_before: Figure | None = None
    lot_after: Figure | None = None


class SettlementPrice(Value):
    """A published futures settlement price."""

    code: str | None = None
    expiry: str
    """Year and month, as 2016-09."""
    price_before: Figure
    price_after: Figure


class EqualisationPayment(Value):
    """What the venue pays on one contract of an option series, to make good the rounding of its lot."""

    code: str | None = None
    expiry: str
    """Year and month, as 2026-06."""
    strike: Figure
    """The strike before the event, in currency."""
    put_call: Literal["call", "put"]
    amount: Figure
    """With the sign that the venue prints."""


class Rounding(Value):
    """The decimals that the notice states."""

    factor: int | None = None
    price: int | None = None
    lot: int | None = None


class Finding(Value):
    """Something that a reader of the record should know."""

    code: str
    severity: Severity
    """An `error` makes the record `review`, and an `open` point makes it `pending`."""
    field: str
    message: str
    facts: str = ""
    """What an error is about, apart from its wording. An operator's acceptance holds while this stays the same."""


class Check(Value):
    """One test of the notice against itself."""

    code: str
    field: str
    passed: bool
    arithmetic: str


class Evidence(Value):
    """Why a field has its value, or a statement that dissents from it."""

    field: str
    """The path of the value: `factor`, `terms.closing_price`, `contracts.0.lot_after`, `series.3`."""
    kind: Literal["stated", "derived", "operator"]
    value: str
    agrees: bool = True
    """False for a statement that the record does not follow."""
    quote: str | None = None
    mark: tuple[int, int] | None = None
    """The span of `quote` that gives the value."""
    language: Language | None = None
    page: int | None = None
    box: tuple[int, int, int, int] | None = None
    """Left, top, right and bottom of the marked span, in points from the top left of the page."""
    offset: int | None = None
    """Where the marked span starts, in characters of the decoded file."""
    ocr: bool = False
    rule: str | None = None
    """How a derived value follows, or who decided an operator's value and why."""


class Record(Value):
    """One adjustment notice. A value that is neither stated nor derivable is null."""

    schema_version: Literal[1] = 1
    id: str
    venue: Venue
    notice_number: str | None = None
    published: date | None = None
    stage: Stage = "announcement"
    """The notice's place in the life of its event."""
    company: str | None = None
    isin: str | None = None
    new_company: str | None = None
    """The name of the underlying after the event, where it changes."""
    new_isin: str | None = None
    event_type: EventType | None = None
    other_events: tuple[EventType, ...] = ()
    method: Method | None = None
    ratio: Ratio | None = None
    terms: Terms = Field(default_factory=Terms)
    factor: Figure | None = None
    """K or R: new price = old × factor, new lot = old / factor."""
    cum_date: date | None = None
    ex_date: date | None = None
    condition: str | None = None
    """The notice's words for a condition that is still open."""
    contracts: tuple[Contract, ...] = ()
    series: tuple[Series, ...] = ()
    settlement_prices: tuple[SettlementPrice, ...] = ()
    rounding: Rounding = Field(default_factory=Rounding)
    rule_references: tuple[str, ...] = ()
    related_notices: tuple[str, ...] = ()
    """The ids of the notices that this one cites."""
    status: Status = "review"
    findings: tuple[Finding, ...] = ()
    checks: tuple[Check, ...] = ()
    evidence: tuple[Evidence, ...] = ()
    share_class: str | None = None
    """The class of share, where the notice names one: a capital letter, or a word such as `ordinary` or `savings`."""
    equalisation_payments: tuple[EqualisationPayment, ...] = ()

    def evidence_for(self, field: str) -> list[Evidence]:
        """The evidence for a field and for everything below it."""
        below = f"{field}."
        return [item for item in self.evidence if item.field == field or item.field.startswith(below)]
