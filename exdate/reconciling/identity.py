"""Which rows of two books are on one stock, when each book names it in its own way."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from adjust.position import Position
from adjust.series_marks import SUFFIXES
from normalise.names import name_key, split_share_class
from normalise.stocks import Grade, ProductCode, Stock, StockDirectory, compare_stocks


class Identity(NamedTuple):
    """A row's stock with all that it is known by, before and after its events."""

    stock: Stock = Stock()
    #: A symbol may be a product code or a short name. It can match two rows, but never rules a match out.
    symbols: frozenset[str] = frozenset()

    @property
    def codes(self) -> set[str]:
        return {product.code for product in self.stock.products}

    @property
    def marks(self) -> set[str]:
        """Its ISINs, codes, symbols and names. Two rows on one stock share at least one."""
        names = (name_key(split_share_class(name)[0]).upper() for name in self.stock.names)
        return {*self.stock.isins, *self.codes, *self.symbols, *names} or {""}


@lru_cache(maxsize=1 << 16)
def same_stock(one: Identity, other: Identity) -> bool:
    """A book may be late with a new ISIN or spell a name in its own way, so one product code is enough."""
    likeness = compare_stocks(one.stock, other.stock)
    if likeness.reason == "other_class":
        return False
    if one.stock.isins & other.stock.isins or one.codes & other.codes:
        return True
    if (one.stock.isins and other.stock.isins) or (one.codes and other.codes):
        return False
    by_symbol = one.symbols & other.marks or other.symbols & one.marks
    return likeness.grade == Grade.SURE or bool(by_symbol) or one == other


def families(identities: Iterable[Identity]) -> dict[Identity, int]:
    """A number for each identity. Those that share a mark, directly or through others, get the same."""
    parents: dict[str, str] = {}

    def root(mark: str) -> str:
        while (parent := parents.setdefault(mark, mark)) != mark:
            parents[mark] = parents[parent]
            mark = parents[mark]
        return mark

    marks = {identity: sorted(identity.marks) for identity in identities}
    for first, *others in marks.values():
        for other in others:
            low, high = sorted((root(first), root(other)))
            parents[high] = low
    numbers = {mark: number for number, mark in enumerate(sorted({root(each[0]) for each in marks.values()}))}
    return {identity: numbers[root(each[0])] for identity, each in marks.items()}


class StockKeys:
    def __init__(self, shared: Collection[str], directory: StockDirectory) -> None:
        """`shared` are the columns that both books have."""
        self._shared = shared
        self._completed = lru_cache(maxsize=1 << 16)(directory.completed)

    def key(self, position: Position) -> str:
        """The surest name that both books have for the stock. Rows with one key are on one stock."""
        company = position.company and f"{name_key(position.company)} {position.share_class or ''}"
        own = {"isin": isin_of(position), "code": position.code, "ticker": position.ticker, "company": company}
        shared = (own[name] for name in own if name in self._shared)
        if key := next(filter(None, shared), None):
            return key
        isins = self._whole(_stock(position), position.ticker).isins
        return min(isins) if len(isins) == 1 else next(filter(None, own.values()), "")

    def identity(self, now: Position, original: Position) -> Identity:
        stock = _stock(now, original)
        whole = self._whole(stock, now.ticker)
        # The other products on the stock must not make two rows look like one product.
        return Identity(
            replace(whole, products=stock.products or whole.products), frozenset(filter(None, [now.ticker]))
        )

    def _whole(self, stock: Stock, ticker: str | None) -> Stock:
        """A row that has nothing but a symbol is looked up as if that were a product code."""
        if ticker and not (stock.names or stock.isins or stock.products):
            listed = self._completed(replace(stock, products=frozenset([ProductCode(ticker)])))
            return listed if listed.names or listed.isins else stock
        return self._completed(stock)


def _stock(*positions: Position) -> Stock:
    return Stock(
        names=frozenset(each.company for each in positions if each.company),
        isins=frozenset(filter(None, map(isin_of, positions))),
        products=frozenset(ProductCode(code) for each in positions for code in _codes(each)),
        share_class=positions[0].share_class,
    )


def _codes(position: Position) -> list[str]:
    """In a book that took an event once too often or too seldom, the code has another suffix."""
    if not (position.code and position.suffix):
        return [position.code] if position.code else []
    stem = position.code.removesuffix(position.suffix)
    return [position.code, stem.rstrip(), *(stem + suffix for suffix in SUFFIXES)]


def isin_of(position: Position) -> str:
    return "".join((position.isin or "").split())
