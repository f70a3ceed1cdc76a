import io
from collections import Counter
from decimal import Decimal

import pytest

from exdate.book import bookkeeper
from exdate.book.adjusting import adjust_book
from exdate.book.bookings import read_bookings, write_bookings
from exdate.book.bookkeeper import Bookkeeper
from exdate.book.mending import mending, standing
from exdate.errors import ExdateError
from tests.adjust.builders import TODAY, record

HEADER = "account,company,kind,expiry,put_call,strike,price,lot,quantity,as_of\n"
CALL = "A,Acme,option,2021-06-18,C,20.00,3.00,100,5,2021-02-26\n"
FUTURE = "B,Acme,future,2021-06,,,21,100,-2,2021-02-26\n"


@pytest.fixture
def booked(tmp_path):
    def book(rows, *records, header=HEADER):
        (tmp_path / "book.csv").write_text(header + rows)
        with Bookkeeper() as keeper, (tmp_path / "out.csv").open("w") as out:
            adjust_book(tmp_path / "book.csv", records or [record()], out, today=TODAY, on_change=keeper)
            return list(keeper.bookings())

    return book


def posted(lines):
    names = ("action", "account", "strike", "lot", "quantity", "price")
    return [
        " ".join(dict(zip(line._fields, line.cells(), strict=True))[name] or "-" for name in names) for line in lines
    ]


def test_the_old_series_is_closed_and_the_new_one_opened_at_the_same_value(booked):
    lines = booked(FUTURE + CALL + CALL.replace("Acme", "Zenith") + CALL.replace("A,", "C,").replace(",5,", ",0,"))
    assert posted(lines) == ["close A 20 100 -5 3", "open A 10 200 5 1.5", "close B - 100 2 21", "open B - 200 -2 10.5"]
    assert {(str(line.date), line.notice, line.venue) for line in lines} == {("2021-03-01", "eurex:2021:1", "eurex")}
    assert len({line.id for line in lines}) == 4


def test_rows_of_one_series_and_side_are_booked_as_one(booked):
    lines = booked(CALL + CALL.replace("20.00", "20") + CALL.replace(",5,", ",-1,"))
    assert [line.quantity for line in lines] == [-10, 10, 1, -1]


def test_both_sides_of_a_gross_position_are_booked(booked):
    lines = booked("Acme,future,20,100,5,5,2021-02-26", header="company,kind,price,lot,Long,Short,as_of\n")
    assert [(line.action, line.quantity) for line in lines] == [("close", -5), ("open", 5), ("close", 5), ("open", -5)]


def test_two_prices_of_one_series_have_ids_of_their_own(booked):
    assert len({line.id for line in booked(FUTURE + FUTURE.replace(",21,", ",22,"))}) == 4


def test_the_next_export_gives_the_same_ids(booked):
    fresh = FUTURE.replace(",21,", ",21.5,") + CALL.replace("20.00,3.00,100,5", "20,3.10,100.0,6")
    assert [line.id for line in booked(fresh, record(2))] == [line.id for line in booked(CALL + FUTURE)]


def test_each_event_is_booked_once_and_from_where_the_last_one_ended(booked, tmp_path):
    later = record(2, factor="0.8", event_type="bonus_issue", ex_date="2021-05-17")
    both = booked(CALL, record(), later)
    assert posted(both[2:]) == ["close A 10 200 -5 1.5", "open A 8 250 5 1.2"]
    assert booked(CALL) == both[:2]
    assert booked((tmp_path / "out.csv").read_text(), record(), later, header="") == both[2:]


def test_a_close_out_opens_nothing(booked):
    assert posted(booked(CALL, record(event_type="takeover", method="fair_value", factor=None))) == [
        "close A 20 100 -5 -"
    ]


def test_a_book_too_large_for_memory_gives_the_same_lines(booked, monkeypatch):
    rows = "".join(CALL.replace("20.00", str(20 + number % 7)) for number in range(30))
    expected = booked(rows)
    monkeypatch.setattr(bookkeeper, "_MOVES_IN_MEMORY", 3)
    assert booked(rows) == expected


def test_the_file_gives_back_what_was_written_and_runs_no_formula(booked, tmp_path):
    lines = booked(CALL.replace("A,", "=A1,") + FUTURE)
    out = io.StringIO()
    write_bookings(lines, out)
    assert ",'=A1," in out.getvalue()
    (tmp_path / "bookings.csv").write_text(out.getvalue())
    assert list(read_bookings(tmp_path / "bookings.csv")) == lines
    with pytest.raises(ExdateError, match="another header"):
        list(read_bookings(tmp_path / "book.csv"))


def test_a_corrected_factor_is_mended_by_moving_the_new_series(booked):
    made, due = booked(CALL), booked(CALL, record(2, factor="0.4"))
    mend = mending(made, due)
    assert posted(mend) == ["close A 10 200 -5 1.5", "open A 8 250 5 1.2"]
    assert mend[0].reverses == made[1].id
    assert mending([*made, *mend], due) == []


def test_a_cancelled_event_is_taken_back_whole(booked):
    assert posted(mending(booked(CALL), [])) == ["close A 10 200 -5 1.5", "open A 20 100 5 3"]


def test_a_correction_that_is_corrected_back_repeats_no_id(booked):
    ledger = []
    for factor in ("0.5", "0.4", "0.5", "0.4"):
        ledger += mending(ledger, due := booked(CALL, record(factor=factor)))
        assert posted(standing(ledger)) == posted(due)
    assert len({line.id for line in ledger}) == len(ledger)
    held = Counter()
    for line in ledger:
        held[line.strike] += line.quantity
    assert held == {Decimal(20): -5, Decimal(10): 0, Decimal(8): 5}


def test_a_line_says_that_its_quantity_is_missing(booked):
    rows = CALL + CALL.replace(",5,", ",,")
    told = [(line.quantity, "the quantity is missing" in line.note) for line in booked(rows)]
    assert told == [(None, True), (None, True), (-5, False), (5, False)]
    close_out = booked(rows, record(event_type="takeover", method="fair_value", factor=None))[0]
    assert "the quantity is missing" in close_out.note
    assert "fair value" in close_out.note
