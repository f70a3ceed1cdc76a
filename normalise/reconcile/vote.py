"""The factor, the ratio and the terms are chosen together.

Each has a ballot: its statements, and the values that they can mean. Every combination of those values is tried, and
the one that the notice's arithmetic bears out best wins. Between equals, the one that most statements give wins.
"""

from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from itertools import islice, product
from typing import Any, NamedTuple

from normalise.arithmetic import factor_formula, plain, round_half_up
from normalise.checks.factor import basket_follows_from_ratio, factor_suits_event
from normalise.claims import Claim, Claims, newest, whole
from normalise.display import value_text
from normalise.event_types import EXCHANGES, event_types_of
from normalise.paths import with_value
from normalise.published import recompute_all, recompute_factor
from normalise.reconcile.contracts import fitting_reading
from normalise.reconcile.currencies import cite_converted, in_currency, main_currency, report_other_currency
from normalise.reconcile.identity import named_classes
from normalise.reconcile.ledger import Ledger
from normalise.reconcile.terms import amounts_by_term, ratio_readings
from normalise.record import Ratio, Record
from normalise.rounding import factor_decimals

_MOST_CANDIDATES, _MOST_COMBINATIONS, _SERIES_SAMPLE = 6, 400, 30
#: How far, as a share of itself, a factor moves when it is cut to three decimals or so.
_ROUNDING = Decimal("0.001")
_OFFERED = ("terms.cash", "terms.reference_price")

#: One value for each path.
_Choice = dict[str, Any]


def _key(value: object) -> Hashable:
    """2:4 and 1:2 are one ratio."""
    return Fraction(value.new) / Fraction(value.old) if isinstance(value, Ratio) else value


@dataclass(frozen=True)
class Ballot:
    """The statements of one value, each with everything that it can mean."""

    path: str
    claims: list[Claim[tuple[Any, ...]]]

    def current(self) -> list[Claim[tuple[Any, ...]]]:
        return newest(whole(self.claims))

    def candidates(self) -> list[Any]:
        distinct: dict[Hashable, Any] = {}
        for claim in self.current():
            for value in claim.value:
                distinct.setdefault(_key(value), value)
        return list(distinct.values())[:_MOST_CANDIDATES]

    def votes(self, value: object) -> int:
        return sum(_means(claim, value) for claim in self.current())


def _means(claim: Claim[tuple[Any, ...]], value: object) -> bool:
    return _key(value) in map(_key, claim.value)


class _Agreement(NamedTuple):
    """Agreements less disagreements, first with the published rows and then with the terms."""

    rows: int
    terms: int


def vote(record: Record, claims: Claims, ledger: Ledger) -> Record:
    """Set the factor, the ratio and the terms."""
    printed = amounts_by_term(record, claims.amounts)
    record = with_value(record, "terms.currency", main_currency(printed, ledger))
    terms, left_out = in_currency(printed, record.terms.currency)
    cite_converted(printed, terms, ledger)
    events = event_types_of(record)
    ballots = [
        Ballot("factor", [_meaning(claim, tuple(map(plain, claim.value))) for claim in claims.factor]),
        Ballot("ratio", [_meaning(claim, ratio_readings(claim.value, events)) for claim in claims.ratio]),
        *(Ballot(f"terms.{term}", [_meaning(c, c.value.readings) for c in stated]) for term, stated in terms.items()),
    ]
    for claim in whole(ballots[1].claims):
        if not claim.value:
            ledger.note("unread", "error", "ratio", f"the ratio in “{claim.source.quote}” is not possible")
    ballots = [replace(ballot, claims=[claim for claim in ballot.claims if claim.value]) for ballot in ballots]
    # With several classes of share, a second price may be another class's.
    if record.event_type in EXCHANGES and len(named_classes(claims)) < 2:
        ballots = [_raised_offer(ballot) if ballot.path in _OFFERED else ballot for ballot in ballots]
    tally = _Tally(record, claims, [ballot for ballot in ballots if ballot.current()])
    for ballot in tally.ballots:
        record = with_value(record, ballot.path, tally.declare(ballot, ledger))
    rates = [claim for claim in whole(claims.amounts) if claim.value.role == "exchange_rate"]
    report_other_currency(record, left_out, rates, ledger)
    return _with_cut_factor(record, ballots[0], ledger)


def _meaning(claim: Claim[object], readings: tuple[Any, ...]) -> Claim[tuple[Any, ...]]:
    return Claim(readings, claim.source, claim.rank, claim.cut)


def _raised_offer(ballot: Ballot) -> Ballot:
    """A page adds a raised offer below the old one, so the last price outranks the rest. Not so in two languages."""
    current = ballot.current()
    if len({claim.source.language for claim in current}) != 1:
        return ballot
    return replace(ballot, claims=[replace(c, rank=c.rank + 1) if c is current[-1] else c for c in ballot.claims])


def _computed_factor(record: Record) -> Decimal | None:
    formula = factor_formula(record)
    return plain(round_half_up(formula.value, factor_decimals(record))) if formula else None


def _with_cut_factor(record: Record, ballot: Ballot, ledger: Ledger) -> Record:
    """A factor at the very end of a file may have lost digits. It is read only if the terms give exactly that."""
    for claim in ballot.claims:
        factor = record.factor or _computed_factor(record)
        if claim.cut and factor in claim.value:
            ledger.cite("factor", claim, factor)
            record = with_value(record, "factor", factor)
    return record


class _Tally:
    """Every combination of candidates, with how well it fits."""

    def __init__(self, record: Record, claims: Claims, ballots: list[Ballot]) -> None:
        self.ballots, self._claims = ballots, claims
        self._record = record.model_copy(update={"series": record.series[:_SERIES_SAMPLE]})
        combinations = islice(product(*(ballot.candidates() for ballot in ballots)), _MOST_COMBINATIONS)
        choices = [dict(zip((ballot.path for ballot in ballots), values, strict=True)) for values in combinations]
        contested = len(choices) > 1
        self._results = [(choice, self._agreement(choice) if contested else _Agreement(0, 0)) for choice in choices]
        self._winner, self._best = max(self._results, key=self._standing) if contested else self._results[0]

    def _filled(self, choice: _Choice) -> Record:
        record = self._record
        for path, value in choice.items():
            record = with_value(record, path, value)
        return record

    def _agreement(self, choice: _Choice) -> _Agreement:
        record = self._filled(choice)
        by_terms = [verdict.passed for verdict in basket_follows_from_ratio(record)]
        if result := recompute_factor(record):
            by_terms.append(result.agrees)
        record = with_value(record, "factor", record.factor or _computed_factor(record))
        by_rows = [row.agrees for row in recompute_all(record)]
        by_rows += [
            fitting_reading(record, c.value) is not None
            for c in self._claims.lots
            if record.factor and c.value.before and c.value.after
        ]
        return _Agreement(*(sum(1 if agrees else -1 for agrees in tests) for tests in (by_rows, by_terms)))

    def _standing(self, result: tuple[_Choice, _Agreement]) -> tuple[_Agreement, int, bool]:
        choice, agreement = result
        record = with_value(self._filled(choice), "method", "ratio")
        votes = sum(ballot.votes(choice[ballot.path]) for ballot in self.ballots)
        return agreement, votes, all(verdict.passed for verdict in factor_suits_event(record))

    def _beats(self, path: str, others: Iterable[Any]) -> bool:
        """Whether arithmetic, and not a mere majority, favours the winner over every rival value."""
        keys = set(map(_key, others))
        rivals = [agreement for choice, agreement in self._results if _key(choice[path]) in keys]
        return bool(rivals) and max(self._best) > 0 and self._best > max(rivals)

    def declare(self, ballot: Ballot, ledger: Ledger) -> Any:
        """The winning value of one ballot, with its evidence, or None if the notice leaves it open."""
        path, chosen, current = ballot.path, self._winner[ballot.path], ballot.current()
        if not self._is_clear(ballot, chosen, ledger):
            return None
        for claim in whole(ballot.claims):
            if _means(claim, chosen):
                ledger.cite(path, claim, chosen)
            elif claim in current:
                proved = self._beats(path, claim.value) and any(_is_a_slip_for(each, chosen) for each in claim.value)
                ledger.dissent(path, claim, claim.value[0], chosen, proved=proved)
            elif path == "factor" and self._is_unexplained(claim, chosen):
                ledger.dissent(path, claim, claim.value[0], chosen)
            else:
                ledger.superseded(path, claim, claim.value[0], chosen)
        return chosen

    def _is_unexplained(self, announced: Claim[tuple[Any, ...]], factor: Decimal) -> bool:
        """Whether a result differs from the announced factor by more than rounding, with no update to say why."""
        is_revised = self._claims.updates or any(claim.value == "correction" for claim in self._claims.stage)
        is_near = any(abs(each - factor) <= factor * _ROUNDING for each in announced.value)
        return announced.rank >= 0 and not is_revised and not is_near

    def _is_clear(self, ballot: Ballot, chosen: Any, ledger: Ledger) -> bool:
        """Whether the winner can be kept. Notes a finding if its statements could as well mean something else."""
        backers = [claim for claim in ballot.current() if _means(claim, chosen)]
        others = [v for v in backers[0].value if _key(v) != _key(chosen) and all(_means(claim, v) for claim in backers)]
        # Where no reading fits the terms, the value is kept so that the checks can fail on it.
        if not others or self._best.terms < 0 or self._beats(ballot.path, others):
            return True
        doubt = f"“{backers[0].source.quote}” can mean {value_text(chosen)} or {value_text(others[0])}"
        if not isinstance(chosen, Ratio) or _key(others[0]) != _key(Ratio(old=chosen.new, new=chosen.old)):
            # A mark that the language uses for decimals is taken as one; a supposed thousands mark is in doubt.
            if _size(chosen) > _size(others[0]):
                ledger.note("ambiguous", "error", ballot.path, doubt)
            return True
        if chosen.old > chosen.new and any(claim.value.customary for claim in self._claims.ratio):
            ledger.note("ambiguous", "warning", ballot.path, f"{doubt}; the trade's custom is the first")
            return True
        ledger.note("ambiguous", "warning", ballot.path, f"{doubt}, and no figure decides")
        return False


def _is_a_slip_for(printed: Decimal | Ratio, meant: Decimal | Ratio) -> bool:
    """Digits that changed places, or one that is wrong, lost or added. Any other value may be a term of its own."""
    one, other = (Counter(filter(str.isdigit, value_text(each))) for each in (printed, meant))
    return (one - other).total() <= 1 and (other - one).total() <= 1


def _size(value: Decimal | Ratio) -> Decimal:
    return value.old + value.new if isinstance(value, Ratio) else value
