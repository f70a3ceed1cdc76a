"""Finding a pattern in a notice without trying it at every character.

Most patterns are long lists of wordings, and nearly every word of a notice starts none of them. So a pattern is tried
only where a word stands that it can start with.
"""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import accumulate, chain
from threading import Lock

from parsers.patterns import Match, Pattern

#: A word with the character after it, or a mark.
_OPENING = re.compile(r"(?=(\w+\W?|\S))(?:\w+|.)")
#: A word's first letters rule out most patterns, and the answer for them serves every word that starts alike.
_STEM = 2
_WORDS_REMEMBERED = 20_000


class _Lexicon:
    """Which of the patterns in use can start where. A pattern comes into use when it is first looked for."""

    def __init__(self) -> None:
        self.patterns: list[Pattern] = []
        self._opened: dict[str, list[Pattern]] = {}
        self.starts_in = lru_cache(_WORDS_REMEMBERED)(self._starts_in)

    def add(self, pattern: Pattern) -> None:
        self.patterns.append(pattern)
        self.starts_in.cache_clear()
        # A stem is entered before its words, so it is brought up to date before them.
        for opening, opened in self._opened.items():
            if (len(opening) <= _STEM or pattern in self._opened[opening[:_STEM]]) and pattern.may_start_with(opening):
                opened.append(pattern)

    def opened_by(self, opening: str) -> list[Pattern]:
        if opening not in self._opened:
            if len(self._opened) > _WORDS_REMEMBERED:
                self._opened.clear()
            possible = self.opened_by(opening[:_STEM]) if len(opening) > _STEM else self.patterns
            self._opened[opening] = [pattern for pattern in possible if pattern.may_start_with(opening)]
        return self._opened[opening]

    def _starts_in(self, piece: str) -> list[tuple[Pattern, int]]:
        return [(pattern, found.start()) for found in _OPENING.finditer(piece) for pattern in self.opened_by(found[1])]


_lexicon = _Lexicon()
_lock = Lock()


class WordIndex:
    def __init__(self, text: str) -> None:
        self._text = text
        self._lowered = text.lower()
        # To cut a flat text after each space is much quicker than to search it for openings.
        pieces = text.replace(" ", " \n").split("\n")
        offsets = accumulate(map(len, pieces), initial=0)
        with _lock:
            starts: dict[Pattern, list[int]] = {pattern: [] for pattern in _lexicon.patterns}
            for found, offset in zip(map(_lexicon.starts_in, pieces), offsets, strict=False):
                for pattern, shift in found:
                    starts[pattern].append(offset + shift)
        self._starts = starts

    @cached_property
    def _openings(self) -> dict[str, list[int]]:
        offsets = defaultdict(list)
        for found in _OPENING.finditer(self._text):
            offsets[found[1]].append(found.start())
        return offsets

    def _starts_of_new(self, pattern: Pattern) -> list[int]:
        with _lock:
            if pattern not in _lexicon.patterns:
                _lexicon.add(pattern)
        # Not through the lexicon: a long text overflows it, and it would then try every pattern on every word again.
        found = (offsets for opening, offsets in self._openings.items() if pattern.may_start_with(opening))
        self._starts[pattern] = sorted(chain.from_iterable(found))
        return self._starts[pattern]

    def find(self, pattern: Pattern, start: int, end: int) -> Iterator[Match]:
        """Like `finditer`, but no match starts inside a word or with a space."""
        if not pattern.may_occur_in(self._lowered):
            return iter(())
        starts = self._starts[pattern] if pattern in self._starts else self._starts_of_new(pattern)
        starts = starts[bisect_left(starts, start) : bisect_left(starts, end)]
        # A pattern that nothing can start is not even compiled.
        return pattern.matches_at(self._text, starts, end) if starts else iter(())
