"""The linear form of formulas, the same from LaTeX, MathML and stacked glyphs."""

import re

from ingest.traced import Traced

_SUM = re.compile(r"\S\s*[+−–/]|\s-\s|(?<![^\W\d]{2})-(?![^\W\d]{3})|(?<=cum)-|(?<=ex)-")
_PRODUCT = re.compile(r"[×*·⋅]|\sx\s")
_BRACKETED = re.compile(r"\([^()]*\)")
_CELL_ENDS = "\n\t\x1c\x1e"
_REST_OF_FORMULA = re.compile(f"[=×][^{_CELL_ENDS}]*")
_REPAIRS = (
    # Equation editors space the letters of a subscript or a name, and take a decimal comma for a list's.
    (re.compile(r"\b[A-Z] ?(?:e ?x|c ?u ?m)\b"), lambda match: match[0].replace(" ", "")),
    (re.compile(r"(?<==) ?[a-z]{1,4}(?: [a-wyz]{1,2})+(?= ?×)"), lambda match: match[0].replace(" ", "")),
    (re.compile(r"(?<=[=×]) ?\d+(?: , ?\d|, \d{4})"), lambda match: match[0].replace(" ", "")),
    (re.compile(r"(?<=\d)(?=[A-Z][a-zäöü]{3})|(?<=[a-zß]{4})(?=\d[\d.,]* ?=)"), lambda _: " "),
    (re.compile(r"://\S*| ?(?<![<>=])([=×])(?![=>]) ?"), lambda match: f" {match[1]} " if match[1] else match[0]),
)


def fraction(numerator: Traced, denominator: Traced) -> Traced:
    """`V/N`, with the brackets that the bar stood for."""
    above, below = (_BRACKETED.sub("0", part.text) for part in (numerator, denominator))
    return Traced.join(
        [
            Traced.join(["(", numerator, ")"]) if _SUM.search(above) else numerator,
            Traced.join(["(", denominator, ")"]) if _SUM.search(below) or _PRODUCT.search(below) else denominator,
        ],
        "/",
    )


def respace(text: Traced) -> Traced:
    """Spaces each formula as it would be typed: `Aex = 5000 × 1/K`."""
    parts, done = [], 0
    for match in _REST_OF_FORMULA.finditer(text.text):
        start = max(text.text.rfind(end, done, match.start()) for end in _CELL_ENDS) + 1
        line = text.cut(start, match.end())
        for pattern, repair in _REPAIRS:
            line = line.sub(pattern, repair)
        parts += [text.cut(done, start), line]
        done = match.end()
    return Traced.join([*parts, text.cut(done)])
