"""A sheet as the layout code takes it: spans and rules."""

from ingest.layout import grids
from ingest.layout.lines import phrases
from ingest.layout.shapes import DrawnRules, Page, PlacedSpan, Rule
from ingest.pdf.runs import runs
from ingest.sheet import Boxes, Sheet
from ingest.traced import Traced

_MARGIN = 0.11
_THICKEST_RULE = 3.0
_SHORTEST_RULE = 2.5


def page(sheet: Sheet, first: int) -> tuple[Page, list[Traced]]:
    """The page for the layout code, and the text that runs across it. Glyphs are numbered from `first`."""
    rules = _rules(sheet.strokes)
    spans = []
    askew: list[range] = []
    text = Traced.at(sheet.text.replace("\r\n", "  "), first)  # PDFium may take a wide gap for the end of a line
    for start, end, left, right, baseline in runs(sheet, rules):
        if size := sheet.size(start):
            spans.append(PlacedSpan.on(text.cut(start, end), left, right, baseline, size))
        elif askew and start <= askew[-1].stop + 1:
            askew[-1] = range(askew[-1].start, end)
        else:
            askew.append(range(start, end))
    margins = (_MARGIN * sheet.height, (1 - _MARGIN) * sheet.height)
    across = [text.cut(run.start, run.stop) for run in askew]
    return Page(phrases(spans, rules), rules, margins), across


def _rules(strokes: Boxes) -> DrawnRules:
    horizontal, vertical = [], []
    for left, top, right, bottom in strokes.tolist():
        width, height = right - left, bottom - top
        if height < _THICKEST_RULE and width > max(_SHORTEST_RULE, 1.5 * height):
            horizontal.append(Rule((top + bottom) / 2, left, right))
        elif width < _THICKEST_RULE and height > max(_SHORTEST_RULE, 1.5 * width):
            vertical.append(Rule((left + right) / 2, top, bottom))
    return grids.merged(horizontal, vertical)
