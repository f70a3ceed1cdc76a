import re
from decimal import Decimal
from pathlib import Path

import pytest

from adjust.position import Position
from exdate.book import wording
from exdate.book.in_memory import adjust_positions
from exdate.book.tally import SAMPLE_ROWS
from tests.adjust.builders import ISIN, position, record

MINIMAL = "kind,strike,price,lot,quantity\noption,20,,100,-3\nfuture,,20.01,100,5\n"


def test_a_row_shows_before_and_after(adjusted):
    result = adjusted(MINIMAL, record(factor="0.33333333", rule_references=["2.6.10.1(5)", "1.6.7(4)"]))
    expected = {
        "strike": ["20", ""],
        "new_strike": ["6.67", ""],
        "new_price": ["", "6.6700"],
        "new_lot": ["300.0000", "300.0000"],
        "new_version": ["1", ""],
        "value_change": ["1", "0"],
        "as_of": ["2021-03-01"] * 2,
        "notice": ["eurex:2021:1"] * 2,
        "rule_references": ["2.6.10.1(5) 1.6.7(4)"] * 2,
    }
    assert {name: result.column(name) for name in expected} == expected
    assert (result.summary.adjusted, result.summary.needs_a_person) == (2, False)


def test_a_further_event_starts_from_the_new_terms(adjusted):
    second = adjusted(adjusted(MINIMAL).text, record(2, ex_date="2022-03-01"))
    assert [second.column(name)[0] for name in ("strike", "new_strike", "new_version")] == ["20", "5.00", "2"]
    assert second.column("notice")[0] == "eurex:2021:1; eurex:2021:2"


def test_a_corrected_factor_is_not_passed_over(adjusted):
    second = adjusted(adjusted(MINIMAL).text, record(factor="0.25"))
    assert (second.column("adjustment_status")[0], second.column("new_strike")[0]) == ("doubtful", "10.00")


def test_a_result_after_its_announcement_adjusts_nothing_and_says_so(adjusted):
    first = adjusted(MINIMAL)
    second = adjusted(first.text, record(2, stage="result"))
    assert second.text == first.text
    assert "has it already" in second.summary.messages[0]


@pytest.mark.parametrize(
    ("fields", "told"),
    [
        ({"status": "pending", "factor": None, "terms": {"special_dividend": "1"}}, "--factor, or --cum-price)"),
        ({"status": "pending", "ex_date": None}, "the ex date is missing"),
        ({"status": "review", "findings": [{"code": "c", "severity": "error", "field": "f", "message": "Odd"}]}, "Odd"),
        ({"status": "cancelled"}, "cancelled"),
    ],
)
def test_a_record_that_is_not_ready_leaves_rows_unchanged_and_marked(adjusted, fields, told):
    result = adjusted(MINIMAL, record(event_type="special_dividend", **fields))
    assert [result.column(name)[0] for name in ("new_strike", "new_lot", "as_of", "notice")] == ["20", "100", "", ""]
    assert result.column("adjustment_status") == [fields["status"]] * 2
    assert result.summary.needs_a_person
    assert told in result.summary.messages[0]
    assert adjusted(result.text).column("new_strike")[0] == "10.00"


def test_a_row_without_a_stock_is_the_notices_only_if_no_row_names_one(adjusted):
    book = "kind,price,lot,company\nfuture,20,100,\n"
    assert adjusted(book).column("adjustment_status") == ["adjusted"]
    assert adjusted(book + "future,20,100,Zenith\n").column("adjustment_status") == ["doubtful", "unaffected"]


def test_a_suffix_in_the_version_column(adjusted):
    result = adjusted("kind,price,lot,version\nfuture,20,100,X\n", record(venue="borsa_italiana"))
    assert result.column("new_version") == result.column("new_suffix") == ["Y"]


def test_the_users_own_columns_survive(adjusted):
    result = adjusted('kind,price,lot,factor,Desk,Desk\nfuture,20,100,mine,"a,""b""\nc",1.000\n')
    assert result.text.startswith("kind,price,lot,book_factor,Desk,Desk,as_of,")
    assert '\nfuture,20,100,mine,"a,""b""\nc",1.000,' in result.text


def test_text_cannot_run_as_a_formula_or_steer_a_terminal(adjusted):
    book = "kind,price,lot,quantity,company,=x\nfuture,20,100,-5,Acme,@SUM(1)\nfuture,=1+1,100,1,Acme,\x1b[2J\n"
    result = adjusted(book, record(isin=ISIN, new_company="=cmd|'/c calc'!A0"))
    assert result.column("'=x") == ["'@SUM(1)", "\ufffd[2J"]
    assert result.column("new_price")[1] == "'=1+1"
    assert (result.column("new_company")[0][:2], result.column("quantity")[0]) == ("'=", "-5")


def test_the_summary_stays_small(adjusted):
    summary = adjusted("kind,price,lot\n" + "future,20,100\nfuture,x,100\n" * 700).summary
    affected = summary.affected["eurex:2021:1"]
    assert (summary.rows, summary.held, affected.rows, len(affected.sample)) == (1400, 700, 700, SAMPLE_ROWS)
    assert affected.sample[0]["new_price"] == "10.0000"
    assert summary.messages[20:] == ("680 more rows cannot be read",)


def test_positions_in_memory():
    [first] = adjust_positions([position(quantity=Decimal(-3), version=0)], [record()])
    assert (first.status, first.after.strike, first.after.lot, first.after.quantity) == ("adjusted", 10, 200, -3)
    assert first.assumptions == ("eurex:2021:1: 2 strike decimals are assumed",)
    assert adjust_positions([first.after], [record()])[0].after == first.after


@pytest.mark.parametrize("fields", [{"lot": 100.0}, {"lot": Decimal(0)}, {"kind": "swap"}, {"venue": "idem"}])
def test_an_impossible_position_is_refused(fields):
    with pytest.raises((TypeError, ValueError), match=next(iter(fields))):
        Position(**{"kind": "future", "lot": Decimal(100), **fields})


def test_every_remark_of_the_engine_has_words():
    source = "".join(path.read_text() for path in (Path(__file__).parents[3] / "adjust").glob("*.py"))
    codes = set(re.findall(r'(?:Remark\(|RefusalError\("\w+", |doubt=|by_code, |True, |False, )"(\w+)"', source))
    codes |= {"revised", "postponed", "second_of_the_day"}
    assert len(codes) > 30
    assert codes <= wording._WORDS.keys()
