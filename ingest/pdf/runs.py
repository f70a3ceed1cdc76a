"""A sheet's glyphs to runs: glyphs drawn one after the other on a line.

A page has thousands of glyphs and a hundred runs, so this is the one step that is done in arrays.
"""

from collections.abc import Iterable, Sequence
from itertools import groupby
from operator import itemgetter, sub

import numpy as np
from numpy.typing import NDArray

from ingest.layout.shapes import DrawnRules, Rule
from ingest.sheet import Sheet

#: The first glyph and the one after the last, the left and right edges, and the baseline.
GlyphRun = tuple[int, int, float, float, float]
_Lengths = NDArray[np.float64]

#: In points. Narrower gaps may lie inside a word, and are judged later by the size of the type.
_STRETCHED_GAP = 5
_RULES_AT_ONCE = 100
_LIGATED = (ord("f"), ord("t"), ord("l"))


def runs(sheet: Sheet, rules: DrawnRules) -> list[GlyphRun]:
    shown = _shown(sheet)
    if not len(shown):
        return []
    edges = sheet.boxes.T
    left, top, right, bottom = edges.take(shown, axis=1)
    baseline = sheet.baselines[shown]
    height = np.maximum(bottom - top, 5)[1:]
    gap = left[1:] - right[:-1]
    step = shown[1:] - shown[:-1]
    breaks = (step > 1) | (gap > 0.25 * height)
    skips = (step == 2).nonzero()[0]
    spaced = skips[sheet.is_space[shown[skips] + 1]]
    spaces = shown[spaced] + 1
    breaks[spaced] = _is_gutter(gap[spaced], height[spaced]) | (edges[2][spaces] - edges[0][spaces] < 0.01)
    breaks |= (left[1:] < left[:-1] - 0.3 * height) | (abs(baseline[1:] - baseline[:-1]) > 0.5)
    if rules.vertical:
        before = (~breaks & (gap > 0.5)).nonzero()[0]
        centre = (left + right) / 2
        breaks[before] = _is_ruled(centre[before], centre[before + 1], baseline[before + 1], rules.vertical)
    ends = np.concatenate((breaks, [True])).nonzero()[0]
    starts = np.concatenate(([0], ends[:-1] + 1))
    columns = shown[starts], shown[ends] + 1, left[starts], right[ends], baseline[starts]
    return _with_stretched_lines(zip(*(column.tolist() for column in columns), strict=True), sheet.text, rules)


def _with_stretched_lines(found: Iterable[GlyphRun], text: str, rules: DrawnRules) -> list[GlyphRun]:
    """A justified line that ends in a line break spreads its few words over the whole width, as if they were cells."""
    result: list[GlyphRun] = []
    for baseline, group in groupby(found, key=itemgetter(4)):
        line = list(group)
        if len(line) > 2 and _is_stretched(line, text, rules):
            (start, _, left, _, _), (_, end, _, right, _) = line[0], line[-1]
            line = [(start, end, left, right, baseline)]
        result += line
    return result


def _is_stretched(line: list[GlyphRun], text: str, rules: DrawnRules) -> bool:
    """Single words of unlike widths with like gaps. Columns would leave unlike gaps between such words."""
    starts, ends, lefts, rights, baselines = zip(*line, strict=True)
    gaps = list(map(sub, lefts[1:], rights))
    if max(gaps) - min(gaps) > 1 or min(gaps) < _STRETCHED_GAP:
        return False
    widths = list(map(sub, rights[:-1], lefts))
    words = text[starts[0] : ends[-1]].split()
    return (
        max(widths) - min(widths) > 1
        and words == [text[start:end] for start, end in zip(starts, ends, strict=True)]
        and 2 * sum(word[0].isdigit() for word in words) < len(words)
        and not _is_ruled(np.array(lefts[:1]), np.array(rights[-1:]), np.array(baselines[:1]), rules.vertical).any()
    )


def _is_ruled(left: _Lengths, right: _Lengths, baseline: _Lengths, rules: Sequence[Rule]) -> NDArray[np.bool_]:
    """Whether a vertical rule passes between each left and right."""
    y = baseline - 2
    is_ruled = np.zeros(len(y), np.bool_)
    for first in range(0, len(rules), _RULES_AT_ONCE):
        x, start, end = np.array(rules[first : first + _RULES_AT_ONCE]).T[..., None]
        is_ruled |= ((left < x) & (x < right) & (start < y) & (y < end)).any(axis=0)
    return is_ruled


def _is_gutter(spaces: _Lengths, height: _Lengths) -> NDArray[np.bool_]:
    """A wide space parts two cells, unless the next or last is just as wide, as in a justified line."""
    is_alike = np.zeros(len(spaces) + 1, np.bool_)
    is_alike[1:-1] = abs(spaces[1:] - spaces[:-1]) < 0.3
    return spaces > np.where(is_alike[1:] | is_alike[:-1], 2.0, 0.6) * height


def _shown(sheet: Sheet) -> NDArray[np.intp]:
    """The indices of the glyphs on the page, without the overprints that make type look bold."""
    left, top, right, bottom = sheet.boxes.T
    is_on_page = (right > 0) & (left < sheet.width) & (bottom > 0) & (top < sheet.height)
    shown = np.nonzero(~sheet.is_space & is_on_page)[0]
    letters, bands, reach = sheet.codes * 1e4, sheet.baselines / 3, 0.4 * (right - left)
    # Sorted by letter, band of baselines and left edge, a glyph and its overprint are neighbours. The edge of a band
    # may part them, so the search is repeated with the bands moved by half.
    for phase in (0.0, 0.5):
        key = ((letters + np.floor(bands + phase)) * 1e4 + left)[shown]
        order = key.argsort()
        key, ordered = key[order], shown[order]
        distance = key[1:] - key[:-1]
        close = (distance < reach[ordered[1:]]).nonzero()[0]
        if len(close):
            one, other = ordered[close], ordered[close + 1]
            is_ligature = (abs(one - other) == 1) & (distance[close] == 0) & np.isin(sheet.codes[one], _LIGATED)
            is_kept = np.ones(len(left), np.bool_)
            is_kept[np.maximum(one, other)[~is_ligature]] = False
            shown = shown[is_kept[shown]]
    return shown
