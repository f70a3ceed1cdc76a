"""The Markdown, HTML tags and entities that converters leave in a text."""

import html
import re
from collections.abc import Callable

from ingest import characters
from ingest.compose import BREAK, CONTROL, HEADING
from ingest.traced import Traced

_INLINE_TAGS = "a|b|i|u|s|em|strong|span|font|small|big|code|mark|math|sub|sup|img|col|colgroup|thead|tbody|tfoot"
_LINE_TAGS = "p|br|div|li|ul|ol|hr|pre|center|blockquote|caption"
_ENTITY = re.compile(r"&(?:#\d{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z]\w{1,30});")
_PIPE_ROW = re.compile(r"^(?=[ ]*\||.*\| *$|.* \| .* \| ).+", re.M)


def _tags(names: str) -> re.Pattern[str]:
    return re.compile(rf"</?(?:{names})(?:\s+[\w:-]+=[^<>]*|\s*/?)>", re.I)


def _footnote(match: re.Match[str]) -> str:
    return match[1].translate(characters.RAISED)


_Rewrite = tuple[re.Pattern[str], str | Callable[[re.Match[str]], str]]
_MARKDOWN: tuple[_Rewrite, ...] = (
    # Comments, pictures and code fences
    (re.compile(r"<!--.{0,2000}?-->|!\[[^\[\]\n]*\]\([^()\n]*\)|^ *```\w*$", re.S | re.M), ""),
    # --- and |---|---|
    (re.compile(r"^(?=.*[-=_*]{3}|.*\|)[-=_*|:+ \t]+$", re.M), ""),
    # ## Heading
    (re.compile(r"^ {0,3}#{1,6} +", re.M), HEADING),
    (re.compile(f"{HEADING}.*"), lambda heading: heading[0] + BREAK),
    # [^1]
    (re.compile(r"\[\^(\d+)\]:?"), _footnote),
    # A link keeps its words, and one in angle brackets its address.
    (re.compile(r"\[(?=[^\[\]\n]*\]\((?:\w+:|[/#]))|\]\((?:\w+:|[/#])[^()\n]*\)"), ""),
    (re.compile(r"<((?:https?://|mailto:|[\w.-]+@)[^<>\s]+)>"), lambda match: match[1]),
    # **bold** and *italic*, but no multiplication
    (re.compile(r"(?<![\d\\*])\*{2,3}(?=[^\s*])|(?<=[^\s\\*])\*{2,3}(?![\d*])"), ""),
    (re.compile(r"(?<![\w*\\)])(\*|__?)(?=[^\s*_])([^*_\n]*[^\s*_\\])\1(?![\w*])"), lambda match: match[2]),
    # The backslash of an escape
    (re.compile(r"\\(?=[-\\*_#$&%.|()\[\]<>+!]|$)", re.M), ""),
)
_HTML: tuple[_Rewrite, ...] = (
    (re.compile(r" ?<sup>\s*([^<>]*?)\s*</sup>", re.I), _footnote),
    (re.compile(r" (?=<sub>)", re.I), ""),
    (re.compile(r"\s*</t[dh]>\s*(?:<t[dh]\b[^<>]*>\s*)?|<t[dh]\b[^<>]*>", re.I), "\t"),
    (re.compile(r"<h[1-6]\b[^<>]*>", re.I), HEADING),
    (_tags("h[1-6]|tr|table"), BREAK),
    (_tags(_INLINE_TAGS), ""),
    (_tags(_LINE_TAGS), "\n"),
)


def strip_markdown(text: Traced) -> Traced:
    for pattern, replacement in _MARKDOWN:
        text = text.sub(pattern, replacement)
    return text.sub(_PIPE_ROW, lambda row: row[0].replace("|", "\t"))


def has_tags(text: str) -> bool:
    return "</" in text and any(pattern.search(text) for pattern, _ in _HTML)


def strip_html(text: Traced) -> Traced:
    if "<" in text.text:
        for pattern, replacement in _HTML:
            text = text.sub(pattern, replacement)
    return text.sub(_ENTITY, lambda entity: CONTROL.sub(" ", html.unescape(entity[0])))
