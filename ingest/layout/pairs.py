"""Which lines of a column of labels go with which lines of a column of values, when no rule says so.

Rows do not overlap, so the question is where to cut the lines. Each way to cut has a cost, made of the wording and
spacing of the lines that it keeps together and of how far labels stand from where the table aligns them.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ingest.layout.lines import leading
from ingest.layout.shapes import PlacedSpan, Row
from ingest.traced import Traced

_LINKS = (
    r"di|de[il]|dell[aeo]|degli|d?all?[ae]?|da|per|sul?|e|of|the|to|be|for|on|and|by|"
    r"der|des|die|und|von|für|zur?|zum|auf"
)
_ENDS_IN_LINK = re.compile(rf"(?:\b(?:{_LINKS})|[-/'’&])$", re.I)
_BEGINS_WITH_LINK = re.compile(r"(?:di|de[il]|dell[aeo]?|degli|of|to|and|der|des|und)\b|\(|n\. ?\d", re.I)
_ENDS_IN_ABBREVIATION = re.compile(r"\b(?:n|no|nr|art|cfr)\.$", re.I)
_ARROW = re.compile(r"[-=]>|→")
_DIGIT = re.compile(r"\d")
_MAX_LABEL_LINES = 8
_MAX_ROW_LINES = 70
_WRAPPING_LENGTH = 25
_LONGEST_LABEL_LINE = 45


class Level(NamedTuple):
    """What stands on one baseline."""

    label: PlacedSpan | None
    value: PlacedSpan | None
    #: A rule is drawn between this level and the one before.
    is_ruled_off: bool = False


#: What a row costs if the table aligns its labels at the top, and if it centres them.
_Costs = tuple[float, float]


def rows(levels: Sequence[Level]) -> list[Row]:
    result = []
    for start, end in pairwise(_cheapest(levels)):
        labels = [level.label for level in levels[start:end] if level.label]
        values = [level.value for level in levels[start:end] if level.value]
        if _has_centred_colon(values):
            values = _colon_first(values)
        result += [Row.of([labels, values])] if labels and values else [Row.of([[span]]) for span in labels + values]
    return result


def _has_centred_colon(values: list[PlacedSpan]) -> bool:
    """A form may keep its colons in a column of their own, and centre them beside the value as it does the labels."""
    half = len(values) // 2
    if len(values) < 3 or not len(values) % 2 or values[half].text.text[0] != ":":
        return False
    above, middle, below = values[half - 1 : half + 2]
    return (
        min(values[0].left, values[-1].left) > middle.left + 0.2 * middle.size
        and abs(above.baseline + below.baseline - 2 * middle.baseline) < 0.15 * middle.size
    )


def _colon_first(values: list[PlacedSpan]) -> list[PlacedSpan]:
    half = len(values) // 2
    first, middle = values[0], values[half]
    opening = replace(first, text=Traced.join([middle.text.cut(0, 1), first.text], " "))
    rest = [replace(middle, text=middle.text.cut(1))] if middle.text.text[1:] else []
    return [opening, *values[1:half], *rest, *values[half + 1 :]]


def is_unfinished(label: str, following: str) -> bool:
    """Whether the wording shows that a label goes on in the following line."""
    return bool(_ENDS_IN_LINK.search(label[-8:]) or _BEGINS_WITH_LINK.match(following))


def _join_costs(
    column: list[PlacedSpan | None], cost: Callable[[PlacedSpan, PlacedSpan, float, bool], float]
) -> list[float]:
    """For each span, the cost of keeping it in one cell with the span above. Negative if they belong together."""
    spans = [(index, span) for index, span in enumerate(column) if span]
    costs = [0.0] * len(column)
    if spans:
        usual = leading([below.top - above.bottom for (_, above), (_, below) in pairwise(spans)], spans[0][1].size)
        right = max(span.right for _, span in spans)
        for (_, above), (index, below) in pairwise(spans):
            text = below.text.text
            first_word = (below.right - below.left) * (len(text.partition(" ")[0]) + 2) / len(text)
            extra_gap = (below.top - above.bottom - usual) / below.size
            costs[index] = cost(above, below, extra_gap, above.right + first_word < right)
    return costs


def _label_cost(above: PlacedSpan, below: PlacedSpan, extra_gap: float, had_room: bool) -> float:
    upper, lower = above.text.text, below.text.text
    signs = (
        (extra_gap > 1.5, 4),
        (extra_gap > 0.12, 3.5),
        (True, -1.5),
        (upper.endswith((":", ".")), 6),
        (had_room, 1.5),
        (len(upper) > _LONGEST_LABEL_LINE, 6),
        (bool(_DIGIT.search(upper + lower)), 3),
        (upper.isupper() != lower.isupper() or abs(above.size - below.size) > 0.15 * below.size, 2),
        (lower[0].isupper() and not lower.isupper(), 1),
        (lower[0].islower() and not upper[0].islower(), -2),
        (is_unfinished(upper, lower), -3.5),
    )
    return sum(weight for is_seen, weight in signs if is_seen)


def _value_cost(above: PlacedSpan, below: PlacedSpan, extra_gap: float, had_room: bool) -> float:
    upper, lower = above.text.text, below.text.text
    if lower.startswith(":") or (upper[0].isdigit() and lower[0].isdigit()) or ("\t" in upper and "\t" in lower):
        return 6
    if "=" in lower[:8] and "=" not in upper and not upper.endswith(":"):
        return 4 if upper.endswith(".") else 0.5
    if (lower[0].islower() and len(upper) > 3) or _ENDS_IN_ABBREVIATION.search(upper[-6:]):
        return -4
    if lower[0].islower() or upper.endswith((":", ",")):
        return -2.5
    # A code under a line that ends in a clause's number is the next value, however full that line is.
    if upper.endswith(".") or (upper[-1] in ")0123456789" and lower.isupper() and not upper.isupper()):
        return 1
    if "=" in upper:
        return -1
    return -2 if len(upper) > _WRAPPING_LENGTH and not had_room and extra_gap < 0.12 else 1.0


def _cheapest(levels: Sequence[Level]) -> list[int]:
    """The cuts, if the table aligns its labels at the top or if it centres them, whichever costs less."""
    at_top, centred = ([(0.0, 0)] + [(float("inf"), 0)] * len(levels) for _ in range(2))
    for start, end, joins, (top_cost, centred_cost) in _possible_rows(levels):
        if (cost := at_top[start][0] + joins + top_cost) < at_top[end][0]:
            at_top[end] = cost, start
        if (cost := centred[start][0] + joins + centred_cost) < centred[end][0]:
            centred[end] = cost, start
    return min((best[-1][0], _cuts(best)) for best in (at_top, centred))[1]


def _cuts(best: list[tuple[float, int]]) -> list[int]:
    cuts = [len(best) - 1]
    while cuts[-1]:
        cuts.append(best[cuts[-1]][1])
    return cuts[::-1]


def _possible_rows(levels: Sequence[Level]) -> Iterator[tuple[int, int, float, _Costs]]:
    """Each run of levels that may be a row: its start, its end, the cost of joining its lines, and its own costs."""
    label_costs = _join_costs([level.label for level in levels], _label_cost)
    value_costs = _join_costs([level.value for level in levels], _value_cost)
    arrows = [bool(level.value and _ARROW.search(level.value.text.text)) for level in levels]
    for start in range(len(levels)):
        labels: list[PlacedSpan] = []
        values: list[PlacedSpan] = []
        joins, has_arrow = 0.0, False
        for index in range(start, min(start + _MAX_ROW_LINES, len(levels))):
            label, value, is_ruled_off = levels[index]
            if (is_ruled_off and index > start) or len(labels) > _MAX_LABEL_LINES:
                break
            if label:
                joins += label_costs[index] if labels else 0
                labels.append(label)
            if value:
                joins += value_costs[index] if values else 0
                values.append(value)
                has_arrow |= arrows[index]
            yield start, index + 1, joins, _row_costs(labels, values, start == 0, has_arrow)


def _row_costs(labels: list[PlacedSpan], values: list[PlacedSpan], is_first: bool, has_arrow: bool) -> _Costs:
    if not values:
        return 0.75, 0.75
    if not labels:  # the end of a row from the page before, or a stray line
        return (0.5, 0.5) if is_first else (3.5, 3.5)
    if len(labels) > 1 and has_arrow:
        return 20, 20  # an old and a new figure make a row by themselves
    label, value = labels[0], values[0]
    # A wide gap in a justified line looks like a gutter, but the sentence runs on across it.
    runs_on = len(labels) > 1 and value.text.text[0].islower() and label.text.text[-1].islower()
    # `_value_cost` charged 6 for a line that opens with a colon. A centred colon gets that back.
    wording = 5 * runs_on - 6 * _has_centred_colon(values)
    from_top = min(abs(label.top - value.top), abs(label.baseline - value.baseline))
    from_middle = abs(label.top + labels[-1].bottom - value.top - values[-1].bottom) / 2
    return _misfit(from_top / label.size) + wording, _misfit(from_middle / label.size) + wording


def _misfit(distance: float) -> float:
    """The cost of a label that stands so many times its size from where it belongs."""
    return min(max(3 * (distance - 0.3), 0), 9) - 0.75
