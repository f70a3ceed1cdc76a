"""The things on a page. Lengths are in points, with y growing downwards in the direction of reading."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ingest.traced import Traced


@dataclass(slots=True, eq=False)
class PlacedSpan:
    """Text on one baseline. Treat it as frozen: it is not declared so only because that is slower to make."""

    text: Traced
    left: float
    right: float
    top: float
    bottom: float
    baseline: float
    size: float

    @staticmethod
    def on(text: Traced, left: float, right: float, baseline: float, size: float) -> "PlacedSpan":
        """Fonts disagree on their own height, so it is taken from the size."""
        return PlacedSpan(text, left, right, baseline - 0.8 * size, baseline + 0.2 * size, baseline, size)

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    def followed_by(self, other: "PlacedSpan", separator: str) -> "PlacedSpan":
        main = other if other.size > 1.1 * self.size else self
        return PlacedSpan(
            Traced.join((self.text, other.text), separator),
            self.left,
            max(self.right, other.right),
            min(self.top, other.top),
            max(self.bottom, other.bottom),
            main.baseline,
            main.size,
        )


#: The spans of one baseline from left to right, with a column's gap between each and the next.
Line = list[PlacedSpan]


class Rule(NamedTuple):
    """A drawn line: `at` is its y if it is horizontal and its x if it is vertical."""

    at: float
    start: float
    end: float


class DrawnRules(NamedTuple):
    horizontal: Sequence[Rule] = ()
    vertical: Sequence[Rule] = ()

    def divide(self, left: PlacedSpan, right: PlacedSpan) -> bool:
        """Whether a vertical rule stands between two neighbours."""
        y = left.baseline - 0.3 * left.size
        return any(left.right - 1.5 < x < right.left + 1.5 and start < y < end for x, start, end in self.vertical)


class Page(NamedTuple):
    spans: Sequence[PlacedSpan]
    rules: DrawnRules
    #: Running headers lie above the first of these and footers below the second.
    margins: tuple[float, float]
    #: How far from their formula's line the halves of a fraction may stand, in font sizes.
    reach: float = 1.45


class Row(NamedTuple):
    """A row of a table or, with a single cell, a line of running text."""

    cells: Sequence[Traced]
    top: float
    bottom: float
    size: float

    @staticmethod
    def of(cells: Sequence[Sequence[PlacedSpan]]) -> "Row":
        spans = [span for cell in cells for span in cell]
        return Row(
            [Traced.join([span.text for span in cell], "\n") for cell in cells],
            min(span.top for span in spans),
            max(span.bottom for span in spans),
            spans[0].size,
        )
