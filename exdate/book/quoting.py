"""Cells as CSV text that no spreadsheet runs.

The csv module looks at every character of every row. Most columns need no quoting at all, and one search over a
whole column shows that several times sooner.
"""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from operator import eq

from exdate.inert_text import inert

_NEEDS_QUOTES = re.compile(r'[",\r\n]')
#: Codes with which a cell could steer the terminal that the CSV is printed on.
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")
_HARMLESS = re.compile(r"[\w .:/&()']*+")


@lru_cache(maxsize=1 << 14)
def csv_cell(text: str) -> str:
    text = inert(_CONTROL.sub("\ufffd", text))
    quoted = text.replace('"', '""')
    return f'"{quoted}"' if _NEEDS_QUOTES.search(text) else text


def csv_line(cells: Iterable[str]) -> str:
    return ",".join(map(csv_cell, cells)) + "\n"


def csv_column(cells: Sequence[str]) -> Sequence[str]:
    distinct = set(cells)
    if _HARMLESS.fullmatch("".join(distinct)) or all(map(eq, distinct, map(csv_cell, distinct))):
        return cells
    return list(map(csv_cell, cells))
