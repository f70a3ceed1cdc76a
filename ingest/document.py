"""What every reader gives: a notice as linear text, its structure, and the way back to the source."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

#: Stands for a glyph that the file does not map to a character.
UNREADABLE = "\ufffd"


class UnreadableError(Exception):
    """The bytes cannot become a Document. The message names the cause and, where there is one, the remedy."""


class OcrUnavailableError(UnreadableError):
    """The fault is not the file's: the OCR engine is missing, broken or too slow."""


class Block(NamedTuple):
    """A span of `Document.text`. A row holds tab-separated cells; a label and its value are a row of two.

    An annotation is a stamp, note or form field that lies on a PDF's page. Annotations come after all other blocks.
    """

    kind: Literal["heading", "paragraph", "row", "annotation"]
    start: int
    end: int


class Place(NamedTuple):
    """Where a span of text stands in the source: a page and a box in a PDF, otherwise an offset."""

    page: int | None = None
    #: Left, top, right and bottom, in points from the top left corner of the page as it is displayed.
    box: tuple[int, int, int, int] | None = None
    #: Characters from the start of the decoded file.
    offset: int | None = None
    #: The text was recognised from an image, so any character may be wrong.
    ocr: bool = False


@dataclass(frozen=True)
class Document:
    """A notice, the same whatever the file was.

    `text` is NFC, without markup, and has exactly one white-space character between words: a newline where a line or
    a block ends, a tab between the cells of a row, else a space. A cell is written whole before the next one, so a
    wrapped label never interleaves with its value. Formulas are linear (`K = V/N = 11`), subscripts join their base
    (`Aex`), ordinals join their number (`22nd`), and raised digits are superscript characters (`500¹`).
    """

    text: str
    blocks: tuple[Block, ...]
    #: The place in the source of `text[start:end]`.
    locate: Callable[[int, int], Place]
    #: The source stops without ending its line or element, so the last word may be cut in two.
    open_end: bool = False
    #: One sentence for each part that could not be read, such as a scanned page without an OCR engine.
    gaps: tuple[str, ...] = ()
    #: One of the gaps is an OcrUnavailableError's.
    ocr_unavailable: bool = False
