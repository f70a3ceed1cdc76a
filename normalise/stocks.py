"""Whether two descriptions are one stock. Notices, rows of a book and lines of a product list all go by this rule."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Literal, NamedTuple

from normalise.names import name_key, resembling_company, split_share_class
from normalise.record import Kind, Record, Venue
from normalise.venues import PROFILES

#: A share cannot be of two classes in one of these sets. It can be both `B` and `ordinary`, or `registered` too.
_EXCLUSIVE_CLASSES = (
    frozenset("ABCDEFGHIJKLMNOPQRSTUVWXYZ"),
    frozenset({"ordinary", "preference", "savings", "participation"}),
    frozenset({"registered", "bearer", "participation"}),
)
#: A company's bare name is taken to mean a share of these classes.
_USUAL_CLASSES = frozenset({"ordinary", "registered", "bearer"})


class Grade(IntEnum):
    """How sure it is that two things are one."""

    NONE = 0
    #: Nothing is taken over such a link. It is reported, and may need a person.
    DOUBTFUL = 1
    SURE = 2


Reason = Literal[
    "isin",
    "code",
    "name",
    "other_isin",
    "other_class",
    "other_code",
    "other_company",
    "class_unknown",
    "similar_name",
    "nothing_in_common",
]


class Likeness(NamedTuple):
    grade: Grade
    reason: Reason


class ProductCode(NamedTuple):
    """A derivative on the stock, in capitals. A venue or kind that is not known fits any."""

    code: str
    venue: Venue | None = None
    kind: Kind | None = None


@dataclass(frozen=True)
class Stock:
    """All that one source says of one class of share."""

    names: frozenset[str] = frozenset()
    isins: frozenset[str] = frozenset()
    products: frozenset[ProductCode] = frozenset()
    #: Where this is None, a name may still end with the class, as in `Example B` or `Example Vz`.
    share_class: str | None = None
    #: `products` is complete for the kinds that it names, so another code is probably on another class.
    lists_every_product: bool = False

    @classmethod
    def described(
        cls, name: str | None = None, isin: str | None = None, code: str | None = None, venue: Venue | None = None
    ) -> "Stock":
        """The stock of a row that gives at most one of each."""
        products = [ProductCode(code.upper(), venue)] if code else []
        return cls(frozenset(filter(None, [name])), frozenset(filter(None, [isin])), frozenset(products))

    @property
    def classes(self) -> set[str]:
        named = (split_share_class(name)[1] for name in self.names)
        return set(filter(None, (self.share_class, *named)))


def stock_of(record: Record) -> Stock:
    """The underlying of a notice, as it was before the event."""
    products = (ProductCode(each.code.upper(), record.venue, each.kind) for each in record.contracts if each.code)
    return replace(
        Stock.described(record.company, record.isin),
        products=frozenset(products),
        share_class=record.share_class,
        lists_every_product=lists_every_product(record),
    )


def lists_every_product(record: Record) -> bool:
    return record.notice_number is not None or not PROFILES[record.venue].partial_pages


def compare_stocks(one: Stock, other: Stock) -> Likeness:
    """An ISIN counts for more than a product code, and a code for more than a name. The order of the two is free."""
    by_isin, by_code = bool(one.isins & other.isins), _share_a_code(one, other)
    pairs = [(_company(mine), _company(theirs)) for mine in one.names for theirs in other.names]
    by_name = any(name_key(mine) == name_key(theirs) for mine, theirs in pairs)
    if _classes_differ(one, other):
        return Likeness(Grade.DOUBTFUL if by_isin or by_code else Grade.NONE, "other_class")
    if by_isin:
        return Likeness(Grade.SURE, "isin")
    if one.isins and other.isins:
        # An earlier event may have changed the ISIN, and one of the two may not know of it.
        return Likeness(Grade.DOUBTFUL if by_code or by_name else Grade.NONE, "other_isin")
    alike = by_name or any(resembling_company(mine, theirs) for mine, theirs in pairs)
    if by_code:
        return Likeness(Grade.SURE, "code") if alike or not pairs else Likeness(Grade.DOUBTFUL, "other_company")
    if not alike:
        return Likeness(Grade.NONE, "other_company" if pairs else "nothing_in_common")
    return _by_name_alone(one, other, same_name=by_name)


def _by_name_alone(one: Stock, other: Stock, *, same_name: bool) -> Likeness:
    if _leaves_out(one, other) or _leaves_out(other, one):
        return Likeness(Grade.DOUBTFUL, "other_code")
    if not same_name:
        return Likeness(Grade.DOUBTFUL, "similar_name")
    if one.classes - _USUAL_CLASSES != other.classes - _USUAL_CLASSES:
        return Likeness(Grade.DOUBTFUL, "class_unknown")
    return Likeness(Grade.SURE, "name")


def _company(name: str) -> str:
    return split_share_class(name)[0]


def _classes_differ(one: Stock, other: Stock) -> bool:
    mine, theirs = one.classes, other.classes
    return any(mine & family and theirs & family and not mine & theirs & family for family in _EXCLUSIVE_CLASSES)


def _may_be_equal(one: str | None, other: str | None) -> bool:
    return one is None or other is None or one == other


def _products_on_one_venue(one: Stock, other: Stock) -> Iterator[tuple[ProductCode, ProductCode]]:
    return ((a, b) for a in one.products for b in other.products if _may_be_equal(a.venue, b.venue))


def _share_a_code(one: Stock, other: Stock) -> bool:
    return any(mine.code == theirs.code for mine, theirs in _products_on_one_venue(one, other))


def _leaves_out(listing: Stock, other: Stock) -> bool:
    pairs = _products_on_one_venue(listing, other)
    return listing.lists_every_product and any(_may_be_equal(mine.kind, theirs.kind) for mine, theirs in pairs)


class StockDirectory:
    """What a product list or a desk's aliases tie together: the names, ISINs and codes of each stock."""

    def __init__(self, entries: Iterable[Stock] = ()) -> None:
        """Entries that share an ISIN are one stock."""
        self._by_key: defaultdict[str, list[Stock]] = defaultdict(list)
        by_isin: dict[str, Stock] = {}
        without_isin = []
        for entry in entries:
            whole = _joined(entry, *(by_isin[isin] for isin in entry.isins if isin in by_isin))
            by_isin |= dict.fromkeys(whole.isins, whole)
            if not whole.isins:
                without_isin.append(whole)
        for stock in dict.fromkeys((*by_isin.values(), *without_isin)):
            for key in _keys(stock):
                self._by_key[key].append(stock)

    def completed(self, stock: Stock) -> Stock:
        """`stock` with all else that it is known by. A name that fits several classes of share adds nothing."""
        if not self._by_key:
            return stock
        nearby = dict.fromkeys(entry for key in _keys(stock) for entry in self._by_key.get(key, ()))
        likenesses = {entry: compare_stocks(stock, entry) for entry in nearby}
        for reason in ("isin", "code", "name"):
            if found := [entry for entry in nearby if likenesses[entry] == (Grade.SURE, reason)]:
                is_ambiguous = sum(bool(entry.isins) for entry in found) > 1
                return stock if is_ambiguous else _joined(stock, *found)
        return stock


NO_DIRECTORY = StockDirectory()


def _keys(stock: Stock) -> list[str]:
    names = (name_key(_company(name)) for name in stock.names)
    return [*stock.isins, *(product.code for product in stock.products), *names]


def _joined(stock: Stock, *others: Stock) -> Stock:
    return replace(
        stock,
        names=stock.names.union(*(each.names for each in others)),
        isins=stock.isins.union(*(each.isins for each in others)),
        products=stock.products.union(*(each.products for each in others)),
        share_class=next((each.share_class for each in (stock, *others) if each.share_class), None),
    )
