"""The rows of a CSV file or a workbook, as text, without holding the file in memory."""

import csv
import io
import warnings
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from datetime import date, datetime
from decimal import Decimal
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from exdate.errors import ExdateError
from ingest.decoding import decode

if TYPE_CHECKING:
    from openpyxl import Workbook

#: How far down a header is looked for.
HEAD_ROWS = 50
#: Stands in a cell whose formula was saved without its value.
UNCALCULATED = "#UNCALCULATED"
_DELIMITERS = (",", ";", "\t", "|")
_BLOCK = 1 << 20
_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_OTHER_FORMATS = {
    b"%PDF": "a PDF, not a table",
    b"\xd0\xcf\x11\xe0": "an .xls or a password-protected workbook; save it as .xlsx without a password, or as CSV",
    b"\x1f\x8b": "compressed; unpack it",
}

Rows = Generator[list[str], None, None]


class Exact(str):
    """A cell that a workbook holds as a number, and that therefore has one reading."""

    __slots__ = ()


class Source(NamedTuple):
    """One way to read a file: with a delimiter, or one sheet of it. `rows` starts from the top each time."""

    rows: Callable[[], Rows]
    delimiter: str | None = None
    sheet: str | None = None

    def head(self) -> list[list[str]]:
        """The first rows, as far as they can be read this way."""
        found: list[list[str]] = []
        with closing(self.rows()) as rows:
            try:
                found.extend(islice(rows, HEAD_ROWS))
            except ExdateError:
                if self.sheet:
                    raise
        return found


def sources(path: Path) -> list[Source]:
    if not path.is_file():
        cause = "a folder" if path.is_dir() else "not a regular file" if path.exists() else "missing"
        raise ExdateError(f"{path} is {cause}; give the path of a CSV or .xlsx file")
    try:
        with path.open("rb") as file:
            start = file.read(4096)
    except OSError as error:
        raise ExdateError(f"{path} cannot be read: {error.strerror}") from error
    if not start.strip():
        raise ExdateError(f"{path} is empty")
    for magic, description in _OTHER_FORMATS.items():
        if start.startswith(magic):
            raise ExdateError(f"{path} is {description}")
    if start.startswith(b"PK\x03\x04"):
        return [Source(partial(_sheet_rows, path, name), sheet=name) for name in _sheet_names(path)]
    wide = _wide_encoding(start)
    return [Source(partial(_csv_rows, path, wide, delimiter), delimiter) for delimiter in _DELIMITERS]


def _wide_encoding(start: bytes) -> str | None:
    """Which of UTF-16 and UTF-32 `decode` takes the file for, if either."""
    text = decode(start)[:64]
    return next((name for name in _WIDE_ENCODINGS if start.decode(name, "ignore").lstrip("\ufeff")[:64] == text), None)


def _csv_rows(path: Path, wide: str | None, delimiter: str) -> Rows:
    with path.open("rb") as file:
        if wide:
            text = io.TextIOWrapper(file, wide, "replace", newline="")
            lines: Iterator[str] = chain([text.readline().lstrip("\ufeff")], text)
        else:
            blocks = iter(lambda: file.read(_BLOCK) + file.readline(), b"")
            lines = chain.from_iterable(map(_lines, blocks))
        # Strict, because a quotation mark that is never closed would otherwise swallow the rows below it.
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
        try:
            yield from reader
        except csv.Error as error:
            problem = f"a quotation mark at or above line {reader.line_num} is not closed properly ({error})"
            raise ExdateError(f"{path}: {problem}") from error


def _lines(block: bytes) -> io.StringIO:
    # The line end keeps a last accented letter from being taken for half a character. Ctrl-Z ends DOS files.
    text = decode(block if block.endswith(b"\n") else block.rstrip(b"\x1a") + b"\n")
    # Fixed-width exports pad their cells with zero bytes.
    return io.StringIO(text.replace("\0", ""), newline="")


def _sheet_names(path: Path) -> list[str]:
    with path.open("rb") as file, closing(_open_workbook(path, file)) as workbook:
        return [sheet.title for sheet in workbook.worksheets]


def _sheet_rows(path: Path, name: str) -> Rows:
    """openpyxl gives values or formulas, so the sheet is read a second time, as far as it has cells without a value."""
    from openpyxl.cell.read_only import EMPTY_CELL

    with closing(_sheet_cells(path, name)) as rows, closing(_sheet_cells(path, name, formulas=True)) as again:
        formulas = enumerate(again)
        for number, row in enumerate(rows):
            texts = [_text(cell.value) for cell in row]
            # A formula whose value is empty text has another type.
            bare = [
                n for n, cell in enumerate(row) if not texts[n] and cell is not EMPTY_CELL and cell.data_type == "n"
            ]
            if bare:
                same_row = next(cells for other, cells in formulas if other == number)
                for place in bare:
                    texts[place] = UNCALCULATED if same_row[place].data_type == "f" else ""
            yield texts


def _sheet_cells(path: Path, name: str, *, formulas: bool = False) -> Generator[Sequence[Any], None, None]:
    with path.open("rb") as file, closing(_open_workbook(path, file, formulas=formulas)) as workbook:
        sheet = workbook[name]
        # Some programs state a wrong size for the sheet, which would cut rows off.
        sheet.reset_dimensions()
        try:
            yield from sheet.iter_rows()
        except Exception as error:  # openpyxl lets the errors of zip, zlib and XML through as they come.
            raise ExdateError(f"{path}: the sheet {name!r} is damaged ({error})") from error


def _open_workbook(path: Path, file: io.BufferedReader, *, formulas: bool = False) -> "Workbook":
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings(action="ignore"):
            return load_workbook(file, read_only=True, data_only=not formulas)
    except Exception as error:  # As above.
        raise ExdateError(f"{path} is not an .xlsx workbook, or is damaged ({error})") from error


def _text(value: object) -> str:
    match value:
        case None:
            return ""
        case float():
            # A spreadsheet shows 15 digits; those beyond are noise from binary arithmetic.
            return Exact(format(Decimal(f"{value:.15g}"), "f"))
        case datetime() if value.time() == datetime.min.time():
            return value.date().isoformat()
        case date():
            return value.isoformat()
    return str(value)
