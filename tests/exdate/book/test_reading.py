import io
from datetime import datetime

import pytest
from openpyxl import Workbook

from exdate.book.adjusting import adjust_book
from exdate.errors import ExdateError
from tests.adjust.builders import record

BOOK = "kind,strike,price,lot,quantity,as_of,company\noption,20.50,,1000,-10,2021-01-25,Società\n"
SEMICOLONS = "kind;strike;price;lot;quantity;as_of;company\r\noption;20,50;;1.000;-10;25.01.2021;Società\r\n"
NOTICE = record(company="Società")
FORMS = {
    **{name: BOOK.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")},
    "semicolons": SEMICOLONS,
    "last letter accented": SEMICOLONS.rstrip().encode("cp1252"),
    "tabs": BOOK.replace(",", "\t"),
    "old Mac": BOOK.replace("\n", "\r"),
    "title and empty rows": 'sep=;\nPositions, "end of day";;\n\n' + SEMICOLONS.replace("\r\n", "\r\n;;;;;;\r\n \r\n"),
    "header": BOOK.replace("kind,strike", " Kind , STRIKE").replace("as_of", "As Of").replace("quantity", "Qty"),
    "trailing delimiter": BOOK.replace("\n", ",\n"),
    "quoted thousands": BOOK.replace("1000", '"1,000"'),
    "Swiss thousands": BOOK.replace("1000", "1’000"),
    "currency": BOOK.replace("20.50", "€ 20.50"),
    "exponent": BOOK.replace("20.50", "2.050E+01"),
    "zero bytes": BOOK.replace("option", "option\0"),
    "brackets": BOOK.replace("-10", "(10)"),
    "trailing minus": BOOK.replace("-10", "10-"),
    **{
        day: BOOK.replace("2021-01-25", day)
        for day in ("25/01/2021", "1/25/2021", "20210125", "25-Jan-2021", "25 gennaio 2021", "2021-01-25 00:00:00")
    },
}


def workbook(*sheets):
    book = Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_every_form_of_a_book_gives_the_same_output(adjusted, form):
    expected = adjusted(BOOK, NOTICE)
    assert expected.column("new_strike") + expected.column("quantity") == ["10.25", "-10"]
    assert adjusted(form, NOTICE).text == expected.text


def test_a_workbook(adjusted):
    rows = [["Positions"], [], ["Kind", "Price", "Lot", "As of"], ["future", 2.651, 100, datetime(2021, 1, 25)]]
    result = adjusted(workbook([["Notes"]], [*rows, ["future", 0.1 + 0.2, 100], ["future", "1,5", "1.000"]]))
    assert result.column("new_price") == ["1.3255", "0.1500", "0.7500"]
    assert result.column("lot") == ["100", "100", "1000"]


@pytest.mark.parametrize(
    ("book", "prices"),
    [
        ("kind,price,lot\nfuture,2.650,100\nfuture,126.900,100", ["2.650", "126.900"]),
        ("kind;price;lot\nfuture;2.650;100\nfuture;0.547;100", ["2.650", "0.547"]),
        ("kind;price;lot\nfuture;2.650;100\nfuture;0,5;100", ["2650", "0.5"]),
        ("kind;price;lot\nfuture;2,650;100\nfuture;3;1.000.000", ["2.650", "3"]),
        ('kind,price,lot\nfuture,2.650,100\nfuture,"0,5",100', ["2650", "0.5"]),
    ],
)
def test_the_file_settles_an_ambiguous_number(adjusted, book, prices):
    assert adjusted(book).column("price") == prices


def test_a_row_far_below_settles_a_date(adjusted):
    book = "kind,price,lot,as_of\n" + "future,1,1,01/04/2021\n" * 600
    assert adjusted(book + "future,1,1,13/04/2021").summary.adjusted == 0
    assert adjusted(book + "future,1,1,04/13/2021").summary.adjusted == 600


@pytest.mark.parametrize(
    ("book", "message"),
    [
        ("Title\nkind;price;lot\n\nfuture;1.250;100", "row 4, column price: '1.250' is ambiguous"),
        ("kind;price;lot\nfuture;1.5;1\nfuture;1,5;1\nfuture;1,250;1", "row 4, column price"),
        ("kind,price,lot\nfuture,12,1.000", "row 2, column lot"),
        ('kind,price,lot\nfuture,"1,250",100', "write 1250 or 1.2500"),
        ("kind,price,lot,as_of\nfuture,1,1,01/02/2024", "row 2, column as_of.*2024-02-01 or 2024-01-02"),
        (workbook([["kind", "price", "lot"], ["future", 0.5, "1.000"]]), "row 2, column lot"),
        ("kind,price,lot\nfuture,12,5,100", "row 2 has more cells"),
        ('kind,price,lot\nfuture,"1,100\nfuture,1,100', "quotation mark"),
        (
            "kind,price,size\nfuture,1,100",
            "no header.*: lot\\. Row 1 has the headers 'kind', 'price', 'size'",
        ),
        ("kind,price,lot,Lot\n", "column lot twice"),
        (workbook([["kind", "price", "lot"]], [["kind", "price", "lot"]]), "several sheets"),
        (workbook([["kind"]])[:300], "damaged"),
        (b"\xd0\xcf\x11\xe0", "save it as .xlsx"),
        (bytes(range(256)), "no header"),
        ("", "is empty"),
    ],
    ids=lambda value: "book" if isinstance(value, bytes) else None,
)
def test_a_book_that_cannot_be_read_is_refused_with_the_cause(adjusted, book, message):
    with pytest.raises(ExdateError, match=message):
        adjusted(book)


def test_a_missing_book(tmp_path):
    with pytest.raises(ExdateError, match="is missing"):
        adjust_book(tmp_path / "book.csv", [], io.StringIO())


@pytest.mark.parametrize(
    ("row", "column"),
    [
        ("swap,,1,100,1,", "kind"),
        (",,,,5,", "kind"),
        ("option,,1,100,1,", "strike"),
        ("option,NaN,,100,1,", "strike"),
        ("future,,-1,100,1,", "price"),
        ("future,,inf,100,1,", "price"),
        ("future,,1,0,1,", "lot"),
        ("future,,1,100,ten,", "quantity"),
        ("future,,1,100,1,31/02/2021", "as_of"),
    ],
)
def test_a_bad_row_is_kept_and_marked_while_the_others_go_on(adjusted, row, column):
    result = adjusted(f"kind,strike,price,lot,quantity,as_of\n{row}\nfuture,,20,100,1,\n")
    assert result.column("adjustment_status") == ["invalid", "adjusted"]
    assert result.text.splitlines()[1].startswith(row)
    assert result.summary.needs_a_person
    assert f"row 2, column {column}:" in result.summary.messages[0]
    assert adjusted(result.text).text == result.text
