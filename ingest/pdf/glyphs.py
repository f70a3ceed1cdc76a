"""A page's glyphs and strokes from PDFium: the fast reading."""

import ctypes
import math
from collections import Counter, deque
from collections.abc import Iterator
from contextlib import closing
from itertools import repeat
from typing import Any

import numpy as np
import pypdfium2
import pypdfium2.raw as raw
from numpy.typing import NDArray

from ingest.compose import CONTROL
from ingest.document import UNREADABLE
from ingest.pdf import drawings, pdfium
from ingest.pdf.sheet import Boxes, Sheet, turned

_SAMPLES = 15


def _unchecked(function: Any, pointers: int) -> Any:
    """A C function of a text page and a glyph's index that takes plain addresses for its results.

    It can then be mapped over all glyphs straight into an array, at a third of the cost of a checked call.
    """
    prototype = ctypes.PYFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int, *[ctypes.c_void_p] * pointers)
    return prototype(ctypes.cast(function, ctypes.c_void_p).value or 0)


_loose_box = _unchecked(raw.FPDFText_GetLooseCharBox, 1)
_origin = _unchecked(raw.FPDFText_GetCharOrigin, 2)
_is_unmapped = _unchecked(raw.FPDFText_HasUnicodeMapError, 0)


def sheets(document: pypdfium2.PdfDocument) -> Iterator[Sheet]:
    """A sheet's `size` works only until the next is asked for, as each page is closed to free its memory."""
    for number in range(len(document)):
        with closing(document[number]) as page:
            yield _sheet(page, page.get_textpage())


def _sheet(page: pypdfium2.PdfPage, text_page: pypdfium2.PdfTextPage) -> Sheet:
    x0, y0, x1, y1 = page.get_bbox()
    width, height = x1 - x0, y1 - y0
    glyphs = _Glyphs(text_page)
    quarters = glyphs.direction()
    upright = (height, width) if quarters % 2 else (width, height)
    back = page.get_rotation() // 90 - quarters

    def placed(boxes: Boxes) -> Boxes:
        """From left, top, right and bottom in PDF space, where y grows upwards."""
        return turned((boxes - (x0, y1, x0, y1)) * (1, -1, 1, -1), quarters, width, height)

    def size(index: int) -> float | None:
        points, angle = glyphs.setting(index)
        return points if abs((angle - quarters + 2) % 4 - 2) < 0.1 else None

    x, y = glyphs.origins()
    drawing = drawings.of(page)
    pictured = drawing.pictured / max(width * height, 1)
    return Sheet(
        *upright,
        text=glyphs.text(),
        boxes=placed(glyphs.boxes()),
        baselines=(y1 - y, x - x0, y - y0, x1 - x)[quarters],
        size=size,
        strokes=placed(drawing.strokes),
        displayed=lambda boxes: turned(boxes, back, *upright),
        pictured=pictured,
        outlined=drawing.has_outlined_text,
        ocr=pictured > 0.5 and glyphs.are_invisible(),
    )


def _row_addresses(array: NDArray[Any]) -> range:
    start = array.ctypes.data
    return range(start, start + array.nbytes, array.strides[0] or 1)


class _Glyphs:
    def __init__(self, text_page: pypdfium2.PdfTextPage) -> None:
        self._text_page = text_page  # closed as soon as nothing refers to it
        self._page = text_page.raw
        self._address = ctypes.cast(text_page.raw, ctypes.c_void_p).value
        self._text = pdfium.characters(text_page)
        self._indices = range(len(self._text))
        self._matrix = raw.FS_MATRIX()

    def text(self) -> str:
        """A glyph without a character arrives as its code in the font, which may well look like a digit."""
        flags = list(map(_is_unmapped, repeat(self._address), self._indices))
        text = self._text
        if 1 in flags:
            text = "".join(UNREADABLE if flag == 1 else sign for sign, flag in zip(text, flags, strict=True))
        return CONTROL.sub(UNREADABLE, text)

    def boxes(self) -> Boxes:
        boxes = np.zeros((len(self._text), 4), dtype=np.float32)
        deque(map(_loose_box, repeat(self._address), self._indices, _row_addresses(boxes)), maxlen=0)
        return boxes.astype(np.float64)

    def origins(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        x, y = np.zeros(len(self._text)), np.zeros(len(self._text))
        deque(map(_origin, repeat(self._address), self._indices, _row_addresses(x), _row_addresses(y)), maxlen=0)
        return x, y

    def setting(self, index: int) -> tuple[float, float]:
        """A glyph's size, and its direction in quarter turns anticlockwise."""
        matrix = self._matrix
        raw.FPDFText_GetMatrix(self._page, index, matrix)
        a, b = matrix.a, matrix.b
        size = raw.FPDFText_GetFontSize(self._page, index)
        scale = abs(a * matrix.d - b * matrix.c) / (math.hypot(a, b) or 1)
        return round(abs(size) * scale, 1), math.atan2(b, a) / (math.pi / 2) + (2 if size < 0 else 0)

    def direction(self) -> int:
        """The quarter turns clockwise that make most of the text upright."""
        turns = Counter(round(self.setting(index)[1]) % 4 for index in self._sample())
        return max(turns, key=turns.__getitem__, default=0)

    def are_invisible(self) -> bool:
        """A scanner's own OCR lays its text over the picture unseen."""
        objects = (raw.FPDFText_GetTextObject(self._page, index) for index in self._sample())
        return any(raw.FPDFTextObj_GetTextRenderMode(text) == raw.FPDF_TEXTRENDERMODE_INVISIBLE for text in objects)

    def _sample(self) -> list[int]:
        step = len(self._text) // _SAMPLES + 1
        return [index for index in self._indices[::step] if not self._text[index].isspace()]
