"""A page as PDFium, pdfplumber or OCR sees it, and the way from its glyphs to spans."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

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

_MARGIN = 0.11
_THICKEST_RULE = 3.0
_SHORTEST_RULE = 2.5
_PAGE_NUMBER_GLYPHS = 20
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

    @property
    def needs_ocr(self) -> bool:
        glyphs = len("".join(self.text.split()))
        is_unmapped = fold(Traced.at(self.text)).text.count(UNREADABLE) > glyphs / 5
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
    for text, left, right, glyph in _runs(sheet, rules, first):
        if size := sheet.size(glyph):
            spans.append(Span.on(text, left, right, sheet.baselines.item(glyph), size))
        elif askew and glyph <= askew[-1].stop + 1:
            askew[-1] = range(askew[-1].start, glyph + len(text.text))
        else:
            askew.append(range(glyph, glyph + len(text.text)))
    margins = (_MARGIN * sheet.height, (1 - _MARGIN) * sheet.height)
    across = [Traced.at(sheet.text[run.start : run.stop], first + run.start) for run in askew]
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


def _runs(sheet: Sheet, rules: Rules, first: int) -> list[tuple[Traced, float, float, int]]:
    """Glyphs drawn one after the other on a line: their text, left and right edges, and the first one's index.

    A page has thousands of glyphs and a hundred runs, so this is the one step that is done in arrays.
    """
    codes = np.frombuffer(sheet.text.encode("utf-32-le", "surrogatepass"), dtype=np.uint32)
    is_space = (codes <= ord(" ")) | (codes == ord("\xa0"))
    shown = _shown(sheet, codes, is_space)
    if not len(shown):
        return []
    left, top, right, bottom = sheet.boxes[shown].T
    baseline = sheet.baselines[shown]
    height = np.maximum(bottom - top, 5)[1:]
    gap = left[1:] - right[:-1]
    step = np.diff(shown)
    is_spaced = (step == 2) & is_space[shown[1:] - 1]
    space_width = (sheet.boxes[:, 2] - sheet.boxes[:, 0])[shown[1:] - 1]
    breaks = (
        np.where(
            is_spaced, _is_gutter(gap, is_spaced, height) | (space_width < 0.01), (step > 1) | (gap > 0.25 * height)
        )
        | (left[1:] < left[:-1] - 0.3 * height)
        | (np.abs(np.diff(baseline)) > 0.5)
    )
    centre, middle = (left + right) / 2, baseline[1:] - 2
    for x, start, end in rules.vertical:
        breaks |= (centre[:-1] < x) & (x < centre[1:]) & (start < middle) & (middle < end) & (gap > 0.5)
    starts = np.concatenate([[0], np.flatnonzero(breaks) + 1])
    ends = np.append(starts[1:], len(shown)) - 1
    edges = zip(shown[starts].tolist(), shown[ends].tolist(), left[starts].tolist(), right[ends].tolist(), strict=True)
    return [(Traced.at(sheet.text[start : end + 1], first + start), x0, x1, start) for start, end, x0, x1 in edges]


def _is_gutter(gap: Boxes, is_spaced: NDArray[np.bool_], height: Boxes) -> NDArray[np.bool_]:
    """A wide space parts two cells, unless the next or last is just as wide, as in a justified line."""
    is_alike = np.abs(np.diff(gap[is_spaced])) < 0.3
    is_even = np.zeros_like(is_spaced)
    if len(is_alike):
        is_even[is_spaced] = np.append(is_alike, False) | np.append(False, is_alike)
    return gap > np.where(is_even, 2.0, 0.6) * height


def _shown(sheet: Sheet, codes: NDArray[np.uint32], is_space: NDArray[np.bool_]) -> NDArray[np.intp]:
    """The indices of the glyphs on the page, without the overprints that make type look bold."""
    left, top, right, bottom = sheet.boxes.T
    keep = ~is_space & (right > 0) & (left < sheet.width) & (bottom > 0) & (top < sheet.height)
    for phase in (0.0, 0.5):  # two twins may lie on either side of a band's edge, but not in both phases
        indices = np.flatnonzero(keep)
        key = (codes[indices] * 1e4 + np.floor(sheet.baselines[indices] / 3 + phase)) * 1e4 + left[indices]
        order = np.argsort(key)
        distance, ordered = np.diff(key[order]), indices[order]
        close = np.flatnonzero(distance < 0.4 * (right - left)[ordered[1:]])
        if not len(close):
            continue
        one, other = ordered[close], ordered[close + 1]
        is_ligature = (np.abs(one - other) == 1) & (distance[close] == 0) & np.isin(codes[one], _LIGATED)
        keep[np.maximum(one, other)[~is_ligature]] = False
    return np.flatnonzero(keep)
