"""Bytes to Document. The reader is chosen by content, never by name, and imported only when it is needed."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import chain
from typing import TypeVar

from ingest import limits, webpage
from ingest.containers import mail
from ingest.decoding import decode
from ingest.document import UNREADABLE, Document, OcrUnavailableError, Place, UnreadableError
from ingest.sniffing import is_pdf, is_picture, unsupported_kind

T = TypeVar("T")

_BINARY = re.compile(f"[\x00-\x08\x0e-\x19{UNREADABLE}]")
_PAGE = re.compile(r"<(?:!doctype\s+html|html|head|body|meta|title|\?xml)[\s>]", re.I)
_FRAGMENT = re.compile(r"\s*<(?:!--|(?:div|p|table|h[1-6]|section|article|main|pre|style|script|ul)[\s>])", re.I)
_CONVERTER_MARKUP = re.compile(r"^#{1,6} |\*\*\w|^[^<\s].*\t", re.M)
_ONE_LINE = 200
#: An attachment in what no mail program would open: base64 under its header, uuencoding, or PGP's armour.
_ENCODED_FILE = re.compile(
    r"""base64\s (?:.*\n){1,12}? (?:[A-Za-z0-9+/]{60,}\r?\n){2}
    | begin\ [0-7]{3}\ .*\nM[ -`]{60}
    | -----BEGIN\ PGP\ MESSAGE""",
    re.X,
)
#: What a form of Adobe's XFA kind shows in every other reader.
_PLACEHOLDER = re.compile(
    r"""not \s+ eventually \s+ replaced \s+ by \s+ the \s+ proper \s+ contents
    | (?:requires|erfordert|richiede) \s+ Adobe \s+ Reader \s+ \d
    | nicht \s+ (?:\w+ \s+){0,4} durch \s+ den \s+ (?:\w+ \s+)? Inhalt
    | messaggio \s+ non \s+ (?:\w+ \s+){1,2} sostituito""",
    re.X,
)
_LONGEST_PLACEHOLDER = 1500


def read(data: bytes, *, careful: bool = False) -> Document:
    """Raises UnreadableError. `careful` gives a slower, independent second reading of a PDF."""
    return read_unless(data, lambda _: None, careful=careful)


def read_unless(data: bytes, dismiss: Callable[[str], T | None], *, careful: bool = False) -> Document | T:
    """Like `read`, but `dismiss` is shown the text of a PDF's first page, and any answer from it ends the reading."""
    limits.check_size(len(data))
    if kind := unsupported_kind(data):
        raise UnreadableError(f"unsupported file type: {kind}; save the notice as PDF, HTML or text")
    document: Document | T
    if mail.is_mail(data):
        document = _read_mail(data)
    elif is_pdf(data):
        document = _read_pdf(data, dismiss, careful)
    elif is_picture(data):
        from ingest.pdf.reader import read_image

        document = read_image(data)
    else:
        document = _read_characters(_characters(data))
    if isinstance(document, Document) and not document.text:
        error = OcrUnavailableError if document.ocr_unavailable else UnreadableError
        raise error(document.gaps[0] if document.gaps else "the file is empty: it shows no text")
    return document


def _read_pdf(data: bytes, dismiss: Callable[[str], T | None], careful: bool) -> Document | T:
    from ingest.pdf import annotations, pdfium

    with pdfium.opened(data) as document:
        pages = pdfium.pages(document)
        first = next(pages, None)
        if first and (text := pdfium.glance(*first)):
            if len(text) < _LONGEST_PLACEHOLDER and _PLACEHOLDER.search(text):
                raise pdfium.dynamic_form()
            if not annotations.on(first[0], 1) and (answer := dismiss(text)) is not None:
                return answer
        from ingest.pdf.reader import read_pdf

        return read_pdf(data, document, chain([first] if first else [], pages), careful)


def _read_mail(data: bytes) -> Document:
    """Offsets count from the start of the file if the body stands in it as it reads, and else from the body's."""
    body = mail.body(data)
    limits.check_size(len(body), limits.MAX_TEXT_BYTES, "text")
    document = _read_characters(body)
    start = max(decode(data).find(body), 0)

    def locate(first: int, end: int) -> Place:
        offset = document.locate(first, end).offset
        return Place(offset=None if offset is None else start + offset)

    return replace(document, locate=locate)


def _characters(data: bytes) -> str:
    source = decode(data[: limits.MAX_TEXT_BYTES + 1])
    if not source.strip():
        raise UnreadableError("the file is empty")
    head = source[:4096]
    if len(_BINARY.findall(head)) > len(head) / 20:
        raise UnreadableError("unknown file type: binary data that is not PDF, HTML, text or an image")
    limits.check_size(len(data), limits.MAX_TEXT_BYTES, "text")
    return source


def _read_characters(source: str) -> Document:
    if _PAGE.search(source, 0, 2048) or (_FRAGMENT.match(source) and not _CONVERTER_MARKUP.search(source)):
        from ingest.html import read_html

        return read_html(source)
    from ingest.text.reader import read_text

    if _ENCODED_FILE.search(source):
        raise UnreadableError("the text holds an encoded file, as a damaged mail does: save the attachment on its own")
    if len(source) < _ONE_LINE:
        webpage.refuse_error_page("", source)
    return read_text(source)
