"""A list that ties product codes, names and ISINs together: Eurex's own, or a table of the desk's."""

from dataclasses import replace
from pathlib import Path

from stdnum.isin import is_valid

from exdate.book.cells import CellError, Cells
from exdate.book.table import Layout, letters, open_table
from exdate.book.vocabulary import KINDS, OTHER_VENUES, SHARE_CLASSES, VENUES, plain_kind
from exdate.errors import ExdateError
from normalise.record import Kind
from normalise.stocks import ProductCode, Stock

_LAYOUT = Layout(
    known={"venue", "code", "company", "isin", "share_class", "share_isin", "product_type", "product_group"},
    required=(("code", "company"), ("company", "isin"), ("code", "isin")),
    aliases={
        **dict.fromkeys(("product_id", "product_code"), "code"),
        **dict.fromkeys(("product_name", "name"), "company"),
        "underlying_isin": "isin",
        "exchange": "venue",
    },
)
#: Eurex's types for products on one stock.
_STOCK_PRODUCTS: dict[str, Kind] = {"OSTK": "option", "FSTK": "future"}


def read_products(path: Path, encoding: str | None = None) -> tuple[Stock, ...]:
    """One entry for each product on a stock. Raises `ExdateError`, with the row, for a list that cannot be read."""
    table = open_table(path, _LAYOUT, encoding)
    is_eurex = {"productid", "producttype"} <= set(map(letters, table.typed))
    stocks = []
    for batch in replace(table, has_long_rows=is_eurex).batches():
        for number, row in zip(batch.numbers, zip(*batch.columns, strict=True), strict=True):
            cells = Cells(dict(zip(table.names, row, strict=True)))
            try:
                stocks.append(_eurex_product(cells) if is_eurex else _own_product(cells))
            except CellError as error:
                raise ExdateError(f"{path}, row {number}, {error}") from None
    if not any(stocks):
        raise ExdateError(f"{path} lists no product on a stock")
    return tuple(dict.fromkeys(filter(None, stocks)))


def _eurex_product(cells: Cells) -> Stock | None:
    """A dividend future's underlying is an index of dividends, so the share's own ISIN has a column of its own."""
    share_isin = cells.isin("share_isin")
    kind = _STOCK_PRODUCTS.get(cells.identifier("product_type") or "")
    if not (code := cells.identifier("code")) or not (kind or is_valid(share_isin)):
        return None
    group = KINDS.get(letters(plain_kind(cells["product_group"])))
    isins = [isin for isin in (share_isin, cells.isin("isin")) if is_valid(isin)]
    kind = group or (None if share_isin else kind)
    return Stock(
        names=frozenset(filter(None, [cells.text("company")])),
        isins=frozenset(isins[:1]),
        products=frozenset([ProductCode(code, "eurex", kind)]),
    )


def _own_product(cells: Cells) -> Stock | None:
    if (isin := cells.isin("isin")) and not is_valid(isin):
        raise CellError("isin", f"{isin} is not an ISIN; look for a typing error")
    # Another venue's code may be that of a different stock at Eurex or IDEM.
    if letters(cells["venue"]) in OTHER_VENUES:
        stock = Stock.described(cells.text("company"), isin)
    else:
        stock = Stock.described(cells.text("company"), isin, cells.text("code"), cells.word("venue", VENUES))
    return replace(stock, share_class=cells.word("share_class", SHARE_CLASSES)) if stock != Stock() else None
