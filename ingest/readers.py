"""Bytes to Document. The reader is chosen by content, never by name, and imported only when it is needed."""

import re
from collections.abc import Callable
from itertools import chain
from typing import TypeVar

from ingest import limits, webpage
from ingest.containers import mail
from ingest.decoding import decode
from ingest.document import UNREADABLE, Document, OcrUnavailableError, UnreadableError

T = TypeVar("T")

_IMAGES = (b"\x89PNG\r\n", b"\xff\xd8\xff", b"II*\x00", b"MM\x00*")
_UNSUPPORTED = {
    b"PK\x03\x04": "an Office document or a zip archive",
    b"\xd0\xcf\x11\xe0": "an Office document or an Outlook message",
    b"{\\rtf": "an RTF document",
    b"%!PS": "PostScript",
    b"GIF8": "a GIF image",
    b"\x1f\x8b": "a gzip archive",
    b"7z\xbc\xaf": "a 7z archive",
    b"Rar!": "a RAR archive",
    b"SQLite format": "a database",
}
_PDF = re.compile(rb"\A\s*%PDF|%PDF-\d\.\d\s*%?[^<]*?\d+ \d+ obj")
_BINARY = re.compile(f"[\x00-\x08\x0e-\x19{UNREADABLE}]")
_PAGE = re.compile(r"<(?:!doctype\s+html|html|head|body|meta|title|\?xml)[\s>]", re.I)
_FRAGMENT = re.compile(r"\s*<(?:!--|(?:div|p|table|h[1-6]|section|article|main|pre|style|script|ul)[\s>])", re.I)
_CONVERTER_MARKUP = re.compile(r"^#{1,6} |\*\*\w|^[^<\s].*\t", re.M)
_ONE_LINE = 200


def is_pdf(data: bytes) -> bool:
    return _PDF.search(data, 0, 2048) is not None


def read(data: bytes, *, careful: bool = False) -> Document:
    """Raises UnreadableError. `careful` gives a slower, independent second reading of a PDF."""
    return read_unless(data, lambda _: None, careful=careful)


def read_unless(data: bytes, dismiss: Callable[[str], T | None], *, careful: bool = False) -> Document | T:
    """Like `read`, but `dismiss` is shown the text of a PDF's first page, and any answer from it ends the reading."""
    limits.check_size(len(data))
    if is_pdf(data):
        document = _read_pdf(data, dismiss, careful)
    elif data.startswith(_IMAGES):
        from ingest.pdf.reader import read_image

        document = read_image(data)
    else:
        document = _read_characters(_characters(data))
    if isinstance(document, Document) and not document.text:
        error = OcrUnavailableError if document.ocr_unavailable else UnreadableError
        raise error(document.gaps[0] if document.gaps else "the file is empty: it shows no text")
    return document


def _read_pdf(data: bytes, dismiss: Callable[[str], T | None], careful: bool) -> Document | T:
    from ingest.pdf import pdfium

    with pdfium.opened(data) as document:
        pages = pdfium.pages(document)
        first = next(pages, None)
        if first and (text := pdfium.glance(*first)) and (answer := dismiss(text)) is not None:
            return answer
        from ingest.pdf.reader import read_pdf

        return read_pdf(data, document, chain([first] if first else [], pages), careful)


def _characters(data: bytes) -> str:
    for signature, kind in _UNSUPPORTED.items():
        if data.startswith(signature):
            raise UnreadableError(f"unsupported file type: {kind}; save the notice as PDF, HTML or text")
    source = mail.body(data) if mail.is_encoded(data) else decode(data[: limits.MAX_TEXT_BYTES + 1])
    if not source.strip():
        raise UnreadableError("the file is empty")
    head = source[:4096]
    if len(_BINARY.findall(head)) > len(head) / 20:
        raise UnreadableError("unknown file type: binary data that is not PDF, HTML, text or an image")
    limits.check_size(len(source if mail.is_encoded(data) else data), limits.MAX_TEXT_BYTES, "text")
    return source


def _read_characters(source: str) -> Document:
    if _PAGE.search(source, 0, 2048) or (_FRAGMENT.match(source) and not _CONVERTER_MARKUP.search(source)):
        from ingest.html import read_html

        return read_html(source)
    from ingest.text.reader import read_text

    if len(source) < _ONE_LINE:
        webpage.refuse_error_page("", source)
    return read_text(source)
