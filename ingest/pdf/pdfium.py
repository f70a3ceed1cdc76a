"""Opening a PDF with PDFium, and saying why when that cannot be done."""

import ctypes
import math
import re
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import islice

import pypdfium2
import pypdfium2.raw as raw

from ingest import limits
from ingest.document import UNREADABLE, UnreadableError
from ingest.pdf import calls

_END = b"%%EOF"
_INDEX_POSITION = re.compile(rb"startxref\s+(\d{1,15})\s+$")
_OBJECT = re.compile(rb"\d+\s+\d+\s+obj\b|\bxref\b")
_WORD = re.compile(r"[^\W\d]{3}")
#: Fewer words than this say too little to judge a file by.
_FEWEST_WORDS = 8
_STAMP_GLYPHS = 200
_GLYPHS_SAMPLED = 16

OpenPage = tuple[pypdfium2.PdfPage, pypdfium2.PdfTextPage]


@contextmanager
def opened(data: bytes) -> Iterator[pypdfium2.PdfDocument]:
    _check_whole(data)
    try:
        with closing(pypdfium2.PdfDocument(data)) as document:
            limits.check_pages(len(document))
            if form := document.get_formtype():
                if form == raw.FORMTYPE_XFA_FULL:
                    raise dynamic_form()
                document.init_forms()
            yield document
    except pypdfium2.PdfiumError as error:
        if error.err_code == raw.FPDF_ERR_PASSWORD:
            raise UnreadableError("the PDF is encrypted and needs a password: save a copy without one") from error
        if error.err_code == raw.FPDF_ERR_SECURITY:
            raise UnreadableError("the PDF is encrypted in an unsupported way: save a plain copy") from error
        raise UnreadableError("the PDF is damaged and cannot be opened: download it again") from error


def dynamic_form() -> UnreadableError:
    return UnreadableError("the PDF is a form that only Adobe Reader can show: print it to a plain PDF there")


def pages(document: pypdfium2.PdfDocument) -> Iterator[OpenPage]:
    """Each page is closed when the next is asked for, to free its memory."""
    for number in range(len(document)):
        with closing(document[number]) as page:
            yield page, page.get_textpage()


def _check_whole(data: bytes) -> None:
    """PDFium would rebuild what it can of a cut-off file and not mention the pages that it lost."""
    end = data.rfind(_END)
    index = _INDEX_POSITION.search(data, max(end - 100, 0), end)
    if end < 0 or _OBJECT.search(data, end) or (index and not 0 < int(index[1]) < len(data)):
        raise UnreadableError("the PDF is cut off (truncated) before its end: download it again")


def characters(text_page: pypdfium2.PdfTextPage) -> str:
    """One character for each of PDFium's glyphs; one beyond U+FFFF may come as two surrogates."""
    count = text_page.count_chars()
    units = _utf16(text_page, count)
    text = units.decode("utf-16-le", "surrogatepass")
    if not len(units) // 2 == len(text) == count:
        codes = calls.each(calls.glyph_code, text_page.raw, range(count))
        text = "".join([chr(code) if code <= sys.maxunicode else UNREADABLE for code in codes])
    return text.replace("\ufffe", "-").replace("\x02", "-")  # its two signs for a hyphen that ends a line


def _utf16(text_page: pypdfium2.PdfTextPage, count: int) -> bytes:
    # ctypes makes a class for each length of array, so the lengths are kept few.
    buffer = (ctypes.c_ushort * 2 ** (2 * count + 1).bit_length())()
    written = raw.FPDFText_GetText(text_page, 0, count, buffer) - 1
    return ctypes.string_at(buffer, 2 * max(written, 0))


def is_scan(glyphs: int, pictured: float) -> bool:
    """By a page's glyphs and the share of it that pictures cover: a scan may carry a stamp or a number as text."""
    return (glyphs < _STAMP_GLYPHS / 10 and pictured > 0.1) or (glyphs < _STAMP_GLYPHS and pictured > 0.5)


def _pictured(page: pypdfium2.PdfPage) -> float:
    bounds = [picture.get_bounds() for picture in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE])]
    return float(sum((x1 - x0) * (y1 - y0) for x0, y0, x1, y1 in bounds) / max(math.prod(page.get_size()), 1))


def glance(page: pypdfium2.PdfPage, text_page: pypdfium2.PdfTextPage) -> str | None:
    """A page's text in no certain order. None if only reading it in full can tell what it says."""
    count = text_page.count_chars()
    text = _utf16(text_page, count).decode("utf-16-le", "ignore").replace("\ufffe", "-").replace("\r\n", "\n")
    sample = range(0, count, count // _GLYPHS_SAMPLED + 1)
    unmapped = sum(calls.is_unmapped(text_page.raw, index) == 1 for index in sample)
    glyphs = len("".join(text.split())) if count < 2 * _STAMP_GLYPHS else count
    if unmapped > 1 or (glyphs < _STAMP_GLYPHS and is_scan(glyphs, _pictured(page))):
        return None
    words = islice(filter(_WORD.search, text[:2000].split()), _FEWEST_WORDS)
    return text if len(list(words)) == _FEWEST_WORDS else None
