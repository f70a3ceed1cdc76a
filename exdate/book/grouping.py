"""Which rows of a book take the same course, so that the engine is asked once for all of them."""

import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import lru_cache

from adjust.engine import Engine
from exdate.book.added_columns import ACCOUNT
from exdate.book.columns import BLANKS, TERMS
from exdate.book.spelling import unreadable

#: Stands for every code that no notice knows, so that a book with a code for each series is as quick as any other.
FOREIGN_CODE = "<FOREIGN CODE>"
_PLAIN_CODE = re.compile(r"[A-Z0-9](?:[A-Z0-9 ./_-]*[A-Z0-9])?")

Columns = Mapping[str, Sequence[str]]


class Grouping:
    def __init__(self, engine: Engine, names: Sequence[str], *, is_output: bool) -> None:
        self._engine, self._is_output = engine, is_output
        self._terms = [name for name in (*TERMS, "new_lot", "new_version", *ACCOUNT) if name in names]
        self.code = lru_cache(maxsize=1 << 16)(self._code)

    def keys(self, columns: Columns) -> Iterable[Hashable]:
        """For each row, a value that is equal for the rows of one group."""
        terms = (columns[name] for name in self._terms)
        series = map(_series_group, columns["strike"], columns["price"])
        # A figure that cannot be read is quoted in the row's account, so it makes a group of its own.
        faults = (
            unreadable(columns["strike"], signed=False),
            unreadable(columns["price"], signed=False),
            unreadable(columns["quantity"], signed=True),
            unreadable(columns["value_change"], signed=True),
        )
        return zip(*terms, series, *faults, strict=True)

    def _code(self, cell: str) -> str:
        """The code as the engine gets it. A row that was adjusted before may have any suffix, so it keeps its own."""
        is_plain = not self._is_output and _PLAIN_CODE.fullmatch(cell) and cell.lower() not in BLANKS
        return FOREIGN_CODE if is_plain and self._engine.is_foreign_code(cell) else cell


def _series_group(strike: str, price: str) -> Hashable:
    """A course depends on the decimals of a strike, and on whether there is a price.

    A strike below one is on its own: it may be a LEPO's, or round to nothing in a split.
    """
    whole, _, decimals = strike.partition(".")
    return len(decimals.rstrip("0")) if whole.lstrip("0") else strike, not price.strip("0.")
