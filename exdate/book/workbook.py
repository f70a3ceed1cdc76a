"""The sheets of an .xlsx workbook, as rows of text."""

import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime, time
from decimal import Decimal
from functools import cached_property, lru_cache
from itertools import chain, islice, repeat
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import ParseError

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook

from exdate.book.sheet_xml import SheetPart, SheetScan, scan_sheet, sheet_parts
from exdate.book.source import MERGED, Exact, Rows, RowSource
from exdate.errors import ExdateError

#: calamine holds the whole rectangle from the first cell to the last in memory, at 32 bytes or more a cell.
_MOST_CELLS = 40_000_000
_BATCH_ROWS = 500


def sheets(path: Path) -> list[RowSource]:
    with _refusing_damage(path), zipfile.ZipFile(path) as archive:
        return [RowSource(_SheetReader(path, part).rows, sheet=part.name) for part in sheet_parts(archive)]


class _Merge(NamedTuple):
    """Merged cells, of which only the first holds their text."""

    bottom: int
    left: int
    right: int
    text: str = ""


class _SheetReader:
    """Read once, however often its rows are asked for."""

    def __init__(self, path: Path, part: SheetPart) -> None:
        self._path, self._part = path, part

    def rows(self) -> Rows:
        sheet, found = self._loaded
        if not (sheet.start and sheet.end):
            return
        # An error cell at the edge of the sheet may lie outside what calamine gives.
        height = max([sheet.end[0], *found.faults]) + 1
        width = max([sheet.end[1], *chain.from_iterable(found.faults.values())]) + 1
        starting: dict[int, list[_Merge]] = {}
        for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
            if left < width:
                starting.setdefault(top, []).append(_Merge(bottom, left, min(right, width - 1)))
        merges: list[_Merge] = []
        rows = chain(_text_rows(sheet, width), repeat([""] * width))
        for number, row in enumerate(islice(rows, height)):
            if merges or number in starting or number in found.faults:
                row = list(row)
                for column, fault in found.faults.get(number, {}).items():
                    row[column] = fault
                merges += [each._replace(text=row[each.left]) for each in starting.get(number, ()) if row[each.left]]
                for each in merges:
                    row[each.left : each.right + 1] = [each.text, *[MERGED] * (each.right - each.left)]
                merges = [each for each in merges if each.bottom > number]
            yield row

    @cached_property
    def _loaded(self) -> tuple[CalamineSheet, SheetScan]:
        with _refusing_damage(self._path):
            with zipfile.ZipFile(self._path) as archive:
                found = scan_sheet(archive, self._part)
            if found.height * found.width > _MOST_CELLS:
                raise ExdateError(
                    f"{self._path}: the sheet {self._part.name!r} reaches to row {found.height:,} and column "
                    f"{found.width:,}, which is too much to hold; clear any stray cells, or save it as CSV"
                )
            # From an open file, calamine goes by the content and not by the extension.
            with self._path.open("rb") as file, CalamineWorkbook.from_filelike(file) as workbook:
                return workbook.get_sheet_by_name(self._part.name), found


@contextmanager
def _refusing_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except (CalamineError, zipfile.BadZipFile, zlib.error, ParseError, KeyError, ValueError, EOFError) as error:
        raise ExdateError(f"{path} is not an .xlsx workbook, or is damaged ({error})") from error
    except RuntimeError as error:
        raise ExdateError(f"{path} is encrypted, or packed in an unknown way; save it again ({error})") from error


def _text_rows(sheet: CalamineSheet, width: int) -> Iterator[Sequence[str]]:
    """calamine's rows start with the sheet's first, but its columns with the first that has a cell."""
    rows = sheet.iter_rows()
    margin = sheet.start[1] if sheet.start else 0
    while batch := list(islice(rows, _BATCH_ROWS)):
        columns = [_text_column(column) for column in zip(*batch, strict=True)]
        empty = [[""] * len(batch)]
        yield from zip(*empty * margin, *columns, *empty * (width - margin - len(columns)), strict=True)


def _text_column(values: Sequence[object]) -> Sequence[str]:
    return values if set(map(type, values)) == {str} else list(map(_text, values))  # type: ignore[return-value]


@lru_cache(maxsize=1 << 16, typed=True)
def _text(value: object) -> str:
    match value:
        case float():
            # A spreadsheet shows 15 digits; those beyond are noise from binary arithmetic.
            digits = f"{value:.15g}"
            return Exact(format(Decimal(digits), "f") if "e" in digits else digits)
        case datetime() if value.time() == time.min:
            return value.date().isoformat()
        case date():
            return value.isoformat()
    return str(value)
