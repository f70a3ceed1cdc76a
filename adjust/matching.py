"""Which events are on the stock of a position, and how sure that is."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from stdnum.isin import is_valid

from adjust.events import Event
from adjust.position import Position
from adjust.products import is_code_of, kind_of
from normalise.event_types import EXCHANGES
from normalise.names import name_key, name_words, similar_company
from normalise.record import Kind, Record
from normalise.stocks import lists_every_product

#: Names this alike may be one name mistyped.
_TYPING_ERROR = 0.85


class Match(NamedTuple):
    """An event that is, or may be, on a position's stock."""

    event: Event
    by_code: bool = False
    #: The code of the remark that says why the match is not sure.
    doubt: str | None = None


class Naming(NamedTuple):
    """The ways in which a position names its stock."""

    kind: Kind
    isin: bool
    company: bool
    code: bool

    @classmethod
    def of(cls, position: Position) -> "Naming":
        return cls(position.kind, bool(position.isin), bool(position.company), bool(position.code))

    def is_shared_by(self, event: Event) -> bool:
        """Whether the event names its stock in one of these ways."""
        return any(
            (self.isin and record.isin)
            or (self.company and record.company)
            or (self.code and _gives_codes(record, self.kind))
            for record in event
        )


class Index:
    """Events, found by product code, ISIN or company name."""

    def __init__(self, events: Sequence[Event]) -> None:
        self.events = events
        self._by_identifier: dict[str, set[int]] = defaultdict(set)
        self._by_company: dict[str, set[int]] = defaultdict(set)
        self._companies_by_token: dict[str, set[str]] = defaultdict(set)
        # An Avviso seldom prints an ISIN, but another notice may have given the name that goes with one.
        self._companies_by_isin: dict[str, set[str]] = defaultdict(set)
        # Every name that has gone with a code or an ISIN: too loose to match by, but enough to tell stocks apart.
        self._names_by_identifier: dict[str, set[str]] = defaultdict(set)
        self._code_stems: set[str] = set()
        self._by_like_name = lru_cache(maxsize=1 << 14)(self._search)
        for number, event in enumerate(events):
            for record in event:
                self._add(number, record)

    def legible(self, position: Position) -> Position:
        """The position as it is matched: its ISIN without spaces, or left out if it is none and no notice has it."""
        isin = "".join((position.isin or "").upper().split())
        known = isin if isin in self._by_identifier or _is_isin(isin) else None
        return position if known == position.isin else replace(position, isin=known)

    def matches(self, position: Position) -> list[Match]:
        code, isin = (position.code or "").upper(), position.isin or ""
        names = [position.company] if position.company else sorted(self._companies_by_isin.get(isin, ()))
        numbers = {number for key in (isin, code, code[:-1].rstrip()) for number in self._by_identifier.get(key, ())}
        events = (self.events[number] for number in sorted(numbers.union(*map(self._by_like_name, names))))
        on_venue = (event for event in events if position.venue in (None, event[0].venue))
        return [match for event in on_venue if (match := _match(position, names, event))]

    def not_ruled_out(self, position: Position, numbers: Sequence[int]) -> list[Event]:
        """Those of the events that the names in other notices do not show to be on another stock."""
        names = self._names(position.company, position.isin, position.code)
        alike = set[int]().union(*map(self._by_like_name, names))

        def is_another(number: int) -> bool:
            event = self.events[number]
            if any(record.company for record in event):
                return number not in alike
            codes = (contract.code for record in event for contract in record.contracts)
            others = self._names(None, *(record.isin for record in event), *codes)
            return bool(others) and not any(_resemble(name, other) for name in names for other in others)

        return [self.events[number] for number in numbers if not (names and is_another(number))]

    def _names(self, company: str | None, *identifiers: str | None) -> set[str]:
        known = (self._names_by_identifier.get(each.upper(), ()) for each in identifiers if each)
        return set(filter(None, [company])).union(*known)

    def may_list(self, code: str) -> bool:
        """Whether any notice has this code, or one that differs from it by a suffix."""
        return code in self._code_stems or code[:-1].rstrip() in self._code_stems

    def _add(self, number: int, record: Record) -> None:
        codes = {code for contract in record.contracts for code in (contract.code, contract.new_code)}
        codes |= {row.code for row in record.series} | {row.code for row in record.settlement_prices}
        for code in filter(None, {*codes, record.isin, record.new_isin}):
            self._code_stems |= {code.upper(), code.upper()[:-1].rstrip()}
        for identifier in filter(None, [record.isin, record.new_isin, *(each.code for each in record.contracts)]):
            self._by_identifier[identifier.upper()].add(number)
            self._names_by_identifier[identifier.upper()].update(filter(None, [record.company, record.new_company]))
        if company := record.company:
            self._by_company[company].add(number)
            for token in _tokens(company):
                self._companies_by_token[token].add(company)
            if record.isin:
                self._companies_by_isin[record.isin].add(company)

    def _search(self, name: str) -> set[int]:
        nearby = {company for token in _tokens(name) for company in self._companies_by_token.get(token, ())}
        return {number for company in nearby if _resemble(name, company) for number in self._by_company[company]}


def _gives_codes(record: Record, kind: Kind) -> bool:
    """A page may name its future's code and leave its options without one."""
    own = [each for each in record.contracts if kind_of(each) == kind]
    unsorted = [each for each in record.contracts if kind_of(each) is None and each.adjusted]
    return any(each.code for each in own or unsorted)


@lru_cache(maxsize=1 << 14)
def _is_isin(text: str) -> bool:
    return bool(is_valid(text))


def same_name(one: str, other: str) -> bool:
    return name_key(one) == name_key(other)


def _tokens(name: str) -> set[str]:
    """Two names that resemble each other share a word, or at least their first letters."""
    return {*name_words(name), name_key(name)[:3]}


def _match(position: Position, names: Sequence[str], event: Event) -> Match | None:
    contracts = [contract for record in event for contract in record.contracts] if position.code else []
    by_code = any(is_code_of(position, contract.code) for contract in contracts)
    if not by_code and any(is_code_of(position, each.new_code) and not each.renamed for each in contracts):
        return None
    isins = {record.isin for record in event if record.isin}
    if position.isin in isins:
        return Match(event, by_code)
    companies = [record.company for record in event if record.company]
    by_name = any(same_name(name, company) for name in names for company in companies)
    if position.isin and any(record.new_isin == position.isin for record in event):
        # The shares that a merger pays in have contracts of their own, which it leaves alone.
        bidder = any(record.event_type in EXCHANGES for record in event) and not by_code
        return None if bidder else Match(event, by_code, "has_new_isin")
    if position.isin and isins:
        return Match(event, by_code, "other_isin") if by_code or by_name else None
    like_name = by_name or any(_resemble(name, company) for name in names for company in companies)
    if by_code:
        return Match(event, True, "other_company" if position.company and companies and not like_name else None)
    if by_name:
        return Match(event, False, "other_code" if _code_is_left_out(position, event) else None)
    return Match(event, False, "similar_name") if like_name else None


def _code_is_left_out(position: Position, event: Sequence[Record]) -> bool:
    """A name does not tell two share classes apart, so a code that a full list of codes lacks speaks against it."""
    return bool(position.code) and any(
        lists_every_product(record) and any(contract.code for contract in record.contracts) for record in event
    )


@lru_cache(maxsize=1 << 14)
def _resemble(one: str, other: str) -> bool:
    # A lone letter is a share class, which the other name may leave out.
    words, other_words = ({word for word in name_words(name) if len(word) > 1} for name in (one, other))
    return (
        bool(words and other_words and (words <= other_words or other_words <= words))
        or similar_company(one, other)
        or _is_mistyped(name_key(one), name_key(other))
    )


def _is_mistyped(one: str, other: str) -> bool:
    """Names with different numbers in them are different names."""
    same_digits = list(filter(str.isdigit, one)) == list(filter(str.isdigit, other))
    return same_digits and bool(get_close_matches(one, [other], cutoff=_TYPING_ERROR))
