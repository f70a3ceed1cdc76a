"""The text of a notice that has no pages to picture, with each statement marked where it stands."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from exdate.report.fields import ShownField


class Stretch(NamedTuple):
    """Part of a line, and the fields that rest on it."""

    text: str
    paths: tuple[str, ...] = ()
    #: It was not understood, or the record does not follow it.
    doubtful: bool = False


class _Mark(NamedTuple):
    start: int
    end: int
    path: str
    doubtful: bool


def text_of(data: bytes) -> str:
    """Empty for a file that cannot be read."""
    from ingest.document import UnreadableError
    from ingest.readers import read

    try:
        return read(data).text
    except UnreadableError:
        return ""


def marked_lines(text: str, fields: Iterable[ShownField]) -> Iterator[list[Stretch]]:
    marks = list(_marks(text.replace("\n", " ").replace("\t", " "), fields))
    start = 0
    # A tab parts the cells of a row. A wide space does that in a line that may wrap.
    for line in text.replace("\t", "\u2003").split("\n") if text else ():
        end = start + len(line)
        inside = [mark for mark in marks if mark.start < end and mark.end > start]
        cuts = {start, end, *(cut for mark in inside for cut in (mark.start, mark.end) if start < cut < end)}
        yield [
            _stretch(line[left - start : right - start], [mark for mark in inside if mark.start <= left < mark.end])
            for left, right in pairwise(sorted(cuts))
        ]
        start = end + 1


def _stretch(text: str, marks: list[_Mark]) -> Stretch:
    return Stretch(text, tuple(dict.fromkeys(mark.path for mark in marks)), any(mark.doubtful for mark in marks))


def _marks(one_line: str, fields: Iterable[ShownField]) -> Iterator[_Mark]:
    """Evidence counts its offset in the file and not in this text, so each statement is found by its quote."""
    for field in fields:
        for item in field.evidence:
            if item.quote and item.offset is not None and (found := one_line.find(item.quote)) >= 0:
                start, end = item.mark or (0, len(item.quote))
                yield _Mark(found + start, found + end, field.path, field.not_understood or not item.agrees)
