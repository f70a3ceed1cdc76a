"""HTML to Document."""

import html
import re
import warnings
from collections.abc import Iterator

from bs4 import BeautifulSoup, Tag
from bs4.element import NavigableString, PageElement, PreformattedString

from ingest import characters, formulas, limits, webpage
from ingest.compose import BREAK, CARRIAGE_RETURN, CONTROL, HEADING, compose, first_offset
from ingest.document import Document, UnreadableError
from ingest.text import envelope, latex
from ingest.traced import Traced

_HEADINGS = frozenset({"h1", "h2", "h3", "h4", "h5", "h6"})
_BLOCKS = frozenset(
    {"address", "article", "aside", "blockquote", "caption", "center", "dd", "details", "div", "dl", "dt", "fieldset"}
    | {"figcaption", "figure", "footer", "form", "header", "hr", "li", "main", "ol", "p", "section", "summary"}
    | {"table", "tr", "ul"}
)
_MARKUP = re.compile(
    r"""<!--.*?(?:-->|\Z) | <(script|style)\b.*?(?:</\1\s*>|\Z) | <[a-z/!?](?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*+>?""",
    re.I | re.S | re.X,
)
_ENTITY = re.compile(r"&#?\w{1,32};?")
#: lxml drops whatever follows these, where browsers show it.
_DOCUMENT_END = re.compile(r"</(?:body|html)\s*>", re.I)
_IN_CELL = re.compile(f"[{BREAK}{HEADING}]")
_RAISING_STYLE = re.compile(r"vertical-align\s*:\s*(?:super|text-top)", re.I)
_SPACES = str.maketrans("\n\t\f", "   ")


def read_html(source: str) -> Document:
    source = CONTROL.sub(" ", source)
    with warnings.catch_warnings(action="ignore"):  # bs4 has advice for XHTML, which is read as browsers read it
        soup = BeautifulSoup(_DOCUMENT_END.sub("", CARRIAGE_RETURN.sub("\n", source)), "lxml")
    text = _Writer(source).element(soup, 0, keep_lines=False)
    webpage.refuse_error_page(soup.title.get_text() if soup.title else "", text.text)
    return compose(latex.linear(text), first_offset, open_end=not source.rstrip().endswith(">"))


class _Writer:
    """Writes elements out as marked text.

    lxml keeps no offsets. But with the tags taken out of the source, the tree's strings stand in it in order, so the
    writer finds each one just after the last.
    """

    def __init__(self, source: str) -> None:
        bare = Traced.at(source).sub(_MARKUP, "").sub(CARRIAGE_RETURN, "\n")
        self._bare = bare.sub(_ENTITY, lambda entity: html.unescape(entity[0]))
        self._position = 0

    def element(self, tag: Tag, depth: int, keep_lines: bool) -> Traced:
        if depth > limits.MAX_HTML_DEPTH:
            raise UnreadableError(f"the HTML is nested too deeply: limit {limits.MAX_HTML_DEPTH} levels")
        if tag.name in ("script", "style"):
            return Traced.join([])
        parts = list(self._children(tag, depth, keep_lines or tag.name == "pre"))
        return Traced.join([] if webpage.is_furniture(tag) else _written(tag, parts))

    def _children(self, tag: Tag, depth: int, keep_lines: bool) -> Iterator[Traced]:
        child: PageElement
        for child in tag.children:
            if isinstance(child, Tag):
                yield self.element(child, depth + 1, keep_lines)
            elif isinstance(child, NavigableString) and not isinstance(child, PreformattedString):
                yield self._string(str(child), keep_lines)

    def _string(self, string: str, keep_lines: bool) -> Traced:
        words = string.strip()
        found = self._bare.text.find(words, self._position, self._position + len(string) + 10_000)
        start = self._position
        if found >= 0:
            start, self._position = found, found + len(words)
        shown = CONTROL.sub(" ", string if keep_lines else string.translate(_SPACES))
        indent = string.find(words)
        return Traced.join([shown[:indent], self._bare.cut(start, start + len(words)).rewritten(shown[indent:])])


def _written(tag: Tag, parts: list[Traced]) -> list[Traced | str]:
    name = tag.name.rpartition(":")[2]
    if name.startswith("m") and (formula := _mathml(name, [part for part in parts if part.text.strip()])):
        return formula
    if name == "br":
        return ["\n"]
    if name == "sup" or _RAISING_STYLE.search(str(tag.get("style", ""))):
        return [characters.raised(Traced.join(parts))]
    if name in ("td", "th"):
        return _cell(tag, Traced.join(parts))
    if name in _HEADINGS:
        return [HEADING, *parts, BREAK] if any(part.text.strip() for part in parts) else []
    if name == "pre":
        return [BREAK, envelope.unwrap(Traced.join(parts)), BREAK]
    if name in _BLOCKS:
        return [BREAK, *parts, BREAK]
    # Spans that touch are set apart by a style sheet, as a page's tagline is from its date.
    is_set_apart = name in ("span", "time", "a") and tag.has_attr("class") and _touches_its_like(tag, parts)
    return [*parts, " "] if is_set_apart else [*parts]


def _touches_its_like(tag: Tag, parts: list[Traced]) -> bool:
    following = tag.next_sibling
    if not (isinstance(following, Tag) and parts):
        return False
    last, first = parts[-1].text[-1:], following.get_text()[:1]
    return (last.islower() and (first.isupper() or first.isdigit())) or (last.isdigit() and first.isupper())


def _cell(tag: Tag, content: Traced) -> list[Traced | str]:
    if tag.find("table"):  # a table that holds tables lays out the page
        return [BREAK, content, BREAK]
    return [content.sub(_IN_CELL, "\n"), "\t"]


def _mathml(name: str, parts: list[Traced]) -> list[Traced | str]:
    if name == "mfrac" and len(parts) == 2:
        return [formulas.fraction(*parts)]
    if name in ("msup", "msubsup") and len(parts) > 1:
        return [*parts[:-1], characters.raised(parts[-1])]
    if name == "mfenced":
        return ["(", *parts, ")"]
    if name == "mspace":
        return [" "]
    if name in ("math", "mtr"):
        return [" ", *parts, " "]
    return [*parts] if name in ("mrow", "msub", "mstyle") else []
