"""The linear form of formulas, the same from LaTeX, MathML and stacked glyphs."""

import re

from ingest.traced import Traced

#: `S - D`, `S-D` and `Pcum-D`, but not `R-Faktor`
_MINUS = r"\s-\s|(?<![^\W\d]{2})-(?![^\W\d]{3})|(?<=cum)-|(?<=ex)-"
_SUM = re.compile(rf"\S\s*[+−–/]|{_MINUS}")
_PRODUCT = re.compile(r"[×*·⋅]|\sx\s")
_BRACKETED = re.compile(r"\([^()]*\)")
_CELL_ENDS = "\n\t\x1c\x1e"
_REST_OF_FORMULA = re.compile(f"[=×][^{_CELL_ENDS}]*")


def _closed_up(match: re.Match[str]) -> str:
    return match[0].replace(" ", "")


_REPAIRS = (
    # Equation editors space out a subscript (`A e x`), a name (`= lo t to ×`) and a decimal comma (`= 0 , 25`).
    (re.compile(r"\b[A-Z] ?(?:e ?x|c ?u ?m)\b"), _closed_up),
    (re.compile(r"(?<==) ?[a-z]{1,4}(?: [a-wyz]{1,2})+(?= ?×)"), _closed_up),
    (re.compile(r"(?<=[=×]) ?\d+(?: , ?\d|, \d{4})"), _closed_up),
    # They also run a figure and a word together: `125Kontraktgröße`, `größe100 =`.
    (re.compile(r"(?<=\d)(?=[A-Z][a-zäöü]{3})|(?<=[a-zß]{4})(?=\d[\d.,]* ?=)"), lambda _: " "),
    # One space on each side of `=` and `×`, except in a web address.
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
