"""Bytes to characters, for files as people save them."""

import codecs
import re

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_DECLARATION = re.compile(rb"""<(?:meta[^>]{0,200}?charset|\?xml[^>]{0,50}?encoding)\s*=\s*["']?([\w-]+)""", re.I)
_UTF8_LETTER = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x88][\x80-\xbf]")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")


def decode(data: bytes, declared: str | None = None) -> str:
    """The text of a file, without its byte order mark. A last character that is cut in two is left out.

    What the bytes show wins over what the file or `declared` says, as editors re-encode a page and keep its label.
    """
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return _whole_characters(data[len(mark) :], encoding, "replace")
    if wide := _utf16_order(data[:4096]):
        return _whole_characters(data, wide, "replace")
    try:
        return _whole_characters(data, "utf-8", "strict")
    except UnicodeDecodeError:
        pass
    mixed = _whole_characters(data, "utf-8", "surrogateescape")
    if len(_UTF8_LETTER.findall(data)) > len(_STRAY_BYTE.findall(mixed)):
        return _STRAY_BYTE.sub(lambda stray: bytes([ord(stray[0]) & 0xFF]).decode("cp1252", "replace"), mixed)
    if declared is None and (declaration := _DECLARATION.search(data[:4096])):
        declared = declaration[1].decode()
    return _legacy(data, declared or "cp1252")


def _whole_characters(data: bytes, encoding: str, errors: str) -> str:
    return codecs.getincrementaldecoder(encoding)(errors).decode(data, final=False)


def _utf16_order(head: bytes) -> str | None:
    """Latin text in UTF-16 has a zero in every other byte."""
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) < max(2, len(head) // 4) or min(even, odd) > len(head) // 20:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _legacy(data: bytes, declared: str) -> str:
    try:
        name = codecs.lookup(declared).name
        # As in browsers: Latin-1 and ASCII mean Windows-1252, and the bytes have already disproved any UTF.
        if name not in ("ascii", "iso8859-1") and not name.startswith("utf"):
            return data.decode(name, "replace")
    except (LookupError, ValueError):
        pass
    return data.decode("cp1252", "replace")
