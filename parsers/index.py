"""Finding a pattern in a notice without trying it at every character.

Most patterns are long lists of wordings, and nearly every word of a notice starts none of them. So a pattern is tried
only where a word stands that it can start with.
"""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from threading import Lock

from parsers.patterns import Match, Pattern

#: A word with the character after it, or a mark. That character is left for the next opening, unless it is a space.
_OPENING = re.compile(r"(?=(\w+\W?|\S))(?:\w+|.) ?")
#: Few patterns are left to ask about a new word once they have been asked about this many of its letters.
_STEM = 2
_WORDS_REMEMBERED = 20_000


class _Lexicon(dict[str, tuple[Pattern, ...]]):
    """For any opening, those of the patterns in use that can start with it."""

    def __init__(self) -> None:
        self.patterns: tuple[Pattern, ...] = ()

    def __missing__(self, opening: str) -> tuple[Pattern, ...]:
        if len(self) > _WORDS_REMEMBERED:
            self.clear()
        possible = self[opening[:_STEM]] if len(opening) > _STEM else self.patterns
        found = self[opening] = tuple(pattern for pattern in possible if pattern.may_start_with(opening))
        return found

    def add(self, pattern: Pattern) -> None:
        # A stem is entered before its words, so it is brought up to date before them.
        for opening, found in list(self.items()):
            if (len(opening) <= _STEM or pattern in self[opening[:_STEM]]) and pattern.may_start_with(opening):
                self[opening] = (*found, pattern)
        self.patterns += (pattern,)


_lexicon = _Lexicon()
_lock = Lock()


class Index:
    def __init__(self, text: str) -> None:
        self._text = text
        self._offsets: dict[str, list[int]] = defaultdict(list)
        for opening in _OPENING.finditer(text):
            self._offsets[opening[1]].append(opening.start())
        with _lock:
            self._starts: dict[Pattern, list[int]] = {pattern: [] for pattern in _lexicon.patterns}
            for word, offsets in self._offsets.items():
                for pattern in _lexicon[word]:
                    self._starts[pattern] += offsets
        for starts in self._starts.values():
            starts.sort()

    def _starts_of_new(self, pattern: Pattern) -> list[int]:
        with _lock:
            if pattern not in _lexicon.patterns:
                _lexicon.add(pattern)
            words = [word for word in self._offsets if pattern in _lexicon[word]]
        self._starts[pattern] = sorted(offset for word in words for offset in self._offsets[word])
        return self._starts[pattern]

    def find(self, pattern: Pattern, start: int, end: int) -> Iterator[Match]:
        """Like `finditer`, but no match starts inside a word or with a space."""
        starts = self._starts[pattern] if pattern in self._starts else self._starts_of_new(pattern)
        starts = starts[bisect_left(starts, start) : bisect_left(starts, end)]
        # A pattern that nothing can start is not even compiled.
        return pattern.matches_at(self._text, starts, end) if starts else iter(())
