"""What became of a book: counts, messages, and some of the rows that each notice touched."""

from pydantic import Field

from adjust.position import Outcome
from normalise.record import Value


class AccountRows(Value):
    adjusted: int = 0
    held: int = 0


class Affected(Value):
    """The rows that one notice adjusted or held."""

    rows: int
    sample: tuple[dict[str, str], ...]
    """The first of them, by output column."""
    adjusted: int = 0
    held: int = 0
    """The rows that need a person on account of this notice."""
    reasons: tuple[str, ...] = ()
    """Why they do, each reason once."""
    accounts: dict[str, AccountRows] = Field(default_factory=dict)
    """The same counts by account. Empty if the book has no accounts, or too many to count."""


class BookSummary(Value):
    """The outcome of one pass over a book."""

    rows: int
    adjusted: int
    """The rows to which this pass applied an event."""
    held: int
    """The rows that need a person."""
    counts: dict[Outcome, int]
    """The rows by `adjustment_status`."""
    messages: tuple[str, ...]
    affected: dict[str, Affected]
    """By record id."""
    reasons: tuple[str, ...] = ()
    """Those of the messages that say why rows are held."""
    uncompared: int = 0
    """The rows that a due notice could not be compared with. They are not held."""
    uncompared_reasons: tuple[str, ...] = ()
    anonymous: bool = False
    """No row names its stock, so all were taken to be on that of the one notice."""
    in_book: tuple[str, ...] = ()
    """The notices whose stock some row is on, or may be on, whatever their status and date."""
    unmatched: tuple[str, ...] = ()
    """The governing notices of the due events that match no row."""
    uncompared_notices: tuple[str, ...] = ()
    """The notices that `uncompared_reasons` name."""

    @property
    def needs_a_person(self) -> bool:
        return self.held > 0 or self.uncompared > 0

    @property
    def headline(self) -> str:
        return f"Positions: {self.rows:,} read, {self.adjusted:,} adjusted, {self.held:,} held for a person"
