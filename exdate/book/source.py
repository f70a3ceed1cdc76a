"""Rows of text, from whatever kind of file."""

from collections.abc import Callable, Generator, Sequence
from contextlib import closing, suppress
from itertools import islice
from typing import NamedTuple

from exdate.errors import ExdateError

#: How many rows that are not empty are searched for a header.
HEAD_ROWS = 50
#: Stands in a cell whose formula was saved without its value.
UNCALCULATED = "#UNCALCULATED"
#: Stands in a cell that is merged with the one to its left.
MERGED = "#MERGED"
#: Stands in the cells that a row lacks because the file ends in the middle of it.
CUT_OFF = "#CUT_OFF"

Rows = Generator[Sequence[str], None, None]


class Exact(str):
    """A cell that a workbook holds as a number, so that its decimal mark is in no doubt."""

    __slots__ = ()


class QuotingError(ExdateError):
    """The file is not CSV, or not with this delimiter."""


class RowSource(NamedTuple):
    """One way to read a file: with a delimiter, or one sheet of it. `rows` starts from the top each time."""

    rows: Callable[[], Rows]
    delimiter: str | None = None
    sheet: str | None = None
    lacks_last_line_end: bool = False

    def head(self, count: int = HEAD_ROWS) -> list[tuple[int, Sequence[str]]]:
        """The first rows that are not empty, with their numbers, as far as they can be read this way."""
        found: list[tuple[int, Sequence[str]]] = []
        with closing(self.rows()) as rows, suppress(QuotingError):
            found.extend(islice(((number, row) for number, row in enumerate(rows, 1) if any(row)), count))
        return found
