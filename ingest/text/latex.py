"""LaTeX, as PDF converters write it, to linear text."""

import re

from ingest import characters, formulas
from ingest.traced import Traced

_SYMBOLS = {
    "times": " × ",
    "cdot": " · ",
    "ast": "*",
    "div": " ÷ ",
    "approx": " ≈ ",
    "to": " → ",
    "rightarrow": " → ",
    "longrightarrow": " → ",
    "Rightarrow": " ⇒ ",
    "le": " ≤ ",
    "leq": " ≤ ",
    "ge": " ≥ ",
    "geq": " ≥ ",
    "euro": "€",
    "bullet": "•",
    "quad": " ",
    "qquad": " ",
    "\\": "\n",
    "!": "",
    ",": " ",
    ";": " ",
    ":": " ",
}
_FRACTIONS = frozenset({"frac", "dfrac", "tfrac", "cfrac"})
_MAX_DEPTH = 20

_FORMULA = re.compile(
    r"""
      \$\$ (?P<display> [^$]{1,2000} ) (?: \$\$ | \$?\Z )
    | \\\[ (?P<bracketed> (?=[^\]]{0,200}[=\\][^\]]) [^$]{1,2000}? ) \\\]
    | \\\( (?P<inline> [^$\n]{1,2000}? ) \\\)
    # Two dollar amounts in a line are not a formula between dollar signs.
    | (?<!\\) \$ (?! \d[\d.,]*\Z )
      (?P<dollars> (?=[^$\n]*[\\_^={]) (?!\ ?\d[\d.,]*\ \w) [^$\n]{1,2000} | [A-Za-z] | [\d.,:/]*\d )
      (?: \$(?!\d) | \Z )
    | (?P<bare> \\[dt]?frac\{ [^$\n]* \} | \\times\b | (?<=[^\W_]) _\{\w+\} | (?<=\w) \^\{\w+\} )
    """,
    re.VERBOSE,
)
_TOKEN = re.compile(r"\\(?:begin|end)\{\w*\*?\}|\\[A-Za-z]+ ?|\\.|.", re.DOTALL)


def linear(text: Traced) -> Traced:
    parts, done = [], 0
    for match in _FORMULA.finditer(text.text):
        tokens = [text.cut(*token.span()) for token in _TOKEN.finditer(text.text, *match.span(match.lastgroup or 0))]
        parts += [text.cut(done, match.start()), _group(tokens[::-1], 0)]
        done = match.end()
    return Traced.join([*parts, text.cut(done)])


def _group(stack: list[Traced], depth: int) -> Traced:
    parts = []
    while stack:
        if stack[-1].text == "}" and depth:
            stack.pop()
            break
        parts.append(_item(stack, depth))
    return Traced.join(parts)


def _item(stack: list[Traced], depth: int) -> Traced:
    """The next character, braced group, or command with its arguments."""
    token = stack.pop()
    name = token.text[1:].strip() if token.text.startswith("\\") else None
    if depth > _MAX_DEPTH:
        return token
    if token.text == "{":
        return _group(stack, depth + 1)
    if token.text == "_":
        return _argument(stack, depth)
    if token.text == "^":
        return characters.raised(_argument(stack, depth))
    if name in _FRACTIONS:
        return formulas.fraction(_argument(stack, depth), _argument(stack, depth))
    if name is None:
        written = {"~": " ", "&": " ", "}": ""}.get(token.text, token.text)
    else:
        # Any other named command is a font or a size, which leaves its argument as it is.
        written = _SYMBOLS.get(name, "" if name[:1].isalpha() else name or " ")
    return token.cut(0, 1).rewritten(written)


def _argument(stack: list[Traced], depth: int) -> Traced:
    while stack and stack[-1].text.isspace():
        stack.pop()
    return _item(stack, depth + 1) if stack else Traced.join([])
