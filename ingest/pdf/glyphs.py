"""A page's glyphs and strokes from PDFium: the fast reading."""

import ctypes
import math
import struct
from collections import Counter, deque
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
import pypdfium2
import pypdfium2.raw as raw
from numpy.typing import NDArray

from ingest.compose import CONTROL
from ingest.document import UNREADABLE
from ingest.pdf import calls, drawings, pdfium
from ingest.sheet import Boxes, Sheet, turned

_SAMPLES = 15

# PDFium writes the results for a batch of glyphs here, sixteen bytes for each. Like PDFium, this is not thread-safe.
_BATCH = 1024
_RESULTS = ctypes.create_string_buffer(16 * _BATCH)
_FIRST_HALVES, _SECOND_HALVES = ([ctypes.byref(_RESULTS, 16 * row + at) for row in range(_BATCH)] for at in (0, 8))
_MATRIX = struct.Struct("4f")


def sheet(page: pypdfium2.PdfPage, text_page: pypdfium2.PdfTextPage) -> Sheet:
    """Its `size` works only for as long as the page is open."""
    x0, y0, x1, y1 = page.get_bbox()
    width, height = x1 - x0, y1 - y0
    glyphs = _Glyphs(text_page)
    quarters = glyphs.direction()
    upright = (height, width) if quarters % 2 else (width, height)
    back = page.get_rotation() // 90 - quarters

    def placed(boxes: NDArray[np.floating[Any]]) -> Boxes:
        """From left, top, right and bottom in PDF space, where y grows upwards."""
        left, top, right, bottom = boxes.T.astype(np.float64, order="C")
        # Stored edge by edge and not box by box, because the later arithmetic takes one edge of all boxes at a time.
        return turned(np.array((left - x0, y1 - top, right - x0, y1 - bottom)).T, quarters, width, height)

    def size(index: int) -> float | None:
        points, angle = glyphs.setting(index)
        return points if abs((angle - quarters + 2) % 4 - 2) < 0.1 else None

    boxes = glyphs.boxes()
    across = glyphs.baselines(boxes, axis=1 - quarters % 2)
    drawing = drawings.of(page)
    pictured = drawing.pictured / max(width * height, 1)
    return Sheet(
        *upright,
        text=glyphs.text(),
        boxes=placed(boxes),
        baselines=(across - (y1, x0, y0, x1)[quarters]) * (-1, 1, 1, -1)[quarters],
        size=size,
        strokes=placed(drawing.strokes),
        displayed=lambda boxes: turned(boxes, back, *upright),
        pictured=pictured,
        outlined=drawing.has_outlined_text,
        ocr=pictured > 0.5 and glyphs.are_invisible(),
    )


class _Glyphs:
    def __init__(self, text_page: pypdfium2.PdfTextPage) -> None:
        self._text_page = text_page  # closed as soon as nothing refers to it
        self._page = text_page.raw
        self._address = ctypes.byref(text_page.raw.contents)
        self._text = pdfium.characters(text_page)
        self._indices = list(range(len(self._text)))

    def text(self) -> str:
        """A glyph without a character arrives as its code in the font, which may well look like a digit."""
        text = self._text
        if any(calls.each(calls.is_unmapped, self._address, self._indices)):
            flags = calls.each(calls.is_unmapped, self._address, self._indices)
            text = "".join(UNREADABLE if flag == 1 else sign for sign, flag in zip(text, flags, strict=True))
        return CONTROL.sub(UNREADABLE, text)

    def boxes(self) -> NDArray[np.float32]:
        return np.frombuffer(self._of_each(calls.glyph_box, self._indices, _FIRST_HALVES), np.float32).reshape(-1, 4)

    def baselines(self, boxes: NDArray[np.float32], axis: int) -> NDArray[np.float64]:
        """The x (axis 0) or y (axis 1) of each glyph's origin.

        Glyphs whose boxes have the very same two edges on that axis share a baseline, so PDFium is asked about one.
        """
        edges = boxes.view(np.uint32)
        keys = edges[:, axis].astype(np.int64) << 32 | edges[:, axis + 2]
        order = keys.argsort()
        keys = keys[order]
        is_first = np.ones(len(keys), np.bool_)
        is_first[1:] = keys[1:] != keys[:-1]
        origins = self._of_each(calls.glyph_origin, order[is_first].tolist(), _FIRST_HALVES, _SECOND_HALVES)
        baselines = np.empty(len(keys))
        baselines[order] = np.frombuffer(origins, np.float64)[axis::2][is_first.cumsum() - 1]
        return baselines

    def _of_each(self, function: Any, indices: Sequence[int], *pointers: list[Any]) -> bytes:
        """What a function writes for each of some glyphs; zeros where it fails."""
        batches = []
        for start in range(0, len(indices), _BATCH):
            batch = indices[start : start + _BATCH]
            ctypes.memset(_RESULTS, 0, 16 * len(batch))
            deque(calls.each(function, self._address, batch, *pointers), maxlen=0)
            batches.append(ctypes.string_at(_RESULTS, 16 * len(batch)))
        return b"".join(batches)

    def setting(self, index: int) -> tuple[float, float]:
        """A glyph's size, and its direction in quarter turns anticlockwise."""
        calls.glyph_matrix(self._address, index, _FIRST_HALVES[0])
        return _setting(_MATRIX.unpack_from(_RESULTS), calls.glyph_size(self._address, index))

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


@lru_cache(maxsize=256)
def _setting(matrix: tuple[float, ...], size: float) -> tuple[float, float]:
    a, b, c, d = matrix
    scale = abs(a * d - b * c) / (math.hypot(a, b) or 1)
    return round(abs(size) * scale, 1), math.atan2(b, a) / (math.pi / 2) + (2 if size < 0 else 0)
