"""PDF or picture to Document."""

import math
from bisect import bisect
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from operator import attrgetter, itemgetter
from typing import NamedTuple

import numpy as np
import pypdfium2

from ingest import limits
from ingest.characters import fold
from ingest.compose import BREAK, compose
from ingest.document import UNREADABLE, Block, Document, OcrUnavailableError, Place, UnreadableError
from ingest.layout.pages import arrange
from ingest.pdf import annotations, glyphs, pdfium
from ingest.pdf.annotations import Annotation
from ingest.pdf.spans import page
from ingest.sheet import Sheet
from ingest.traced import Traced


class _PageGlyphs(NamedTuple):
    """What `locate` keeps of a page."""

    number: int
    first_glyph: int
    text: str
    #: The left, top, right and bottom of each glyph as it is displayed. An array would be slower to pick a few from.
    edges: "list[memoryview[float]]"
    ocr: bool


_FIRST_GLYPH = attrgetter("first_glyph")
_PAGE_NUMBER_GLYPHS = 20
#: Every code up to here is a character that needs no further look.
_LAST_LETTER = 0x1FFF


def read_pdf(data: bytes, document: pypdfium2.PdfDocument, pages: Iterable[pdfium.OpenPage], careful: bool) -> Document:
    found: list[Annotation] = []

    def sheets() -> Iterator[Sheet]:
        for number, (open_page, text_page) in enumerate(pages, 1):
            found.extend(annotations.on(open_page, number))
            yield glyphs.sheet(open_page, text_page)

    printed = _document(_with_scans(_second_reading(data, sheets()) if careful else sheets(), document))
    return _with_annotations(printed, found) if found else printed


def _with_annotations(document: Document, found: list[Annotation]) -> Document:
    """Their text comes last, each as a block of its own, so that none lands inside a sentence or a table."""
    text = document.text
    blocks, places = [], []
    for annotation in found:
        if words := " ".join(fold(Traced.at(annotation.text)).text.split()):
            text = f"{text}\n{words}" if text else words
            blocks.append(Block("annotation", len(text) - len(words), len(text)))
            places.append(Place(annotation.page, annotation.box))

    def locate(start: int, end: int) -> Place:
        index = bisect(blocks, start, key=attrgetter("start"))
        return places[index - 1] if index else document.locate(start, end)

    gaps = dict.fromkeys(f"page {each.page} has {each.unreadable}: look at it" for each in found if each.unreadable)
    return replace(document, text=text, blocks=(*document.blocks, *blocks), locate=locate, gaps=(*document.gaps, *gaps))


def read_image(data: bytes) -> Document:
    from ingest.ocr.scanner import SCALE, Scanner
    from ingest.pdf import render

    with render.picture(data) as frames:
        count = getattr(frames, "n_frames", 1)
        limits.check_pages(count)
        scanner = Scanner()
        return _document(
            _attempt(scanner.read, partial(render.frame, frames, number, SCALE)) for number in range(1, count + 1)
        )


def _second_reading(data: bytes, first: Iterator[Sheet]) -> Iterator[Sheet]:
    """pdfplumber's sheets, except for scans, of which it sees no more than PDFium."""
    from ingest.pdf import plumber

    second = plumber.sheets(data)
    for sheet in first:
        other = next(second, None)
        if other is None:
            raise UnreadableError("the PDF is damaged: pdfplumber does not find all its pages")
        yield sheet if sheet.ocr or _needs_ocr(sheet) else other


def _with_scans(sheets: Iterator[Sheet], document: pypdfium2.PdfDocument) -> Iterator[Sheet | UnreadableError]:
    scanner = None
    for number, sheet in enumerate(sheets, 1):
        if _needs_ocr(sheet):
            from ingest.ocr.scanner import SCALE, Scanner
            from ingest.pdf import render

            scanner = scanner or Scanner()
            yield _attempt(scanner.read, partial(render.rendered, document, number, SCALE, for_ocr=True))
        else:
            yield sheet


def _needs_ocr(sheet: Sheet) -> bool:
    """The page is a picture, or its letters are drawn as shapes, or a fifth of its glyphs have no character."""
    glyphs = len(sheet.text) - int(np.count_nonzero(sheet.is_space))
    is_unmapped = (
        np.count_nonzero(sheet.codes > _LAST_LETTER) > glyphs / 5
        and fold(Traced.at(sheet.text)).text.count(UNREADABLE) > glyphs / 5
    )
    return is_unmapped or pdfium.is_scan(glyphs, sheet.pictured) or (sheet.outlined and glyphs < _PAGE_NUMBER_GLYPHS)


def _attempt(read: Callable[..., Sheet], image: Callable[[], object]) -> Sheet | UnreadableError:
    try:
        return read(image)
    except UnreadableError as error:
        return error


def _document(sheets: Iterable[Sheet | UnreadableError]) -> Document:
    pages, sources = [], []
    askew: list[Traced] = []
    unread: dict[str, list[int]] = {}
    ocr_unavailable = False
    first_glyph = 0
    for number, sheet in enumerate(sheets, 1):
        if isinstance(sheet, UnreadableError):
            unread.setdefault(str(sheet), []).append(number)
            ocr_unavailable |= isinstance(sheet, OcrUnavailableError)
            continue
        upright, across = page(sheet, first_glyph)
        pages.append(upright)
        askew += across
        edges = [edge.data for edge in sheet.displayed(sheet.boxes).T]
        sources.append(_PageGlyphs(number, first_glyph, sheet.text, edges, sheet.ocr))
        first_glyph += len(sheet.text)
    text = Traced.join([arrange(pages), Traced.join(askew, "\n")], BREAK)
    gaps = [f"{_pages(numbers)} could not be read: {cause}" for cause, numbers in unread.items()]
    return replace(compose(text, partial(_place, sources)), gaps=tuple(gaps), ocr_unavailable=ocr_unavailable)


def _pages(numbers: list[int]) -> str:
    listed = ", ".join(map(str, numbers)) if len(numbers) < 6 else f"{numbers[0]} and {len(numbers) - 1} more"
    return f"scanned page{'s' * (len(numbers) > 1)} {listed}"


def _place(sources: list[_PageGlyphs], origins: list[int]) -> Place:
    """The box is that of the part on the first page; any page that was recognised makes the whole doubtful."""
    if not origins:
        return Place(ocr=any(source.ocr for source in sources))
    first = bisect(sources, origins[0], key=_FIRST_GLYPH)
    last = bisect(sources, max(origins), key=_FIRST_GLYPH)
    number, offset, text, edges, _ = sources[first - 1]
    end = offset + len(text)
    inked = [origin - offset for origin in origins if offset <= origin < end and not text[origin - offset].isspace()]
    inked = inked or [origins[0] - offset]
    left, top, right, bottom = map(itemgetter(inked[0], *inked), edges)  # a single index would give no tuple
    box = (math.floor(min(left)), math.floor(min(top)), math.ceil(max(right)), math.ceil(max(bottom)))
    return Place(number, box, ocr=any(source.ocr for source in sources[first - 1 : last]))
