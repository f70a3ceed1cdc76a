"""Phrases set again, one line under the other and with their formulas made linear, for tesseract to read."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from PIL import Image, ImageChops, ImageDraw

from ingest.ocr.ink import Blot
from ingest.ocr.segments import Phrase, is_dash

# In multiples of the font size.
_PITCH = 2.2
_SPACE = 0.45
_MARGIN = 1.0
_SEVERAL_WORDS = 10


class Piece(NamedTuple):
    """A part of the page, and where it goes in its line of the strip."""

    source: Blot
    #: The y in the page that comes to lie on the line's baseline.
    foot: float
    #: The baseline of the piece's phrase in the page.
    baseline: float
    #: The piece is a fraction's bar, to be drawn as a slash.
    is_bar: bool = False
    #: The left edge of the piece's phrase, which tells it from the others of its line.
    cell: int = 0
    x: int = 0

    def width(self, size: float) -> int:
        return round(0.3 * size) if self.is_bar else self.source.width


def levels(phrases: list[Phrase], size: float) -> list[list[Phrase]]:
    """Phrases on one baseline share a line, as a digit on its own is read far worse than a row of them."""
    found: list[list[Phrase]] = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.baseline(size)):
        if not found or phrase.baseline(size) - found[-1][0].baseline(size) > 0.25 * size:
            found.append([])
        found[-1].append(phrase)
    return [sorted(level, key=lambda phrase: phrase.right) for level in found]


def line(level: list[Phrase], size: float, cell_gap: float) -> list[Piece]:
    pieces, x = [], round(_MARGIN * size)
    for phrase in level:
        for gap, piece in _pieces(phrase, phrase.baseline(size), size):
            pieces.append(piece._replace(x=x + round(gap), cell=phrase.blots[0].left))
            x = pieces[-1].x + piece.width(size)
        x += round(cell_gap * size)
    return pieces


def is_running_text(pieces: list[Piece], size: float) -> bool:
    """Neither a row of short cells nor a formula, whose phrase is the only kind that is cut into several pieces."""
    has_formula = len(pieces) > len({piece.cell for piece in pieces})
    return not has_formula and any(piece.width(size) > _SEVERAL_WORDS * size for piece in pieces)


def _pieces(phrase: Phrase, baseline: float, size: float) -> Iterator[tuple[float, Piece]]:
    """Each with the gap before it. A formula is taken apart, to space its signs and to lift its subscripts."""
    signs = _equals_signs(phrase, size)
    if not signs and not phrase.fractions:
        yield 0, Piece(Blot.round(phrase.blots), baseline, baseline)
        return
    previous, is_spaced = None, False
    for box in _letters(phrase.blots):
        bar = next((bar for bar in phrase.fractions if box.left <= bar.left < box.right), None)
        is_sign = bar is not None or any(box.left <= x < box.right for x in signs) or _is_times(box, baseline, size)
        gap = 0.0 if previous is None else box.left - previous.right
        gap = _SPACE * size if previous and (is_sign or is_spaced) else gap
        if bar:
            above, below = phrase.fractions[bar]
            yield from _half(above, gap, baseline, size)
            yield 0.15 * size, Piece(bar, baseline, baseline, is_bar=True)
            yield from _half(below, 0.15 * size, baseline, size)
        else:
            yield _letter(box, gap, baseline, baseline, size)
        previous, is_spaced = box, is_sign


def _half(blots: list[Blot], gap: float, baseline: float, size: float) -> Iterator[tuple[float, Piece]]:
    letters = _letters(blots)
    gaps = [gap, *(letter.left - previous.right for previous, letter in pairwise(letters))]
    for letter, before in zip(letters, gaps, strict=True):
        yield _letter(letter, before, letters[0].bottom, baseline, size)


def _letter(box: Blot, gap: float, foot: float, baseline: float, size: float) -> tuple[float, Piece]:
    if box.top > foot - 0.3 * size and box.height > 0.25 * size and box.width > 0.22 * size:  # a subscript
        return 0.06 * size, Piece(box, box.bottom, baseline)
    return gap, Piece(box, foot, baseline)


def _equals_signs(phrase: Phrase, size: float) -> list[int]:
    dashes = [blot for blot in phrase.blots if is_dash(blot, size)]
    return [one.left for one, other in pairwise(dashes) if other.left - one.left < 0.15 * size]


def _is_times(box: Blot, baseline: float, size: float) -> bool:
    """A square sign that floats just above the baseline, where a letter would stand on it."""
    is_square = 0.8 < box.width / box.height < 1.25 and 0.33 * size < box.height < 0.62 * size
    return is_square and baseline - 0.22 * size < box.bottom < baseline - 0.05 * size


def _letters(blots: list[Blot]) -> list[Blot]:
    """Blots that stand over one another make one letter."""
    letters = blots[:1]
    for blot in blots[1:]:
        if blot.left < letters[-1].right - min(blot.width, letters[-1].width) / 2:
            letters[-1] = Blot.round([letters[-1], blot])
        else:
            letters.append(blot)
    return letters


def pitch(size: float) -> int:
    return round(_PITCH * size)


def drawn(page: Image.Image, strip: list[list[Piece]], size: float) -> Image.Image:
    """Line `n` lies in band `n` of height `pitch`, below an empty band."""
    width = max(pieces[-1].x + pieces[-1].width(size) for pieces in strip) + round(size)
    image = Image.new("L", (width, (len(strip) + 2) * pitch(size)), 255)
    for number, pieces in enumerate(strip, 1):
        baseline = (number + 0.7) * pitch(size)
        for piece in pieces:
            if piece.is_bar:
                ends = (piece.x, baseline + 0.08 * size, piece.x + piece.width(size), baseline - 0.8 * size)
                ImageDraw.Draw(image).line(ends, fill=0, width=max(round(size / 14), 1))
            else:
                left, top, right, bottom = piece.source
                part = page.crop((left - 1, top - 1, right + 1, bottom + 1))
                image.paste(0, (piece.x - 1, round(baseline + top - 1 - piece.foot)), ImageChops.invert(part))
    return image
