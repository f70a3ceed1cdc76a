"""What the running text of a notice says, in any of the three languages."""

from functools import cache

from normalise.claims import Claims
from normalise.record import Language
from parsers.notice import Notice
from parsers.patterns import Pattern
from parsers.prose.amounts import amounts, other_securities
from parsers.prose.outlook import outlook
from parsers.prose.ratios import basket, ratios
from parsers.prose.tokens import tokenise
from parsers.vocabulary import wordings

#: A longer "sentence" is a table that has run into the text, and the rules' cost grows with the square of it.
_MOST_TOKENS = 160
_TELLING = (
    "IF",
    "NO_ADJUSTMENT",
    "NOT",
    "FAILED",
    "TENTATIVE",
    "DONE",
    "EACH",
    "RATIO",
    "EXCHANGE_RATIO",
    "BASKET",
    "BOND",
)


@cache
def _worth_reading(language: Language) -> Pattern:
    """Most sentences are procedure. No rule can match one without a telling word, an amount or a count of shares."""
    telling = "|".join(wordings("words", kind, (language,)) for kind in _TELLING)
    share = wordings("words", "SHARE", (language,))
    return Pattern(
        rf"\b(?:{telling})(?!\w)|<currency>|\d ?(?::|-?for|cent|pence)|\b{share}\b.*\b(?:{share}|new|neue|nuov)"
    )


def read_prose(notice: Notice, claims: Claims, start: int = 0) -> None:
    for span in notice.sentences:
        language = notice.language(span[0])
        if span[1] <= start or not _worth_reading(language).search(notice.text, *span):
            continue
        words = tokenise(notice.text, (max(start, span[0]), span[1]), language)
        for first in range(0, len(words), _MOST_TOKENS):
            tokens = words[first : first + _MOST_TOKENS]
            claims.ratio += ratios(notice, tokens)
            claims.basket += basket(notice, tokens)
            claims.amounts += amounts(notice, tokens)
            claims.other_securities += other_securities(notice, tokens)
            claims.outlook += outlook(notice, tokens)
