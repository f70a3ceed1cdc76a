"""Spans in any order to phrases, and phrases to lines."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from operator import attrgetter

from ingest import characters
from ingest.layout.shapes import DrawnRules, Line, PlacedSpan

# In multiples of the font size.
_SPACE = 0.16
_THIN_SPACE = 0.2
_PHRASE_GAP = 0.45
_COLUMN_GAP = 0.9
_SAME_BASELINE = 0.3

_BAND = 12
#: What is never a column by itself: a bullet, `1.` or `(a)`, and text that ends in an arrow or an operator.
_MARKER = re.compile(r"[^\w\s]|o|\(?(?:\d{1,2}|[a-z])[.)]|.*(?:->|→|[=×])")
OPERATORS = tuple("=×*·⋅+÷≈\uf03d\uf0b4\uf02b\uf0d7")


def phrases(spans: Iterable[PlacedSpan], rules: DrawnRules) -> list[PlacedSpan]:
    """Joins each span to the one that it continues, raised and lowered ones included."""
    ordered = sorted(spans, key=attrgetter("left"))
    edges = Counter(round(span.left * 2) for span in ordered)
    bands: defaultdict[int, list[PlacedSpan]] = defaultdict(list)
    for span in ordered:
        band = int(span.baseline // _BAND)
        near = span.left - _PHRASE_GAP * 2 * span.size
        for candidates in (bands[band], bands[band + 1], bands[band - 1]):
            if candidates and _continue_one(candidates, span, near, edges, rules):
                break
        else:
            bands[band].append(span)
    return [phrase for band in bands.values() for phrase in band]


def _continue_one(
    candidates: list[PlacedSpan], span: PlacedSpan, near: float, edges: Counter[int], rules: DrawnRules
) -> bool:
    for index, phrase in enumerate(candidates):
        if phrase.right > near and (joined := _joined(phrase, span, starts_column=edges[round(span.left * 2)] > 3)):
            if span.left - phrase.right > _SPACE * span.size and rules.divide(phrase, span):
                continue
            candidates[index] = joined
            return True
    return False


def _joined(phrase: PlacedSpan, span: PlacedSpan, starts_column: bool) -> PlacedSpan | None:
    size = max(phrase.size, span.size)
    gap = (span.left - phrase.right) / size
    rise = (phrase.baseline - span.baseline) / size
    if not -0.5 < gap < _PHRASE_GAP or abs(rise) > 0.62:
        return None
    separator = " " if gap > _SPACE else ""
    if span.size < 0.9 * size and abs(rise) > 0.08:
        # Small text after an operator is half of a fraction, not a script.
        if phrase.text.text.endswith(OPERATORS) or (rise < 0 and gap > 0.3):
            return None
        return phrase.followed_by(_script(span, phrase, rise > 0), separator if len(span.text.text) > 3 else "")
    if phrase.size < 0.9 * size and rise < -0.15 and phrase.text.text.isdigit():
        is_footnote = span.text.text[0].isalnum()
        return _script(phrase, span, is_raised=True).followed_by(span, separator) if is_footnote else None
    if 0.2 < rise < 0.5 and not separator and phrase.text.text[-1].isdigit() and span.text.text[0].isdigit():
        return phrase.followed_by(_script(span, phrase, is_raised=True), "")
    if abs(rise) > 0.2 or (starts_column and gap > _SPACE and not _is_word_space(phrase, span)):
        return None
    if gap < _THIN_SPACE and phrase.text.text.endswith(",") and span.text.text[0].isdigit():
        separator = ""  # Typeset mathematics puts a thin space after every comma, even a decimal one.
    return phrase.followed_by(span, separator)


def _is_word_space(phrase: PlacedSpan, span: PlacedSpan) -> bool:
    return not span.text.text[0].isupper() or " " not in span.text.text or phrase.text.text[-1] in ",."


def _script(span: PlacedSpan, base: PlacedSpan, is_raised: bool) -> PlacedSpan:
    text = characters.raised(span.text) if is_raised else span.text
    return PlacedSpan(text, span.left, span.right, base.top, base.bottom, base.baseline, base.size)


def lines(spans: Iterable[PlacedSpan], rules: DrawnRules | None = None) -> list[Line]:
    """From top to bottom. A line's spans are joined except where a column begins."""
    levels: list[list[PlacedSpan]] = []
    for span in sorted(spans, key=attrgetter("baseline")):
        if levels and span.baseline - levels[-1][0].baseline < _SAME_BASELINE * span.size:
            levels[-1].append(span)
        else:
            levels.append([span])
    if all(len(level) == 1 for level in levels):
        return levels
    lefts = Counter(round(span.left) for level in levels for span in level)
    rights = Counter(round(span.right) for level in levels for span in level)
    return [_line(level, lefts, rights, rules or DrawnRules()) for level in levels]


def _line(level: list[PlacedSpan], lefts: Counter[int], rights: Counter[int], rules: DrawnRules) -> Line:
    first, *rest = sorted(level, key=attrgetter("left"))
    line = [first]
    for span in rest:
        last = line[-1]
        gap = (span.left - last.right) / max(last.size, span.size)
        is_aligned = lefts[round(span.left)] > 2 or rights[round(last.right)] > 3
        starts_column = gap > _COLUMN_GAP or (gap > _SPACE and is_aligned) or rules.divide(last, span)
        if starts_column and not _MARKER.fullmatch(last.text.text):
            line.append(span)
        else:
            line[-1] = last.followed_by(span, " " if abs(gap) > _SPACE else "")
    return line


def leading(gaps: Sequence[float], size: float) -> float:
    """The usual white between two lines of one paragraph, given the gaps between all neighbouring lines."""
    tight = sorted(gap for gap in gaps if -0.15 * size < gap < 0.65 * size)
    return tight[len(tight) // 5] if tight else 0.2 * size
