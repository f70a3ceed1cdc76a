"""The engine as a book meets it: rows in groups, and what the pass reports."""

import csv
import io
import random
from datetime import date
from decimal import Decimal

import pytest

from exdate.book.adjusting import BookOptions, adjust_book
from exdate.book.summary import AccountRows
from tests.adjust.builders import record
from tests.adjust.test_proof import BONUS, option, series

OPTIONS = BookOptions(as_of=date(2021, 2, 26), through=date(2026, 6, 1))


@pytest.fixture
def run(tmp_path):
    def run(text, *records, **options):
        (tmp_path / "book.csv").write_text(text)
        out = io.StringIO()
        summary = adjust_book(tmp_path / "book.csv", records, out, OPTIONS, **options)
        return list(csv.DictReader(io.StringIO(out.getvalue()))), summary

    return run


LATER = record(
    2,
    ex_date="2026-01-05",
    contracts=[option(1, "125", "250"), option(0, "100", "200")],
    series=series(("1600", 1, "801"), ("2000", 0, "1000")),
    equalisation_payments=[{"expiry": "2026-03", "strike": "16", "put_call": "put", "amount": "2"}],
)
PRICES = [{"code": "ACMF", "expiry": "2021-06", "price_before": "20", "price_after": "16.0001"}]


@pytest.mark.parametrize("records", [[record()], [BONUS], [BONUS, LATER], [record(settlement_prices=PRICES)]])
def test_a_row_comes_out_of_a_book_as_it_does_alone(run, records):
    chance = random.Random(1)
    levels = ["20", "22", "26", "16", "17.6", "19.14", "5.1", "6", "90", "91", "200", "2000", "1.1234", "0.01"]
    expiries = ["", "2021-01-15", "2021-02-26", "2021-06", "2025-12-19", "2026-03-20", "2030-12-20"]
    header = "company,venue,kind,strike,price,lot,version,expiry,put_call\n"
    lines = []
    for _ in range(100):
        kind, level = chance.choice(["option"] * 4 + ["future", "dividend_future"]), chance.choice(levels)
        figures = f"{level}," if kind == "option" else f",{level}"
        terms = chance.choice(["100,0", "100,0", "125,1", "104.5,1"])
        lines.append(f"Acme,eurex,{kind},{figures},{terms},{chance.choice(expiries)},{chance.choice('CP')}\n")
    together, _ = run(header + "".join(lines), *records)
    assert together == [run(header + line, *records)[0][0] for line in lines]


def test_each_change_has_the_rows_own_figures_and_code(run):
    changes = []
    book = "company,code,kind,price,lot,quantity\n"
    book += "Acme,AC1F,future,20,100,3\nZenith,Z,future,1,100,1\nAcme,AC2F,future,30,100,-4\n"
    events = record(1, "borsa_italiana"), record(2, "borsa_italiana", ex_date="2022-03-01")
    run(book, *events, on_change=changes.append)
    assert [(it.before.code, it.after.code, it.before.price, it.after.price, it.after.quantity) for it in changes] == [
        ("AC1F", "AC1FX", 20, 10, 3),
        ("AC1FX", "AC1FY", 10, 5, 3),
        ("AC2F", "AC2FX", 30, 15, -4),
        ("AC2FX", "AC2FY", 15, Decimal("7.5"), -4),
    ]


def test_the_summary_counts_by_account_and_lists_due_events_without_a_row(run):
    book = "account,company,kind,strike,lot\nA,Acme,option,20,100\nB,Acme,option,20,100\nB,Acme,option,20,7\n"
    others = [
        record(n, company="Zenith", ex_date=day) for n, day in enumerate(["2020-03-02", "2021-04-01", "2030-01-07"], 2)
    ]
    _, summary = run(book, BONUS, *others)
    affected = summary.affected[BONUS.id]
    assert affected.accounts == {"A": AccountRows(adjusted=1), "B": AccountRows(adjusted=1, held=1)}
    assert (affected.adjusted, affected.held, len(affected.reasons)) == (2, 1, 1)
    assert (summary.in_book, summary.unmatched) == ((BONUS.id,), ("eurex:2021:3",))
    assert summary.messages[-1] == "eurex:2021:3: due, and matches no row (Zenith, ex date 2021-04-01)"


def test_a_row_that_is_adjusted_already_says_so_in_every_pass(run):
    rows, summary = run("company,kind,strike,version,lot\nAcme,option,16,1,125\n", BONUS)
    assert (rows[0]["adjustment_status"], summary.needs_a_person) == ("unaffected", False)
    assert "already adjusted, as the row's terms (lot, version, strike)" in rows[0]["adjustment_note"]


def test_a_column_that_could_name_other_stocks_keeps_the_book_from_being_the_notices(run):
    rows, _ = run("Ours,kind,price,lot\nAcme,future,20,100\nZenith,future,20,100\n", record(), single_notice=True)
    assert {row["adjustment_status"] for row in rows} == {"doubtful"}
    assert "'Ours' may name another" in rows[0]["held_because"]
