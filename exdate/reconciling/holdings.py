"""What a book holds, summed for each account and series under a key that is the same in both books."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from itertools import repeat
from typing import NamedTuple

from adjust.position import PassThrough, Position
from adjust.step import EXACT
from exdate.book.cells import CellError, Cells, check_quantity, expiry_of, position_of, put_call_of, row_at
from exdate.book.columns import TERMS
from exdate.book.opening import Book, BookRows
from exdate.book.spelling import NUMBER
from exdate.reconciling.comparison import MONTH_LENGTH, Comparison
from exdate.reconciling.identity import Identity

#: What else describes a product in a book that exdate wrote.
_ADDED_TERMS = (
    *("notice", "event", "factor", "new_lot", "new_version", "new_suffix", "new_code", "new_isin", "new_company"),
    *("close_out_date", "held_because"),
)
_MEMORY = 1 << 16
#: Two numbers are packed into one integer. The second takes this many bits.
BITS = 32
_LOW = (1 << BITS) - 1
#: Separates the fields of a key. No cell has it, since zero bytes are dropped when a file is read.
_GAP = "\0"

Quantity = int | Decimal


class SeriesTerms(NamedTuple):
    strike: Decimal | None
    lot: Decimal
    #: Eurex's number or IDEM's suffix. Empty if it is not known.
    version: str


@dataclass(frozen=True, eq=False, slots=True)
class HeldProduct:
    """What the rows of one product have in common. Their positions have no strike or expiry of their own."""

    now: Position
    #: As the book gave it, before exdate adjusted it.
    original: Position
    identity: Identity
    held_because: str
    key: str


@dataclass(frozen=True, eq=False, slots=True)
class HeldSeries:
    """Made once for all the accounts that hold it, so that what is found out about it can be remembered."""

    product: HeldProduct
    expiry: str
    put_call: str
    terms: SeriesTerms
    original: SeriesTerms


class AccountHolding(NamedTuple):
    """One account's position in one series."""

    series: HeldSeries
    quantity: Quantity | None
    account: str = ""
    #: The first of its rows.
    row: int = 0


class Unreadable(NamedTuple):
    row: int
    cells: Cells
    problem: str


class _WrittenSeries(NamedTuple):
    """A series as one book has it."""

    product: HeldProduct
    expiry: str
    put_call: str
    strike: str
    original_strike: str


class Holdings:
    """A book, read whole. A row costs three whole numbers, so that a million of them fit in memory.

    A holding's key is the number of its account, followed by `BITS` for that of its series.
    """

    def __init__(self, book: Book, comparison: Comparison) -> None:
        self._book, self._comparison = book, comparison
        self._terms = [name for name in (*TERMS, *_ADDED_TERMS) if name in book.names]
        self._product = lru_cache(maxsize=_MEMORY)(self._new_product)
        self._numbers = lru_cache(maxsize=_MEMORY)(self._new_numbers)
        self._account = lru_cache(maxsize=_MEMORY)(self._new_account)
        self._series = lru_cache(maxsize=_MEMORY)(self._new_series)
        self.rows = self.passed = 0
        self.unreadable: list[Unreadable] = []
        self.quantities: dict[int, Quantity] = {}
        #: By their numbers, the accounts as this book writes them.
        self.accounts: dict[int, str] = {}
        self.written: list[_WrittenSeries] = []
        #: By key, the first row, followed by `BITS` for the place of its series in `written`.
        self._origins: dict[int, int] = {}
        for batch in book.batches():
            self._add(batch)

    def place(self, key: int) -> int:
        """Where in `written` the series of a holding is."""
        return self._origins[key] & _LOW

    def holding(self, key: int) -> AccountHolding:
        origin = self._origins[key]
        quantity = self.quantities[key] if "quantity" in self._comparison.shared else None
        return AccountHolding(self._series(origin & _LOW), quantity, self.accounts[key >> BITS], origin >> BITS)

    def _add(self, batch: BookRows) -> None:
        cells, empty = batch.cells, [""] * len(batch.numbers)

        def shared(name: str) -> Sequence[str]:
            return cells[name] if name in self._comparison.shared else empty

        strikes = originals = cells.get("strike", empty)
        if self._book.is_output:
            choices = zip(cells["notice"], cells.get("new_strike", empty), originals, strict=True)
            strikes = [new if notice else old for notice, new, old in choices]
        products = map(self._product, map(bool, map(_shortest, originals)), *(cells[name] for name in self._terms))
        series = map(self._numbers, products, shared("expiry"), shared("put_call"), strikes, originals)
        quantities = map(_quantity, cells["quantity"]) if "quantity" in self._comparison.shared else repeat(0)
        self.rows += len(batch.numbers)
        rows = zip(batch.numbers, map(self._account, shared("account")), series, quantities, strict=False)
        for row, account, numbers, quantity in rows:
            if isinstance(numbers, PassThrough):
                self.passed += 1
            elif isinstance(numbers, CellError):
                self._refuse(batch, row, numbers)
            elif isinstance(account, CellError):
                self._refuse(batch, row, account)
            elif quantity is None:
                self._refuse(batch, row, CellError("quantity", "it is empty"))
            elif (key := account << BITS | numbers[0]) in self.quantities:
                self.quantities[key] += quantity
            else:
                self.quantities[key] = quantity
                self._origins[key] = row << BITS | numbers[1]

    def _new_account(self, cell: str) -> int | CellError:
        """Systems differ in case, and a spreadsheet drops the zeros in front."""
        try:
            account = Cells({"account": cell}).text("account") or ""
        except CellError as error:
            return error.with_traceback(None)
        number = self._comparison.accounts[account.casefold().lstrip("0")]
        self.accounts.setdefault(number, account)
        return number

    def _new_numbers(
        self, product: HeldProduct | PassThrough | CellError, expiry: str, put_call: str, strike: str, original: str
    ) -> tuple[int, int] | PassThrough | CellError:
        """The number that a series has in both books, and its place in `written`."""
        if not isinstance(product, HeldProduct):
            return product
        cells = Cells({"expiry": expiry, "put_call": put_call})
        try:
            expiry, put_call = cells.text("expiry") or "", cells.text("put_call") or ""
        except CellError as error:
            return error.with_traceback(None)
        if self._comparison.by_month and expiry_of(expiry):
            expiry = expiry[:MONTH_LENGTH]
        if product.now.kind != "option":
            written = _WrittenSeries(product, expiry, "", "", "")
        elif _shortest(strike):
            written = _WrittenSeries(
                product, expiry, put_call_of(put_call) or put_call, _shortest(strike), _shortest(original)
            )
        else:
            return CellError("new_strike", "it is empty or zero")
        self.written.append(written)
        key = _GAP.join((product.key, written.expiry, written.put_call, written.strike))
        return self._comparison.series[key], len(self.written) - 1

    def _new_series(self, place: int) -> HeldSeries:
        product, expiry, put_call, strike, original = self.written[place]
        return HeldSeries(product, expiry, put_call, _terms(product.now, strike), _terms(product.original, original))

    def _refuse(self, batch: BookRows, row: int, problem: CellError) -> None:
        cells = Cells(row_at(batch.cells, batch.numbers.index(row)))
        note = f"{self._book.path.name}, row {row}, {_with_value(problem, cells)}"
        self.unreadable.append(Unreadable(row, cells, note))

    def _new_product(self, has_strike: bool, *terms: str) -> HeldProduct | PassThrough | CellError:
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
        return HeldProduct(now, original, identity, cells.get("held_because", ""), key)


def _with_value(problem: CellError, cells: Cells) -> CellError:
    """Summing takes an unreadable strike or quantity for an empty one. This reads it again, to say what is wrong."""
    try:
        if problem.column == "quantity":
            check_quantity(cells)
        elif problem.column in ("strike", "new_strike"):
            cells.number(problem.column)
    except CellError as error:
        return error
    return problem


def _terms(position: Position, strike: str) -> SeriesTerms:
    return SeriesTerms(Decimal(strike) if strike else None, position.lot, _version(position))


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
