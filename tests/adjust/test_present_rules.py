"""Eurex since November 2025, and the kinds of future that follow rules of their own."""

from datetime import date
from decimal import Decimal

import pytest

from tests.adjust.builders import position, record, take

TODAY = date(2026, 6, 1)


def nightly(*records, kind="option", **fields):
    given = {"company": "Acme", "venue": "eurex", "lot": "108.5", "version": 1, "as_of": "2025-11-03", **fields}
    return take(position(kind, **given), *records, single_notice=False, today=TODAY)


@pytest.mark.parametrize(
    ("fields", "lot"),
    [
        ({}, "109"),
        ({"as_of": "2022-01-03", "expiry": "2025-12-19"}, "109"),
        ({"as_of": "2022-01-03"}, "108.5"),
        ({"expiry": "2025-11-07"}, "108.5"),
        ({"as_of": "2025-11-14"}, "108.5"),
        ({"kind": "future"}, "108.5"),
        ({"venue": "borsa_italiana"}, "108.5"),
        ({"venue": None}, "108.5"),
    ],
)
def test_the_options_that_were_open_got_whole_lots(fields, lot):
    after = nightly(**fields).after
    assert (str(after.lot), after.version, after.level) == (lot, 1, 20)


@pytest.mark.parametrize(
    ("fields", "is_held"),
    [
        ({}, True),
        ({"lot": "109"}, False),
        ({"kind": "future"}, False),
        ({"venue": None}, False),
        ({"expiry": "2025-10-17"}, False),
    ],
)
def test_a_fraction_after_the_rounding_is_held(fields, is_held):
    assert nightly(as_of="2025-12-01", **fields).holds == (["unrounded_lot"] if is_held else [])


def test_a_later_notice_may_print_a_fraction_all_the_same():
    notice = record(ex_date="2025-11-20", factor="0.92165899", contracts=[{"kind": "option", "lot_after": "108.5"}])
    assert nightly(notice, as_of="2025-12-01").holds == []


def test_the_rounding_is_an_assumption_with_a_change_in_value():
    taken = nightly()
    assert (taken.assumptions, taken.value_change, taken.course.cash_fraction) == (["assumed"], 10, 0)


def test_the_rounding_comes_between_the_events_around_it():
    events = record(1, ex_date="2025-05-02", factor="0.9"), record(2, ex_date="2026-05-04", factor="0.5")
    taken = nightly(*events, lot="100", version=0, as_of="2025-01-02")
    assert [str(step.after.lot) for step in taken.course.steps] == ["111.1111", "111", "222"]
    assert taken.after.version == 2


def test_a_chosen_notice_of_before_the_rounding_gives_its_own_result():
    assert (
        take(position(as_of="2025-04-30"), record(ex_date="2025-05-02", factor="0.9"), today=TODAY).terms[1]
        == "111.1111"
    )


def test_a_row_that_showed_a_result_still_has_the_event_once_it_is_rounded():
    contracts = [{"kind": "option", "version": 0, "lot_before": "100", "lot_after": "111.1111"}]
    notice = record(ex_date="2025-05-02", factor="0.9", contracts=contracts)
    after = nightly(notice, lot="111.1111", as_of="2025-04-30").after
    again = take(after, notice, single_notice=False, today=TODAY)
    assert (after.lot, again.after, again.holds) == (111, after, [])


@pytest.mark.parametrize(
    ("expiry", "put_call", "amount", "notes"),
    [
        ("2026-06-19", "call", Decimal("-0.52"), []),
        ("2026-06-19", "put", Decimal(0), []),
        ("2026-09-18", "call", None, ["payment_not_printed"]),
        (None, "call", None, ["payment_needs_series"]),
    ],
)
def test_a_row_gets_the_payment_of_its_own_series(expiry, put_call, amount, notes):
    payments = [
        {"expiry": "2026-06", "strike": strike, "put_call": side, "amount": paid}
        for strike, side, paid in (("20.00", "call", "-0.52"), ("20.00", "put", "0"), ("22.00", "call", "-9"))
    ]
    notice = record(ex_date="2026-05-04", factor="0.996", equalisation_payments=payments)
    taken = nightly(notice, lot="100", version=0, expiry=expiry, put_call=put_call)
    assert (taken.course.equalisation_payment, taken.notes) == (amount, notes)


@pytest.mark.parametrize("kind", ["total_return_future", "tracking_future"])
def test_a_future_without_a_known_rule_needs_its_terms_printed(kind):
    lots = {"lot_before": "100", "lot_after": "200"}
    assert take(position(kind), record(contracts=[{"kind": "future", **lots}, lots])).holds == ["no_rule_for_kind"]
    assert take(position(kind), record(contracts=[{"kind": kind, **lots}])).terms == ("10.0000", "200")


def test_a_dividend_future_gets_no_share_price():
    takeover = record(event_type="takeover", method="fair_value", factor=None, terms={"reference_price": "41"})
    after = take(position("dividend_future"), takeover).after
    assert (after.close_out_date, after.reference_price) == (date(2021, 3, 1), None)
