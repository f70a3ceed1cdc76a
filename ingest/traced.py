"""Text that remembers where each character came from, however it is cut, joined and rewritten."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable
from functools import partial
from itertools import accumulate
from operator import itemgetter
from typing import NamedTuple


class _Edit(NamedTuple):
    """Where a replacement stands in the new text, and what it replaced in the old."""

    start: int
    end: int
    old_start: int
    old_end: int


class Traced:
    """Never changed once made. It is no frozen dataclass only because a page makes hundreds of them."""

    __slots__ = ("origins", "text")

    def __init__(self, text: str, origins: Callable[[int, int], list[range]]) -> None:
        self.text = text
        #: The positions in the source of `text[start:end]`, which must not be empty. What a reader put in, such as the
        #: tab between two cells, has none. Only evidence is ever traced, so this stays lazy.
        self.origins = origins

    @staticmethod
    def at(text: str, offset: int = 0) -> "Traced":
        return Traced(text, lambda start, end: [range(offset + start, offset + end)])

    @staticmethod
    def join(parts: "Iterable[Traced | str]", separator: str = "") -> "Traced":
        pieces = list(parts)
        if len(pieces) == 1 and isinstance(pieces[0], Traced):
            return pieces[0]
        texts = [piece if isinstance(piece, str) else piece.text for piece in pieces]
        offsets: list[int] = []

        def origins(start: int, end: int) -> list[range]:
            if not offsets:
                offsets.extend(accumulate((len(text) + len(separator) for text in texts), initial=0))
            found = []
            for number in range(bisect_right(offsets, start) - 1, len(pieces)):
                piece, offset = pieces[number], offsets[number]
                if offset >= end:
                    break
                if isinstance(piece, Traced) and piece.text and start - offset < len(piece.text):
                    found += piece.origins(max(start - offset, 0), min(end - offset, len(piece.text)))
            return found

        return Traced(separator.join(texts), origins)

    def cut(self, offset: int, stop: int | None = None) -> "Traced":
        return Traced(self.text[offset:stop], lambda start, end: self.origins(offset + start, offset + end))

    def sub(self, pattern: re.Pattern[str], replace: str | Callable[[re.Match[str]], str]) -> "Traced":
        """Like `re.sub`, with a literal replacement or a function. A replacement is traced to what it replaces."""
        edits = [_Edit(0, 0, 0, 0)]
        parts = []
        done = length = 0
        for match in pattern.finditer(self.text):
            new = replace if isinstance(replace, str) else replace(match)
            if new != match[0]:
                start, end = match.span()
                length += start - done
                parts += [self.text[done:start], new]
                edits.append(_Edit(length, length + len(new), start, end))
                length += len(new)
                done = end
        return Traced("".join(parts) + self.text[done:], partial(self._before, edits)) if parts else self

    def _before(self, edits: list[_Edit], start: int, end: int) -> list[range]:
        """The origins of a stretch of this text as it is after the edits."""
        found = []
        number = bisect_right(edits, start, key=itemgetter(0)) - 1
        while start < end:
            edit, number = edits[number], number + 1
            if start < edit.end and edit.old_start < edit.old_end:
                shift = edit.old_start - edit.start
                found += self.origins(
                    min(start + shift, edit.old_end - 1), min(min(end, edit.end) + shift, edit.old_end)
                )
            start, stop = max(start, edit.end), min(end, edits[number].start) if number < len(edits) else end
            if start < stop:
                shift = edit.old_end - edit.end
                found += self.origins(start + shift, stop + shift)
                start = stop
        return found
