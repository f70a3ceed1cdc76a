"""Fractions that a converter folded into two lines, with one half left in the formula's own line."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ingest.layout.shapes import PlacedSpan
from ingest.traced import Traced

_TERM = r"(?:[A-Z](?: ?ex| ?cum)?|\d[\d.,]*)"
#: `K = V = 11`, with N alone beneath the V.
_NUMERATOR = re.compile(rf"(?:^|(?<=[=×])) ?({_TERM})(?= ?=|$)")
_DENOMINATORS = re.compile(rf"{_TERM}(?: {_TERM})*")
#: `Aex = 5000 × K`, with `1 = 455` above the K.
_DENOMINATOR = re.compile(rf"(?<=[=×]) ?({_TERM})$")
_NUMERATOR_AND_RESULT = re.compile(rf"({_TERM})( ?= ?\d[\d.,]*)?")


def unfolded(spans: Sequence[PlacedSpan]) -> list[PlacedSpan]:
    """The spans are in the order of their lines."""
    result: list[PlacedSpan | None] = list(spans)
    for index, span in enumerate(spans):
        if "=" not in span.text.text or result[index] is None:
            continue
        for other in range(max(index - 3, 0), min(index + 4, len(spans))):
            half = result[other]
            if half is None or not span.left < half.left < span.right:
                continue
            drop = (half.baseline - span.baseline) / span.size
            whole = _over(span, half) if 0 < drop < 1.5 else _under(span, half) if -1.5 < drop < 0 else None
            if whole:
                result[index], result[other] = replace(span, text=whole), None
                break
    return [span for span in result if span]


def _over(formula: PlacedSpan, below: PlacedSpan) -> Traced | None:
    if not _DENOMINATORS.fullmatch(below.text.text):
        return None
    parts: list[Traced | str] = []
    done = 0
    for term in re.finditer(_TERM, below.text.text):
        numerators = _NUMERATOR.finditer(formula.text.text, done)
        numerator = next((match for match in numerators if _is_in_line(formula, match, below, term.start())), None)
        if numerator is None:
            return None
        parts += [formula.text.cut(done, numerator.end()), "/", below.text.cut(*term.span())]
        done = numerator.end()
    return Traced.join([*parts, formula.text.cut(done)])


def _under(formula: PlacedSpan, above: PlacedSpan) -> Traced | None:
    denominator = _DENOMINATOR.search(formula.text.text)
    numerator = _NUMERATOR_AND_RESULT.fullmatch(above.text.text)
    if not (denominator and numerator and _is_in_line(formula, denominator, above, 0)):
        return None
    start, end = denominator.start(1), numerator.end(1)
    return Traced.join(
        [formula.text.cut(0, start), above.text.cut(0, end), "/", formula.text.cut(start), above.text.cut(end)]
    )


def _is_in_line(formula: PlacedSpan, term: re.Match[str], other: PlacedSpan, index: int) -> bool:
    width = (formula.right - formula.left) / len(formula.text.text)
    return abs(formula.left + term.start(1) * width - other.left - index * width) < 1.5 * width
