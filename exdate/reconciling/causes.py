"""The terms that the other book would have if it had missed an event, taken it twice, or used an outdated factor."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from math import prod
from typing import Literal, NamedTuple

from adjust.history import History
from exdate.reconciling.holdings import HeldProduct, HeldSeries, SeriesTerms
from exdate.reconciling.identity import Identity, same_stock
from normalise.record import Record
from normalise.stocks import stock_of
from normalise.venues.profile import LEPO_STRIKE

Mistake = Literal["not_adjusted", "adjusted_twice", "superseded_factor"]
Party = Literal["ours", "theirs"]

#: Half a cent or half a share, and a little for a venue that rounds a tie the other way.
_ROUNDING = Decimal("0.51")
_CENT = Decimal("0.01")
_LOT_UNIT = Decimal("0.0001")
#: A LEPO's lot also depends on the share price, which moves it by less than this part.
_LEPO_LEEWAY = Decimal("0.005")


class Cause(NamedTuple):
    mistake: Mistake
    #: The book that made it.
    side: Party
    notice: str
    #: The factor that was left out, repeated or superseded.
    factor: Decimal | None


class Suspicion(NamedTuple):
    """A cause, and how it would have led from one of our rows to theirs."""

    cause: Cause
    #: Their terms follow from our row's terms before exdate adjusted it, not from its present ones.
    from_original: bool
    #: The product of the factors that were then applied, and how often the result was rounded.
    factor: Decimal = Decimal(1)
    roundings: int = 0

    def start(self, ours: HeldSeries) -> SeriesTerms:
        return ours.original if self.from_original else ours.terms

    def strike_range(self, ours: HeldSeries) -> tuple[Decimal, Decimal]:
        """A future counts as having the strike 0. A LEPO keeps its own."""
        strike = self.start(ours).strike or Decimal(0)
        if strike <= LEPO_STRIKE:
            return strike, strike
        leeway = self._leeway(self.factor) * _CENT
        return strike * self.factor - leeway, strike * self.factor + leeway

    def fits(self, ours: HeldSeries, theirs: SeriesTerms) -> bool:
        start, (low, high) = self.start(ours), self.strike_range(ours)
        lot = start.lot / self.factor
        leeway = self._leeway(1 / self.factor) * (1 if theirs.lot % 1 == 0 else _LOT_UNIT)
        if start.strike == LEPO_STRIKE and self.roundings:
            leeway += lot * _LEPO_LEEWAY
        return low <= (theirs.strike or 0) <= high and abs(theirs.lot - lot) <= leeway

    def _leeway(self, growth: Decimal) -> Decimal:
        """In units of the last place. What an earlier rounding lost grows with the figure."""
        return _ROUNDING * (1 + (self.roundings - 1) * max(growth, Decimal(1))) if self.roundings else Decimal(0)


class Suspicions:
    """The rows of an adjusted book name their factors. A workspace adds superseded ones, and other events."""

    def __init__(self, records: Sequence[Record], history: History) -> None:
        self._records, self._history = {record.id: record for record in records}, history
        self._by_mark: dict[str, list[Record]] = {}
        for record in records:
            for mark in Identity(stock_of(record)).marks if record.factor and record.status != "cancelled" else ():
                self._by_mark.setdefault(mark, []).append(record)
        self.about = lru_cache(maxsize=1 << 14)(self._about)

    def _about(self, product: HeldProduct) -> list[Suspicion]:
        """The likeliest first."""
        return [*self._of_applied_events(product), *self._of_other_events(product)]

    def _of_applied_events(self, product: HeldProduct) -> Iterator[Suspicion]:
        notices, factors = product.now.notices, [factor for factor in product.now.factors if factor]
        if not notices:
            return
        # A change of name has no factor, and then the row does not tell which notice has which.
        ids = notices if len(notices) == len(factors) else ["; ".join(notices)] * len(factors)
        yield Suspicion(
            Cause("not_adjusted", "theirs", "; ".join(notices), factors[0] if len(factors) == 1 else None), True
        )
        for place, (id, factor) in enumerate(zip(ids, factors, strict=True)):
            others = Decimal(prod([*factors[:place], *factors[place + 1 :]]))
            if len(factors) > 1:
                yield Suspicion(Cause("not_adjusted", "theirs", id, factor), True, others, len(factors) - 1)
            for cause, rival in self._rival_factors(id, factor):
                yield Suspicion(cause, True, others * rival, len(factors))
            yield Suspicion(Cause("adjusted_twice", "theirs", id, factor), False, factor, 1)

    def _rival_factors(self, applied: str, factor: Decimal) -> Iterator[tuple[Cause, Decimal]]:
        """The other factors that the event has had. If ours is not the present one, the mistake is ours."""
        for notice in applied.split("; "):
            id = self._history.heirs.get(notice, notice)
            record = self._records.get(id)
            former = dict.fromkeys(each.factor for each in self._history.former.get(id, ()))
            if record and record.factor and record.factor != factor and factor in former:
                yield Cause("superseded_factor", "ours", id, factor), record.factor
            for rival in former:
                if rival and rival != factor and not (record and rival == record.factor):
                    yield Cause("superseded_factor", "theirs", id, rival), rival

    def _of_other_events(self, product: HeldProduct) -> Iterator[Suspicion]:
        """Events on the stock that our row does not name: it was held, or came with its new terms already."""
        nearby = {record.id: record for mark in product.identity.marks for record in self._by_mark.get(mark, ())}
        for record in sorted(nearby.values(), key=lambda each: (str(each.ex_date or ""), each.id), reverse=True):
            id, factor, as_of = record.id, record.factor, product.now.as_of
            is_on_stock = product.now.venue in (None, record.venue) and same_stock(
                product.identity, Identity(stock_of(record))
            )
            if not (factor and is_on_stock) or id in product.now.notices or factor in product.now.factors:
                continue
            is_in_ours = bool(as_of and record.ex_date and as_of >= record.ex_date) and not product.held_because
            is_in_ours |= any(each.lot_after == product.now.lot != each.lot_before for each in record.contracts)
            if is_in_ours:
                yield Suspicion(Cause("adjusted_twice", "theirs", id, factor), False, factor, 1)
                for cause, rival in self._rival_factors(id, factor):
                    yield Suspicion(cause, False, rival / factor, 2)
            else:
                yield Suspicion(Cause("not_adjusted", "ours", id, factor), False, factor, 1)
            yield Suspicion(Cause("not_adjusted", "theirs", id, factor), False, 1 / factor, 2)
