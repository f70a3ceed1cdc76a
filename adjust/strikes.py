"""The strikes that a notice prints, in currency. Eurex leaves the decimal point out, and never says where it goes."""

from collections.abc import Collection
from decimal import Decimal
from functools import cached_property, lru_cache
from math import gcd
from statistics import median
from typing import Literal, NamedTuple

from adjust.position import Position
from adjust.products import may_be_code
from adjust.step import EXACT
from normalise.arithmetic import decimals_of, lepo_lot, plain, round_half_up
from normalise.record import Record, Series
from normalise.rounding import convention, lot_decimals, price_decimals
from normalise.venues.profile import USUAL_STRIKE_DECIMALS

_POSSIBLE_DECIMALS = range(5)
#: A share's price lies within this multiple of its middle strike, and no strike lies further beyond those printed.
_SPREAD = 3
#: A strike above this multiple of the share's close has probably lost its decimal point.
_MOST_TIMES_THE_CLOSE = 20
_PENCE_IN_A_POUND = 100


class StrikeDecimals(NamedTuple):
    """The decimals of a product's strikes, and where that number comes from."""

    places: int
    source: Literal["rule", "row", "print", "lepo", "close", "strike", "usual"]
    #: The closing price suggests `places`, but the position's strike suggests the usual number.
    is_disputed: bool = False


class StrikeTable:
    """The series that one notice prints."""

    def __init__(self, record: Record) -> None:
        self._record = record
        strikes = (strike for row in record.series for strike in (row.strike_before, row.strike_after))
        has_own_decimals = convention(record.venue, "option", record.ex_date).price is None
        self._lacks_point = has_own_decimals and not any(decimals_of(plain(strike)) for strike in strikes)
        self._in_currency = lru_cache(maxsize=None)(self._new_series)

    @cached_property
    def decimals(self) -> StrikeDecimals:
        """The likeliest decimals, going by the notice alone."""
        record = self._record
        if record.series and not self._lacks_point:
            return StrikeDecimals(max(decimals_of(row.strike_after) for row in record.series), "print")
        if _has_a_lepo_of_one_cent(record):
            return StrikeDecimals(USUAL_STRIKE_DECIMALS, "lepo")
        if record.series and (close := record.terms.closing_price):
            middle = median(row.strike_before for row in record.series)
            for places in _POSSIBLE_DECIMALS:
                if close / _SPREAD < middle.scaleb(-places) < close * _SPREAD:
                    return StrikeDecimals(places, "close")
        return StrikeDecimals(USUAL_STRIKE_DECIMALS, "usual")

    @cached_property
    def ceiling(self) -> Decimal | None:
        """The highest strike that can be listed before the event. None without a closing price."""
        terms = self._record.terms
        if not terms.closing_price:
            return None
        # London's strikes are in pence, even where a notice gives the close in pounds.
        close = terms.closing_price * (_PENCE_IN_A_POUND if terms.currency == "GBP" else 1)
        # A share that has collapsed still has its old strikes.
        printed = self._in_currency(self.decimals.places, None).before
        return max([close * _MOST_TIMES_THE_CLOSE, *printed])

    def decimals_for(self, position: Position) -> StrikeDecimals:
        """The decimals of the position's product. Those that are only inferred are checked against its strike."""
        if (ruled := price_decimals(self._record, "option")) is not None:
            return StrikeDecimals(ruled, "rule")
        if position.strike_decimals is not None:
            return StrikeDecimals(position.strike_decimals, "row")
        likely, strike = self.decimals, position.strike
        if not (strike and self._record.series and likely.source in ("close", "usual")):
            return likely
        printed_with = [each for each in _POSSIBLE_DECIMALS if strike in self._in_currency(each, None).strikes]
        if self._in_currency(likely.places, None).reaches(strike):
            if likely.source == "usual" and likely.places in printed_with:
                return likely._replace(source="strike")
            is_disputed = likely.places != USUAL_STRIKE_DECIMALS and USUAL_STRIKE_DECIMALS in printed_with
            return likely._replace(is_disputed=is_disputed)
        # Only a penny stock has more than the usual decimals, so for a larger strike such a match is chance.
        printed_with = [each for each in printed_with if each <= USUAL_STRIKE_DECIMALS or strike < 1]
        nearest = min(printed_with, key=lambda each: abs(each - USUAL_STRIKE_DECIMALS), default=None)
        return likely if nearest is None else StrikeDecimals(nearest, "strike")

    def series_for(self, position: Position) -> "PrintedSeries":
        """Those of the position's product, in currency."""
        codes = frozenset(code for code in self._codes if may_be_code(position, code))
        return self._in_currency(self.decimals_for(position).places, codes)

    @cached_property
    def landmarks(self) -> tuple[frozenset[Decimal], frozenset[Decimal]]:
        """Under any decimals: the strikes that are printed, and the limits of the strikes that are plausible."""
        shifts = _POSSIBLE_DECIMALS if self._lacks_point else [0]
        tables = [self._in_currency(places, None) for places in shifts]
        tables += [self._in_currency(places, frozenset([None, code])) for places in shifts for code in self._codes]
        strikes = frozenset().union(*(table.strikes for table in tables))
        return strikes, frozenset().union(*(table.limits for table in tables))

    @cached_property
    def _codes(self) -> frozenset[str | None]:
        return frozenset(row.code for row in self._record.series)

    def _new_series(self, places: int, codes: frozenset[str | None] | None) -> "PrintedSeries":
        rows = [row for row in self._record.series if codes is None or row.code in codes]
        return PrintedSeries(rows, -places if self._lacks_point else 0)


class StrikeRange(NamedTuple):
    """The plausible strikes, given those that are printed. If none is printed, any is plausible."""

    lowest: Decimal = Decimal(0)
    highest: Decimal = Decimal("Infinity")

    @classmethod
    def around(cls, strikes: Collection[Decimal]) -> "StrikeRange":
        return cls(min(strikes) / _SPREAD, max(strikes) * _SPREAD) if strikes else cls()

    def holds(self, strike: Decimal) -> bool:
        return self.lowest <= strike <= self.highest


class PrintedSeries:
    """Strikes in currency, each with the versions in which it is printed."""

    def __init__(self, rows: list[Series], shift: int) -> None:
        self.before: dict[Decimal, dict[int | None, Decimal]] = {}
        self.after: dict[Decimal, set[int | None]] = {}
        for row in rows:
            old, new = row.strike_before.scaleb(shift, EXACT), row.strike_after.scaleb(shift, EXACT)
            self.before.setdefault(old, {})[row.version_before] = new
            self.after.setdefault(new, set()).add(row.version_after)
        self.strikes = frozenset(self.before) | frozenset(self.after)
        self.old_range, self.new_range = StrikeRange.around(self.before), StrikeRange.around(self.after)
        self.limits = (*self.old_range, *self.new_range) if rows else ()

    def reaches(self, strike: Decimal) -> bool:
        return self.old_range.holds(strike) or self.new_range.holds(strike)

    def new_strike(self, strike: Decimal, version: int | None) -> Decimal | None:
        results = self.before.get(strike, {})
        return next((new for own, new in results.items() if _may_be(version, own)), None)

    def is_result(self, strike: Decimal, version: int | None) -> bool:
        return any(_may_be(version, own) for own in self.after.get(strike, ()))

    def may_be_left_out(self, strike: Decimal, leeway: Decimal = Decimal(0)) -> bool:
        """Whether the strike may be a standard one that the notice omits: within their range, and on their grid."""
        standard = [old for old, results in self.before.items() if results.keys() & {0, None}]
        if not standard or not min(standard) <= strike <= max(standard):
            return False
        places = max(map(decimals_of, standard))
        interval = Decimal(gcd(*(int(each.scaleb(places, EXACT)) for each in standard))).scaleb(-places)
        return abs(EXACT.remainder_near(strike, interval)) <= leeway


def strike_shift(record: Record) -> int:
    """The decimals that the printed strikes most likely leave out."""
    decimals = StrikeTable(record).decimals
    return 0 if decimals.source == "print" else decimals.places


def _may_be(version: int | None, other: int | None) -> bool:
    return version is None or other is None or version == other


def _has_a_lepo_of_one_cent(record: Record) -> bool:
    """A LEPO's strike is the smallest that its product can have, and its printed lot shows whether that is 0.01."""
    if not (record.factor and (close := record.terms.closing_price)):
        return False
    decimals = lot_decimals(record, "option")
    for contract in record.contracts:
        if contract.lepo and contract.lot_before and (lot := lepo_lot(contract.lot_before, record.factor, close)):
            plain_lot = round_half_up(EXACT.divide(contract.lot_before, record.factor), decimals)
            if contract.lot_after == round_half_up(lot, decimals) != plain_lot:
                return True
    return False
