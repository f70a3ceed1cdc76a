"""Adds the rows of a book up to its summary, in memory that does not grow with the book."""

import csv
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress, islice

from adjust.course import Course
from adjust.position import Outcome, Remark
from exdate.book.summary import AccountRows, Affected, BookSummary

SAMPLE_ROWS = 25
_LISTED_PROBLEMS = 20
#: Rows are counted by account for at most this many pairs of an account and a result.
_MOST_ACCOUNTS = 20_000
#: A nightly run meets these for every past event, every night.
_ROUTINE = ("applied_before", "before_as_of")


@dataclass(frozen=True)
class RowResult:
    """All that the summary takes from a row."""

    status: Outcome
    #: The notices by which this pass changed the row.
    applied: tuple[str, ...] = ()
    #: Every remark on the row, and those of them that need a person.
    remarks: tuple[Remark, ...] = ()
    reasons: tuple[Remark, ...] = ()
    uncompared: tuple[Remark, ...] = ()
    #: The notices that were applied or held.
    notices: frozenset[str] = frozenset()

    @classmethod
    def of(cls, course: Course, status: Outcome) -> "RowResult":
        notices = [step.record.id for step in course.steps] + [hold.remark.notice for hold in course.holds]
        return cls(
            status,
            applied=tuple(step.record.id for step in course.steps if not step.left_alone),
            remarks=tuple(dict.fromkeys([*course.not_applied, *course.notes, *course.assumptions, *course.passed])),
            reasons=tuple(hold.remark for hold in course.holds if hold.needs_a_person),
            uncompared=(course.uncompared,) if course.uncompared else (),
            notices=frozenset(filter(None, notices)),
        )

    @property
    def needs_a_person(self) -> bool:
        return self.status == "invalid" or bool(self.reasons)


@dataclass(eq=False)
class Pile:
    """The rows that have one result."""

    result: RowResult
    rows: int = 0
    first_row: int = 0
    #: Whether all its notices have their sample of rows.
    sampled: bool = False


class Tally:
    def __init__(self, header: Sequence[str], wording: Callable[[Remark], str]) -> None:
        self._header, self._wording = header, wording
        self._piles: dict[RowResult, Pile] = {}
        self._samples: dict[str, list[dict[str, str]]] = defaultdict(list)
        self._problems: list[str] = []
        self._accounts: Counter[tuple[Pile, str]] = Counter()

    def pile(self, result: RowResult, row: int) -> Pile:
        """The pile for the result, which begins at `row` if it is new."""
        return self._piles.setdefault(result, Pile(result, first_row=row))

    def add(self, piles: Sequence[Pile], lines: Sequence[str], accounts: Sequence[str] | None) -> None:
        """Count a batch of rows, given the pile, the output line and the account of each."""
        if accounts and len(self._accounts) <= _MOST_ACCOUNTS:
            self._accounts.update(pair for pair in zip(piles, accounts, strict=True) if pair[0].result.notices)
        for pile, count in Counter(piles).items():
            pile.rows += count
            if not pile.sampled:
                samples = [self._samples[notice] for notice in pile.result.notices]
                for sample in samples:
                    own_lines = compress(lines, (each is pile for each in piles))
                    sample += csv.DictReader(islice(own_lines, min(count, SAMPLE_ROWS - len(sample))), self._header)
                pile.sampled = all(len(sample) == SAMPLE_ROWS for sample in samples)

    def add_problem(self, message: str) -> None:
        if len(self._problems) < _LISTED_PROBLEMS:
            self._problems.append(message)

    def summary(self, *, routine: bool) -> BookSummary:
        """`routine`: also say which events the rows had already."""
        statuses: Counter[Outcome] = Counter()
        by_notice: defaultdict[str, list[Pile]] = defaultdict(list)
        for pile in self._piles.values():
            statuses[pile.result.status] += pile.rows
            for notice in sorted(pile.result.notices):
                by_notice[notice].append(pile)
        unlisted = statuses["invalid"] - len(self._problems)
        problems = (*self._problems, *([f"{unlisted} more rows cannot be read"] if unlisted else []))
        reasons = self._messages(lambda result: result.reasons)
        remarks = self._messages(lambda result: [it for it in result.remarks if routine or it.code not in _ROUTINE])
        accounts: defaultdict[Pile, Counter[str]] = defaultdict(Counter)
        if len(self._accounts) <= _MOST_ACCOUNTS:
            for (pile, account), rows in self._accounts.items():
                accounts[pile][account.strip()] += rows
        uncompared = {remark.notice for result in self._piles for remark in result.uncompared}
        return BookSummary(
            rows=statuses.total(),
            adjusted=self._rows(lambda result: bool(result.applied)),
            held=self._rows(lambda result: result.needs_a_person),
            counts=dict(statuses),
            messages=tuple(dict.fromkeys([*problems, *reasons, *remarks])),
            reasons=(*problems, *reasons),
            uncompared=self._rows(lambda result: bool(result.uncompared)),
            uncompared_reasons=self._messages(lambda result: result.uncompared),
            uncompared_notices=tuple(sorted(uncompared)),
            affected={notice: self._affected(notice, piles, accounts) for notice, piles in by_notice.items()},
        )

    def _affected(self, notice: str, piles: Sequence[Pile], accounts: Mapping[Pile, Counter[str]]) -> Affected:
        adjusted = [pile for pile in piles if notice in pile.result.applied]
        reasons = {pile: [each for each in pile.result.reasons if each.notice == notice] for pile in piles}
        held = [pile for pile in piles if reasons[pile]]
        adjusted_in, held_in = Counter[str](), Counter[str]()
        for total, own in ((adjusted_in, adjusted), (held_in, held)):
            for pile in own:
                total.update(accounts[pile])
        return Affected(
            rows=sum(pile.rows for pile in piles),
            sample=tuple(self._samples[notice]),
            adjusted=sum(pile.rows for pile in adjusted),
            held=sum(pile.rows for pile in held),
            reasons=tuple(dict.fromkeys(self._wording(each) for pile in held for each in reasons[pile])),
            accounts={
                account: AccountRows(adjusted=adjusted_in[account], held=held_in[account])
                for account in sorted({*adjusted_in, *held_in})
            },
        )

    def _rows(self, counts: Callable[[RowResult], bool]) -> int:
        return sum(pile.rows for pile in self._piles.values() if counts(pile.result))

    def _messages(self, remarks_of: Callable[[RowResult], Sequence[Remark]]) -> tuple[str, ...]:
        """Each remark once, with its rows."""
        piles: defaultdict[Remark, list[Pile]] = defaultdict(list)
        for pile in self._piles.values():
            for remark in remarks_of(pile.result):
                piles[remark].append(pile)
        return tuple(f"{self._wording(remark)} [{_where(own)}]" for remark, own in piles.items())


def _where(piles: Sequence[Pile]) -> str:
    rows, first = sum(pile.rows for pile in piles), piles[0].first_row
    return f"{rows} rows, from row {first}" if rows > 1 else f"row {first}"
