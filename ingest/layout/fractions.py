"""Stacked fractions, rebuilt from where their parts stand."""

from bisect import bisect
from collections.abc import Iterator, Sequence
from functools import reduce
from operator import attrgetter

from ingest import formulas
from ingest.layout.lines import OPERATORS
from ingest.layout.shapes import DrawnRules, Page, PlacedSpan, Rule

_ENDINGS = (*OPERATORS, " x")
_BEGINNINGS = (*OPERATORS, "x ")
_BASELINE = attrgetter("baseline")
#: In points, the furthest that half a fraction stands from its bar.
_TALLEST = 40
#: In font sizes, the furthest that a fraction stands from its operator.
_SIDE_GAP = 2.5

#: A numerator, its denominator, and a neighbour that stands on the formula's own line.
_Stack = tuple[list[PlacedSpan], list[PlacedSpan], PlacedSpan]


def linear(page: Page) -> list[PlacedSpan]:
    """Replaces each numerator and denominator by one span on the line of their formula."""
    used: set[int] = set()
    built = []
    for above, below, neighbour in _stacks(page):
        parts = {id(span) for span in above + below}
        if used.isdisjoint(parts):
            used |= parts
            built.append(_fraction(_whole(above), _whole(below), neighbour))
    return [span for span in page.spans if id(span) not in used] + built


def _stacks(page: Page) -> Iterator[_Stack]:
    ordered, rules = sorted(page.spans, key=_BASELINE), page.rules

    def around(y: float, reach: float) -> list[PlacedSpan]:
        return ordered[bisect(ordered, y - reach, key=_BASELINE) : bisect(ordered, y + reach, key=_BASELINE)]

    for bar in rules.horizontal:
        is_border = any(
            start - 2 < bar.at < end + 2 and bar.start - 2 < x < bar.end + 2 for x, start, end in rules.vertical
        )
        if not is_border and (stack := _round_bar(bar, around(bar.at, _TALLEST))):
            yield stack
    for span in ordered:
        text = span.text.text
        for direction, has_operator in ((1, text.endswith(_ENDINGS)), (-1, text.startswith(_BEGINNINGS))):
            near = around(span.baseline, page.reach * span.size) if has_operator else []
            if near and (stack := _beside_operator(span, direction, near, rules)):
                yield stack


def _round_bar(bar: Rule, spans: Sequence[PlacedSpan]) -> _Stack | None:
    """An underline or a table's rule differs from a bar in having no text level with it."""
    near = [span for span in spans if -span.size < span.baseline - bar.at < 1.6 * span.size]
    inside = [span for span in near if bar.start - 2 < span.left and span.right < bar.end + 2]
    above = [span for span in inside if span.baseline < bar.at]
    below = [span for span in inside if span.baseline > bar.at + 0.4 * span.size]
    if not (above and below):
        return None
    for span in near:
        gap = max(bar.start - span.right, span.left - bar.end)
        is_level = 0.1 * span.size < span.baseline - bar.at < 0.5 * span.size
        if is_level and -1 < gap < 1.2 * span.size and _is_stack(above, below):
            return above, below, span
    return None


def _beside_operator(operator: PlacedSpan, direction: int, spans: list[PlacedSpan], rules: DrawnRules) -> _Stack | None:
    size = operator.size

    def distance(span: PlacedSpan) -> float:
        return span.left - operator.right if direction > 0 else operator.left - span.right

    near = [
        span
        for span in spans
        if distance(span) > -0.45 * size
        and span is not operator
        and not (rules.divide(operator, span) if direction > 0 else rules.divide(span, operator))
    ]
    level = [distance(span) for span in near if abs(span.baseline - operator.baseline) <= 0.2 * size]
    room = min(level, default=float("inf"))
    inside = [span for span in near if distance(span) + (span.right - span.left) / 2 < room]
    above = [span for span in inside if span.baseline < operator.baseline - 0.2 * size]
    below = [span for span in inside if span.baseline > operator.baseline + 0.2 * size]
    above, below = _nearest(above, operator), _nearest(below, operator)
    # A label to the left is no fraction, even if it has two lines.
    limit = _SIDE_GAP * size if direction > 0 else 0.7 * size
    if above and below and min(map(distance, above + below)) < limit and _is_stack(above, below):
        return above, below, operator
    return None


def _nearest(spans: list[PlacedSpan], operator: PlacedSpan) -> list[PlacedSpan]:
    """Those on the line nearest to the operator's."""
    least = min((abs(span.baseline - operator.baseline) for span in spans), default=0)
    return [span for span in spans if abs(span.baseline - operator.baseline) < least + 0.5 * operator.size]


def _is_stack(above: list[PlacedSpan], below: list[PlacedSpan]) -> bool:
    upper, lower = _whole(above), _whole(below)
    width = max(upper.right - upper.left, lower.right - lower.left)
    is_centred = abs(upper.centre - lower.centre) < max(upper.size, 0.25 * width)
    return is_centred and "=" not in upper.text.text + lower.text.text


def _whole(parts: list[PlacedSpan]) -> PlacedSpan:
    return reduce(lambda left, right: left.followed_by(right, " "), sorted(parts, key=attrgetter("left")))


def _fraction(above: PlacedSpan, below: PlacedSpan, neighbour: PlacedSpan) -> PlacedSpan:
    return PlacedSpan(
        formulas.fraction(above.text, below.text),
        min(above.left, below.left),
        max(above.right, below.right),
        above.top,
        below.bottom,
        neighbour.baseline,
        neighbour.size,
    )
