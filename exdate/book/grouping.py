"""Which rows of a book take the same course, so that the engine is asked once for all of them.

Rows with the same terms, apart from strike, price and expiry, are one product. A product's rows are then split into
groups at the strikes, prices and expiries where an event treats them differently (`adjust.landmarks`).
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from functools import lru_cache

from adjust.engine import Engine
from adjust.landmarks import Landmarks
from exdate.book.added_columns import ACCOUNT
from exdate.book.cells import expiry_of
from exdate.book.columns import TERMS
from exdate.book.respelling import unreadable
from exdate.book.vocabulary import BLANKS, INDEX_CODES

#: Stands for every code that no notice knows, so that a book with a code for each series is as quick as any other.
FOREIGN_CODE = "<FOREIGN CODE>"
_PLAIN_CODE = re.compile(r"[A-Z0-9](?:[A-Z0-9 ./_-]*[A-Z0-9])?")

CellsByColumn = Mapping[str, Sequence[str]]
#: A row's expiry, and then values that are equal for the rows of one product.
RowKey = tuple[str, *tuple[Hashable, ...]]


class ProductKeys:
    """Tells the rows of a book apart by product."""

    def __init__(self, engine: Engine, names: Iterable[str], *, is_output: bool) -> None:
        self._engine, self._is_output = engine, is_output
        self._terms = [name for name in (*TERMS, "new_lot", "new_version", *ACCOUNT) if name in names]
        self._code_for = lru_cache(maxsize=1 << 16)(self._code)
        self._ticker_for = lru_cache(maxsize=1 << 16)(self._ticker)

    def with_stand_ins(self, columns: CellsByColumn) -> CellsByColumn:
        stand_ins = {"code": self._code_for, "ticker": self._ticker_for}
        return {
            **columns,
            **{name: list(map(stand_ins[name], columns[name])) for name in stand_ins if name in self._terms},
        }

    def keys(self, columns: CellsByColumn) -> list[RowKey]:
        terms = (columns[name] for name in self._terms)
        # A course depends on a strike's decimals. A strike below one may be a LEPO's, or round to nothing in a split.
        shapes = [strike if strike < "1" else _decimals(strike) for strike in columns["strike"]]
        unpriced = [not price.strip("0.") for price in columns["price"]]
        # A cell that cannot be read is quoted in the row's account, so it makes a group of its own.
        faults = (
            unreadable(columns["strike"], signed=False),
            unreadable(columns["price"], signed=False),
            unreadable(columns["quantity"], signed=True),
            unreadable(columns["value_change"], signed=True),
            _errors(columns["expiry"]),
            _errors(columns["put_call"]),
            _errors(columns["account"]),
        )
        has_faults = any(map(any, faults))
        return list(zip(columns["expiry"], *terms, shapes, unpriced, *(faults if has_faults else ()), strict=True))

    def _code(self, cell: str) -> str:
        """The code as the engine gets it. A row that was adjusted before may have any suffix, so it keeps its own."""
        is_plain = not self._is_output and _PLAIN_CODE.fullmatch(cell) and cell.lower() not in BLANKS
        is_foreign = is_plain and cell.lower() not in INDEX_CODES and self._engine.is_foreign_code(cell)
        return FOREIGN_CODE if is_foreign else cell

    def _ticker(self, cell: str) -> str:
        """Only the symbols of single series are many enough to need `FOREIGN_CODE`. Their digits give them away."""
        is_series = sum(map(str.isdigit, cell)) > 4 and not self._engine.matcher.may_know_name(cell)
        return self._code_for(cell) if is_series else cell


class GroupKeys:
    """Tells the rows of one product apart where their strike, price or expiry can give them different courses."""

    def __init__(self, landmarks: Landmarks, kind: str) -> None:
        self._landmarks, self._kind = landmarks, kind
        self._days, self._limits = sorted(landmarks.days), sorted(landmarks.limits)
        #: Nothing but the expiry counts.
        self.by_expiry_alone = not (landmarks.levels or landmarks.every_strike_above) and kind != "dividend_future"

    def key(self, strike: str, price: str, expiry: str, put_call: str) -> Hashable:
        series = (expiry, put_call) if self._landmarks.every_series else self._stretch(expiry)
        return series, self._place(strike if self._kind == "option" else price)

    def _stretch(self, expiry: str) -> int | None:
        day = expiry_of(expiry)
        return bisect_right(self._days, day) if day else None

    def _place(self, cell: str) -> Hashable:
        if self.by_expiry_alone or not cell[-1:].isdigit():
            return None
        level = Decimal(cell)
        is_high = (highest := self._landmarks.every_strike_above) and level > highest
        if is_high or self._landmarks.every_strike or level in self._landmarks.levels:
            return cell
        if self._kind == "dividend_future":
            return _decimals(cell), len(cell.partition(".")[2])
        return bisect_left(self._limits, level), bisect_right(self._limits, level)


def _decimals(number: str) -> int:
    return len(number.partition(".")[2].rstrip("0"))


def _errors(cells: Sequence[str]) -> Sequence[str]:
    """A column with all but its error cells blanked."""
    if "#" not in "".join(cells):
        return [""] * len(cells)
    return [cell if "#" in cell else "" for cell in cells]
