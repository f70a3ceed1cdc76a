"""A page's glyphs and table edges from pdfplumber: the slow reading, which shares no parsing with PDFium."""

import io
import logging
import math
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from typing import Any, NamedTuple

import numpy as np
import pdfplumber
from pdfplumber.page import Page
from pdfplumber.utils.geometry import obj_to_edges

from ingest.compose import CONTROL
from ingest.document import UNREADABLE, UnreadableError
from ingest.sheet import Sheet, as_boxes, turned

_Char = dict[str, Any]
_SPACE = 0.15

# pdfminer logs each oddity of a file, and with no handler Python would print them on the user's terminal.
logging.getLogger("pdfminer").addHandler(logging.NullHandler())


class _Glyph(NamedTuple):
    sign: str
    box: list[float]
    baseline: float
    size: float | None


def sheets(data: bytes) -> Iterator[Sheet]:
    try:
        with pdfplumber.open(io.BytesIO(data)) as document:
            for page in document.pages:
                with closing(page):  # an open page holds megabytes
                    yield _sheet(page)
    except Exception as error:  # pdfminer raises every kind of error on a file that it does not understand
        raise UnreadableError(f"the PDF is damaged: pdfplumber cannot read it ({error})") from error


def _sheet(page: Page) -> Sheet:
    x0, top, x1, bottom = _displayed_area(page)
    width, height = x1 - x0, bottom - top
    turns = Counter(round(_angle(char)) % 4 for char in page.chars)
    quarters = max(turns, key=turns.__getitem__, default=0)
    upright = (height, width) if quarters % 2 else (width, height)

    def placed(items: list[_Char]) -> Any:
        boxes = as_boxes([(item["x0"], item["top"], item["x1"], item["bottom"]) for item in items])
        return turned(boxes - (x0, top, x0, top), quarters, width, height)

    glyphs: list[_Glyph] = []
    for char, box in zip(page.chars, placed(page.chars).tolist(), strict=True):
        is_upright = abs((_angle(char) - quarters + 2) % 4 - 2) < 0.1 and box[3] > box[1]
        size = round(box[3] - box[1], 1) if is_upright else None
        baseline = box[3] - _descent(char, quarters) if is_upright else box[3]
        if glyphs and size and box[0] - glyphs[-1].box[2] > _SPACE * size and glyphs[-1].sign != " ":
            glyphs.append(_Glyph(" ", [box[0], box[1], box[0], box[3]], baseline, size))
        signs = UNREADABLE if char["text"].startswith("(cid:") else char["text"]
        glyphs += [_Glyph(sign, box, baseline, size) for sign in signs]
    outlines = [edge for shape in page.rects + page.curves if shape["stroke"] for edge in obj_to_edges(shape)]
    return Sheet(
        *upright,
        text=CONTROL.sub(UNREADABLE, "".join(glyph.sign for glyph in glyphs)),
        boxes=as_boxes([glyph.box for glyph in glyphs]),
        baselines=np.array([glyph.baseline for glyph in glyphs]),
        size=lambda index: glyphs[index].size,
        strokes=placed(page.lines + page.rects + page.curves + page.images + outlines),
        displayed=lambda boxes: turned(boxes, -quarters, *upright),
    )


def _displayed_area(page: Page) -> list[float]:
    """pdfplumber's own `cropbox` is not turned with the page."""
    x0, y0, x1, y1 = page.page_obj.mediabox
    left, bottom, right, top = page.page_obj.cropbox
    crop = as_boxes([(max(left - x0, 0), max(y1 - top, 0), min(right, x1) - x0, y1 - max(bottom, y0))])
    area: list[float] = (turned(crop, page.rotation // 90, x1 - x0, y1 - y0)[0] + page.mediabox[:2] * 2).tolist()
    return area


def _angle(char: _Char) -> float:
    """In quarter turns anticlockwise."""
    a, b, *_ = char["matrix"]
    return math.atan2(b, a) / (math.pi / 2)


def _descent(char: _Char, quarters: int) -> float:
    """How far a glyph's box reaches below its baseline.

    The matrix knows nothing of a text rise, which shows as a box that has moved away from the glyph's origin.
    """
    x, y = char["matrix"][4:]
    size = char["width"] if quarters % 2 else char["height"]
    descent: float = (y - char["y0"], char["x1"] - x, char["y1"] - y, x - char["x0"])[quarters]
    return descent if -0.01 <= descent / size <= 0.36 else 0.21 * size
