"""A picture of a page to a Sheet, which then goes the same way as a PDF's own glyphs."""

import math
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from statistics import fmean, median
from typing import NamedTuple

import numpy as np
from PIL import Image

from ingest.document import UnreadableError
from ingest.ocr import ink, segments, tesseract
from ingest.ocr.levelling import levelled
from ingest.ocr.recognition import PageWord, Recogniser
from ingest.sheet import Boxes, Sheet, as_boxes, turned

#: Pixels to the point.
SCALE = 300 / 72

_LEGIBLE = 60
_MAX_BLOTS = 20_000


class _Recognised(NamedTuple):
    sheet: Sheet
    confidence: float


class Scanner:
    """Reads the scanned pages of one file, within one allowance of time."""

    def __init__(self) -> None:
        self._recogniser = Recogniser()

    def read(self, picture: Callable[[], Image.Image]) -> Sheet:
        tesseract.program()
        self._recogniser.seconds_left()
        image = picture().convert("L")
        inked = ink.of(image)
        first = int(_lies_on_its_side(inked))
        for quarters in (first, first + 2, 1 - first, 3 - first):
            reading = self._read_turned(image, inked, quarters)
            if reading.confidence >= _LEGIBLE:
                return reading.sheet
        raise UnreadableError("OCR finds no legible text")

    def _read_turned(self, image: Image.Image, inked: ink.Mask, quarters: int) -> _Recognised:
        image = image.rotate(-90 * quarters, expand=True)
        degrees = ink.skew(np.rot90(inked, -quarters))
        image = levelled(image, degrees)
        rules, letters = ink.rules(ink.of(image))
        blots = ink.blots(letters)
        if len(blots) > _MAX_BLOTS:
            raise UnreadableError("OCR finds a picture or noise, not text")
        size = segments.font_size(blots)
        words = self._recogniser.words(ink.cleaned(image, letters), segments.phrases(blots, rules, size), size)
        text, boxes, baselines = _glyphs(words, size)
        width, height = image.width / SCALE, image.height / SCALE
        sheet = Sheet(
            width,
            height,
            text,
            as_boxes(boxes) / SCALE,
            np.array(baselines) / SCALE,
            size=lambda _: round(size / SCALE),
            strokes=as_boxes([_centre_line(rule) for rule in rules]) / SCALE,
            displayed=partial(_as_scanned, degrees=degrees, quarters=quarters, width=width, height=height),
            ocr=True,
        )
        confidences = [word.confidence for word in words]
        return _Recognised(sheet, fmean(confidences) if len(confidences) > 2 else _LEGIBLE)


def _lies_on_its_side(mask: ink.Mask) -> bool:
    """Letters are taller than they are wide."""
    shapes = [blot.width / blot.height for blot in ink.blots(mask) if max(blot.width, blot.height) > 15]
    return bool(shapes) and median(shapes) > 1.1


def _glyphs(words: list[PageWord], size: float) -> tuple[str, list[tuple[float, ...]], list[float]]:
    """Each word's letters and a space, spread evenly over the part of the page that the word came from."""
    boxes: list[tuple[float, ...]] = []
    baselines: list[float] = []
    for index, (text, left, right, baseline, _, cells) in enumerate(words):
        if index and (words[index - 1].baseline, words[index - 1].cells) == (baseline, cells):
            left = boxes[-1][2]  # tesseract's word boxes are rough, and a false gap would make a column
            right = max(right, left + 0.2 * size * len(text))
        edges = [*np.linspace(left, right, len(text) + 1).tolist(), right + 0.2 * size]
        boxes += [(x0, baseline - 0.8 * size, x1, baseline + 0.2 * size) for x0, x1 in pairwise(edges)]
        baselines += [baseline] * (len(text) + 1)
    return "".join(f"{word.text} " for word in words), boxes, baselines


def _centre_line(rule: ink.Blot) -> tuple[float, float, float, float]:
    if rule.width > rule.height:
        return rule.left, rule.middle, rule.right, rule.middle
    return (rule.left + rule.right) / 2, rule.top, (rule.left + rule.right) / 2, rule.bottom


def _as_scanned(boxes: Boxes, degrees: float, quarters: int, width: float, height: float) -> Boxes:
    slope = math.sin(math.radians(degrees))
    across, down = -slope * (boxes[:, 1] - height / 2), slope * (boxes[:, 0] - width / 2)
    return turned(boxes + np.column_stack([across, down, across, down]), -quarters, width, height)
