"""A picture of a page to a Sheet, which then goes the same way as a PDF's own glyphs."""

import math
import re
import time
from collections.abc import Callable
from functools import partial
from statistics import fmean, median
from typing import NamedTuple

import numpy as np
from PIL import Image

from ingest import limits
from ingest.document import UnreadableError
from ingest.ocr import ink, segments, spelling, strip, tesseract
from ingest.pdf.sheet import Boxes, Sheet, as_boxes, turned

#: Pixels to the point.
SCALE = 300 / 72

_LEGIBLE = 60
_WORD_GAP = 1.0
_MAX_BLOTS = 20_000
_LINES_AT_ONCE = 120
_COMMON_WORDS = {
    "ita": re.compile(r"\b(?:di|del|della|delle|dei|su|il|con|per|azioni)\b", re.I),
    "deu": re.compile(r"\b(?:der|die|das|und|den|des|mit|von|wird|aktien)\b", re.I),
    "eng": re.compile(r"\b(?:the|of|and|on|to|be|will|shares)\b", re.I),
}


class _Reading(NamedTuple):
    sheet: Sheet
    confidence: float


class Scanner:
    """Reads the scanned pages of one file, within one allowance of time."""

    def __init__(self) -> None:
        self._deadline = time.monotonic() + limits.MAX_OCR_SECONDS
        self._language = "ita"

    def read(self, picture: Callable[[], Image.Image]) -> Sheet:
        tesseract.program()
        self._seconds_left()
        image = picture().convert("L")
        first = int(_lies_on_its_side(ink.of(image)))
        for quarters in (first, first + 2, 1 - first, 3 - first):
            reading = self._read_turned(image, quarters)
            if reading.confidence >= _LEGIBLE:
                return reading.sheet
        raise UnreadableError("OCR finds no legible text")

    def _seconds_left(self) -> float:
        seconds = self._deadline - time.monotonic()
        if seconds <= 0:
            raise tesseract.out_of_time()
        return seconds

    def _read_turned(self, image: Image.Image, quarters: int) -> _Reading:
        image = image.rotate(-90 * quarters, expand=True)
        degrees = ink.skew(ink.of(image))
        image = image.rotate(degrees, Image.Resampling.BILINEAR, fillcolor=255)
        rules, letters = ink.rules(ink.of(image))
        blots = ink.blots(letters)
        if len(blots) > _MAX_BLOTS:
            raise UnreadableError("OCR finds a picture or noise, not text")
        size = segments.font_size(blots)
        lines = strip.lines(segments.phrases(blots, rules, size), size)
        words = self._words(ink.cleaned(image, letters), lines, size)
        text, boxes, baselines = _glyphs(lines, words, size)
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
        confidences = [word.confidence for line in words for word in line]
        return _Reading(sheet, fmean(confidences) if len(confidences) > 2 else _LEGIBLE)

    def _words(self, page: Image.Image, lines: list[list[strip.Piece]], size: float) -> list[list[tesseract.Word]]:
        found: list[list[tesseract.Word]] = []
        for start in range(0, len(lines), _LINES_AT_ONCE):
            batch = lines[start : start + _LINES_AT_ONCE]
            by_line: list[list[tesseract.Word]] = [[] for _ in batch]
            for word in self._recognised(strip.drawn(page, batch, size)):
                by_line[min(max(int(word.middle // strip.pitch(size)) - 1, 0), len(batch) - 1)].append(word)
            found += by_line
        return found

    def _recognised(self, image: Image.Image) -> list[tesseract.Word]:
        """One language is quicker and surer than three at once: the last page's, unless the words show another."""
        words = tesseract.words(image, self._language, self._seconds_left())
        text = " ".join(word.text for word in words)
        counts = {language: len(pattern.findall(text)) for language, pattern in _COMMON_WORDS.items()}
        language = max(counts, key=counts.__getitem__)
        if counts[language] <= 2 * counts[self._language]:
            return words
        self._language = language
        return tesseract.words(image, language, self._seconds_left())


def _lies_on_its_side(mask: ink.Mask) -> bool:
    """Letters are taller than they are wide."""
    shapes = [blot.width / blot.height for blot in ink.blots(mask) if max(blot.width, blot.height) > 15]
    return bool(shapes) and median(shapes) > 1.1


def _glyphs(
    lines: list[list[strip.Piece]], words: list[list[tesseract.Word]], size: float
) -> tuple[str, list[tuple[float, ...]], list[float]]:
    """Each word's letters and a space, spread evenly over the part of the page that the word came from."""
    text = ""
    boxes: list[tuple[float, ...]] = []
    baselines: list[float] = []
    for line, found in zip(lines, words, strict=True):
        for word, spelt in zip(found, spelling.mended([word.text for word in found]), strict=True):
            left, right, baseline = _source(line, word, size)
            if baselines and baselines[-1] == baseline and left - boxes[-1][0] < _WORD_GAP * size:
                left = boxes[-1][2]  # tesseract's word boxes are rough, and a false gap would make a column
                right = max(right, left + 0.3 * size * len(spelt))
            edges = np.linspace(left, right, len(spelt) + 1).tolist()
            text += spelt + " "
            lefts, rights = edges, [*edges[1:], right + 0.2 * size]
            boxes += [
                (x0, baseline - 0.8 * size, x1, baseline + 0.2 * size) for x0, x1 in zip(lefts, rights, strict=True)
            ]
            baselines += [baseline] * len(edges)
    return text, boxes, baselines


def _source(line: list[strip.Piece], word: tesseract.Word, size: float) -> tuple[float, float, float]:
    def overlap(piece: strip.Piece) -> float:
        return min(word.right, piece.x + piece.width(size)) - max(word.left, piece.x)

    main = max(line, key=overlap)
    pieces = [piece for piece in line if overlap(piece) > 0.4 * piece.width(size)] or [main]
    if main.width(size) > word.right - word.left:
        shift = main.source.left - main.x
        return max(word.left + shift, main.source.left), min(word.right + shift, main.source.right), main.baseline
    whole = ink.Blot.round([piece.source for piece in pieces])
    return whole.left, whole.right, main.baseline


def _centre_line(rule: ink.Blot) -> tuple[float, float, float, float]:
    if rule.width > rule.height:
        return rule.left, rule.middle, rule.right, rule.middle
    return (rule.left + rule.right) / 2, rule.top, (rule.left + rule.right) / 2, rule.bottom


def _as_scanned(boxes: Boxes, degrees: float, quarters: int, width: float, height: float) -> Boxes:
    slope = math.sin(math.radians(degrees))
    across, down = -slope * (boxes[:, 1] - height / 2), slope * (boxes[:, 0] - width / 2)
    return turned(boxes + np.column_stack([across, down, across, down]), -quarters, width, height)
