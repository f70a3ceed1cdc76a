import io
import re
import zipfile

import pytest
from openpyxl import Workbook

from exdate.book.workbook import sheets
from exdate.errors import ExdateError


@pytest.fixture
def read(tmp_path):
    """The rows of a sheet whose XML is written out, as programs other than openpyxl save it."""

    def rows(*cells, after="", calculated=True, prefix=""):
        Workbook().save(blank := io.BytesIO())
        body = "".join(f'<row r="{number}">{row}</row>' for number, row in enumerate(cells, 1))
        namespace = f'xmlns{":x" if prefix else ""}="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
        sheet = re.sub(
            "<(/?)", rf"<\1{prefix}", f"<worksheet {namespace}><sheetData>{body}</sheetData>{after}</worksheet>"
        )
        with zipfile.ZipFile(blank) as old, zipfile.ZipFile(tmp_path / "book", "w") as new:
            for name in old.namelist():
                data = old.read(name).replace(b'fullCalcOnLoad="1"', b"") if calculated else old.read(name)
                new.writestr(name, sheet if name.endswith("sheet1.xml") else data)
        return [list(row) for row in sheets(tmp_path / "book")[0].rows()]

    return rows


def number(address, value=1):
    return f'<c r="{address}"><v>{value}</v></c>'


@pytest.mark.parametrize("prefix", ["", "x:"])
@pytest.mark.parametrize(
    ("cell", "calculated", "text"),
    [
        ('<c r="B1" t="e"><f>NA()</f><v>#N/A</v></c>', True, "#N/A"),
        ('<c t="e" r="B1"><v>#REF!</v></c>', True, "#REF!"),
        ('<c r="B1" t="e"><v>#SPILL!</v></c>', True, "#SPILL!"),
        ('<c r="B1"><f>A1-1</f><v>0</v></c>', True, "0"),
        ('<c r="B1"><f>A1</f><v>0</v></c>', False, "#UNCALCULATED"),
        ('<c r="B1"><f t="shared" si="0"/><v>0</v></c>', False, "#UNCALCULATED"),
        ('<c r="B1"><f>A1/2</f><v>0.5</v></c>', False, "0.5"),
        ('<c r="B1"><v>0</v></c>', False, "0"),
        ('<c r="B1"><f>A1</f></c>', True, "#UNCALCULATED"),
        ('<c r="B1"><f>A1</f><v/></c>', True, "#UNCALCULATED"),
        ('<c r="B1" t="str"><f>""</f><v></v></c>', True, ""),
        ('<c r="B1" t="inlineStr"><is><t>t="e"</t></is></c>', True, 't="e"'),
        ('<c r="B1"><v>1E-7</v></c>', True, "0.0000001"),
    ],
)
def test_a_cell(read, cell, calculated, text, prefix):
    assert read(number("A1") + cell + number("C1"), calculated=calculated, prefix=prefix) == [["1", text, "1"]]


def test_rows_and_columns_keep_their_places(read):
    rows = read("", number("B2"), '<c r="C3"><f>B2</f></c>')
    assert rows == [["", "", ""], ["", "1", ""], ["", "", "#UNCALCULATED"]]


def test_every_cell_of_an_uncalculated_array(read):
    first = '<c r="A1"><f t="array" ref="A1:A2">B1:B2</f><v>0</v></c>'
    assert read(first, number("A2", 0), calculated=False) == [["#UNCALCULATED"]] * 2


def test_a_merged_value_holds_for_its_rows_but_not_for_other_columns(read):
    merges = '<mergeCells><mergeCell ref="A1:A2"/><mergeCell ref="B2:C2"/></mergeCells>'
    rows = read(number("A1", 7) + number("C1"), number("B2", 8), number("C3"), after=merges)
    assert rows == [["7", "", "1"], ["7", "8", "#MERGED"], ["", "", "1"]]


def test_a_stray_cell_far_away_is_refused_before_it_fills_the_memory(read):
    with pytest.raises(ExdateError, match="stray cells"):
        read(number("A1"), number("XFD1048576"))


def test_a_formatted_cell_far_away_does_no_harm(read):
    assert read(number("A1"), '<c r="XFD1048576" s="0"/>') == [["1"]]


HEADER = "account,venue,code,company,kind,expiry,put_call,strike,price,lot,version,quantity,side,as_of"
CELLS = ("A", "XEUR", "ACM", "Acme", "option", "2021-06-18", "C", 20, 3, 100, 0, 5, "L", "2021-02-26")
ROW = dict(zip(HEADER.split(","), CELLS, strict=True))


@pytest.mark.parametrize("fault", ["#N/A", "=A1", "merged"])
def test_a_faulty_cell_in_any_column_makes_its_row_invalid_among_like_rows(adjusted, fault):
    book = Workbook()
    sheet = book.active
    sheet.append(["desk", *ROW])
    sheet.append(["X", *ROW.values()])
    for column in range(2, len(ROW) + 2):
        sheet.append(["X", *ROW.values()])
        cell = sheet.cell(sheet.max_row, column, fault)
        if fault == "merged":
            sheet.merge_cells(f"{cell.offset(column=-1).coordinate}:{cell.coordinate}")
    book.save(data := io.BytesIO())
    statuses = dict(zip(["none", *ROW], adjusted(data.getvalue()).column("adjustment_status"), strict=True))
    assert statuses == {"none": "adjusted", **dict.fromkeys(ROW, "invalid")}
