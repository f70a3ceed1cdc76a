"""A sentence as classed tokens: `13 new shares for every 5 held` is COUNT NEW SHARE EACH COUNT OLD."""

from decimal import Decimal
from functools import cache
from typing import NamedTuple

from normalise.claims import Readings
from normalise.figures import read_figure
from normalise.record import Language
from parsers.notice import Span
from parsers.patterns import Match, Pattern
from parsers.vocabulary import alternatives, number_words, vocabulary

_CURRENCIES = {"€": "EUR", "euro": "EUR", "euros": "EUR", "$": "USD", "us$": "USD", "£": "GBP", "pence": "GBX"}
_BEFORE_SHARE = {"WORD", "MARK", "NEW", "EXTRA", "OLD", "NUMBERED"}


class Token(NamedTuple):
    kind: str
    start: int
    end: int
    figure: Readings = ()
    #: The right-hand side of a PAIR such as `1:10`.
    second: Readings = ()
    currency: str | None = None


def currency_code(printed: str) -> str:
    return "GBX" if printed == "GBp" else _CURRENCIES.get(printed.lower(), printed.upper())


@cache
def _lexer(language: Language) -> Pattern:
    spelt = "|".join(sorted(number_words(language), key=len, reverse=True))
    return Pattern(
        "|".join(
            (
                r"(?P<SKIP>\bn(?:r)?[.°] ?(?=\d)|\(ISIN:? <isin>\)|\(<isin>\)|\(\d+\)|(?:www\.|https?:)\S+)",
                r"(?P<DATE><date>|<number> ?(?:%|percent|prozent|per cent|uhr|CES?T|[ap]\.?m\b)|\d+/\d+)",
                r"(?P<MONEY>(?P<unit><currency>) ?(?P<a><number>)(?P<big> ?(?:mi(?:o|l+ion\w*|liard\w*)|billion|bn|mrd)\b)?"
                r"|(?P<a><number>) ?(?:(?P<cents>(?:euro ?-?)?cents?\b|centesimi\b)|(?P<unit><currency>|pence\b)))",
                r"(?P<PAIR>(?P<a><number>)(?: ?: ?|[ -](?:to|zu|a)[ -])(?P<b><number>))",
                rf"(?P<COUNT>(?P<a><number>)(?![\p{{L}}&])|\b(?P<spelt>{spelt})\b)",
                alternatives("words", (language,)),
                r"(?P<AND>\+)|(?P<WORD>\w+(?:[.&]\w+)*)|(?P<MARK>[^\w ])",
            )
        )
    )


def tokenise(text: str, span: Span, language: Language) -> list[Token]:
    tokens = [_token(match, language) for match in _lexer(language).finditer(text, *span) if match.lastgroup != "SKIP"]
    articles = vocabulary(language)["articles"].split()
    for index, token in enumerate(tokens):
        word, before = text[token.start : token.end], tokens[index - 1]
        if token.kind == "WORD" and word.lower() in articles and _opens_a_holding(tokens[index + 1 : index + 10]):
            tokens[index] = token._replace(kind="COUNT", figure=(Decimal(1),))
        elif (
            token.kind == "COUNT"
            and index
            and word.isdigit()
            and before.kind == "WORD"
            and text[before.start].isupper()
        ):
            # Perhaps a count after a German noun, perhaps the end of a company's name.
            tokens[index] = token._replace(kind="NUMBERED")
    return tokens


def _opens_a_holding(following: list[Token]) -> bool:
    """`eine neue Aktie` counts one share; `eine Anpassung der Aktien` counts nothing."""
    return next((token.kind for token in following if token.kind not in _BEFORE_SHARE), None) == "SHARE" or (
        bool(following) and following[0].kind in ("NEW", "OLD") and len(following) < 3
    )


def _token(match: Match, language: Language) -> Token:
    kind = next((kind for kind in ("COUNT", "MONEY", "PAIR") if match[kind]), match.lastgroup or "MARK")
    token = Token(kind, *match.span())
    if kind == "COUNT" and match["spelt"]:
        return token._replace(figure=(Decimal(number_words(language).get(match["spelt"].lower(), 0)),))
    if kind not in ("COUNT", "PAIR", "MONEY"):
        return token
    figure = read_figure(match["a"], language)
    if not figure or match["big"]:
        return token._replace(kind="MARK")
    if match["cents"]:
        return token._replace(figure=tuple(value / 100 for value in figure))
    second = read_figure(match["b"], language) if kind == "PAIR" else ()
    return token._replace(figure=figure, second=second, currency=match["unit"] and currency_code(match["unit"]))
