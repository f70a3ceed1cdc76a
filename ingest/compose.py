"""The last step of every reader: text with marked breaks becomes a Document."""

import re
from collections.abc import Callable

from ingest import characters, formulas
from ingest.document import Block, Document, Place
from ingest.traced import Traced

#: Ends a block. Like HEADING, it is white space to `re` and `str.strip`.
BREAK = "\x1e"
#: Ends a block and makes the next one a heading.
HEADING = "\x1c"
#: What a source must not bring with it, as it would be taken for a mark or reach a terminal.
CONTROL = re.compile("[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f]")
CARRIAGE_RETURN = re.compile(r"\r\n?")

# These run over every character. `re` is quick at that only if a pattern opens with a character or a set of them.
#: White space other than one plain space, line end, tab or mark.
_SPACE = re.compile(r"\s(?:\s+|(?<![ \n\t\x1c\x1e]))")
_BLOCK = re.compile("[^\x1c\x1e]+")
#: `22 nd ,` and `22nd .`, where raised letters have left a space behind
_AFTER_ORDINAL = re.compile(r"\d(?: (?:st|nd|rd|th)\b ?(?=,)|(?:st|nd|rd|th) (?=[,.]))")
#: A hyphen that ends a line, but not that of `Options- und Futures-Kontrakte`
_LINE_END_HYPHEN = re.compile(r"-(?<=\w-)\n(?=\w)(?!(?:und|oder|bzw|sowie|and|or|e|o)\b)")
#: First halves of the trade's compounds, whose hyphen stays when it happens to end a line.
_COMPOUND = re.compile(r"(?:\b(?:\w|ex|cum|spin|above|pre|non|for|to|lock|squeeze|close|cash|buy|one|new)|\d)$", re.I)


def compose(text: Traced, place: Callable[[list[int]], Place], *, open_end: bool = False) -> Document:
    """`place` turns the origins of some characters into their place in the source."""
    text = formulas.respace(characters.fold(text).sub(_SPACE, _strongest)).sub(_SPACE, _strongest)
    text = text.sub(_LINE_END_HYPHEN, _rejoined).sub(_AFTER_ORDINAL, lambda match: match[0].replace(" ", ""))
    first_is_heading = text.text.startswith(HEADING)
    text = text.cut(len(text.text) - len(text.text.lstrip()), len(text.text.rstrip()))
    marked = text.text

    def block(match: re.Match[str]) -> Block:
        start, end = match.span()
        is_heading = marked[start - 1] == HEADING if start else first_is_heading
        return Block("row" if "\t" in match[0] else "heading" if is_heading else "paragraph", start, end)

    def locate(start: int, end: int) -> Place:
        start, end = max(start, 0), max(end, start + 1)
        stretch = marked[start:end]
        start, end = start + len(stretch) - len(stretch.lstrip()), start + len(stretch.rstrip())
        return place(text.origins(start, end))

    return Document(
        text=marked.replace(BREAK, "\n").replace(HEADING, "\n"),
        blocks=tuple(map(block, _BLOCK.finditer(marked))),
        locate=locate,
        open_end=open_end,
    )


def first_offset(origins: list[int]) -> Place:
    return Place(offset=origins[0] if origins else None)


def _strongest(space: re.Match[str]) -> str:
    return next((mark for mark in (HEADING, BREAK, "\t", "\n") if mark in space[0]), " ")


def _rejoined(hyphen: re.Match[str]) -> str:
    before = hyphen.string[max(hyphen.start() - 10, 0) : hyphen.start()]
    return "" if hyphen.string[hyphen.end()].islower() and not _COMPOUND.search(before) else "-"
