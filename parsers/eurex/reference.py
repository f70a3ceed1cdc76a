"""The table of reference data: each product's code, underlying ISIN and product ISIN, old and new."""

import re
from collections.abc import Iterator
from functools import cache

from normalise.claims import Claim, Claims, Product
from parsers.common.statements import unread
from parsers.eurex.reference_columns import ReferenceColumn, isin_columns_above, usual_headers
from parsers.patterns import Match, Pattern
from parsers.text.notice import NoticeText

# ABC ABCB
_CODES = r"(?P<codes><code>(?:[ |/,]+(?!(?:OPT|FUT) )<code>)*)"
# | Equity option | DE000EXMP010
_ISIN_CELL = r"(?:[ |]+(?:(?!<code> )\p{L}[^\d.:(]{0,40}?[ |]+)??(?P<isin><isin>))"
_ROW_OF_ISINS = Pattern(f"<code>{_ISIN_CELL}{{2,}}")
#: Matched on the text with its cells and lines: a product's name is in capitals, like its code.
_PRODUCT_NAMES = Pattern(r"(?:[\s|]+(?:OPT|FUT|SSDF|SSF)\b[^\n\t|]*)*")
_SMALL_WORD = re.compile("[a-zäöü] ")


def read_reference_tables(notice: NoticeText, claims: Claims) -> None:
    rows = [row for columns, end in usual_headers(notice) for row in _read_table(notice, claims, columns, end)]
    if any(row["isin"] for row in rows):
        return
    if first := next((row for row in notice.find(_ROW_OF_ISINS) if _is_a_row(notice, row)), None):
        columns = isin_columns_above(notice, first.start())
        if len(columns) == len(first.captures("isin")):
            _read_table(notice, claims, columns, first.start())
        else:
            claims.unread.append(unread(notice, "new_isin", first, "the columns of a table of ISINs could not be read"))


def _is_a_row(notice: NoticeText, row: Match) -> bool:
    """In a sentence, a small word stands before an ISIN: `ABC changes from … to …`."""
    is_prose = any(_SMALL_WORD.search(notice.document.text, start - 2, start) for start in row.starts("isin"))
    return len(set(row.captures("isin"))) > 1 and not is_prose


@cache
def _row_pattern(most_isins: int) -> Pattern:
    return Pattern(rf"[ |•]*{_CODES}{_ISIN_CELL}{{0,{most_isins}}}(?:[ |]+<isin>)*")


def _read_table(notice: NoticeText, claims: Claims, columns: list[ReferenceColumn], start: int) -> list[Match]:
    of_isins = [column for column in columns if column.subject in ("underlying", "product")]
    rows = []
    while (row := _row_pattern(len(of_isins)).match(notice.text, start)) and not notice.is_cut(row.end("codes")):
        rows.append(row)
        claims.products += _products(notice, row, renames=("code", "after") in columns)
        names = _PRODUCT_NAMES.match(notice.document.text, row.end())
        start = names.end() if names else row.end()
    _read_isins(notice, claims, rows, of_isins)
    return rows


def _products(notice: NoticeText, row: Match, *, renames: bool) -> Iterator[Claim[Product]]:
    codes = row.captures("code")
    pairs = zip(codes[::2], codes[1::2], strict=False) if renames else zip(codes, codes, strict=True)
    for old, new in pairs:
        product = Product(code=old, new_code=None if new == old else new, renamed=new != old)
        yield notice.claim(product, row.span("codes"), alone=True)


def _read_isins(notice: NoticeText, claims: Claims, rows: list[Match], columns: list[ReferenceColumn]) -> None:
    first = None
    for row in rows:
        cells = [notice.claim(notice.text[slice(*span)], span, alone=True) for span in row.spans("isin")]
        claims.isins_of_products.update(cell.value for cell in cells)
        by_age = {age: cell for (subject, age), cell in zip(columns, cells, strict=False) if subject == "underlying"}
        old, new = by_age.get("before") or by_age.get("both"), by_age.get("after")
        first = first or old
        # A dividend future's underlying is a dummy with an ISIN of its own.
        if old and first and old.value == first.value:
            claims.isin.append(old)
            claims.new_isin += [new] if new else []
