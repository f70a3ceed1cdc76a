"""What two books can be compared in, and the numbers under which both file an account or a series."""

from collections.abc import Iterator, Sequence

from exdate.book.columns import IDENTIFIERS
from exdate.book.opening import Book
from exdate.book.spelling import expiry_readings
from exdate.book.vocabulary import BLANKS
from exdate.reconciling.identity import StockKeys
from normalise.stocks import Stock, StockDirectory

MONTH_LENGTH = len("2019-12")
_COMPARED = ("account", "expiry", "put_call", "version", "quantity")


class Numbering(dict[str, int]):
    """Gives the next number to whatever is looked up for the first time."""

    def __missing__(self, key: str) -> int:
        number = self[key] = len(self)
        return number


class Comparison:
    """Only what both books say is compared."""

    def __init__(self, ours: Book, theirs: Book, listings: Sequence[Stock]) -> None:
        self.shared = frozenset(name for name in (*_COMPARED, *IDENTIFIERS) if ours.gives(name) and theirs.gives(name))
        self.one_sided = tuple(name for name in _COMPARED if ours.gives(name) != theirs.gives(name))
        self.by_stock = ours.names_stocks and theirs.names_stocks
        if self.by_stock and self.shared.isdisjoint(IDENTIFIERS):
            listings = [*listings, *_listed_in(ours), *_listed_in(theirs)]
        self.stock_keys = StockKeys(self.shared, StockDirectory(listings))
        cells = ours.sample("expiry") | theirs.sample("expiry")
        has_months = any(len(day) == MONTH_LENGTH for cell in cells for day in expiry_readings(cell).values())
        #: A book gives only the month of an expiry, so days are not compared.
        self.by_month = has_months or "expiry_year" in ours.names | theirs.names
        self.accounts, self.series = Numbering(), Numbering()


def _listed_in(book: Book) -> Iterator[Stock]:
    """A book with codes and ISINs serves as a product list, for when the other book has only symbols."""
    if book.gives("code") and book.gives("isin"):
        pairs = {
            pair for batch in book.batches() for pair in zip(batch.cells["isin"], batch.cells["code"], strict=True)
        }
        for pair in sorted(pairs):
            isin, code = (cell.strip().upper() for cell in pair)
            if BLANKS.isdisjoint((isin.lower(), code.lower())):
                yield Stock.described(None, isin, code)
