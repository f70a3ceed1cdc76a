"""Lines to rows where no vertical rule is drawn: columns are found from the gaps."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import reduce
from operator import attrgetter
from statistics import median
from typing import NamedTuple

from ingest.layout import pairs
from ingest.layout.shapes import Line, PlacedSpan, Row, Rule

_DIGIT = re.compile(r"\d")
_WORD = re.compile(r"[^\W\d]{2}")
_MAX_HEADER_LINES = 6
_PROSE_LENGTH = 36
_MAX_EDGES = 40


class _FormEdges(NamedTuple):
    """Where the labels may begin, and where the values do."""

    margin: float
    edge: float


def rows(lines: Sequence[Line], rules: Sequence[Rule]) -> list[Row]:
    """Labels come whole before their values, wrapped column headings whole, and every other line as it stands."""
    edges = _value_edges(lines)
    found: dict[int, list[Row]] = {}
    if edges:
        taken = [is_data(line) for line in lines]
        for start, end in list(_headers(lines, taken)):
            found |= {index: [] for index in range(start, end)} | {start: [_header(lines[start:end])]}
            taken[start:end] = [True] * (end - start)
        margin = min(line[0].left for line in lines)
        for edge, seeds in edges:
            form = _FormEdges(margin, edge)
            for seed in seeds:
                if not taken[seed] and _level(lines[seed], form):
                    start, end = _extent(lines, taken, seed, form)
                    found |= {index: [] for index in range(start, end)}
                    found[start] = _two_columns(lines[start:end], form, rules)
                    taken[start:end] = [True] * (end - start)
    return [row for index, line in enumerate(lines) for row in (found[index] if index in found else [_as_is(line)])]


def is_data(line: Line) -> bool:
    """Whether a line is a whole row of figures, which never wraps."""
    if len(line) < 2:
        return False
    texts = [span.text.text for span in line]
    figures = sum(bool(_DIGIT.search(text)) and text.count(" ") < 5 for text in texts)
    return (len(line) > 2 and figures > 1) or (figures > 0 and not _WORD.search(texts[0]))


def _as_is(line: Line) -> Row:
    if len(line) == 1:
        return Row((line[0].text,), line[0].top, line[0].bottom, line[0].size)
    return Row.of([[span] for span in line])


def _value_edges(lines: Sequence[Line]) -> list[tuple[int, list[int]]]:
    """Where a second column may begin, each with the lines that suggest it. The edge of most spans comes first."""
    seeds: dict[int, list[int]] = {}
    for index, line in enumerate(lines):
        if len(line) > 1:
            for span in line[1:]:
                seeds.setdefault(round(span.left), []).append(index)
        elif index and line[0].baseline - lines[index - 1][0].baseline < 0.95 * line[0].size:
            # A label centred beside its value may share a baseline with none of its lines.
            left, right = sorted((line[0], lines[index - 1][0]), key=attrgetter("left"))
            if left.right < right.left:
                seeds.setdefault(round(right.left), []).append(index)
    starts = Counter(round(span.left) for line in lines for span in line) if seeds else Counter()
    return sorted(seeds.items(), key=lambda seed: (-starts[seed[0]], seed[0]))[:_MAX_EDGES]


def _level(line: Line, form: _FormEdges) -> pairs.Level | None:
    """The line as a label and a value, or None if it runs across the gap between them."""
    first, edge = line[0], form.edge
    # A value may be centred, and pdftotext moves one that has no label beside it to the left.
    is_like_value = first.right > edge or first.text.text[0].islower() or "=" in first.text.text
    if first.left > edge - first.size or (len(line) == 1 and first.left > (form.margin + edge) / 2 and is_like_value):
        return pairs.Level(None, _joined(line))
    if first.right > edge + 0.5:
        return None
    # A justified label in capitals falls into several spans.
    count = sum(span.right <= edge + 0.5 and (first.text.text + span.text.text).isupper() for span in line[1:]) + 1
    return pairs.Level(_joined(line[:count], " "), _joined(line[count:]) if line[count:] else None)


def _joined(spans: Sequence[PlacedSpan], wide_gap: str = "\t") -> PlacedSpan:
    return reduce(lambda a, b: a.followed_by(b, wide_gap if b.left - a.right > 1.5 * b.size else " "), spans)


def _extent(lines: Sequence[Line], taken: list[bool], seed: int, form: _FormEdges) -> tuple[int, int]:
    start, end = seed, seed + 1
    while start and not taken[start - 1] and _level(lines[start - 1], form):
        start -= 1
    while end < len(lines) and not taken[end] and _level(lines[end], form):
        end += 1
    return start, end


def _two_columns(lines: Sequence[Line], form: _FormEdges, rules: Sequence[Rule]) -> list[Row]:
    across = [rule.at for rule in rules if rule.start < form.edge - 10 and rule.end > form.edge + 10]
    levels = []
    for index, line in enumerate(lines):
        above = lines[max(index - 1, 0)][0].baseline
        if level := _level(line, form):
            levels.append(level._replace(is_ruled_off=any(above < y < line[0].baseline for y in across)))
    sides = [[level.label for level in levels if level.label], [level.value for level in levels if level.value]]
    if all(len(side) > 3 and median(len(span.text.text) for span in side) > _PROSE_LENGTH for side in sides):
        return [Row.of([[span]]) for side in sides for span in side]  # two columns of running text
    return pairs.rows(levels)


def _headers(lines: Sequence[Line], data: list[bool]) -> Iterator[tuple[int, int]]:
    """The lines of column headings above each run of figures."""
    for end, line in enumerate(lines):
        if not data[end] or len(line) < 3:
            continue
        start = end
        while start and end - start < _MAX_HEADER_LINES and _is_heading(lines[start - 1], lines[start], line):
            start -= 1
            if end - start > 1 and lines[start + 1][0].top - lines[start][0].bottom > 0.7 * line[0].size:
                start += 1
                break
        while start < end and len(lines[start]) == 1 and lines[start][0].left < line[0].right:
            start += 1  # a title above the table
        if start < end and max(map(len, lines[start:end])) > 1:
            yield start, end


def _is_heading(line: Line, below: Line, figures: Line) -> bool:
    width = figures[-1].right - figures[0].left
    return below[0].top - line[0].bottom < 3 * line[0].size and not any(
        _DIGIT.search(span.text.text) or span.right - span.left > 0.6 * width for span in line
    )


def _header(lines: Sequence[Line]) -> Row:
    cells: list[list[PlacedSpan]] = []
    for span in sorted((span for line in lines for span in line), key=attrgetter("left")):
        if cells and span.left < max(other.right for other in cells[-1]):
            cells[-1].append(span)
        else:
            cells.append([span])
    return Row.of([sorted(cell, key=attrgetter("baseline")) for cell in cells])
