"""Which events are on the stock of a position, and how sure that is. The rule itself is `normalise.stocks`."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from stdnum.isin import is_valid

from adjust.position import Position
from adjust.products import is_code_of, kind_of
from normalise.event_types import EXCHANGES, MAY_CHANGE_ISIN
from normalise.linking.events import Event
from normalise.names import name_key, name_tokens, name_words, resembling_company, split_share_class
from normalise.record import Contract, Kind, Record, Venue
from normalise.stocks import Grade, Likeness, ProductCode, Stock, StockDirectory, compare_stocks, stock_of

_CLASS_LETTERS = "ABC"
_SHORTEST_CODE = 3
_ANY_POSITION = Position(kind="future", lot=Decimal(1))


class Match(NamedTuple):
    """An event that is, or may be, on a position's stock."""

    event: Event
    #: The code of the remark that says how it was matched, or why the match is not sure.
    reason: str
    is_sure: bool = True
    #: The notice lists the position's own product code.
    by_code: bool = False


class Naming(NamedTuple):
    """The ways in which a position names its stock."""

    venue: Venue | None
    kind: Kind
    isin: bool
    company: bool
    code: bool
    ticker: bool


class _Underlying(NamedTuple):
    """The stock of one event."""

    event: Event
    printed: Stock
    #: With what the product list and the desk's aliases add.
    completed: Stock

    @property
    def venue(self) -> Venue:
        return self.event.notices[0].venue


class Matcher:
    """Events, found by ISIN, product code or company name."""

    def __init__(
        self, events: Sequence[Event], listings: Sequence[Stock], tickers: Callable[[], Collection[str]]
    ) -> None:
        """`tickers` gives those of the whole book. It is called only if a position has nothing else to go by."""
        self._directory, self._tickers = StockDirectory(listings), tickers
        self._underlyings: list[_Underlying] = []
        self._by_identifier: dict[str, set[int]] = defaultdict(set)
        self._by_name: dict[str, set[int]] = defaultdict(set)
        self._names_by_token: dict[str, set[str]] = defaultdict(set)
        self._names_without_isin: set[str] = set()
        # An Avviso seldom prints an ISIN, but another notice may have given the name that goes with one.
        self._stocks_by_isin: dict[str, list[Stock]] = defaultdict(list)
        # Every name that has gone with a code or an ISIN: too loose to match by, but enough to tell stocks apart.
        self._names_by_identifier: dict[str, set[str]] = defaultdict(set)
        self._known_codes = {stem for stock in listings for each in stock.products for stem in _stems(each.code)}
        #: The first words of the companies whose classes of share have letters.
        self._lettered: set[str] = set()
        self._first_words: set[str] = set()
        for event in events:
            self._add(event)
        self._named_alike = lru_cache(maxsize=1 << 14)(self._search)
        self._matches = lru_cache(maxsize=1 << 12)(self._new_matches)
        self.named_otherwise = lru_cache(maxsize=None)(self._named_otherwise)

    def legible(self, position: Position) -> Position:
        """The position as it is matched: its ISIN without spaces, or left out if it is none and no notice has it."""
        isin = "".join((position.isin or "").upper().split())
        known = isin if isin in self._by_identifier or _is_isin(isin) else None
        return position if known == position.isin else replace(position, isin=known)

    def matches(self, position: Position) -> list[Match]:
        return self._matches(_stock_terms(self.legible(position)))

    def has_one_stock(self) -> bool:
        """False if two of the events are on different stocks, unless one of them gives its stock a new name."""
        if any(record.new_company or record.new_isin for each in self._underlyings for record in each.event.notices):
            return True
        likenesses = (compare_stocks(one.completed, other.completed) for one, other in pairwise(self._underlyings))
        return all(each.grade or each.reason == "nothing_in_common" for each in likenesses)

    def on_venue(self, position: Position) -> list[Event]:
        return [each.event for each in self._underlyings if position.venue in (None, each.venue)]

    def naming(self, position: Position) -> Naming:
        position = self.legible(position)
        stock = self._directory.completed(self._described(position))
        ways = (stock.isins, stock.names, stock.products, position.ticker)
        return Naming(position.venue, position.kind, *map(bool, ways))

    def may_be_on(self, position: Position, event: Event) -> bool:
        """For an event that is named otherwise: false if the names in other notices show it to be on another stock."""
        names = self._names(position.company, self.legible(position).isin, position.code)
        stock = _stock_of(event)
        others = stock.names or self._names(None, *stock.isins, *(each.code for each in stock.products))
        return not (names and others) or any(resembling_company(name, other) for name in names for other in others)

    def may_know(self, code: str) -> bool:
        """Whether a product code can make a difference to a match."""
        return not self._known_codes.isdisjoint(_stems(code)) or self._class_in_code(code) is not None

    def may_know_name(self, name: str) -> bool:
        return bool(self._search(name)) or self._directory.completed(Stock.described(name)) != Stock.described(name)

    def _add(self, event: Event) -> None:
        number, printed = len(self._underlyings), _stock_of(event)
        completed = self._directory.completed(printed)
        self._underlyings.append(_Underlying(event, printed, completed))
        for identifier in (*completed.isins, *(each.code for each in completed.products)):
            self._by_identifier[identifier].add(number)
        for name in completed.names:
            self._by_name[name].add(number)
            self._first_words.update(name_words(name)[:1])
            for token in name_tokens(name):
                self._names_by_token[token].add(name)
            if not completed.classes.isdisjoint(_CLASS_LETTERS):
                self._lettered.update(word.upper() for word in name_words(name)[:1])
        if not printed.isins:
            self._names_without_isin |= completed.names
        for isin in printed.isins:
            self._stocks_by_isin[isin].append(printed)
        for record in event.notices:
            moves = [each.new_code for each in record.contracts if each.renamed]
            for identifier in filter(
                None, [record.isin, record.new_isin, *moves, *(it.code for it in record.contracts)]
            ):
                self._by_identifier[identifier.upper()].add(number)
                self._names_by_identifier[identifier.upper()].update(filter(None, [record.company, record.new_company]))
            self._known_codes.update(stem for code in _codes_in(record) for stem in _stems(code))

    def _search(self, name: str, has_isin: bool = False) -> set[int]:
        """Between two stocks that both have an ISIN, only the very same name leaves any doubt."""
        company, found = split_share_class(name)[0], set[int]()
        for other in {other for token in name_tokens(name) for other in self._names_by_token.get(token, ())}:
            other_company, numbers = split_share_class(other)[0], self._by_name[other]
            may_resemble = not has_isin or other in self._names_without_isin
            if name_key(company) == name_key(other_company) or (
                may_resemble and resembling_company(company, other_company)
            ):
                found |= numbers
        return found

    def _new_matches(self, position: Position) -> list[Match]:
        described = self._described(position)
        completed = self._completed(described)
        # Only a code that is the position's own can rule a notice out, so a ticker is tried by itself.
        by_ticker = self._by_ticker(position, described)
        stocks = (completed, *by_ticker)
        identifiers = [key for stock in stocks for key in (*stock.isins, *(each.code for each in stock.products))]
        numbers = set[int]().union(
            *(self._by_identifier.get(key, ()) for key in identifiers),
            *(self._named_alike(name, bool(described.isins)) for stock in stocks for name in stock.names),
        )
        found = []
        for underlying in (self._underlyings[number] for number in sorted(numbers)):
            if position.venue in (None, underlying.venue) and not _is_standard_contract(position, underlying.event):
                match = _match(position, described, completed, underlying)
                is_by_name_alone = match and match.reason == "other_isin" and not match.by_code
                if is_by_name_alone and self._are_sister_classes(completed, underlying.completed):
                    continue
                found.append(_better(match, _match_by_ticker(position, by_ticker, underlying)))
        matches = [match for match in found if match]
        matched = {match.event.id for match in matches}
        return matches + [each for each in self._with_class_parted(position) if each.event.id not in matched]

    def _with_class_parted(self, position: Position) -> list[Match]:
        """The company `MFEB` may be `MFE B`. It may as well be another company, so no such match is sure."""
        words = name_words(position.company or "")
        if len(words) != 1 or words[0] in self._first_words:
            return []
        stem, letter = words[0][:-1], words[0][-1].upper()
        if letter not in _CLASS_LETTERS or stem not in self._first_words:
            return []
        matches = self._matches(position.but(company=f"{stem} {letter}"))
        return [Match(each.event, "similar_name", is_sure=False) for each in matches if each.reason != "other_isin"]

    def _are_sister_classes(self, one: Stock, other: Stock) -> bool:
        """Whether the product list has the two under one name, each with an ISIN and codes of its own."""
        first, second = (self._directory.completed(Stock(isins=stock.isins)) for stock in (one, other))
        codes, other_codes = ({each.code for each in stock.products} for stock in (first, second))
        have_own_codes = bool(codes and other_codes) and codes.isdisjoint(other_codes)
        return have_own_codes and compare_stocks(first, second) == (Grade.DOUBTFUL, "other_isin")

    def _described(self, position: Position) -> Stock:
        """The stock as the position alone gives it."""
        code = (position.code or "").upper()
        codes = {code, code.removesuffix(position.suffix or "").rstrip()} - {""}
        stock = Stock.described(position.company, position.isin)
        return replace(
            stock,
            products=frozenset(ProductCode(each, position.venue) for each in codes),
            share_class=position.share_class or (None if stock.classes else self._class_in_code(code)),
        )

    def _completed(self, stock: Stock) -> Stock:
        stock = self._directory.completed(stock)
        others = [other for isin in stock.isins for other in self._stocks_by_isin.get(isin, ())]
        if stock.names or not others:
            return stock
        share_class = next((each.share_class for each in (stock, *others) if each.share_class), None)
        return replace(stock, names=frozenset().union(*(each.names for each in others)), share_class=share_class)

    def _by_ticker(self, position: Position, described: Stock) -> list[Stock]:
        """The stock if the ticker is a product code, and if it is the company's name."""
        if not (ticker := (position.ticker or "").upper()):
            return []
        share_class = described.share_class or self._class_in_code(ticker)
        as_code = replace(described, products=frozenset([ProductCode(ticker, position.venue)]), share_class=share_class)
        as_name = [] if position.company else [replace(described, names=frozenset([ticker]))]
        return [self._directory.completed(each) for each in (as_code, *as_name)]

    def _class_in_code(self, code: str) -> str | None:
        """Where a company has lettered classes, IDEM's code is its short name and the letter, as in `MFEB`."""
        name = code.lstrip("0123456789")
        letters = (name[len(word) : len(word) + 1] for word in self._lettered if name.startswith(word))
        return next((letter for letter in letters if letter and letter in _CLASS_LETTERS), None)

    def _named_otherwise(self, naming: Naming) -> list[Event]:
        """The events that name their stock in none of these ways."""
        on_venue = (each for each in self._underlyings if naming.venue in (None, each.venue))
        return [each.event for each in on_venue if not self._is_comparable(naming, each)]

    def _is_comparable(self, naming: Naming, underlying: _Underlying) -> bool:
        stock, notices = underlying.completed, underlying.event.notices
        # A product list has today's ISIN, which the event itself may have brought.
        may_change_isin = any(record.event_type in MAY_CHANGE_ISIN for record in notices)
        isins = underlying.printed.isins if may_change_isin else stock.isins
        if (naming.isin and isins) or (naming.company and stock.names):
            return True
        if naming.code and any(_gives_codes(record, naming.kind) for record in notices):
            return True
        # Once some row shows what the book's ticker for this stock is, another ticker is another stock.
        return naming.ticker and any(_is_ticker_of(ticker, stock) for ticker in self._tickers())

    def _names(self, company: str | None, *identifiers: str | None) -> set[str]:
        known = (self._names_by_identifier.get(each.upper(), ()) for each in identifiers if each)
        return set(filter(None, [company])).union(*known)


def _stock_terms(position: Position) -> Position:
    """The position without the terms that have no bearing on its stock."""
    names = ("kind", "venue", "code", "suffix", "company", "isin", "share_class", "ticker")
    return _ANY_POSITION.but(**{name: getattr(position, name) for name in names})


def _stock_of(event: Event) -> Stock:
    stocks = [stock_of(record) for record in event.notices]
    return Stock(
        frozenset().union(*(each.names for each in stocks)),
        frozenset().union(*(each.isins for each in stocks)),
        frozenset().union(*(each.products for each in stocks)),
        next((each.share_class for each in stocks if each.share_class), None),
        any(each.lists_every_product for each in stocks),
    )


def _match(position: Position, described: Stock, completed: Stock, underlying: _Underlying) -> Match | None:
    event = underlying.event
    contracts = [contract for record in event.notices for contract in record.contracts]
    by_code = any(is_code_of(position, each.code) for each in contracts)
    if not by_code and any(each.renamed and is_code_of(position, each.new_code) for each in contracts):
        return Match(event, "has_new_code", is_sure=False)
    if position.isin and position.isin not in underlying.printed.isins:
        bringing = [record for record in event.notices if record.new_isin == position.isin]
        # The shares that a merger pays in have contracts of their own, which it leaves alone.
        if any(record.event_type in EXCHANGES for record in bringing) and not by_code:
            return None
        if bringing:
            return Match(event, "has_new_isin", is_sure=False, by_code=by_code)
    likeness, is_direct = _likeness(described, completed, underlying)
    if likeness.reason == "name" and _has_sibling_code(position, contracts):
        return Match(event, "sibling_code", is_sure=False)
    if likeness.grade == Grade.SURE:
        return Match(event, f"by_{likeness.reason}" if is_direct else "by_list", by_code=by_code)
    return Match(event, likeness.reason, is_sure=False, by_code=by_code) if likeness.grade else None


def _likeness(described: Stock, completed: Stock, underlying: _Underlying) -> tuple[Likeness, bool]:
    """Also whether the position and the notice show it by themselves.

    A product list has today's ISINs and codes, so it cannot overrule those that the two print.
    """
    direct = compare_stocks(described, underlying.printed)
    is_settled = direct.reason in ("isin", "code", "other_isin", "other_class")
    if is_settled or (completed, underlying.completed) == (described, underlying.printed):
        return direct, True
    listed = compare_stocks(completed, underlying.completed)
    if listed.grade == Grade.NONE and direct.grade == Grade.SURE:
        return listed._replace(grade=Grade.DOUBTFUL), False
    return listed, direct == listed


def _has_sibling_code(position: Position, contracts: Sequence[Contract]) -> bool:
    """The options on a company's classes of share differ at the end of the code: `SCHN` and `SCHP`."""
    codes = [each.code for each in contracts if each.code and kind_of(each) in ("option", None)]
    if position.kind != "option" or not position.code or any(is_code_of(position, code) for code in codes):
        return False
    return any(len(stem) >= _SHORTEST_CODE and stem in _stems(code) for stem in _stems(position.code) for code in codes)


def _match_by_ticker(position: Position, stocks: Sequence[Stock], underlying: _Underlying) -> Match | None:
    """A share's ticker may be another stock's product code, so an ISIN or a class that differs settles the matter."""
    likenesses = [compare_stocks(stock, underlying.completed) for stock in stocks]
    if not likenesses or any(each.reason in ("other_isin", "other_class") for each in likenesses):
        return None
    best = max(likenesses)
    if best.grade == Grade.SURE:
        # Beside a code of the position's own that the notice does not list, a ticker is only a hint.
        is_contradicted = position.code and underlying.printed.lists_every_product and underlying.printed.products
        return Match(underlying.event, "other_code" if is_contradicted else "by_ticker", is_sure=not is_contradicted)
    return Match(underlying.event, best.reason, is_sure=False) if best.grade else None


def _better(own: Match | None, by_ticker: Match | None) -> Match | None:
    """A ticker can make up for a name that is only similar, but for no other doubt."""
    is_weak = own is None or (own.reason == "similar_name" and by_ticker is not None and by_ticker.is_sure)
    return by_ticker if is_weak else own


def _is_standard_contract(position: Position, event: Event) -> bool:
    """Whether the position is in the contract that the event introduces at the standard size."""
    contracts = [contract for record in event.notices for contract in record.contracts] if position.code else []
    is_listed = any(is_code_of(position, each.code) for each in contracts)
    return not is_listed and any(is_code_of(position, each.new_code) and not each.renamed for each in contracts)


def _is_ticker_of(ticker: str, stock: Stock) -> bool:
    return any(ticker == each.code for each in stock.products) or name_key(ticker) in map(name_key, stock.names)


def _gives_codes(record: Record, kind: Kind) -> bool:
    """A page may name its future's code and leave its options without one."""
    own = [each for each in record.contracts if kind_of(each) == kind]
    unsorted = [each for each in record.contracts if kind_of(each) is None and each.adjusted]
    return any(each.code for each in own or unsorted)


def _codes_in(record: Record) -> Iterator[str]:
    codes = [code for contract in record.contracts for code in (contract.code, contract.new_code)]
    codes += [row.code for row in record.series] + [row.code for row in record.settlement_prices]
    codes += [row.code for row in record.equalisation_payments]
    return (code.upper() for code in (*codes, record.isin, record.new_isin) if code)


def _stems(code: str) -> tuple[str, str]:
    """The code, and what it would be if its last letter were a suffix."""
    return code, code[:-1].rstrip()


@lru_cache(maxsize=1 << 14)
def _is_isin(text: str) -> bool:
    return bool(is_valid(text))
