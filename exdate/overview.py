"""A workspace as it now stands: the frozen view that the report, the exports and `list` read."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from typing import Literal, NamedTuple

from exdate.result import Result
from normalise.linking.comparing import Change
from normalise.linking.links import Link
from normalise.linking.rulings import Decision
from normalise.record import Record

#: A line of bookings.csv, by column.
BookingLine = dict[str, str]
#: `missed`: the ex date has passed, and no night made the event's bookings.
AlertCause = Literal["corrected", "moved", "cancelled", "doubted", "missed"]


@dataclass(frozen=True)
class SourceFile:
    """A file that a notice was read from."""

    #: The path below the input folder; `archive.zip/member` for a member of an archive.
    name: str
    #: The SHA-256 of its bytes, in hexadecimal.
    digest: str
    #: The bytes, from the store, so they outlive the file.
    read: Callable[[], bytes] = field(compare=False, repr=False)


@dataclass(frozen=True)
class Abridgement:
    """Says that a record lacks its evidence and checks, which are most of its size."""

    #: Of the whole record.
    digest: str
    load: Callable[[], Record] = field(compare=False, repr=False)


@dataclass(frozen=True)
class Alert:
    """What was booked for an event no longer fits its notice. It needs a person until it is acknowledged."""

    number: int
    #: The id of the notice that now governs the event.
    notice: str
    cause: AlertCause
    headline: str
    at: datetime
    made: tuple[BookingLine, ...] = ()
    #: What to post on top of `made`. Empty where nothing is needed or nothing can be told; the headline says which.
    mending: tuple[BookingLine, ...] = ()

    @property
    def files(self) -> dict[str, tuple[BookingLine, ...]]:
        """Its lines, by the name of their file in the workspace."""
        parts = {"made": self.made, "mending": self.mending}
        return {f"alerts/{self.number}-{part}.csv": lines for part, lines in parts.items() if lines}


@dataclass(frozen=True)
class Acknowledgement:
    """The desk's word that it has dealt with an alert."""

    headline: str
    by: str
    why: str
    at: datetime


@dataclass(frozen=True)
class Notice:
    """One notice, after its forms were merged, its decisions applied and its event linked."""

    record: Record
    #: The record's evidence points into the first. A value that was taken from another notice or form keeps its
    #: quote, names its origin in `rule`, and has no page, box or offset.
    sources: tuple[SourceFile, ...]
    #: Shared by the notices of one venue about one corporate action: the id of the earliest of them.
    event: str
    links: tuple[Link, ...] = ()
    #: The later notice that stands in for this one. A superseded notice is not booked or exported as an event.
    superseded_by: str | None = None
    #: Counts from 1, and goes up whenever a value or the status changes.
    revision: int = 1
    changed_at: datetime | None = None
    decisions: tuple[Decision, ...] = ()
    #: Why it needs a person; empty if it does not.
    attention: tuple[str, ...] = ()
    acknowledgements: tuple[Acknowledgement, ...] = ()
    entered_by_hand: bool = False
    #: Only a run's own report is given abridged notices.
    abridgement: Abridgement | None = None

    def whole(self) -> "Notice":
        return replace(self, record=self.abridgement.load(), abridgement=None) if self.abridgement else self


class Unparsed(NamedTuple):
    """A file that gave no record."""

    name: str
    reason: str
    #: Of a failed file's bytes, where the store has them.
    digest: str | None = None


@dataclass(frozen=True)
class IgnoredFiles:
    """A workspace has tens of thousands, so only the first are at hand."""

    count: int = 0
    first: tuple[Unparsed, ...] = ()
    #: Changes whenever the files do.
    edition: str = ""
    #: Gives them all, for as long as the store is open.
    load: Callable[[], tuple[Unparsed, ...]] = field(default=tuple, compare=False, repr=False)


@dataclass(frozen=True)
class Run:
    """What a run found. Notices are given by id."""

    at: datetime
    new: tuple[str, ...] = ()
    changed: Mapping[str, tuple[Change, ...]] = field(default_factory=dict)
    #: The ex date is the day of the run or the next trading day.
    due: tuple[str, ...] = ()
    #: What needs a person besides notices, failed files, alerts and held rows, such as a source that was down.
    problems: tuple[str, ...] = ()


@dataclass(frozen=True)
class HeldRows:
    """The rows of one account that one notice holds back."""

    #: None for rows that are held for a reason of their own, such as a cell that cannot be read.
    notice: str | None
    #: None if the book has no accounts, or too many to count.
    account: str | None
    rows: int
    reasons: tuple[str, ...]


@dataclass(frozen=True)
class BookingSample:
    """How many bookings there are, and the first of them."""

    count: int = 0
    first: tuple[BookingLine, ...] = ()


@dataclass(frozen=True)
class DeskDay:
    """What the last run made of the book."""

    #: The name of the file.
    book: str
    rows: int = 0
    adjusted: int = 0
    held: tuple[HeldRows, ...] = ()
    #: Those of bookings.csv.
    bookings: BookingSample = BookingSample()
    #: The bookings of the events that go ex on the next trading day, as far as their figures are known.
    tomorrow: BookingSample = BookingSample()
    #: By notice, the rows that go ex on the next trading day, whether or not they can be adjusted yet.
    going_ex: dict[str, int] = field(default_factory=dict)
    #: The due events that match no row.
    unmatched: tuple[str, ...] = ()
    #: With `watch = "book"`, the notices that need nobody because they cannot touch the book.
    unwatched: tuple[str, ...] = ()
    #: Events are booked on the morning of their ex date, so nobody need ask for a factor before then.
    books_on_ex_date: bool = False


@dataclass(frozen=True)
class Overview:
    """Everything in a workspace."""

    today: date
    #: In order of id.
    notices: tuple[Notice, ...] = ()
    failed: tuple[Unparsed, ...] = ()
    ignored: IgnoredFiles = IgnoredFiles()
    last_run: Run | None = None
    #: The open ones, oldest first.
    alerts: tuple[Alert, ...] = ()
    #: None without a book.
    day: DeskDay | None = None


@dataclass(frozen=True)
class Found:
    """What a NOTICE argument names: a file, read now, or a stored notice."""

    result: Result
    #: One for each record of `result`.
    notices: tuple[Notice, ...] = ()
