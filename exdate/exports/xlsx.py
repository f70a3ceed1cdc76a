"""A workbook with real number and date cells, and the records as its sheets."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from io import BytesIO
from itertools import chain, islice
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from exdate.inert_text import inert
from exdate.labels import printable
from exdate.overview import Notice
from normalise.display import shown
from normalise.record import Finding, Terms, Value
from normalise.tables import TABLES

#: What a sheet holds below its header. The rest goes on to a further sheet.
MOST_ROWS = 1_048_575
_FIXED_COLUMNS = (
    *("id", "company", "isin", "venue", "notice_number", "published", "stage", "status", "event_type", "method"),
    *("ratio_old", "ratio_new", "factor", "cum_date", "ex_date", "new_company", "new_isin", "other_events"),
    *("currency", "subscription_price", "regular_dividend", "special_dividend", "cash", "closing_price", "ex_price"),
    *("offered_share_price", "reference_price", "offers_other_securities", "basket"),
    *("condition", "rule_references", "related_notices", "superseded_by", "share_class"),
)
#: Terms that are not listed above go last, so that no column ever moves.
_RECORD_COLUMNS = tuple(dict.fromkeys((*_FIXED_COLUMNS, *Terms.model_fields)))
#: The sheets with a row for each item of the record's field of that name.
_PARTS: dict[str, type[Value]] = {**{name: table.row for name, table in TABLES.items()}, "findings": Finding}
_WIDTHS = {
    "id": 30,
    "company": 32,
    "code": 16,
    "event_type": 18,
    "venue": 15,
    "isin": 15,
    "new_isin": 15,
    "message": 100,
}


class SheetContent(NamedTuple):
    title: str
    columns: Sequence[str]
    rows: Iterable[Iterable[object]]


def workbook(sheets: Iterable[SheetContent]) -> bytes:
    book = Workbook(write_only=True)
    for title, columns, all_rows in sheets:
        rows = iter(all_rows)
        _add_sheet(book, title, columns, islice(rows, MOST_ROWS))
        for number, first in enumerate(rows, 2):
            _add_sheet(book, f"{title} {number}", columns, chain([first], islice(rows, MOST_ROWS - 1)))
    data = BytesIO()
    book.save(data)
    return data.getvalue()


def record_sheets(notices: Sequence[Notice]) -> Iterator[SheetContent]:
    yield SheetContent("records", _RECORD_COLUMNS, map(_record_row, notices))
    for name, model in _PARTS.items():
        yield SheetContent(name, ("id", "company", "status", *model.model_fields), _part_rows(notices, name))


def _part_rows(notices: Sequence[Notice], name: str) -> Iterator[list[object]]:
    for record in (notice.record for notice in notices):
        for part in getattr(record, name):
            yield [record.id, record.company, record.status, *dict(part).values()]


def _record_row(notice: Notice) -> list[object]:
    record = notice.record
    values = {
        "superseded_by": notice.superseded_by,
        **dict(record),
        **dict(record.terms),
        "ratio_old": record.ratio and record.ratio.old,
        "ratio_new": record.ratio and record.ratio.new,
    }
    return [values[name] for name in _RECORD_COLUMNS]


def _add_sheet(book: Workbook, title: str, columns: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "B2"
    header = [_cell(sheet, name) for name in columns]
    for number, (name, cell) in enumerate(zip(columns, header, strict=True), 1):
        cell.font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(number)].width = _WIDTHS.get(name, max(len(name) + 4, 13))
    sheet.append(header)
    height = 1
    for row in rows:
        sheet.append([None if value in (None, (), "") else _cell(sheet, value) for value in row])
        height += 1
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{height}"


def _cell(sheet: Any, value: object) -> Cell:
    if isinstance(value, Decimal):
        cell = WriteOnlyCell(sheet, value)  # type: ignore[arg-type]
        decimals = len(shown(value).partition(".")[2])
        cell.number_format = f"0.{'0' * decimals}" if decimals else "0"
        return cell
    if isinstance(value, int | date):
        return WriteOnlyCell(sheet, value)  # type: ignore[arg-type]
    cell = WriteOnlyCell(sheet, inert(printable(shown(value))))
    # openpyxl would take text such as #REF! for an error value.
    cell.data_type = "s"
    return cell
