"""Columns whose header has several meanings, and that are read only if their cells show which."""

import re
from dataclasses import replace

from exdate.book.columns import BLANKS, IDENTIFIERS
from exdate.book.table import Table, letters

#: "Borsa Italiana" or "XMIL" may be where the share is listed, whatever the venue of the contract.
_DERIVATIVES_MARKETS = {"idem", "xdmi", "eurex", "xeur"}
#: Tickers, ISINs and prices have no small letters, but for Bloomberg's "Equity".
_NAME = re.compile(r"(?!.* Equity$).*[a-z]")


def with_lookalikes(table: Table) -> Table:
    """`market` as the venue and `underlying` as the company, in a book that has no better column."""
    names = list(table.names)
    places = {letters(name): place for place, name in enumerate(names)}
    market, underlying = places.get("market"), places.get("underlying")
    if market is not None and "venue" not in names and _DERIVATIVES_MARKETS & set(map(letters, _values(table, market))):
        names[market] = "venue"
    if underlying is not None and not set(IDENTIFIERS) & set(names):
        values = _values(table, underlying)
        if values and 2 * sum(bool(_NAME.match(value)) for value in values) >= len(values):
            names[underlying] = "company"
    return replace(table, names=tuple(names))


def _values(table: Table, place: int) -> set[str]:
    cells = {cell.strip() for batch in table.batches() for cell in set(batch.columns[place])}
    return {cell for cell in cells if cell.lower() not in BLANKS}
