"""The position that the cells of a row describe."""

import re
from calendar import monthrange
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Literal, TypeVar, get_args

from adjust.position import PassThrough, Position
from adjust.series_marks import SUFFIXES
from exdate.book.added_columns import SEPARATOR
from exdate.book.source import CUT_OFF, MERGED, UNCALCULATED
from exdate.book.spelling import NUMBER
from exdate.book.table import letters
from exdate.book.vocabulary import (
    BLANKS,
    ERROR_VALUE,
    EURONEXT_HOMES,
    FLAGS,
    INDEX_CODES,
    INDEX_NAMES,
    KINDS,
    LEPOS,
    OTHER_KINDS,
    OTHER_VENUES,
    PUT_CALL,
    SHARE_CLASSES,
    SHARE_MARKETS,
    SIDES,
    SIGNS,
    VENUES,
)
from normalise.record import EventType

T = TypeVar("T")
#: Joins a quantity and its side in one cell, where the two give no signed number.
WITH_SIDE = " with the side "
_MOST_DECIMALS = 8
_EXPIRY = re.compile(r"(\d{4})-(\d\d)(?:-(\d\d))?")
_MIC = re.compile("x[a-z]{3}")
_CUT_OFF = (
    "the file ends in the middle of this row, so further rows may be lost; "
    "export it again, or end it with a line end if it is whole"
)
_EVENTS: dict[str, EventType] = {event: event for event in get_args(EventType)}


class CellError(ValueError):
    """A cell cannot be read."""

    def __init__(self, column: str | None, problem: str) -> None:
        """`column` is None where the fault is the whole row's."""
        super().__init__(f"column {column}: {problem}" if column else problem)
        self.column = column


class Cells:
    """One row, with its numbers and dates already in plain spelling. A column that the file lacks is empty."""

    def __init__(self, cells: Mapping[str, str]) -> None:
        self._cells = cells

    def __getitem__(self, column: str) -> str:
        return self._cells.get(column, "")

    def text(self, column: str) -> str | None:
        text = self[column].strip().replace("\u00a0", " ")
        if text == UNCALCULATED:
            raise CellError(column, "its formula has no value; open the workbook in a spreadsheet and save it")
        if text == CUT_OFF:
            raise CellError(None, _CUT_OFF)
        if text == MERGED:
            raise CellError(column, "it is merged with the cell to its left; unmerge the two")
        if ERROR_VALUE.fullmatch(text):
            raise CellError(column, f"it holds the error {text}; give the value, or leave it empty")
        return None if text.lower() in BLANKS else text

    def identifier(self, column: str) -> str | None:
        text = self.text(column)
        return text and text.upper()

    def isin(self, column: str) -> str:
        """Without spaces, and not checked."""
        return "".join((self.identifier(column) or "").split())

    def entries(self, column: str) -> tuple[str, ...]:
        return tuple(entry for entry in self[column].split(SEPARATOR) if entry)

    def word(self, column: str, words: Mapping[str, T]) -> T | None:
        if (text := self.text(column)) is None:
            return None
        if letters(text) not in words:
            expected = ", ".join(dict.fromkeys(str(word).lower() for word in words.values()))
            raise CellError(column, f"{text!r} is none of {expected}; map it under [values.{column}] in exdate.toml")
        return words[letters(text)]

    def number(self, column: str, *, signed: bool = False) -> Decimal | None:
        if (text := self.text(column)) is None:
            return None
        if not NUMBER.fullmatch(text):
            raise CellError(column, f"{text!r} is not a number")
        if text.startswith("-") and not signed:
            raise CellError(column, f"{text} is negative")
        return Decimal(text)

    def whole(self, column: str, most: int) -> int | None:
        number = self.number(column)
        if number is not None and (number != int(number) or number > most):
            raise CellError(column, f"{number} is not a whole number from 0 to {most}")
        return None if number is None else int(number)

    def day(self, column: str) -> date | None:
        text = self.text(column)
        try:
            return date.fromisoformat(text) if text else None
        except ValueError:
            raise CellError(column, f"{text!r} is not a date; write it as 2010-07-26") from None


def row_at(columns: Mapping[str, Sequence[str]], place: int) -> dict[str, str]:
    return {name: column[place] for name, column in columns.items()}


@lru_cache(maxsize=1 << 12)
def expiry_of(text: str) -> date | None:
    """The last day of a contract, from a cell in plain spelling. For a month, that is the last day of the month."""
    if not (parts := _EXPIRY.fullmatch(text)):
        return None
    year, month = int(parts[1]), int(parts[2])
    try:
        return date(year, month, int(parts[3] or monthrange(year, month)[1]))
    except ValueError:
        return None


def put_call_of(text: str) -> Literal["call", "put"] | None:
    return PUT_CALL.get(letters(text))


def position_of(cells: Cells) -> Position | PassThrough:
    """The position as it stands now: in a book that exdate wrote, that is with its new terms."""
    if cells["kind"] == CUT_OFF:
        raise CellError(None, _CUT_OFF)
    if what := _beyond_any_notice(cells):
        return PassThrough(f"passed through: {what}")
    kind, lot, strike = cells.word("kind", KINDS), cells.number("lot"), cells.number("strike")
    if not kind:
        raise CellError("kind", "it is empty")
    if not lot:
        raise CellError("lot", "it is empty or zero")
    if kind == "option" and not strike:
        raise CellError("strike", "an option needs one")
    # The engine needs neither quantity nor account, but a booking does, so both must be readable.
    check_quantity(cells)
    cells.text("account")
    suffix = cells.identifier("version") if cells.identifier("version") in SUFFIXES else None
    position = Position(
        kind=kind,
        lot=lot,
        strike=strike,
        price=cells.number("price"),
        venue=cells.word("venue", VENUES),
        code=cells.identifier("code"),
        company=cells.text("company"),
        isin=cells.identifier("isin"),
        version=None if suffix else cells.whole("version", 999),
        suffix=suffix,
        ticker=cells.identifier("ticker"),
        share_class=cells.word("share_class", SHARE_CLASSES),
        expiry=expiry_of(cells.text("expiry") or ""),
        put_call=put_call_of(cells.text("put_call") or ""),
        lepo=letters(cells["kind"]) in LEPOS or cells.word("lepo", FLAGS),
        strike_decimals=cells.whole("strike_decimals", _MOST_DECIMALS),
        as_of=cells.day("as_of"),
    )
    return _as_adjusted(position, cells) if cells["notice"] else position


def check_quantity(cells: Cells) -> None:
    """Raises `CellError` for a quantity that is no number, or whose side is missing, unknown or contradicts it."""
    quantity, is_joined, side = cells["quantity"].partition(WITH_SIDE)
    if not is_joined:
        cells.number("quantity", signed=True)
    elif not side:
        raise CellError("side", f"it is empty, so the quantity {quantity} may be long or short")
    elif side in SIGNS or letters(side) in SIDES:
        # A book without a column of sides has them in its kinds, as in `Long Call`.
        column = "side" if cells["side"] else "kind"
        raise CellError(column, f"{side!r} contradicts the negative quantity {quantity}; correct one of the two")
    else:
        raise CellError("side", f"{side!r} is neither long nor short; map it under [values.side] in exdate.toml")


def _beyond_any_notice(cells: Cells) -> str | None:
    """What a row is, if it is not a derivative on one stock at one of exdate's venues."""
    kind, venue = letters(cells["kind"]), letters(cells["venue"])
    if OTHER_KINDS.get(kind) == "a share" and cells.number("strike"):
        raise CellError(
            "kind", f"{cells['kind'].strip()!r} is a share, but the row has a strike; map the column of kinds"
        )
    if kind in OTHER_KINDS:
        return OTHER_KINDS[kind]
    if _is_another_venue(venue, cells["isin"].strip().upper()):
        return f"a contract of another venue ({cells['venue'].strip()})"
    names = {letters(cells["company"]), letters(cells["ticker"])}
    if kind in KINDS and ({letters(cells["code"]), *names} & INDEX_CODES or names & INDEX_NAMES):
        return "a product on an index or an interest rate"
    return None


def _is_another_venue(venue: str, isin: str) -> bool:
    if venue in VENUES or venue in SHARE_MARKETS:
        return False
    if venue == "euronext":
        return isin.startswith(EURONEXT_HOMES)
    # A code that nearly matches that of Eurex or IDEM is probably a typing error, not another exchange.
    is_near = any(len(own) == 4 and len(set(own) & set(venue)) >= 3 for own in VENUES)
    return venue in OTHER_VENUES or (bool(_MIC.fullmatch(venue)) and not is_near)


def _as_adjusted(position: Position, cells: Cells) -> Position:
    if not (lot := cells.number("new_lot")):
        raise CellError("new_lot", "it is empty in a row that was adjusted")
    cells.number("value_change", signed=True)
    if position.names_a_stock:
        position = replace(
            position,
            code=cells.identifier("new_code") or position.code,
            isin=cells.identifier("new_isin") or position.isin,
            company=cells.text("new_company") or position.company,
        )
    return replace(
        position,
        lot=lot,
        version=None if cells["new_version"] in SUFFIXES else cells.whole("new_version", 999),
        suffix=cells.text("new_suffix") or position.suffix,
        notices=cells.entries("notice"),
        events=tuple(_EVENTS[entry] for entry in cells.entries("event") if entry in _EVENTS),
        factors=tuple(Decimal(entry) for entry in cells.entries("factor") if NUMBER.fullmatch(entry)),
        deliverable=cells.text("deliverable"),
        close_out_date=cells.day("close_out_date"),
        reference_price=cells.number("reference_price"),
    )
