"""The ways in which a file might be read as rows of text. CSV is read without holding the file in memory."""

import csv
import io
import re
from collections.abc import Iterator
from functools import partial
from itertools import chain
from pathlib import Path

from exdate.book.flex import open_positions
from exdate.book.source import QuotingError, Rows, RowSource
from exdate.errors import ExdateError
from ingest.decoding import decode

_DELIMITERS = (",", ";", "\t", "|")
_BLOCK = 1 << 20
_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_OTHER_FORMATS = {
    b"%PDF": "a PDF, not a table",
    b"\xd0\xcf\x11\xe0": "an .xls or a password-protected workbook; save it as .xlsx without a password, or as CSV",
    b"\x1f\x8b": "compressed; unpack it",
}
#: What the accented letters of DOS, Mac and Cyrillic code pages turn into when they are taken for Windows-1252.
_MISREAD_WORD = re.compile(
    r"""
      [A-Za-z] [\ufffd‚ƒ†‡ˆ‰˜ŠŽŸ]  (?![A-Z])   # Nestl‚ for Nestlé, ZŸrich for Zürich
    | [A-Za-z] [„”•³¹] [a-z]                    # B”rse for Börse
    | [a-z]t…                                   # Societ… for Società
    | [À-ÿ]{4}
    """,
    re.VERBOSE,
)


def sources(path: Path, encoding: str | None = None) -> list[RowSource]:
    if not path.is_file():
        cause = "a folder" if path.is_dir() else "not a regular file" if path.exists() else "missing"
        raise ExdateError(f"{path} is {cause}; give the path of a CSV or .xlsx file")
    try:
        with path.open("rb") as file:
            start = file.read(4096)
            file.seek(max(0, path.stat().st_size - 4096))
            end = file.read()
    except OSError as error:
        raise ExdateError(f"{path} cannot be read: {error.strerror}") from error
    if not start.strip():
        raise ExdateError(f"{path} is empty")
    for magic, description in _OTHER_FORMATS.items():
        if start.startswith(magic):
            raise ExdateError(f"{path} is {description}")
    if start.startswith(b"PK\x03\x04"):
        from exdate.book.workbook import sheets

        return sheets(path)
    encoding = _wide_encoding(start) or encoding
    is_open = not end.rstrip(b"\0\x1a").endswith((b"\n", b"\r"))
    ways = [
        RowSource(partial(_csv_rows, path, encoding, each), each, lacks_last_line_end=is_open) for each in _DELIMITERS
    ]
    return [open_positions(path, way) if any(len(row) > 1 for _, row in way.head(3)) else way for way in ways]


def _wide_encoding(start: bytes) -> str | None:
    """Which of UTF-16 and UTF-32 `decode` takes the file for, if either."""
    text = decode(start)[:64]
    return next((name for name in _WIDE_ENCODINGS if start.decode(name, "ignore").lstrip("\ufeff")[:64] == text), None)


def _csv_rows(path: Path, encoding: str | None, delimiter: str) -> Rows:
    with path.open("rb") as file:
        if encoding and b"a\n".decode(encoding, "replace") != "a\n":
            text = io.TextIOWrapper(file, encoding, "replace", newline="")
            lines: Iterator[str] = chain([text.readline().lstrip("\ufeff")], text)
        else:
            blocks = iter(lambda: file.read(_BLOCK) + file.readline(), b"")
            lines = chain.from_iterable(_lines(path, block, encoding) for block in blocks)
        # Strict, because a quotation mark that is never closed would otherwise swallow the rows below it.
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
        try:
            yield from reader
        except csv.Error as error:
            problem = f"a quotation mark at or above line {reader.line_num} is not closed properly ({error})"
            raise QuotingError(f"{path}: {problem}") from error
        except UnicodeError as error:
            raise ExdateError(f"{path} is not in the encoding {encoding}; give another with --encoding") from error


def _lines(path: Path, block: bytes, encoding: str | None) -> io.StringIO:
    # The line end keeps a last accented letter from being taken for half a character. Ctrl-Z ends DOS files.
    block = block if block.endswith(b"\n") else block.rstrip(b"\x1a") + b"\n"
    text = _as_told(block, encoding) if encoding else _as_it_looks(path, block)
    # Fixed-width exports pad their cells with zero bytes.
    return io.StringIO(text.replace("\0", ""), newline="")


def _as_told(block: bytes, encoding: str) -> str:
    """UTF-8 is tried first: exdate's own output is in it, and text in a code page is never valid UTF-8 by chance."""
    try:
        return block.decode("utf-8-sig")
    except UnicodeDecodeError:
        return block.decode(encoding)


def _as_it_looks(path: Path, block: bytes) -> str:
    text = decode(block)
    is_code_page = len(text) == len(block) and not text.isascii()
    if is_code_page and "\x01" not in text and (odd := _MISREAD_WORD.search(text)):
        word = re.split(r'[,;|"\t\r\n]', text[odd.start() : odd.start() + 20])[0]
        raise ExdateError(
            f"{path} is neither UTF-8 nor, to judge by {word!r}, Windows-1252; name its code page with --encoding, "
            "such as cp850, cp1250 or mac-roman"
        )
    return text
