"""A page as PDFium, pdfplumber or OCR sees it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

#: Rows of left, top, right and bottom.
Boxes = NDArray[np.float64]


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


def turned(boxes: Boxes, quarters: int, width: float, height: float) -> Boxes:
    """The boxes after a page of the given size is turned clockwise."""
    for _ in range(quarters % 4):
        boxes = np.column_stack([height - boxes[:, 3], boxes[:, 0], height - boxes[:, 1], boxes[:, 2]])
        width, height = height, width
    return boxes


def as_boxes(rows: Sequence[Sequence[float]]) -> Boxes:
    return np.array(rows, dtype=np.float64).reshape(-1, 4)
