"""Blots to phrases and stacked fractions.

Tesseract's own page analysis merges a label with the line half a step beside it and makes nothing of a fraction, so
it is given only finished lines.
"""

from dataclasses import dataclass, field
from statistics import median

from ingest.ocr.ink import Blot

# In multiples of the font size.
_CAPITAL = 0.72
_LETTER = 0.3
_PHRASE_GAP = 1.0
_LARGEST = 4.0


@dataclass
class Phrase:
    blots: list[Blot]
    #: The height that its letters take up, which a stray subscript must not stretch into the next line.
    top: float
    bottom: float
    right: int
    #: The numerator and denominator of each blot that is a fraction's bar.
    fractions: dict[Blot, tuple[list[Blot], list[Blot]]] = field(default_factory=dict)

    def baseline(self, size: float) -> float:
        feet = [blot.bottom for blot in self.blots if blot.height > _LETTER * size]
        if self.fractions or not feet:
            return next(iter(self.fractions), self.blots[0]).middle + 0.3 * size
        tall = [blot.bottom for blot in self.blots if blot.height > 0.62 * size]
        return min(median(feet), median(tall or feet))


def font_size(blots: list[Blot]) -> float:
    heights = sorted(blot.height for blot in blots if blot.height > 10) or [30]
    return heights[len(heights) * 4 // 5] / _CAPITAL


def phrases(blots: list[Blot], rules: list[Blot], size: float) -> list[Phrase]:
    blots = [blot for blot in blots if blot.height < _LARGEST * size and not _is_splinter(blot, rules, size)]
    fractions = {}
    for bar in [blot for blot in blots + rules if is_dash(blot, size)]:
        if halves := _halves(bar, blots, size):
            fractions[bar] = (sorted(halves[0]), sorted(halves[1]))
            blots = [blot for blot in blots if blot not in (*halves[0], *halves[1], bar)] + [bar]
    sides = [rule for rule in rules if rule.height > rule.width]
    found: list[Phrase] = []
    marks = []
    for blot in sorted(blots):
        is_letter = blot.height > _LETTER * size or blot in fractions
        if phrase := _nearest(found, blot, size, sides):
            _add(phrase, blot, size, is_letter)
        elif is_letter:
            reach = 0.35 * size * (blot in fractions)
            found.append(Phrase([blot], blot.top - reach, blot.bottom + reach, blot.right))
        else:
            marks.append(blot)
    _add_leading_marks(found, marks, size)
    for phrase in found:
        phrase.blots.sort()
        phrase.fractions = {blot: fractions[blot] for blot in phrase.blots if blot in fractions}
    return found


def _is_splinter(blot: Blot, rules: list[Blot], size: float) -> bool:
    """What is left of a rule where it wavers, which would be read as a 1 or a dash."""
    reach = 0.1 * size
    return min(blot.width, blot.height) <= reach and any(
        rule.left - reach <= blot.left
        and blot.right <= rule.right + reach
        and rule.top - reach <= blot.top
        and blot.bottom <= rule.bottom + reach
        for rule in rules
    )


def is_dash(blot: Blot, size: float) -> bool:
    return blot.height < 0.22 * size and blot.width > max(0.3 * size, 2.5 * blot.height)


def _halves(bar: Blot, blots: list[Blot], size: float) -> tuple[list[Blot], list[Blot]] | None:
    """What stands close above and below a bar and within its ends, if the bar stands in a line of its own."""
    top, bottom = bar.middle - 1.6 * size, bar.middle + 1.6 * size
    near = [blot for blot in blots if 2 * top < blot.top + blot.bottom < 2 * bottom and blot != bar]
    across = [blot for blot in near if blot.right > bar.left + 2 and blot.left < bar.right - 2]
    above = _line_of([blot for blot in across if 0 <= bar.top - blot.bottom < 0.55 * size], across)
    below = _line_of([blot for blot in across if 0 <= blot.top - bar.bottom < 0.55 * size], across)
    if not (above and below):
        return None
    upper, lower = Blot.round(above), Blot.round(below)
    whole = Blot.round([upper, lower])
    is_stack = (
        min(upper.height, lower.height) > 0.35 * size
        and whole.left > bar.left - 0.15 * size
        and whole.right < bar.right + 0.15 * size
        and not any(is_dash(blot, size) and abs(blot.middle - bar.middle) < 0.3 * size for blot in across)
    )
    has_neighbour = any(
        abs(blot.middle - bar.middle) < 0.2 * size and 0 <= max(bar.left - blot.right, blot.left - bar.right) < size
        for blot in near
    )
    return (above, below) if is_stack and has_neighbour else None


def _line_of(nearest: list[Blot], blots: list[Blot]) -> list[Blot]:
    """The blots that are level with any of the nearest, as their subscripts are."""
    return [blot for blot in blots if any(blot.top < other.bottom and other.top < blot.bottom for other in nearest)]


def _nearest(found: list[Phrase], blot: Blot, size: float, sides: list[Blot]) -> Phrase | None:
    middle, slack = blot.middle, 0.25 * size
    reach = blot.left - _PHRASE_GAP * max(size, blot.height)
    near = [
        phrase
        for phrase in found
        if phrase.right > reach
        and phrase.top - slack < middle < phrase.bottom + slack
        and not any(phrase.right <= side.right <= blot.right and side.top < middle < side.bottom for side in sides)
    ]
    return min(near, key=lambda phrase: abs((phrase.top + phrase.bottom) / 2 - middle), default=None)


def _add(phrase: Phrase, blot: Blot, size: float, is_letter: bool) -> None:
    phrase.blots.append(blot)
    phrase.right = max(phrase.right, blot.right)
    top, bottom = min(phrase.top, blot.top), max(phrase.bottom, blot.bottom)
    if is_letter and bottom - top < max(size, blot.height + 0.2 * size):
        phrase.top, phrase.bottom = top, bottom


def _add_leading_marks(found: list[Phrase], marks: list[Blot], size: float) -> None:
    """An opening quote, a dash or an accent comes before the letter that it belongs to. Other marks are dirt."""
    for mark in reversed(marks):
        for phrase in found:
            is_level = phrase.top - 0.3 * size < mark.middle < phrase.bottom
            if is_level and -size < min(phrase.blots).left - mark.right < (0.6 if mark.width > 5 else 0.25) * size:
                phrase.blots.append(mark)
                break
