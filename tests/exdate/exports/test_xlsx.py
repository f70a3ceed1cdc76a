from datetime import datetime
from io import BytesIO

import pytest
from openpyxl import load_workbook

from exdate.exports.xlsx import workbook
from tests.exdate.specimens import HOSTILE, notice, overview, pending, record


def sheets(*records):
    book = load_workbook(BytesIO(workbook(overview(*records).notices)))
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
