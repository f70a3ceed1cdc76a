"""What a run found, as summary.json gives it."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from exdate.overview import Run
from normalise.linking.comparing import Change
from normalise.record import Value

#: A summary of format 1 has no codes.
_FAILED_FILE = (("file", "failed"), ("file", ""))


class Need(Value):
    """Something that needs a person."""

    kind: Literal["notice", "file", "source", "positions", "alert", "output"]
    #: The id of the notice, or the name of the file, the source, the book or the output.
    subject: str
    reason: str
    #: The reason as a word that stays the same when its wording changes.
    code: str = ""
    #: Lines that set the reason out: held rows by event, or an alert's bookings.
    details: tuple[str, ...] = ()
    #: Ids that tell apart the needs of one subject and code. The desk is notified when one of them is new.
    instances: tuple[str, ...] = Field(default=("",), exclude=True)

    @property
    def headline(self) -> str:
        """The reason, without what the details repeat."""
        return self.reason.partition("; ")[0] if self.code == "held" else self.reason

    @property
    def has_a_place_in_the_overview(self) -> bool:
        """Whether the overview shows it already, as a notice, an alert, a failed file or held rows."""
        return self.kind in ("notice", "alert") or self.code == "held" or (self.kind, self.code) in _FAILED_FILE


class Summary(Value):
    """What a run found: summary.json, and one entry of the log."""

    at: datetime
    exit_status: int
    #: `read` counts those that were parsed in this run, `unfinished` those left because they were being written.
    files: dict[str, int]
    records: dict[str, int]
    new: tuple[str, ...] = ()
    changed: dict[str, tuple[Change, ...]]
    removed: tuple[str, ...] = ()
    due: tuple[str, ...] = ()
    needs_a_person: tuple[Need, ...] = ()
    #: For each source fetched, its `new`, `changed` and `unchanged` files.
    sources: dict[str, dict[str, int]]
    #: What the fetchers have to say that needs nobody, each with the name of its source.
    source_notes: tuple[str, ...] = ()
    #: The rows of the book by what became of them; null without a book.
    positions: dict[str, int] | None = None
    #: The lines of bookings.csv; null without a book.
    bookings: int | None = None
    #: The due events that match no row of the book.
    unmatched: tuple[str, ...] = ()
    #: The notifications that some address has yet to get.
    undelivered: int = 0

    def as_run(self) -> Run:
        problems = [need for need in self.needs_a_person if not need.has_a_place_in_the_overview]
        return Run(self.at, self.new, self.changed, self.due, tuple(f"{p.subject}: {p.reason}" for p in problems))
