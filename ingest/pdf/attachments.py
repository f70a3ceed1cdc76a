"""The files that PDFium finds in a document."""

from collections.abc import Iterator
from contextlib import closing, suppress

import pypdfium2
import pypdfium2.raw as raw

from ingest.pdf import annotations


def files(document: pypdfium2.PdfDocument) -> Iterator[tuple[str, bytes]]:
    """Each with its name. One that cannot be had comes without bytes."""
    for index in range(document.count_attachments()):
        yield _file(raw.FPDFDoc_GetAttachment(document, index), document)
    for number in range(len(document)):
        with closing(document[number]) as page:
            for handle in annotations.handles(page):
                if raw.FPDFAnnot_GetSubtype(handle) == raw.FPDF_ANNOT_FILEATTACHMENT:
                    yield _file(raw.FPDFAnnot_GetFileAttachment(handle), document)


def _file(handle: object, document: pypdfium2.PdfDocument) -> tuple[str, bytes]:
    name, content = "", b""
    if handle:
        name = annotations.string(raw.FPDFAttachment_GetName, handle)
        with suppress(pypdfium2.PdfiumError):
            content = bytes(pypdfium2.PdfAttachment(handle, document).get_data())
    return name, content


def is_blank(document: pypdfium2.PdfDocument) -> bool:
    for number in range(len(document)):
        with closing(document[number]) as page:
            if raw.FPDFPage_CountObjects(page) or annotations.on(page, number + 1):
                return False
    return True
