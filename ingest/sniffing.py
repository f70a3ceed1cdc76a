"""What kind of file some bytes are. A file's name is never asked."""

import re

ZIP_SIGNATURE = b"PK\x03\x04"
_PICTURES = (b"\x89PNG\r\n", b"\xff\xd8\xff", b"II*\x00", b"MM\x00*")
_UNSUPPORTED = {
    ZIP_SIGNATURE: "an Office document or a zip archive",
    b"\xd0\xcf\x11\xe0": "an Office document or an Outlook message (.msg)",
    b"\x78\x9f\x3e\x22": "an Outlook attachment (winmail.dat)",
    b"{\\rtf": "an RTF document",
    b"%!PS": "PostScript",
    b"GIF8": "a GIF image",
    b"\x1f\x8b": "a gzip archive",
    b"7z\xbc\xaf": "a 7z archive",
    b"Rar!": "a RAR archive",
    b"SQLite format": "a database",
}
_TAR_MARK_AT = 257
_PDF = re.compile(rb"\A\s*%PDF|%PDF-\d\.\d\s*%?[^<]*?\d+ \d+ obj")


def is_pdf(data: bytes) -> bool:
    """A PDF may have other bytes before it, so rule out the containers first."""
    return _PDF.search(data, 0, 2048) is not None


def is_picture(data: bytes) -> bool:
    return data.startswith(_PICTURES)


def unsupported_kind(data: bytes) -> str | None:
    if data.startswith((b"ustar\0", b"ustar  \0"), _TAR_MARK_AT):
        return "a tar archive"
    return next((kind for signature, kind in _UNSUPPORTED.items() if data.startswith(signature)), None)
