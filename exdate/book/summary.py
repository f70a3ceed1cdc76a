"""What became of a book: counts, messages, and some of the rows that each notice touched."""

import csv
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import compress, islice

from pydantic import Field

from adjust.position import Outcome, Remark
from normalise.record import Value

SAMPLE_ROWS = 25
_LISTED_PROBLEMS = 20
#: A nightly run meets these for every past event, every night.
_ROUTINE = ("applied_before", "before_as_of")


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

    @property
    def needs_a_person(self) -> bool:
        return self.held > 0 or self.uncompared > 0

    @property
    def headline(self) -> str:
        return f"Positions: {self.rows:,} read, {self.adjusted:,} adjusted, {self.held:,} held for a person"


@dataclass(frozen=True)
class Verdict:
    """All that the summary takes from a row."""

    outcome: Outcome
    needs_a_person: bool
    #: The notices that this pass applied, and whether they changed anything.
    applied: tuple[str, ...] = ()
    changed: bool = False
    holds: tuple[Remark, ...] = ()
    others: tuple[Remark, ...] = ()
    #: Those of the holds that need a person.
    reasons: tuple[Remark, ...] = ()
    uncompared: tuple[Remark, ...] = ()

    @property
    def notices(self) -> set[str]:
        return {*self.applied, *(hold.notice for hold in self.holds if hold.notice)}


class Tally:
    """Adds batches of rows up, in memory that does not grow with the book."""

    def __init__(self, header: Sequence[str]) -> None:
        self._header = header
        self._verdicts: list[Verdict] = []
        self._numbers: dict[Verdict, int] = {}
        self._counts: Counter[int] = Counter()
        self._first_rows: dict[int, int] = {}
        self._samples: dict[str, list[dict[str, str]]] = defaultdict(list)
        self._sampled: set[int] = set()
        self._problems: list[str] = []

    def number(self, verdict: Verdict) -> int:
        """A number for the verdict, which is quicker to count by."""
        if verdict not in self._numbers:
            self._numbers[verdict] = len(self._verdicts)
            self._verdicts.append(verdict)
        return self._numbers[verdict]

    def add(self, rows: Sequence[int], verdicts: Sequence[int], lines: Sequence[str]) -> None:
        self._counts.update(verdicts)
        for number in sorted(set(verdicts) - self._sampled):
            self._first_rows.setdefault(number, rows[verdicts.index(number)])
            samples = [self._samples[notice] for notice in self._verdicts[number].notices]
            for sample in samples:
                own = compress(lines, map(number.__eq__, verdicts))
                sample += csv.DictReader(islice(own, SAMPLE_ROWS - len(sample)), self._header)
            if all(len(sample) == SAMPLE_ROWS for sample in samples):
                self._sampled.add(number)

    def add_problem(self, message: str) -> None:
        if len(self._problems) < _LISTED_PROBLEMS:
            self._problems.append(message)

    def summary(self, wording: Callable[[Remark], str], *, routine: bool) -> BookSummary:
        """`routine`: also say which events the rows had already."""
        counted = [(self._verdicts[number], count) for number, count in self._counts.items()]
        outcomes: Counter[Outcome] = Counter()
        notices: Counter[str] = Counter()
        for verdict, count in counted:
            outcomes[verdict.outcome] += count
            notices.update(dict.fromkeys(verdict.notices, count))
        unlisted = outcomes["invalid"] - len(self._problems)
        problems = (*self._problems, *([f"{unlisted} more rows cannot be read"] if unlisted else []))
        return BookSummary(
            rows=self._counts.total(),
            adjusted=sum(count for verdict, count in counted if verdict.changed),
            held=sum(count for verdict, count in counted if verdict.needs_a_person),
            counts=dict(outcomes),
            messages=(*problems, *self._messages(wording, "holds", "uncompared", "others", routine=routine)),
            reasons=(*problems, *self._messages(wording, "reasons")),
            uncompared=sum(count for verdict, count in counted if verdict.uncompared),
            uncompared_reasons=tuple(self._messages(wording, "uncompared")),
            affected={id_: Affected(rows=count, sample=tuple(self._samples[id_])) for id_, count in notices.items()},
        )

    def _messages(self, wording: Callable[[Remark], str], *parts: str, routine: bool = False) -> list[str]:
        """The remarks in those fields of the verdicts, each with its rows."""
        counts: Counter[Remark] = Counter()
        first_rows: dict[Remark, int] = {}
        for part in parts:
            for number, row in sorted(self._first_rows.items(), key=lambda item: item[1]):
                for remark in getattr(self._verdicts[number], part):
                    counts[remark] += self._counts[number]
                    first_rows.setdefault(remark, row)
        return [
            f"{wording(remark)} [{f'{count} rows, from ' if count > 1 else ''}row {first_rows[remark]}]"
            for remark, count in counts.items()
            if routine or remark.code not in _ROUTINE
        ]
