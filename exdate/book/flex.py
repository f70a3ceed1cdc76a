"""Interactive Brokers' Flex statements: several sections in one CSV file, of which one holds the open positions."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from functools import lru_cache, partial
from pathlib import Path

from exdate.book.source import Rows, RowSource
from exdate.errors import ExdateError

#: Rows that carry a message, or open or close the file, an account or a section.
_FRAMES = frozenset({"MSG", "BOF", "EOF", "BOA", "EOA", "BOS", "EOS"})
#: No other system has these headers.
_OWN_FIELDS = frozenset({"ClientAccountID", "Conid", "CurrencyPrimary", "UnderlyingConid", "LevelOfDetail"})
#: In a statement, `ISIN` is the contract's, and `Code` holds remarks such as `ST` for a short-term gain.
MISLEADING_FIELDS = frozenset({"isin", "code"})
#: The user picks the fields of each section, so a row is a header if it has any of these.
_FIELDS = _OWN_FIELDS | {
    *("AccountAlias", "AssetClass", "Symbol", "Description", "Multiplier", "Quantity", "ReportDate", "FromDate"),
    *("Date/Time", "DateTime", "TradeDate", "Amount", "FromCurrency", "StartingCash", "EndingCash"),
}
#: Sections on trades, transfers and corporate actions also list contracts with quantities.
_MOVEMENT_FIELDS = frozenset(
    {
        *("TradeID", "TradeDate", "TradePrice", "Buy/Sell", "TransactionType", "Transaction Type", "TransactionID"),
        *("Proceeds", "IBCommission", "DateTime", "Date/Time", "Date", "ActionID", "Amount", "ExDate", "PayDate"),
    }
)
_SERIES_SYMBOL = re.compile(
    r"""
    (?:[CP]\ +)? (?P<code>[A-Z0-9]{2,6}) \ +
    (?: 20\d{6} | (?:JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)\ ?\d\d )   # P ODAX 20230915 15500 M
    (?:\ .*)?                                                                    # FDAX SEP 23
    """,
    re.VERBOSE,
)


@lru_cache(maxsize=1 << 16)
def code_in_symbol(symbol: str) -> str:
    """The product code in the symbol of a series, or nothing."""
    parts = _SERIES_SYMBOL.fullmatch(symbol.strip())
    return parts["code"] if parts else ""


def is_flex(header: Sequence[str], symbols: Iterable[str]) -> bool:
    return not _OWN_FIELDS.isdisjoint(header) or ("AssetClass" in header and any(map(code_in_symbol, symbols)))


def open_positions(path: Path, source: RowSource) -> RowSource:
    """`source` itself, unless it is a Flex statement. Then every row of the other sections reads as empty."""
    first = next((row for _, row in source.head(1)), [""])
    is_surely_flex = first[0] in ("MSG", "BOF") or not _OWN_FIELDS.isdisjoint(first)
    if not (is_surely_flex or "AssetClass" in first):
        return source
    with closing(source.rows()) as rows:
        header = _best_header(row for row in map(_unframed, rows) if not _FIELDS.isdisjoint(row))
    if not header and is_surely_flex:
        raise ExdateError(
            f"{path} is a Flex statement without open positions; "
            "add the section Open Positions to the query, with AssetClass, Multiplier, Strike and Quantity"
        )
    return source._replace(rows=partial(_section, path, source, header)) if header else source


def _best_header(headers: Iterator[Sequence[str]]) -> Sequence[str] | None:
    second_best = None
    for header in headers:
        if _is_of_positions(header):
            return header
        if _MOVEMENT_FIELDS.isdisjoint(header) and not {"Quantity", "MarkPrice", "Strike"}.isdisjoint(header):
            second_best = second_best or header
    return second_best


def _is_of_positions(header: Sequence[str]) -> bool:
    has_holdings = "Multiplier" in header and ("Quantity" in header or "Position" in header)
    return has_holdings and ("MarkPrice" in header or _MOVEMENT_FIELDS.isdisjoint(header))


def _section(path: Path, source: RowSource, header: Sequence[str]) -> Rows:
    is_inside = False
    with closing(source.rows()) as rows:
        for number, row in enumerate(map(_unframed, rows), 1):
            if not _FIELDS.isdisjoint(row):
                is_inside = row == header
                if not is_inside and _is_of_positions(row):
                    raise ExdateError(f"{path}, row {number} starts a second section of positions; keep one")
            yield row if is_inside else ()


def _unframed(row: Sequence[str]) -> Sequence[str]:
    """A statement may start each row with its type and the code of its section."""
    if not row or row[0] in _FRAMES:
        return ()
    return row[2:] if row[0] in ("HEADER", "DATA") else row
