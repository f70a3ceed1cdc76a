"""Text that remembers where each character came from, however it is cut, joined and rewritten."""

import re
from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Final

_INT: Final = "i"
_NOWHERE = array(_INT, [-1]).tobytes()
_WIDTH = len(_NOWHERE)
#: The trace of any notice of usual length is a slice of this.
_COUNTED = 2**15
_COUNTING = array(_INT, range(_COUNTED)).tobytes()


@dataclass(slots=True, eq=False)
class Traced:
    """Never changed once made. It is not frozen only because a page makes hundreds of them."""

    text: str
    #: Each character's position in the source as a C `int`. Bytes are cut and joined as quickly as the text is.
    trace: bytes

    @staticmethod
    def at(text: str, offset: int = 0) -> "Traced":
        end = offset + len(text)
        if end <= _COUNTED:
            return Traced(text, _COUNTING[offset * _WIDTH : end * _WIDTH])
        return Traced(text, array(_INT, range(offset, end)).tobytes())

    @staticmethod
    def join(parts: "Sequence[Traced | str]", separator: str = "") -> "Traced":
        """The separator and plain strings, such as the tab that a reader puts between two cells, have no origin."""
        if len(parts) == 1 and isinstance(parts[0], Traced):
            return parts[0]
        texts, traces = [], []
        for part in parts:
            if isinstance(part, str):
                texts.append(part)
                traces.append(_NOWHERE * len(part))
            else:
                texts.append(part.text)
                traces.append(part.trace)
        return Traced(separator.join(texts), (_NOWHERE * len(separator)).join(traces))

    def origins(self, start: int, end: int) -> list[int]:
        """The positions in the source of those characters of `text[start:end]` that have one."""
        return [position for position in memoryview(self.trace).cast(_INT)[start:end] if position >= 0]

    def cut(self, start: int, stop: int | None = None) -> "Traced":
        return Traced(self.text[start:stop], self.trace[start * _WIDTH : None if stop is None else stop * _WIDTH])

    def rewritten(self, text: str) -> "Traced":
        """Other text in this one's place, character for character. Any more are traced to the last."""
        last = self.trace[-_WIDTH:] or _NOWHERE
        return Traced(text, self.trace[: len(text) * _WIDTH] + last * (len(text) - len(self.text)))

    def sub(self, pattern: re.Pattern[str], replace: str | Callable[[re.Match[str]], str]) -> "Traced":
        """Like `re.sub`, with a literal replacement or a function. A replacement is traced to what it replaces."""
        parts = []
        done = 0
        for match in pattern.finditer(self.text):
            new = replace if isinstance(replace, str) else replace(match)
            if new != match[0]:
                start, end = match.span()
                parts += [self.cut(done, start), self.cut(start, end).rewritten(new)]
                done = end
        return Traced.join([*parts, self.cut(done)]) if parts else self
