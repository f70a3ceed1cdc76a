"""A position's own terms as evidence: whether they are those that a notice prints before its event, or after it."""

from datetime import timedelta
from decimal import Decimal
from typing import Literal, NamedTuple

from adjust.lot_rounding import has_fraction
from adjust.lots import PrintedLots, new_lot, printed_lots, version_after
from adjust.period import RECENT
from adjust.position import Position
from adjust.products import is_code_of, is_lepo, lacks_open_interest, printed_prices, products
from adjust.series_marks import suffix_in_series_code
from adjust.step import EXACT, unit_of
from adjust.strikes import StrikeTable
from normalise.names import name_key
from normalise.record import Contract, Record
from normalise.venues import PROFILES

#: `either`: the terms are printed on both sides. `neither`: they contradict both. `unknown`: the notice is silent.
Side = Literal["before", "after", "either", "neither", "unknown"]

#: Old terms are looked for this long after an event. Later, a venue may have given the code to a new contract.
OLD_TERMS_SHOW_FOR = timedelta(days=365)
_STANDARD_LOTS = tuple(map(Decimal, (10, 50, 100, 500, 1000, 2500, 5000)))
#: No series is listed this far beyond the strikes that an event gave: within a month of it, and within a year.
_BEYOND_SOON, _BEYOND_LATER = Decimal("1.25"), Decimal("2.5")


class Proof(NamedTuple):
    side: Side
    #: The terms that show it, by their columns' names. For `neither`, those that do not fit.
    terms: tuple[str, ...] = ()


class _PrintedLevel(NamedTuple):
    """Where a notice prints the position's strike or price."""

    before: bool = False
    after: bool = False
    #: It cannot be an old, or a new, figure in any version, even if the notice prints only some series.
    not_before: bool = False
    not_after: bool = False


def weigh(record: Record, position: Position, strikes: StrikeTable) -> Proof:
    if any(
        each.renamed and each.code != each.new_code and is_code_of(position, each.new_code) for each in record.contracts
    ):
        return Proof("after", ("code",))
    if record.method not in ("ratio", None) or record.factor in (None, 1):
        has_new_isin = position.isin is not None and position.isin == record.new_isin != record.isin
        return Proof("after", ("isin",)) if has_new_isin and record.method != "fair_value" else Proof("unknown")
    if lacks_open_interest(record, position):
        return Proof("unknown")
    position = position.but(suffix=position.suffix or suffix_in_series_code(record, position))
    lots, level = printed_lots(record, position), _printed_level(record, position, strikes)
    name = "strike" if position.kind == "option" else "price"
    if level.not_before and level.not_after:
        return Proof("neither", (name,))
    side = _side_by_lot(lots, level, position)
    if side is None:
        return _without_a_lot(record, position, lots, level, name)
    if (side == "before" and level.not_before) or (side == "after" and level.not_after):
        return Proof("neither", (name,))
    if side == "before" and _has_the_new_suffix(record, position, lots.before):
        return Proof("neither", ("lot", "suffix"))
    terms = _lot_terms(position, lots.after if side == "after" else lots.before, is_result=side == "after")
    is_printed = level.after if side == "after" else level.before
    return Proof(side, (*terms, name) if is_printed else terms)


def has_outdated_terms(record: Record, position: Position, strikes: StrikeTable) -> bool:
    """Whether no contract can have the position's terms since the event.

    The old standard lot proves little by itself, since new series are listed with it from the ex date on.
    """
    if not (record.ex_date and position.as_of) or weigh(record, position, strikes).side != "before":
        return False
    lines = printed_lots(record, position).before
    if lines and _was_adjusted_once(position):
        return True
    new_standard_lots = {each.new_standard_lot for each in products(record, position)} - {None}
    if lines and new_standard_lots and position.lot not in new_standard_lots:
        return True
    if position.kind != "option":
        # An adjusted future keeps its code, and the standard lot goes to another.
        has_suffixes = PROFILES[record.venue].series[position.kind].suffixes
        return not has_suffixes and any(
            is_code_of(position, each.code) and each.lot_after != position.lot for each in lines
        )
    series = strikes.series_for(position)
    if not position.strike or position.strike not in series.before or is_lepo(record, position):
        return False
    beyond = _BEYOND_SOON if position.as_of - record.ex_date <= RECENT else _BEYOND_LATER
    return not min(series.after) / beyond <= position.strike <= max(series.after) * beyond


def outlives_settlement(record: Record, position: Position) -> bool:
    """Whether the position is still in the book in the weeks after the venue has closed its contracts."""
    if record.method != "fair_value" or not (record.ex_date and position.as_of):
        return False
    return record.ex_date < position.as_of <= record.ex_date + RECENT and not lacks_open_interest(record, position)


def _side_by_lot(lots: PrintedLots, level: _PrintedLevel, position: Position) -> Side | None:
    if not (lots.before and lots.after):
        return "before" if lots.before else "after" if lots.after else None
    if level.before != level.after:
        return "before" if level.before else "after"
    # A lot that the event leaves as it was is no sign of the event.
    is_one_line = all(each in lots.before for each in lots.after)
    may_be_suffixed = any(
        each.series_suffix and (position.code or "").endswith(each.series_suffix) for each in lots.after
    )
    return "before" if is_one_line and not (level.after or may_be_suffixed) else "either"


def _without_a_lot(record: Record, position: Position, lots: PrintedLots, level: _PrintedLevel, name: str) -> Proof:
    """For a lot that the notice does not print. That is a contradiction, unless it prints none for that version."""
    printed = lots.with_lots
    lacks_old = all(_is_other(each.version, position) for each in printed)
    lacks_new = all(_is_other(version_after(each), position) for each in printed)
    before, after = level.before and lacks_old, level.after and lacks_new
    terms = (name,) if position.version is None else ("version", name)
    if before or after:
        # A price, or a strike of unknown version, may equal a new one by chance.
        is_sure = position.kind == "option" and (position.version is not None or level.not_before)
        if not after:
            return Proof("before", terms)
        return Proof("after" if is_sure and not before else "either", terms)
    if printed:
        return Proof("neither", _lot_terms(position, printed, is_result=True))
    if _was_adjusted_once(position) and record.factor:
        results = (new_lot(record, position, lot, record.factor, lepo=False) for lot in _STANDARD_LOTS)
        if position.lot in results and position.lot not in _STANDARD_LOTS:
            return Proof("either", ("lot",))
    return Proof("unknown")


def _has_the_new_suffix(record: Record, position: Position, lines: list[Contract]) -> bool:
    """The code ends in the letter that the event adds, and not because the company's name has that letter there."""
    code = position.code or ""
    is_name = name_key(record.company or "").startswith(name_key(code))
    return not is_name and any(each.series_suffix and code.endswith(each.series_suffix) for each in lines)


def _is_other(version: int | None, position: Position) -> bool:
    return None not in (version, position.version) and version != position.version


def _was_adjusted_once(position: Position) -> bool:
    return bool(position.version or position.suffix) or has_fraction(position.lot)


def _lot_terms(position: Position, lines: list[Contract], *, is_result: bool) -> tuple[str, ...]:
    has_version = position.version is not None and any(each.version is not None for each in lines)
    has_suffix = is_result and position.suffix and any(each.series_suffix for each in lines)
    return ("lot", *(["version"] if has_version else []), *(["suffix"] if has_suffix else []))


def _printed_level(record: Record, position: Position, strikes: StrikeTable) -> _PrintedLevel:
    if position.kind != "option":
        # A book may have any day's price, so one that is not printed says nothing.
        prices = printed_prices(record, position)
        return _PrintedLevel(position.price in prices, position.price in prices.values())
    if not (record.series and record.factor and (strike := position.strike)) or is_lepo(record, position):
        return _PrintedLevel()
    series = strikes.series_for(position)
    is_old, is_new = strike in series.before, strike in series.after
    leeway = EXACT.divide(unit_of(strikes.decimals_for(position).places), 2 * record.factor)
    may_be_old = is_new and series.may_be_left_out(strike)
    may_be_new = is_old and series.may_be_left_out(EXACT.divide(strike, record.factor), leeway)
    return _PrintedLevel(
        before=series.new_strike(strike, position.version) is not None,
        after=series.is_result(strike, position.version),
        not_before=not series.old_range.holds(strike) or (is_new and not is_old and not may_be_old),
        not_after=not series.new_range.holds(strike) or (is_old and not is_new and not may_be_new),
    )
