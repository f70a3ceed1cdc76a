"""Text laid out with spaces, as `pdftotext -layout` writes it, as pages for the layout code."""

import re
from collections.abc import Iterator

from ingest.layout.shapes import DrawnRules, Page, PlacedSpan
from ingest.text.folded import unfolded
from ingest.traced import Traced

# A character cell in the points of a made-up font.
_SIZE = 10.0
_WIDTH = 4.0
_HEIGHT = 12.0
_MARGIN_LINES = 2
_TAB = 8
#: The label beside a fraction may push a half of it two lines away.
_REACH = 2.5

_WIDE_GAP = re.compile(r"[^\s] {3,}\S|^ {12,}\S", re.M)
_PAGE = re.compile(r"[^\f]+")
#: Stands for a single space that parts two phrases all the same.
_PARTING = "\x00"
_PHRASE = re.compile(f"[^ \t{_PARTING}]++(?: [^ \t{_PARTING}]++)*+")
#: `= =`, where a fraction stands above and below the gap
_GAP_FOR_FRACTION = re.compile(r"(?<=[=×]) (?=[=×])")
_SHORT_PARTS = re.compile(r"(?<=  )\w{1,4}(?: \w{1,4})+$")
_CAPITALS = r"[A-ZÀ-Ý][A-ZÀ-Ý'’() ]+[A-ZÀ-Ý)]"
_LABEL = re.compile(rf"^ *{_CAPITALS} {{3,}}(?=\S)", re.M)
#: Where a label fills its column, a single space is all that is left of the gap.
_CROWDED_LABEL = re.compile(rf"({_CAPITALS})  ?(?=[A-ZÀ-Ý][a-zà-ÿ'’]|[AI] [a-z])")
#: A label and its value, which goes on at the very start of the next line.
_BACK_AT_THE_MARGIN = re.compile(rf"^{_CAPITALS}:? {{2,}}\S.*\n[a-zà-ÿ]{{2}}", re.M)
_INDENTED = re.compile(r"^ {8,}\S", re.M)
_GAP = re.compile(r"(?<=\S)(?: {3,}|(?<=[A-ZÀ-Ý)]{2})  )(?=\S)")


def is_rewrapped(text: str) -> bool:
    """Whether rows lost their tabs and were then wrapped: a value goes on at the margin, and not in its column."""
    return "\f" not in text and len(_BACK_AT_THE_MARGIN.findall(text)) > len(_INDENTED.findall(text))


def with_tabs(text: Traced) -> Traced:
    return text.sub(_GAP, "\t")


def is_laid_out(text: str) -> bool:
    return "\f" in text or len(_WIDE_GAP.findall(text)) > text.count("\t")


def pages(text: Traced) -> Iterator[Page]:
    label_widths = sorted(len(label) for label in _LABEL.findall(text.text))
    label_width = label_widths[len(label_widths) // 2] if len(label_widths) > 1 else 0
    for page in _PAGE.finditer(text.text):
        spans: list[PlacedSpan] = []
        start = page.start()
        lines = page[0].split("\n")
        for number, line in enumerate(_parted(lines)):
            for left, right, column in _phrases(line, label_width):
                edges = (column * _WIDTH, (column + right - left) * _WIDTH)
                spans.append(PlacedSpan.on(text.cut(start + left, start + right), *edges, number * _HEIGHT, _SIZE))
            start += len(line) + 1
        if spans:
            margin = (_MARGIN_LINES - 0.5) * _HEIGHT
            yield Page(unfolded(spans), DrawnRules(), (spans[0].baseline + margin, spans[-1].baseline - margin), _REACH)


def _parted(lines: list[str]) -> list[str]:
    """Tells apart fractions that stand side by side, as `V 3` over `= =3` over `N 1`."""
    parted = list(lines)
    for number, line in enumerate(lines):
        if _GAP_FOR_FRACTION.search(line):
            parted[number] = _GAP_FOR_FRACTION.sub(_PARTING, line)
            for near in range(max(number - 2, 0), min(number + 3, len(lines))):
                parted[near] = _SHORT_PARTS.sub(lambda parts: parts[0].replace(" ", _PARTING), parted[near])
    return parted


def _phrases(line: str, label_width: int) -> Iterator[tuple[int, int, int]]:
    """The start and end of each phrase in the line, and the column in which it belongs."""
    shift = done = 0
    label = _CROWDED_LABEL.match(line, len(line) - len(line.lstrip(" ")))
    if label and label_width / 2 < label.end() <= label_width + 1:
        yield *label.span(1), label.start()
        shift, done = max(label_width - label.end(), 2), label.end()
    for phrase in _PHRASE.finditer(line, done):
        start, end = phrase.span()
        shift += _TAB * line.count("\t", done, start)
        if not phrase[0].isspace():
            yield start, end, start + shift
        done = end
