"""Which of the listed headers a typed one is."""

import re
from functools import cache, lru_cache

from exdate.book.columns import BOOK
from exdate.book.headers import FILLERS, IN_FULL, LISTED
from exdate.book.table import letters, spellings

_LONGEST_WORD = 12
#: `Exp. Month`, `EXP_MONTH` and `ExpMonth` have the same two words.
_WORD_GAP = re.compile(r"[\W_]+|(?<=[a-z])(?=[A-Z])")
#: `Strike (EUR)` is the strike. `Price (old)` and `Price (%)` may be anything.
_UNIT = re.compile(
    r"""
      \s* [(\[] [^()\[\]]*
      (?: EUR|CHF|USD|[€$] | (?i: shares|contracts|Stück|Aktien|azioni | YYYY|JJJJ|AAAA ) )
      [^()\[\]]* [)\]] $
    | \s* (?:\bin\ )? (?:\b|_) (?:EUR|CHF|USD) $
    """,
    re.VERBOSE,
)


@lru_cache(maxsize=1 << 10)
def key_of(header: str) -> str:
    """The `letters` of the listed header that this one matches, allowing for abbreviations and word order."""
    header = _UNIT.sub("", header)
    if (plain := letters(header)) in _listed():
        return plain
    # `EXPDATE` does not show where its first word ends.
    readings = (header, *(f"{plain[:cut]} {plain[cut:]}" for cut in range(2, min(len(plain) - 1, _LONGEST_WORD))))
    return next(filter(None, map(_by_words().get, map(_words, readings))), plain)


def own_keys(name: str) -> set[str]:
    """exdate's own headers for a column."""
    return {letters(each) for each in (name, *(alias for alias, own in BOOK.aliases.items() if own == name))}


def _words(header: str) -> tuple[str, ...]:
    words = list(filter(None, map(letters, _WORD_GAP.split(header))))
    # At either end, a filler is short for something else, as in `Del. Date`.
    words[1:-1] = [word for word in words[1:-1] if word not in FILLERS]
    return tuple(sorted(IN_FULL.get(word, word) for word in words))


@cache
def _listed() -> frozenset[str]:
    return frozenset(spellings(LISTED))


@cache
def _by_words() -> dict[tuple[str, ...], str]:
    return {_words(header): letters(header) for header in reversed(LISTED.split(", "))}
