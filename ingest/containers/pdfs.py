"""The files in a PDF: a portfolio's, the document's attachments, and those pinned to a page."""

import re
import zlib
from collections.abc import Iterator
from contextlib import suppress

from ingest import limits
from ingest.containers.part import Part
from ingest.document import UnreadableError

#: The key by which a file specification points to its embedded stream.
_EMBEDDED_FILE = re.compile(rb"/EF\s*(?:<<|\d+\s+\d+\s+R)")
_OBJECT_STREAM = re.compile(rb"/ObjStm\b.{0,2000}?stream\r?\n", re.S)


def may_hold_files(data: bytes) -> bool:
    """Answers from the bytes alone, so that the usual PDF, which holds none, is opened only once."""
    if _EMBEDDED_FILE.search(data):
        return True
    for stream in _OBJECT_STREAM.finditer(data):
        inflater = zlib.decompressobj()
        try:
            objects = inflater.decompress(data[stream.end() : data.find(b"endstream", stream.end())], limits.MEGABYTE)
        except zlib.error:  # encrypted, or packed in another way
            return True
        if not inflater.eof or _EMBEDDED_FILE.search(objects):
            return True
    return False


def parts(data: bytes) -> list[Part]:
    """The PDF itself comes first, unless it is a blank cover for the others."""
    from ingest.pdf import attachments, pdfium

    with suppress(UnreadableError), pdfium.opened(data) as document:  # Its reader will name the cause.
        files = list(_named(attachments.files(document)))
        return files if files and attachments.is_blank(document) else [Part("", data), *files]
    return [Part("", data)]


def _named(files: Iterator[tuple[str, bytes]]) -> Iterator[Part]:
    """A file that is both pinned to a page and listed by the document is given once."""
    for name, content in dict.fromkeys(files):
        yield Part(name or "attachment", content or UnreadableError("the file in the PDF is empty or damaged"))
