"""Text that remembers where each character came from, however it is cut, joined and rewritten."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import accumulate

#: The origin of a character that a reader put in, such as the tab between two cells.
NOWHERE = -1


@dataclass(frozen=True, slots=True)
class Traced:
    text: str
    #: From an index in `text` to a position in the source. Only evidence is ever traced, so this stays lazy.
    origin: Callable[[int], int]

    @staticmethod
    def at(text: str, start: int = 0) -> "Traced":
        return Traced(text, start.__add__)

    @staticmethod
    def join(parts: "Iterable[Traced | str]", separator: str = "") -> "Traced":
        pieces = list(parts)
        if len(pieces) == 1 and isinstance(pieces[0], Traced):
            return pieces[0]
        texts = [piece if isinstance(piece, str) else piece.text for piece in pieces]
        starts: list[int] = []

        def origin(index: int) -> int:
            if not starts:
                starts.extend(accumulate((len(text) + len(separator) for text in texts), initial=0))
            number = bisect_right(starts, index, hi=len(pieces)) - 1
            piece, inside = pieces[number], index - starts[number]
            return NOWHERE if isinstance(piece, str) or inside >= len(piece.text) else piece.origin(inside)

        return Traced(separator.join(texts), origin)

    def cut(self, start: int, end: int | None = None) -> "Traced":
        return Traced(self.text[start:end], lambda index: self.origin(start + index))

    def sub(self, pattern: re.Pattern[str], replace: str | Callable[[re.Match[str]], str]) -> "Traced":
        """Like `re.sub`, with a literal replacement or a function. A replacement is traced to what it replaces."""
        edits = [(0, 0, 0, 0)]
        parts = []
        done = length = 0
        for match in pattern.finditer(self.text):
            new = replace if isinstance(replace, str) else replace(match)
            start, end = match.span()
            length += start - done
            parts += [self.text[done:start], new]
            edits.append((length, length + len(new), start, end))
            length += len(new)
            done = end
        if not parts:
            return self

        def origin(index: int) -> int:
            new_start, new_end, start, end = edits[bisect_right(edits, index, key=lambda edit: edit[0]) - 1]
            if index >= new_end:
                return self.origin(end + index - new_end)
            return self.origin(min(start + index - new_start, end - 1)) if end > start else NOWHERE

        return Traced("".join(parts) + self.text[done:], origin)
