"""Which of our holdings is which of theirs, among those of one account, stock and month that do not agree."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Hashable, Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from exdate.reconciling.causes import Cause, Suspicions
from exdate.reconciling.holdings import AccountHolding, HeldSeries
from exdate.reconciling.identity import same_stock


class Counterparts(NamedTuple):
    ours: AccountHolding | None
    theirs: AccountHolding | None
    cause: Cause | None = None


def pairs(
    ours: Sequence[AccountHolding], theirs: Sequence[AccountHolding], suspicions: Suspicions
) -> list[Counterparts]:
    """Every holding is in one pair, with its counterpart or with None."""
    if len(ours) == len(theirs) == 1:
        outcome = _lone_pairs(ours[0].series, theirs[0].series, ours[0].quantity == theirs[0].quantity, suspicions)
        return [Counterparts(pair.ours and ours[0], pair.theirs and theirs[0], pair.cause) for pair in outcome]
    return _surest_first(ours, theirs, suspicions)


@lru_cache(maxsize=1 << 16)
def _lone_pairs(
    ours: HeldSeries, theirs: HeldSeries, same_quantity: bool, suspicions: Suspicions
) -> list[Counterparts]:
    """Cached, since a missed event breaks the same series in account after account."""
    return _surest_first([AccountHolding(ours, 1)], [AccountHolding(theirs, 1 if same_quantity else 2)], suspicions)


def _surest_first(
    ours: Sequence[AccountHolding], theirs: Sequence[AccountHolding], suspicions: Suspicions
) -> list[Counterparts]:
    """The closest likenesses go first, so that a loose one cannot take a holding that has a better counterpart."""
    pairing = _Pairing(ours, theirs, suspicions)
    pairing.by(lambda each: (each.series.terms, each.quantity))
    pairing.by_cause(with_quantity=True)
    pairing.by(lambda each: each.series.terms)
    pairing.by(lambda each: (each.series.terms.strike, each.series.terms.lot, each.quantity))
    pairing.by_cause(with_quantity=False)
    pairing.by(lambda each: (each.series.terms.strike, each.series.terms.lot))
    pairing.by(lambda each: (each.series.terms.strike, each.quantity))
    pairing.by(lambda each: (each.series.terms.lot, each.quantity))
    pairing.by(lambda each: each.series.terms.strike)
    pairing.by(lambda each: each.quantity, only_adjusted=True)
    return pairing.all()


class _Pairing:
    def __init__(
        self, ours: Sequence[AccountHolding], theirs: Sequence[AccountHolding], suspicions: Suspicions
    ) -> None:
        self._all_ours, self._suspicions = sorted(ours, key=_order), suspicions
        self._ours, self._theirs = list(self._all_ours), sorted(theirs, key=_order)
        self._pairs: list[Counterparts] = []

    def by(self, likeness: Callable[[AccountHolding], Hashable], *, only_adjusted: bool = False) -> None:
        """Pair those that are alike in this. Of several, the nearest strike is taken."""
        if not (self._ours and self._theirs):
            return
        alike: dict[Hashable, list[AccountHolding]] = {}
        for theirs in self._theirs:
            alike.setdefault(likeness(theirs), []).append(theirs)

        def candidates(ours: AccountHolding) -> Iterator[Counterparts]:
            if ours.series.product.now.notices or not only_adjusted:
                for theirs in sorted(alike.get(likeness(ours), ()), key=lambda it: abs(_strike(it) - _strike(ours))):
                    yield Counterparts(ours, theirs)

        self._take(candidates)

    def by_cause(self, *, with_quantity: bool) -> None:
        def candidates(ours: AccountHolding) -> Iterator[Counterparts]:
            return (pair for pair in self._explained(ours) if not with_quantity or _agree_in_quantity(pair))

        if self._ours and self._theirs:
            self._take(candidates)

    def all(self) -> list[Counterparts]:
        """The pairs and the leftovers. One of theirs may be a wrongly adjusted part of one of ours, with a cause."""
        causes = {pair.theirs: pair.cause for ours in self._all_ours if self._theirs for pair in self._explained(ours)}
        only_theirs = (Counterparts(None, theirs, causes.get(theirs)) for theirs in self._theirs)
        return [*self._pairs, *(Counterparts(ours, None) for ours in self._ours), *only_theirs]

    def _explained(self, ours: AccountHolding) -> Iterator[Counterparts]:
        for suspicion in self._suspicions.about(ours.series.product):
            low, high = suspicion.strike_range(ours.series)
            first, last = bisect_left(self._theirs, low, key=_strike), bisect_right(self._theirs, high, key=_strike)
            for theirs in self._theirs[first:last]:
                has_our_figures = theirs.series.terms[:2] == ours.series.terms[:2]
                if has_our_figures and (
                    suspicion.roundings or theirs.series.terms.version != ours.series.original.version
                ):
                    continue
                if suspicion.fits(ours.series, theirs.series.terms) and _may_be_one(ours.series, theirs.series):
                    yield Counterparts(ours, theirs, suspicion.cause)

    def _take(self, candidates: Callable[[AccountHolding], Iterator[Counterparts]]) -> None:
        taken: set[int] = set()
        left = []
        for ours in self._ours:
            for pair in candidates(ours):
                if pair.theirs and pair.theirs.row not in taken and _may_be_one(ours.series, pair.theirs.series):
                    taken.add(pair.theirs.row)
                    self._pairs.append(pair)
                    break
            else:
                left.append(ours)
        self._ours, self._theirs = left, [theirs for theirs in self._theirs if theirs.row not in taken]


def _may_be_one(ours: HeldSeries, theirs: HeldSeries) -> bool:
    mine, other = ours.product, theirs.product
    # A broker calls a dividend future a future, so the code decides.
    kinds = {mine.now.kind, other.now.kind}
    same_kind = len(kinds) == 1 or ("option" not in kinds and bool(mine.identity.codes & other.identity.codes))
    same_venue = None in (mine.now.venue, other.now.venue) or mine.now.venue == other.now.venue
    same_expiry = ours.expiry.startswith(theirs.expiry) or theirs.expiry.startswith(ours.expiry)
    return same_kind and same_venue and same_expiry and same_stock(mine.identity, other.identity)


def _agree_in_quantity(pair: Counterparts) -> bool:
    return bool(pair.ours and pair.theirs and pair.ours.quantity == pair.theirs.quantity)


def _strike(holding: AccountHolding) -> Decimal:
    return holding.series.terms.strike or Decimal(0)


def _order(holding: AccountHolding) -> tuple[Decimal, str, str]:
    """Leaves the row number out, so that the order of a book's rows makes no difference."""
    return _strike(holding), holding.series.expiry, holding.series.product.key
