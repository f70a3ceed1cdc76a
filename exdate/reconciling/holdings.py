"""What a book holds, summed for each account and series under a key that is the same in both books."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from itertools import repeat
from typing import NamedTuple

from adjust.position import PassThrough, Position
from adjust.step import EXACT
from exdate.book.cells import CellError, Cells, position_of, put_call_of
from exdate.book.columns import IDENTIFIERS, TERMS
from exdate.book.opening import Book, BookRows
from exdate.book.spelling import NUMBER, expiry_readings
from exdate.reconciling.identity import Identity, StockKeys
from normalise.stocks import StockDirectory

#: What else describes a product in a book that exdate wrote.
_ADDED_TERMS = (
    *("notice", "event", "factor", "new_lot", "new_version", "new_suffix", "new_code", "new_isin", "new_company"),
    *("close_out_date", "held_because"),
)
_MEMORY = 1 << 16
#: Parts the fields of a key. No cell has it, since zero bytes are dropped when a file is read.
_GAP = "\0"

Quantity = int | Decimal


class Terms(NamedTuple):
    strike: Decimal | None
    lot: Decimal
    #: Eurex's number or IDEM's suffix. Empty if it is not known.
    version: str


@dataclass(frozen=True, eq=False, slots=True)
class Product:
    """What the rows of one product have in common. Their positions have no strike or expiry of their own."""

    now: Position
    #: As the book gave it, before exdate adjusted it.
    original: Position
    identity: Identity
    held_because: str
    key: str


@dataclass(frozen=True, eq=False, slots=True)
class Series:
    """Made once for all the accounts that hold it, so that what is found out about it can be remembered."""

    product: Product
    expiry: str
    put_call: str
    terms: Terms
    original: Terms


class Holding(NamedTuple):
    """One account's position in one series."""

    series: Series
    quantity: Quantity | None
    account: str = ""
    #: The first of its rows.
    row: int = 0


class Unreadable(NamedTuple):
    row: int
    cells: Cells
    problem: str


class Comparison:
    """What two books can be compared in: only what both of them say."""

    def __init__(self, ours: Book, theirs: Book, directory: StockDirectory) -> None:
        columns = ("account", "expiry", "put_call", "version", "quantity", *IDENTIFIERS)
        self.shared = frozenset(name for name in columns if ours.gives(name) and theirs.gives(name))
        self.one_sided = tuple(name for name in columns[:5] if ours.gives(name) != theirs.gives(name))
        self.stock_keys = StockKeys(self.shared, directory)
        self.by_stock = ours.names_stocks and theirs.names_stocks
        expiries = (
            day for book in (ours, theirs) for cell in book.sample("expiry") for day in expiry_readings(cell).values()
        )
        self.by_month = any(len(day) == len("2019-12") for day in expiries)


class Holdings:
    """A book, read whole. A row costs a short key and a small tuple, so that a million of them fit in memory."""

    def __init__(self, book: Book, comparison: Comparison) -> None:
        self._book, self._comparison = book, comparison
        self._terms = [name for name in (*TERMS, *_ADDED_TERMS) if name in book.names]
        self._product = lru_cache(maxsize=_MEMORY)(self._new_product)
        self.rows = self.passed = 0
        self.unreadable: list[Unreadable] = []
        self.quantities: dict[str, Quantity] = {}
        #: The row, the product and the original strike.
        self._details: dict[str, tuple[int, Product, str]] = {}
        self._read()

    def _read(self) -> None:
        quantities, details = self.quantities, self._details
        for batch in self._book.batches():
            self.rows += len(batch.numbers)
            for key, quantity, detail in self._entries(batch):
                if key in quantities:
                    quantities[key] += quantity
                else:
                    quantities[key] = quantity
                    details[key] = detail

    def product(self, key: str) -> Product:
        return self._details[key][1]

    def place(self, key: str) -> str:
        """The part of a key that no event changes: the account, the month of expiry, and call or put."""
        account, expiry, put_call, _ = key.split(_GAP, 3)
        return _GAP.join((account, expiry[:7], put_call))

    def holding(self, key: str) -> Holding:
        account, expiry, put_call, strike, _ = key.split(_GAP, 4)
        row, product, original_strike = self._details[key]
        quantity = self.quantities[key] if "quantity" in self._comparison.shared else None
        return Holding(_series(product, expiry, put_call, strike, original_strike), quantity, account, row)

    def _entries(self, batch: BookRows) -> Iterator[tuple[str, Quantity, tuple[int, Product, str]]]:
        cells, empty = batch.cells, [""] * len(batch.numbers)

        def shared(name: str) -> Sequence[str]:
            return cells[name] if name in self._comparison.shared else empty

        originals = list(map(_shortest, cells.get("strike", empty)))
        strikes = originals
        if self._book.is_output:
            choices = zip(cells["notice"], cells.get("new_strike", empty), originals, strict=True)
            strikes = [_shortest(new) if notice else old for notice, new, old in choices]
        products = list(map(self._product, map(bool, originals), *(cells[name] for name in self._terms)))
        quantities = list(map(_quantity, shared("quantity"))) if "quantity" in self._comparison.shared else repeat(0)
        expiries = [expiry[:7] for expiry in shared("expiry")] if self._comparison.by_month else shared("expiry")
        series = map(
            _GAP.join,
            zip(map(str.strip, shared("account")), expiries, map(_call_or_put, shared("put_call")), strict=True),
        )
        rows = zip(batch.numbers, series, products, strikes, originals, quantities, strict=False)
        for row, where, product, strike, original, quantity in rows:
            if type(product) is PassThrough:
                self.passed += 1
            elif type(product) is not Product:
                self._refuse(batch, row, str(product))
            elif quantity is None:
                self._refuse(batch, row, "column quantity: it is empty or not a number")
            elif product.now.kind != "option":
                yield f"{where}\0\0{product.key}", quantity, (row, product, "")
            elif strike:
                yield f"{where}\0{strike}\0{product.key}", quantity, (row, product, original)
            else:
                self._refuse(batch, row, "column new_strike: it is not a number above zero")

    def _refuse(self, batch: BookRows, row: int, problem: str) -> None:
        place = batch.numbers.index(row)
        cells = Cells({name: column[place] for name, column in batch.cells.items()})
        self.unreadable.append(Unreadable(row, cells, problem))

    def _new_product(self, has_strike: bool, *terms: str) -> Product | PassThrough | CellError:
        cells = dict(zip(self._terms, terms, strict=True), strike="1" if has_strike else "")
        try:
            now = position_of(Cells(cells))
            original = position_of(Cells(cells | {"notice": ""})) if cells.get("notice") else now
        except CellError as error:
            return error.with_traceback(None)
        if isinstance(now, PassThrough):
            return now
        assert isinstance(original, Position)
        comparison = self._comparison
        stock = comparison.stock_keys.key(now) if comparison.by_stock else ""
        version = (_version(now) or "0") if "version" in comparison.shared else ""
        # A position that was closed out must be gone from the other book, so nothing there may cancel it.
        closed = "closed" if now.close_out_date else ""
        key = _GAP.join((stock, now.kind, _shortest(f"{now.lot:f}"), version, closed))
        identity = comparison.stock_keys.identity(now, original) if comparison.by_stock else Identity()
        return Product(now, original, identity, cells.get("held_because", ""), key)


@lru_cache(maxsize=_MEMORY)
def _series(product: Product, expiry: str, put_call: str, strike: str, original_strike: str) -> Series:
    return Series(product, expiry, put_call, _terms(product.now, strike), _terms(product.original, original_strike))


def _terms(position: Position, strike: str) -> Terms:
    return Terms(Decimal(strike) if strike else None, position.lot, _version(position))


def _version(position: Position) -> str:
    return position.suffix or ("" if position.version is None else str(position.version))


@lru_cache(maxsize=_MEMORY)
def _shortest(cell: str) -> str:
    """One spelling for each number above zero, and nothing for any other cell."""
    if cell.startswith("-") or not NUMBER.fullmatch(cell):
        return ""
    whole, _, part = cell.partition(".")
    whole, part = whole.lstrip("0"), part.rstrip("0")
    return f"{whole or 0}.{part}" if part else whole


@lru_cache(maxsize=_MEMORY)
def _quantity(cell: str) -> Quantity | None:
    if not NUMBER.fullmatch(cell):
        return None
    figure = Decimal(cell)
    return int(figure) if figure == int(figure) else figure.normalize(EXACT)


@lru_cache(maxsize=1 << 10)
def _call_or_put(cell: str) -> str:
    return put_call_of(cell) or ""
