"""A sentence as classed tokens: `13 new shares for every 5 held` is COUNT NEW SHARE EACH COUNT OLD."""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cache, lru_cache
from typing import NamedTuple

from normalise.claims import Readings
from normalise.figures import read_figure
from normalise.record import Language
from parsers.common.prose.money import MONEY, read_money
from parsers.patterns import Match, Pattern
from parsers.text.notice import Span
from parsers.vocabulary import number_words, vocabulary, words

_BEFORE_SHARE = {"WORD", "MARK", "NEW", "EXTRA", "OLD", "NUMBERED"}


class Token(NamedTuple):
    kind: str
    start: int
    end: int
    figure: Readings = ()
    #: The right-hand side of a PAIR such as `1:10`.
    second: Readings = ()
    currency: str | None = None


_WORD_OR_MARK = re.compile(r"\w+(?:[.&]\w+)*|\S")
#: The `n.` of `n. 4 azioni`
_NUMBER_SIGN = r"n[or]?[.°] ?(?=\d)"
#: `(ISIN: DE000EXMP010)`, and a count that is repeated: `four (4)`, `4 (four)`
_IN_BRACKETS = r"\((?:ISIN:? )?<isin>\)|\((?:\d+|(?<=\d \()[a-z]+)\)"
_ADDRESS = r"(?:www\.|https?:)\S+"
#: `5%`, `10 a.m.`
_WITH_A_UNIT = r"<number> ?(?:%|percent|prozent|per cent\b|uhr|CES?T|[ap]\.?m\b)"
#: `057/21`, `17:30 CET`
_NUMBER_OR_TIME = r"\d+/\d+|\d\d:\d\d ?(?:uhr|CES?T|h\b)"
_FIGURES = {
    "SKIP": Pattern(f"{_NUMBER_SIGN}|{_IN_BRACKETS}|{_ADDRESS}"),
    "OTHER_FIGURE": Pattern(f"<date>|{_WITH_A_UNIT}|{_NUMBER_OR_TIME}"),
    "MONEY": Pattern(MONEY),
    "PAIR": Pattern(r"(?P<a><number>)(?: ?: ?|[ -](?:to|zu|a)[ -])(?P<b><number>)"),
    "COUNT": Pattern(r"(?P<a><number>)(?![\p{L}&])"),
    "AND": Pattern(r"\+"),
    "STOP": Pattern(";"),
}


@cache
def _classes(language: Language) -> list[tuple[str, Pattern]]:
    spelt = Pattern(rf"(?:{'|'.join(sorted(number_words(language), key=len, reverse=True))})\b")
    return [
        *_FIGURES.items(),
        ("SPELT", spelt),
        *((kind, words(kind, (language,))) for kind in vocabulary(language)["words"]),
    ]


@lru_cache(maxsize=20_000)
def _candidates(word: str, language: Language) -> list[tuple[str, Pattern]]:
    """The classes that can start with a word. Most words have none, and trying every class on each is slow."""
    if word[0].isdigit():
        return list(_FIGURES.items())
    return [
        (kind, pattern)
        for kind, pattern in _classes_of_stem(word[:2], language)
        if pattern.may_start_with(word) and any(pattern.may_start_with(word + gap) for gap in _gaps(word))
    ]


@lru_cache(maxsize=20_000)
def _classes_of_stem(stem: str, language: Language) -> list[tuple[str, Pattern]]:
    return [(kind, pattern) for kind, pattern in _classes(language) if pattern.may_start_with(stem)]


def _gaps(word: str) -> tuple[str, ...]:
    """What may follow a word within one token. Anything may follow a mark."""
    return (" ", "-", ".", ":", "°", "$", ")") if word[0].isalnum() else ("",)


def _scan(text: str, span: Span, language: Language) -> Iterator[Token]:
    offset, end = span
    while word := _WORD_OR_MARK.search(text, offset, end):
        start = word.start()
        kind, longest = "", None
        for candidate, pattern in _candidates(word[0], language):
            if (match := pattern.match(text, start, end)) and (not longest or match.end() > longest.end()):
                kind, longest = candidate, match
        if not longest:
            offset = word.end()
            yield Token("WORD" if text[start].isalnum() else "MARK", start, offset)
            continue
        offset = max(longest.end(), start + 1)
        if kind != "SKIP":
            yield _token(kind, longest, language)


def tokenise(text: str, span: Span, language: Language) -> list[Token]:
    tokens = list(_scan(text, span, language))
    articles = vocabulary(language)["articles"].split()
    for index, token in enumerate(tokens):
        word = text[token.start : token.end]
        if token.kind == "WORD" and word.lower() in articles and _opens_a_holding(tokens[index + 1 : index + 10]):
            tokens[index] = token._replace(kind="COUNT", figure=(Decimal(1),))
        elif token.kind == "COUNT" and word.isdigit() and index and _is_capitalised(text, tokens[index - 1]):
            # Perhaps a count after a German noun, perhaps the end of a company's name.
            tokens[index] = token._replace(kind="NUMBERED")
    return tokens


def _is_capitalised(text: str, token: Token) -> bool:
    return token.kind == "WORD" and text[token.start].isupper()


def _opens_a_holding(following: list[Token]) -> bool:
    """`eine neue Aktie` counts one share; `eine Anpassung der Aktien` counts nothing."""
    return next((token.kind for token in following if token.kind not in _BEFORE_SHARE), None) == "SHARE" or (
        bool(following) and following[0].kind in ("NEW", "OLD") and len(following) < 3
    )


def _token(kind: str, match: Match, language: Language) -> Token:
    token = Token(kind, *match.span())
    if kind == "SPELT":
        return token._replace(kind="COUNT", figure=(Decimal(number_words(language).get(match[0].lower(), 0)),))
    if kind == "MONEY":
        readings, currency = read_money(match, language)
        return token._replace(figure=readings, currency=currency) if readings else token._replace(kind="MARK")
    if kind not in ("COUNT", "PAIR"):
        return token
    if not (figure := read_figure(match["a"], language)):
        return token._replace(kind="MARK")
    return token._replace(figure=figure, second=read_figure(match["b"], language) if kind == "PAIR" else ())
