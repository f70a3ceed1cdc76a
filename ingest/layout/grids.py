"""Spans to rows by the rules drawn round them. Whatever the rules leave open is decided from the gaps."""

from bisect import bisect
from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import inf
from operator import attrgetter

from ingest.layout import columns
from ingest.layout.lines import lines
from ingest.layout.shapes import DrawnRules, PlacedSpan, Row, Rule
from ingest.traced import Traced

#: Rules closer than this are one: double borders, and the borders of neighbouring cells.
_TOLERANCE = 3.0
_SHORTEST_SIDE = 7.0
_MAX_NESTING = 4


def merged(horizontal: Iterable[Rule], vertical: Iterable[Rule]) -> DrawnRules:
    """Whole rules from the pieces in which they are drawn."""
    return DrawnRules(_merge(horizontal), [rule for rule in _merge(vertical) if rule.end - rule.start > _SHORTEST_SIDE])


def _merge(pieces: Iterable[Rule]) -> list[Rule]:
    levels: list[list[Rule]] = []
    for piece in sorted(pieces):
        if levels and piece.at - levels[-1][0].at < _TOLERANCE:
            levels[-1].append(piece)
        else:
            levels.append([piece])
    rules: list[Rule] = []
    for level in levels:
        current, *rest = sorted(level, key=attrgetter("start"))
        for piece in rest:
            if piece.start > current.end + _TOLERANCE:
                rules.append(current)
                current = piece
            elif piece.end > current.end:
                current = Rule(current.at, current.start, piece.end)
        rules.append(current)
    return rules


def rows(spans: Sequence[PlacedSpan], rules: DrawnRules, depth: int = 0) -> list[Row]:
    """The rows of a page or a cell, from top to bottom."""
    tables = _tables(rules.vertical) if depth < _MAX_NESTING else []
    # The zones take turns: what lies above a table, the table, what lies below it.
    zones = _shared_out(spans, [y for table in tables for y in table])
    result = []
    for number, zone in enumerate(zones):
        if zone and number % 2:
            result += _table(zone, rules, *tables[number // 2], depth)
        elif zone:
            result += columns.rows(lines(zone), rules.horizontal)
    return result


def _tables(vertical: Sequence[Rule]) -> list[tuple[float, float]]:
    """The stretches of the page that vertical rules run through. A row left open at a page break is among them."""
    stretches: list[tuple[float, float]] = []
    for _, start, end in sorted(vertical, key=attrgetter("start")):
        if stretches and start < stretches[-1][1] + 1:
            stretches[-1] = (stretches[-1][0], max(end, stretches[-1][1]))
        else:
            stretches.append((start, end))
    return stretches


def _shared_out(spans: Sequence[PlacedSpan], cuts: Sequence[float]) -> list[list[PlacedSpan]]:
    bands: list[list[PlacedSpan]] = [[] for _ in range(len(cuts) + 1)]
    for span in spans:
        bands[bisect(cuts, span.baseline - 0.3 * span.size)].append(span)
    return bands


def _table(spans: Sequence[PlacedSpan], rules: DrawnRules, top: float, bottom: float, depth: int) -> list[Row]:
    vertical = [rule for rule in rules.vertical if top <= rule.start <= bottom]
    cuts = [
        rule.at
        for rule in rules.horizontal
        if top + _TOLERANCE < rule.at < bottom - _TOLERANCE and _crosses(rule, vertical)
    ]
    result = []
    for band, (upper, lower) in zip(_shared_out(spans, cuts), pairwise([top, *cuts, bottom]), strict=True):
        if not band:
            continue
        sides = sorted(x for x, start, end in vertical if start < upper + 4 and end > lower - 4)
        inner = DrawnRules(
            [rule for rule in rules.horizontal if upper + _TOLERANCE < rule.at < lower - _TOLERANCE],
            [rule for rule in vertical if rule.at not in sides and rule.start < lower - 4 and rule.end > upper + 4],
        )
        result += _band(band, sides, inner, depth, is_one_row=len(cuts) > 1)
    return result


def _crosses(rule: Rule, vertical: Sequence[Rule]) -> bool:
    """Whether a rule crosses the whole table at its own height: tables that touch need not be equally wide."""
    y, left, right = rule.at, rule.start - _TOLERANCE, rule.end + _TOLERANCE
    return all(left < x < right for x, start, end in vertical if start - _TOLERANCE < y < end + _TOLERANCE)


def _band(spans: list[PlacedSpan], sides: list[float], inner: DrawnRules, depth: int, is_one_row: bool) -> list[Row]:
    cells: list[list[PlacedSpan]] = [[] for _ in range(len(sides) + 1)]
    for span in spans:
        cells[bisect(sides, span.centre)].append(span)
    filled = [cell for cell in cells if cell]
    if len(filled) == 1 and len(sides) < 3:  # a frame, or a cell as wide as the table
        return rows(spans, inner, depth + 1)
    if len(spans) > len(filled) and (len(filled) > 2 or not is_one_row) and _holds_rows(spans, filled, is_one_row):
        return columns.rows(lines(spans, DrawnRules((), [Rule(x, -inf, inf) for x in sides])), inner.horizontal)
    # The first and last cells lie outside the side borders, so they count only if filled. An empty one inside is
    # kept: it marks a row that goes on from the page before.
    texts = [_cell(cell, inner, depth) for index, cell in enumerate(cells) if cell or 0 < index < len(sides)]
    return [Row(texts, min(span.top for span in spans), max(span.bottom for span in spans), spans[0].size)]


def _holds_rows(spans: list[PlacedSpan], cells: list[list[PlacedSpan]], is_one_row: bool) -> bool:
    """Whether a band is several rows, in a table that rules its columns only."""
    if len(cells) > 2:
        return sum(map(columns.is_data, lines(spans))) > 1
    return len(cells) == 2 and not is_one_row and len(cells[0]) > 1


def _cell(spans: list[PlacedSpan], inner: DrawnRules, depth: int) -> Traced:
    if len(spans) < 2:
        return Traced.join([span.text for span in spans])
    left, right = min(span.left for span in spans), max(span.right for span in spans)
    own = DrawnRules(inner.horizontal, [rule for rule in inner.vertical if left < rule.at < right])
    if not own.vertical:  # a gap inside a ruled cell is justified text, not a column
        return Traced.join([Traced.join([span.text for span in line], " ") for line in lines(spans)], "\n")
    return Traced.join([Traced.join(row.cells, " ") for row in rows(spans, own, depth + 1)], "\n")
