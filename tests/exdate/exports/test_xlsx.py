from datetime import datetime
from io import BytesIO

import pytest
from openpyxl import load_workbook

from exdate.exports import xlsx
from tests.exdate.nightly.desk import desk  # noqa: F401
from tests.exdate.specimens import HOSTILE, notice, overview, pending, record
from tests.normalise.linking.records import split


def sheets(*records):
    return cells_of(BytesIO(xlsx.workbook(xlsx.record_sheets(overview(*records).notices))))


def cells_of(file):
    book = load_workbook(file)
    return {
        sheet.title: [
            {head.value: cell for head, cell in zip(sheet[1], row, strict=True)} for row in sheet.iter_rows(2)
        ]
        for sheet in book
    }


def test_figures_are_numbers_with_their_printed_decimals_and_days_are_dates():
    book = sheets(record(), notice(pending(), superseded_by=record().id))
    ready, waiting = book["records"]
    assert (ready["factor"].value, ready["factor"].number_format) == (10, "0.000000")
    assert ready["ex_date"].value == datetime(2024, 6, 10)
    assert (ready["notice_number"].value, ready["ratio_old"].value) == ("1", 10)
    assert (waiting["factor"].value, waiting["superseded_by"].value) == (None, record().id)
    assert [row["lot_before"].value for row in book["contracts"]] == [5000, 500]
    assert [row["strike_before"].value for row in book["series"]] == [0.5]
    assert [(row["id"].value, row["field"].value) for row in book["findings"]] == [(pending().id, "factor")]


@pytest.mark.parametrize("company", [HOSTILE, "#REF!", "@SUM(A1)", "\x00=1"])
def test_text_stays_text(company):
    cell = sheets(record(company=company))["records"][0]["company"]
    assert cell.data_type == "s"
    assert not cell.value.startswith(("=", "@"))


def test_an_empty_workspace_gives_the_headings():
    names = ("records", "contracts", "series", "settlement_prices", "equalisation_payments", "findings")
    assert sheets() == {name: [] for name in names}


def test_the_last_runs_positions_and_bookings_have_sheets(desk, tmp_path):  # noqa: F811
    desk.put("a.txt", split())
    book = tmp_path / "book.csv"
    book.write_text("account,company,kind,price,Multiplier,quantity,as_of\n007,Alfa,future,2,500,-3,2024-06-07\n")
    desk.exdate("run", desk.inbox, "--positions", book)
    desk.exdate("export", "xlsx", tmp_path / "all.xlsx")
    found = cells_of(tmp_path / "all.xlsx")
    [row] = found["positions"]
    assert [row[name].value for name in ("account", "quantity", "Multiplier", "new_price")] == ["007", -3, 500, 20]
    assert isinstance(row["as_of"].value, datetime)
    posted = [[line[name].value for name in ("action", "lot", "quantity")] for line in found["bookings"]]
    assert posted == [["close", 500, 3], ["open", 50, -3]]


def test_rows_beyond_a_sheets_last_go_on_to_further_sheets(monkeypatch):
    monkeypatch.setattr(xlsx, "MOST_ROWS", 2)
    found = cells_of(BytesIO(xlsx.workbook([xlsx.SheetContent("rows", ["n"], ([n] for n in range(5)))])))
    numbers = {title: [row["n"].value for row in rows] for title, rows in found.items()}
    assert numbers == {"rows": [0, 1], "rows 2": [2, 3], "rows 3": [4]}
