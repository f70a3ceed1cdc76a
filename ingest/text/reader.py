"""Text to Document."""

import re

from ingest import characters
from ingest.compose import BREAK, CONTROL, compose, first_offset
from ingest.document import Document
from ingest.text import envelope, latex, markup
from ingest.traced import Traced

_LINE_END = re.compile(r"\r\n?")
_BLOCK_END = re.compile(r"\n[ ]*\n|\f")
_ROW = re.compile(r"^.*\t.*", re.M)


def read_text(source: str) -> Document:
    text = Traced.at(CONTROL.sub(" ", source)).sub(_LINE_END, "\n")
    text = envelope.unwrap(characters.fold(text))
    text = markup.strip_markdown(latex.linear(text))
    text = text.sub(_ROW, lambda row: row[0] + BREAK).sub(re.compile(r"\n(?=.*\t)"), BREAK).sub(_BLOCK_END, BREAK)
    return compose(markup.strip_html(text), first_offset, open_end=not source[-1:].isspace())
