"""Rows that must not pass without a word."""

import io

import pytest
from openpyxl import Workbook

from tests.adjust.builders import ISIN, record

WRONG = "IT0000072726"


@pytest.mark.parametrize("single_notice", [True, False])
@pytest.mark.parametrize(
    ("names", "status"),
    [
        ("it 0000 072725,,", "adjusted"),
        (f"{WRONG},,", "invalid"),
        ("IT000007272,,", "invalid"),
        (f"{WRONG},ACM,", "invalid"),
        (f"{WRONG},,Acme Bank", "invalid"),
        ("OURS-17,,Acme", "adjusted"),
        ("OURS-18,,Zenith", "unaffected"),
    ],
)
def test_a_bad_isin_matters_unless_the_code_or_the_company_decides(adjusted, names, status, single_notice):
    book = f"isin,code,company,kind,price,lot,as_of\n{names},future,20,100,2021-01-04\n"
    result = adjusted(book, record(isin=ISIN), single_notice=single_notice)
    assert result.column("adjustment_status") == [status]
    assert any("row 2, column isin" in message for message in result.summary.messages) == (status == "invalid")


def test_the_code_of_a_future_does_not_rule_an_option_out(adjusted):
    page = record(contracts=[{"kind": "option", "lot_before": "100"}, {"code": "ACMF", "adjusted": False}])
    result = adjusted("code,kind,strike,lot,as_of\nACM,option,20,100,2021-01-04\n", page, single_notice=False)
    assert (result.summary.uncompared, result.summary.held) == (1, 0)


@pytest.mark.parametrize("row", [f"{ISIN},", ",Acme Bank"])
def test_a_hold_asks_only_for_what_the_notice_prints(adjusted, row):
    (reason,) = adjusted(f"isin,company,kind,price,lot\n{row},future,20,100\n").column("held_because")
    assert reason.endswith("name the stock by a company column (Acme SpA), or give a product list with --products")


def test_a_future_with_its_price_as_a_strike(adjusted):
    result = adjusted("kind,strike,price,lot\nfuture,20,,100\nfuture,20,0,100\nfuture,,,100\nfuture,0,20,100\n")
    assert result.column("adjustment_status") == ["invalid", "invalid", "adjusted", "adjusted"]
    assert "row 2, column strike: a future has none" in result.summary.messages[0]


def test_a_formula_without_a_value_is_not_an_empty_cell(adjusted):
    workbook, data = Workbook(), io.BytesIO()
    rows = [("Acme", None), ("Acme", "=1+1"), ("=Z1", 20), ("Acme", 20)]
    for row in [("company", "price", "kind", "lot"), *((*row, "future", 100) for row in rows)]:
        workbook.active.append(row)
    workbook.active["B2"].number_format = "0.00"
    workbook.save(data)
    result = adjusted(data.getvalue())
    assert result.column("adjustment_status") == ["adjusted", "invalid", "invalid", "adjusted"]
    assert "row 3, column price: its formula has no value" in result.summary.messages[0]
    assert adjusted(result.text).text == result.text


@pytest.mark.parametrize(
    ("rows", "header", "statuses"),
    [
        (["Eurex,Acme", "Eurex,Zenith", "IDEM,Acme"], "venue,company", ["adjusted", "unaffected", "unaffected"]),
        (["Borsa Italiana,ACM", "XMIL,ACM IM Equity"], "Market,Underlying", ["doubtful", "doubtful"]),
    ],
)
def test_market_and_underlying_are_read_where_their_cells_allow(adjusted, rows, header, statuses):
    result = adjusted("Market,Underlying,kind,price,lot\n" + "".join(f"{row},future,20,100\n" for row in rows))
    assert result.text.startswith(header)
    assert result.column("adjustment_status") == statuses


WHOLE = "company,kind,price,lot,as_of,desk\nAcme,future,20,100,2021-01-04,A\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("above", ["", "Subtotal,,,\n", "Acme,future,20,100,2021-01-04,A\n" * 499], ids=len)
@pytest.mark.parametrize("row", ["Acme,future,20,10", "Acme,future,20,100,2021-01-2", "Acme,share,20", "Acm"])
def test_a_file_that_is_cut_off_in_a_row_needs_a_person(adjusted, row, above, encoding):
    result = adjusted((WHOLE + above + row).encode(encoding), single_notice=False)
    statuses = result.column("adjustment_status")
    assert (statuses[0], statuses[-1], result.summary.held) == ("adjusted", "invalid", 1)
    assert "the file ends in the middle of this row" in result.summary.messages[0]


def test_a_cut_row_is_still_held_when_the_output_is_read_again(adjusted):
    output = adjusted(WHOLE + "Acme,future,20,10", single_notice=False).text
    assert adjusted(output, single_notice=False).column("adjustment_status") == ["adjusted", "invalid"]


@pytest.mark.parametrize(
    "rest",
    [
        "Acme,future,20,100,2021-01-04\n",
        "Acme,future,20,100,2021-01-04\r\n\x1a",
        "Acme,future,20,100,2021-01-04\nAcme,future,21,100,2021-01-04",
        "Acme,future,20,100,2021-01-04,",
        "Total,,,",
        ",Total,,100",
        "End of report",
    ],
)
def test_a_short_last_row_is_not_always_a_cut(adjusted, rest):
    assert not adjusted(WHOLE + rest).summary.needs_a_person


def ending_in(column, cells):
    """A book with that column last, and without a last line end."""
    others = {"company": "Acme", "kind": "future", "price": "20", "lot": "100", "as_of": "2021-01-04"}
    others.pop(column, None)
    return "\n".join([",".join([*others, column]), *(",".join([*others.values(), cell]) for cell in cells)])


@pytest.mark.parametrize("rows", [20, 499, 500])
@pytest.mark.parametrize(
    ("column", "whole", "cut"),
    [("lot", "500", "10"), ("as_of", "2021-01-04", "2021-01-2"), ("price", "20.25", "21.5"), ("ccy", "EUR", "")],
)
def test_a_file_that_is_cut_off_in_its_last_column_needs_a_person(adjusted, rows, column, whole, cut):
    book = ending_in(column, [whole] * rows + [cut])
    result = adjusted(book)
    assert (result.column("adjustment_status")[-2:], result.summary.held) == (["adjusted", "invalid"], 1)
    assert "the file ends in the middle of this row" in result.summary.messages[0]
    assert not adjusted(book + "\n").summary.needs_a_person


@pytest.mark.parametrize(
    ("column", "cells"),
    [
        ("lot", ["100"] * 30),
        ("lot", ["100"] * 19 + ["10"]),
        ("lot", ["50"] + ["100"] * 30 + ["10"]),
        ("account", ["HOUSE"] * 30 + ["OWN"]),
        ("note", [""] + ["checked"] * 30 + [""]),
        ("note", [""] * 30 + ["seen twice", "seen"]),
    ],
)
def test_a_missing_line_end_alone_is_no_cut(adjusted, column, cells):
    assert not adjusted(ending_in(column, cells)).summary.needs_a_person


def options(*strikes):
    return "company,kind,strike,lot,as_of\n" + "".join(f"Acme,option,{each},100,2021-01-04\n" for each in strikes)


@pytest.mark.parametrize(
    ("close", "currency", "listed", "beyond"),
    [("45", "EUR", "900", "901"), ("450", "GBX", "440", "44000"), ("4.50", "GBP", "440", "44000")],
)
def test_a_strike_far_above_the_close_is_held(adjusted, close, currency, listed, beyond):
    notice = record(terms={"closing_price": close, "currency": currency})
    result = adjusted(options(4, beyond, listed), notice)
    assert result.column("adjustment_status") == ["adjusted", "doubtful", "adjusted"]
    assert f"too far above the share's close of {close}" in result.column("held_because")[1]


def test_a_strike_in_printed_units_is_held_but_not_a_high_one_that_is_printed(adjusted):
    series = [{"strike_before": old, "strike_after": old // 2} for old in (200, 240, 300, 9000)]
    result = adjusted(options("2.40", 240, 90), record(terms={"closing_price": "2.50"}, series=series))
    assert result.column("adjustment_status") == ["adjusted", "doubtful", "adjusted"]


def test_a_strike_meets_a_close_as_earlier_events_left_it(adjusted):
    first = record(event_type="reverse_split", factor="100")
    second = record(2, ex_date="2021-05-17", terms={"closing_price": "100"})
    result = adjusted(options(1, 100, 20), first, second, single_notice=False)
    assert result.column("adjustment_status") == ["adjusted", "doubtful", "adjusted"]


@pytest.mark.parametrize(
    ("company", "share_class", "name"),
    [
        ("Acme Media", "B", "Acme Media B"),
        ("Acme Media B", "B", "Acme Media B"),
        ("Acme Media", "savings", "Acme Media savings"),
        ("Acme Media", "ordinary", "Acme Media"),
    ],
)
def test_the_name_that_a_hold_proposes_is_matched(adjusted, company, share_class, name):
    notice, book = record(company=company, share_class=share_class), "company,kind,price,lot\n{},future,20,100\n"
    assert f"a company column ({name})" in adjusted(book.format("Acme"), notice).column("held_because")[0]
    assert adjusted(book.format(name), notice).column("adjustment_status") == ["adjusted"]
