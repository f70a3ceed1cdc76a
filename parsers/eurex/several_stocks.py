"""A notice on several companies or classes of share: which they are, and which words are each one's own."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from normalise.claims import Claim
from normalise.names import name_key, split_share_class, without_legal_form
from parsers.common.named_events import kinds_in
from parsers.common.share_classes import classes_in
from parsers.eurex.closing_prices import CLOSE, share_named
from parsers.eurex.factor import stated_factors
from parsers.eurex.products import BRACKETED_CODES
from parsers.eurex.subject import offer_target
from parsers.eurex.title import Title
from parsers.patterns import CODE, Match, Pattern
from parsers.text.notice import NoticeText, Span, between, trim_name

# Alpha (ALP, ALPF)
_ITEM = Pattern(r"<name> \(<codes>\)")
# on Alpha (ALP, ALPF), Beta (BET) and Gamma (GAM)
_LIST = Pattern(r"(?:on|auf) (?:(?:the )?shares of )?(?:(?P<item><words> \(<codes>\))(?:, |,? and | und )?){2,}")
# ALP/ALPF:, or Alpha AG (ALP)
_PRODUCTS_HEADING = Pattern(r"(?:<codes>|<words> \(<codes>\)):?$")
_BETWEEN_NAMES = Pattern(r" ?/ ?|, | and | und ")
_LABEL_REACH, _LONGEST_HEADING, _CLASS_REACH = 200, 70, 60


class NamedStock(NamedTuple):
    """One of a notice's stocks. It has the notice's company, or no class, where it names none."""

    company: Claim[str] | None
    share_class: Claim[str] | None
    codes: set[str]
    #: The result that is given for it alone.
    result: Span | None = None

    @property
    def label(self) -> str:
        """Its name and class or, where a result gives neither, its first product code."""
        named = " ".join(claim.value for claim in (self.company, self.share_class) if claim)
        return named or min(self.codes, default="")


def several_stocks(notice: NoticeText, title: Title) -> list[NamedStock]:
    """Empty for a notice on one stock, and for one that gives several classes nothing of their own."""
    for search in (_with_own_results, _in_the_title, _in_a_list):
        stocks = list(search(notice, title))
        labels = {stock.label.lower() for stock in stocks}
        if len(labels) == len(stocks) > 1 and all(labels) and _nameless_stand_apart(stocks):
            return stocks
    return []


def _nameless_stand_apart(stocks: list[NamedStock]) -> bool:
    """A result that names no stock is known by its products alone, so it must share none with another."""
    nameless = (stock for stock in stocks if not (stock.company or stock.share_class))
    return all(stock.codes.isdisjoint(other.codes) for stock in nameless for other in stocks if other is not stock)


def _codes_in(notice: NoticeText, span: Span) -> set[str]:
    return {match[0] for match in CODE.finditer(notice.text, *span)}


def _with_own_results(notice: NoticeText, title: Title) -> Iterator[NamedStock]:
    """Each result opens with its closing price and its factor, and runs to the next."""
    stated = stated_factors(notice)
    newest = max((notice.rank(factor.start()) for factor in stated), default=0)
    factors = [factor for factor in stated if notice.rank(factor.start()) == newest]
    if len(factors) < 2:
        return
    previous_ends = [0, *(factor.end() for factor in factors[:-1])]
    closes = [_close_before(notice, end, factor) for end, factor in zip(previous_ends, factors, strict=True)]
    # The price of an older basket is no second stock: its products have a factor of their own.
    if any(close and "basket" in close[0].lower() for close in closes):
        return
    starts = [_opening(notice, close or factor, title) for close, factor in zip(closes, factors, strict=True)]
    # Without a name, a result is another stock's if it opens with its products and has a price of its own.
    openings = zip(starts, closes, strict=True)
    prices = {close["value"] for start, close in openings if close and _codes_in(notice, (start, close.end()))}
    companies = [_company_of(notice, close) if close else None for close in closes]
    classes = [_class_of(notice, (start, factor.end())) for start, factor in zip(starts, factors, strict=True)]
    # One company may be spelt in two ways, so its names count only where no class tells the results apart.
    is_one_company = all(classes) and len({claim.value for claim in classes if claim}) == len(classes)
    for company, share_class, span in zip(companies, classes, pairwise([*starts, len(notice.text)]), strict=True):
        codes = _codes_in(notice, span)
        share_class = share_class or _class_of_codes(notice, codes)
        codes |= _codes_on_class(notice, share_class.value) if share_class else set()
        is_known = company or share_class or len(prices) == len(closes)
        yield NamedStock(None if is_one_company else company, share_class, codes if is_known else set(), span)


def _close_before(notice: NoticeText, previous_end: int, factor: Match) -> Match | None:
    start = max(previous_end, factor.start() - _LABEL_REACH)
    return next(notice.find(CLOSE, start, factor.end()), None)


def _opening(notice: NoticeText, first: Match, title: Title) -> int:
    """Where a result starts: with its first figure, or with a line above that names its class or its products."""
    line = notice.line_start(first.start())
    above = notice.line_start(line - 1) if line == first.start() else line
    is_heading = above >= title.events[1] and first.start() - above < _LONGEST_HEADING
    is_sentence = notice.text[above : first.start()].lower().startswith(("no ", "there ", "keine "))
    if not is_heading or is_sentence:
        return first.start()
    heading = above, first.start() - 1
    return above if _class_of(notice, heading) or _PRODUCTS_HEADING.match(notice.text, *heading) else first.start()


def _company_of(notice: NoticeText, close: Match) -> Claim[str] | None:
    name = share_named(close)
    span = close.span("name")
    return notice.claim(name, span, rank=0) if name and not _class_of(notice, span) else None


def _class_of(notice: NoticeText, span: Span) -> Claim[str] | None:
    """In words, or as the end of a name: `Example B`, `Example Vz`."""
    if named := next(classes_in(notice, span), None):
        return named
    for label in notice.text[slice(*span)].split(":"):
        if share_class := split_share_class(label.partition("(")[0])[1]:
            return notice.claim(share_class, span)
    return None


def _codes_by_class(notice: NoticeText) -> Iterator[tuple[Claim[str], set[str]]]:
    """`on the preference shares of Example AG (EXM3)`"""
    reached = 0
    for codes in notice.find(BRACKETED_CODES):
        start = max(reached, notice.sentence(codes.start())[0], codes.start() - _CLASS_REACH)
        named = list(classes_in(notice, (start, codes.start())))
        if len(named) == 1:
            yield named[0], set(codes.captures("code"))
        reached = codes.end()


def _class_of_codes(notice: NoticeText, codes: set[str]) -> Claim[str] | None:
    found = {claim.value: claim for claim, listed in _codes_by_class(notice) if listed & codes}
    return next(iter(found.values())) if len(found) == 1 else None


def _codes_on_class(notice: NoticeText, share_class: str) -> set[str]:
    return {code for claim, codes in _codes_by_class(notice) if claim.value == share_class for code in codes}


def _in_the_title(notice: NoticeText, title: Title) -> Iterator[NamedStock]:
    """`Alpha AG / Beta SE: Merger`. Only legal forms show that these are two names."""
    if not title.company:
        return
    gaps = (gap.span() for gap in _BETWEEN_NAMES.finditer(notice.text, *title.company))
    names = {trim_name(notice.text[slice(*span)]): span for span in between(title.company, gaps)}
    if len(names) > 1 and all(without_legal_form(name) != name for name in names) and not offer_target(notice, title):
        for name, span in names.items():
            items = (item for item in notice.find(_ITEM) if name_key(item["name"]) == name_key(name))
            codes = {code for item in items for code in item.captures("code")}
            yield NamedStock(notice.claim(name, span, rank=0), None, codes)


def _in_a_list(notice: NoticeText, title: Title) -> Iterator[NamedStock]:
    """Under a title that names no company."""
    if title.company:
        return
    for found in notice.find(_LIST):
        for span in found.spans("item"):
            item = _ITEM.match(notice.text, span[0])
            if item and not kinds_in(notice.text, item.span("name")):
                notice.mark_read(span)
                yield NamedStock(notice.name(item, rank=0), None, set(item.captures("code")))
