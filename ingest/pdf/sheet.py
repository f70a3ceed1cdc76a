"""A page as PDFium, pdfplumber or OCR sees it, and the way from its glyphs to spans."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ingest.characters import fold
from ingest.document import UNREADABLE
from ingest.layout import grids
from ingest.layout.lines import phrases
from ingest.layout.shapes import Page, Rule, Rules, Span
from ingest.pdf.pdfium import is_scan
from ingest.traced import Traced

#: Rows of left, top, right and bottom.
Boxes = NDArray[np.float64]
_Lengths = NDArray[np.float64]

_MARGIN = 0.11
_THICKEST_RULE = 3.0
_SHORTEST_RULE = 2.5
_RULES_AT_ONCE = 100
_PAGE_NUMBER_GLYPHS = 20
#: Every code up to here is a character that needs no further look.
_LAST_LETTER = 0x1FFF
_LIGATED = (ord("f"), ord("t"), ord("l"))


@dataclass(frozen=True)
class Sheet:
    """Positions are in points from the top left corner of the page, turned so that its text is upright."""

    width: float
    height: float
    #: One character for each glyph. A space that is only a gap has a box of no width.
    text: str
    boxes: Boxes
    baselines: NDArray[np.float64]
    #: The font size of a glyph, or None if it does not run the way the page is read.
    size: Callable[[int], float | None]
    #: The boxes of straight strokes and of filled shapes.
    strokes: Boxes
    #: Turns boxes back into those of the page as it is displayed.
    displayed: Callable[[Boxes], Boxes]
    #: The share of the page that pictures cover.
    pictured: float = 0.0
    #: The page has so many curves that they may be letters drawn as shapes.
    outlined: bool = False
    ocr: bool = False

    @cached_property
    def codes(self) -> NDArray[np.uint32]:
        return np.frombuffer(self.text.encode("utf-32-le", "surrogatepass"), dtype=np.uint32)

    @cached_property
    def is_space(self) -> NDArray[np.bool_]:
        is_space: NDArray[np.bool_] = (self.codes <= ord(" ")) | (self.codes == ord("\xa0"))
        return is_space

    @property
    def needs_ocr(self) -> bool:
        glyphs = len(self.text) - int(np.count_nonzero(self.is_space))
        is_unmapped = (
            np.count_nonzero(self.codes > _LAST_LETTER) > glyphs / 5
            and fold(Traced.at(self.text)).text.count(UNREADABLE) > glyphs / 5
        )
        return is_unmapped or is_scan(glyphs, self.pictured) or (self.outlined and glyphs < _PAGE_NUMBER_GLYPHS)


def turned(boxes: Boxes, quarters: int, width: float, height: float) -> Boxes:
    """The boxes after a page of the given size is turned clockwise."""
    for _ in range(quarters % 4):
        boxes = np.column_stack([height - boxes[:, 3], boxes[:, 0], height - boxes[:, 1], boxes[:, 2]])
        width, height = height, width
    return boxes


def as_boxes(rows: Sequence[Sequence[float]]) -> Boxes:
    return np.array(rows, dtype=np.float64).reshape(-1, 4)


def page(sheet: Sheet, first: int) -> tuple[Page, list[Traced]]:
    """The page for the layout code, and the text that runs across it. Glyphs are numbered from `first`."""
    rules = _rules(sheet.strokes)
    spans = []
    askew: list[range] = []
    text = Traced.at(sheet.text, first)
    for start, end, left, right, baseline in _runs(sheet, rules):
        if size := sheet.size(start):
            spans.append(Span.on(text.cut(start, end), left, right, baseline, size))
        elif askew and start <= askew[-1].stop + 1:
            askew[-1] = range(askew[-1].start, end)
        else:
            askew.append(range(start, end))
    margins = (_MARGIN * sheet.height, (1 - _MARGIN) * sheet.height)
    across = [text.cut(run.start, run.stop) for run in askew]
    return Page(phrases(spans, rules), rules, margins), across


def _rules(strokes: Boxes) -> Rules:
    horizontal, vertical = [], []
    for left, top, right, bottom in strokes.tolist():
        width, height = right - left, bottom - top
        if height < _THICKEST_RULE and width > max(_SHORTEST_RULE, 1.5 * height):
            horizontal.append(Rule((top + bottom) / 2, left, right))
        elif width < _THICKEST_RULE and height > max(_SHORTEST_RULE, 1.5 * width):
            vertical.append(Rule((left + right) / 2, top, bottom))
    return grids.merged(horizontal, vertical)


def _runs(sheet: Sheet, rules: Rules) -> Iterable[tuple[int, int, float, float, float]]:
    """Glyphs drawn one after the other on a line: their start and end, left and right edges, and baseline.

    A page has thousands of glyphs and a hundred runs, so this is the one step that is done in arrays.
    """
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
        breaks[before] = _is_ruled(centre[before], centre[before + 1], baseline[before + 1] - 2, rules.vertical)
    ends = np.concatenate((breaks, [True])).nonzero()[0]
    starts = np.concatenate(([0], ends[:-1] + 1))
    columns = shown[starts], shown[ends] + 1, left[starts], right[ends], baseline[starts]
    return zip(*(column.tolist() for column in columns), strict=True)


def _is_ruled(left: _Lengths, right: _Lengths, y: _Lengths, rules: Sequence[Rule]) -> NDArray[np.bool_]:
    """Whether a vertical rule passes between each left and right."""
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
    for phase in (0.0, 0.5):  # two twins may lie on either side of a band's edge, but not in both phases
        key = ((letters + np.floor(bands + phase)) * 1e4 + left)[shown]
        order = key.argsort()
        key, ordered = key[order], shown[order]
        distance = key[1:] - key[:-1]
        close = (distance < reach[ordered[1:]]).nonzero()[0]
        if len(close):
            one, other = ordered[close], ordered[close + 1]
            is_ligature = (abs(one - other) == 1) & (distance[close] == 0) & np.isin(sheet.codes[one], _LIGATED)
            shown = np.setdiff1d(shown, np.maximum(one, other)[~is_ligature])
    return shown
