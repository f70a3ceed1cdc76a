"""Finding a pattern in a notice without trying it at every character.

Most patterns are long lists of wordings, and nearly every word of a notice starts none of them. A pattern remembers
which words it can start with, so it is tried only where one of those stands.
"""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator

from parsers.patterns import Match, Pattern

#: A word with the character after it, or a mark.
_OPENING = re.compile(r"\w+(?=(\W?))|\S")


class Index:
    def __init__(self, text: str) -> None:
        self._text = text
        self._offsets: dict[str, list[int]] = defaultdict(list)
        for opening in _OPENING.finditer(text):
            self._offsets[opening[0] + (opening[1] or "")].append(opening.start())
        self._openings = set(self._offsets)
        self._starts: dict[Pattern, list[int]] = {}

    def find(self, pattern: Pattern, start: int, end: int) -> Iterator[Match]:
        """Like `finditer`, but no match starts inside a word or with a space."""
        if pattern not in self._starts:
            openings = pattern.openings_among(self._openings)
            self._starts[pattern] = sorted(offset for opening in openings for offset in self._offsets[opening])
        starts = self._starts[pattern]
        for offset in starts[bisect_left(starts, start) : bisect_left(starts, end)]:
            if offset >= start and (match := pattern.match(self._text, offset, end)):
                start = match.end()
                yield match
