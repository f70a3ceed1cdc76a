"""Text to Document."""

import re

from ingest import characters
from ingest.compose import BREAK, CARRIAGE_RETURN, CONTROL, compose, first_offset
from ingest.document import Document
from ingest.layout.pages import arrange
from ingest.text import envelope, latex, markup, spaced
from ingest.traced import Traced

_BLOCK_END = re.compile(r"\n *\n|\n(?=.*\t)")
_ROW = re.compile(r"^.*\t.*", re.M)


def read_text(source: str) -> Document:
    text = Traced.at(CONTROL.sub(" ", source)).sub(CARRIAGE_RETURN, "\n")
    text = markup.strip_markdown(latex.linear(envelope.unwrap(characters.fold(text))))
    if spaced.is_rewrapped(text.text):
        text = spaced.with_tabs(text).sub(_BLOCK_END, BREAK)
    elif spaced.is_laid_out(text.text) and not markup.has_tags(text.text):
        text = arrange(list(spaced.pages(text)))
    else:
        text = text.sub(_ROW, lambda row: row[0] + BREAK).sub(_BLOCK_END, BREAK)
    return compose(markup.strip_html(text), first_offset, open_end=not source[-1:].isspace())
