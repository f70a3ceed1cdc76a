from datetime import date
from decimal import Context, Decimal, localcontext

import pytest

from tests.adjust.builders import ISIN, position, record, take

IDEM = "borsa_italiana"


def series(*rows):
    return [{"strike_before": before, "strike_after": after} for before, after in rows]


def test_an_option_keeps_its_premium_and_shows_what_rounding_cost():
    taken = take(position(lot="5000", strike="0.10", price="0.03", version=0), record(factor="11"))
    assert (taken.after.price, taken.after.version) == (Decimal("0.03"), 1)
    assert (taken.value_change, taken.course.cash_fraction) == (Decimal("0.00005"), Decimal("0.5455"))


def test_ties_round_up_whatever_the_callers_decimal_context():
    with localcontext(Context(prec=3)):
        assert take(position(strike="1234.05"), record()).terms == ("617.03", "200.0000")


@pytest.mark.parametrize(
    ("kind", "ex_date", "lot"),
    [("option", "2025-11-13", "111.1111"), ("option", "2025-11-14", "111"), ("future", "2025-11-14", "111.1111")],
)
def test_eurex_option_lots_are_whole_from_14_november_2025(kind, ex_date, lot):
    taken = take(position(kind), record(factor="0.9", ex_date=ex_date), today=date(2026, 1, 5))
    assert (str(taken.after.lot), "equalisation" in taken.notes) == (lot, lot == "111")


@pytest.mark.parametrize(("ex_date", "assumed"), [("2024-03-22", []), ("2024-03-25", ["assumed"])])
def test_idem_rounding_is_an_assumption_since_the_move_to_euronext(ex_date, assumed):
    assert take(position(), record(venue=IDEM, ex_date=ex_date)).assumptions == assumed


def test_stated_rounding_wins_but_a_futures_rule_does_not_reach_eurex_strikes():
    assert take(position(), record(venue=IDEM, factor="0.333333", rounding={"price": 2})).terms == ("6.67", "300")
    both = record(factor="0.33333333", rounding={"price": 4}, contracts=[{"kind": "option"}, {"kind": "future"}])
    assert take(position(), both).terms[0] == "6.67"


def test_published_figures_win():
    contracts = [
        {"kind": "option", "version": 0, "lot_before": "100", "lot_after": "200.0001"},
        {"kind": "future", "code": "ACMF"},
    ]
    prices = [{"code": "ACMF", "expiry": "2021-06", "price_before": "20", "price_after": "10.0001"}]
    notice = record(contracts=contracts, series=series(("2000", "1001")), settlement_prices=prices)
    assert take(position(), notice).terms == ("10.01", "200.0001")
    assert take(position(), notice).notes == ["published_differs"]
    assert take(position(strike="22"), notice).terms == ("11.00", "200.0001")
    assert take(position("future", code="ACMF"), notice).terms == ("10.0001", "200.0000")


def test_a_whole_option_lot_of_unstated_kind_does_not_reach_a_future():
    notice = record(factor="0.9", ex_date="2026-01-05", contracts=[{"lot_before": "100", "lot_after": "111"}])
    assert take(position("future"), notice, today=date(2026, 1, 5)).terms[1] == "111.1111"


def test_a_new_lot_without_an_old_one_wins_if_it_fits_and_holds_the_row_if_not():
    notice = record(contracts=[{"kind": "future", "code": "ACMF", "lot_after": "200.0001"}])
    assert take(position("future", code="ACMF"), notice).terms[1] == "200.0001"
    assert take(position("future", "1000", code="ACMF"), notice).holds == ["fits_neither"]


def test_a_product_with_its_own_factor():
    contracts = [{"kind": "future", "code": "ACMF"}, {"kind": "future", "code": "ACMG", "factor": "0.8"}]
    assert take(position("future", code="ACMG"), record(contracts=contracts)).terms == ("16.0000", "125.0000")
    assert take(position("future"), record(contracts=contracts)).holds == ["factor_needs_code"]


def test_a_product_with_settlement_prices_is_no_option():
    prices = [{"code": "ACMG", "expiry": "2021-06", "price_before": "10", "price_after": "8"}]
    notice = record(contracts=[{"code": "ACM"}, {"code": "ACMG", "factor": "0.8"}], settlement_prices=prices)
    assert take(position(), notice).terms == ("10.00", "200.0000")


def test_strike_decimals_come_from_the_row_or_the_notice_or_are_assumed():
    notice = record(factor="0.98422868", series=series(("2000", "1968")), terms={"closing_price": "206.20"})
    assert take(position(strike="200", version=0), notice).terms[0] == "196.8"
    assert take(position(strike="200", strike_decimals=4), record(factor="0.98422868")).terms[0] == "196.8457"
    assert take(position(version=0), record()).assumptions == ["decimals_from_usual"]
    assert take(position(strike="0.125"), record()).holds == ["finer_strike"]


def test_a_lepo_keeps_its_strike_and_needs_a_close_or_a_published_lot():
    lepo = position(lot="10", strike="0.01")
    assert take(lepo, record()).holds == ["lepo_needs_price"]
    taken = take(lepo, record(contracts=[{"lepo": True, "version": 0, "lot_before": "10", "lot_after": "20.0131"}]))
    assert (taken.terms, taken.assumptions, taken.value_change) == (("0.01", "20.0131"), ["assumed_lepo"], None)
    assert take(position(strike="0.01", lepo=False), record(factor="5")).terms == ("0.05", "20.0000")


@pytest.mark.parametrize(
    ("code", "suffix", "published", "new_code", "assumed"),
    [
        ("ACM", None, "X", "ACMX", False),
        ("PRY", None, "X", "PRYX", False),
        ("ACM1CX", None, None, "ACM1CY", False),
        ("ACMX", None, "Y", "ACMY", False),
        ("ACMY", "Y", None, "ACMZ", True),
    ],
)
def test_idem_suffixes(code, suffix, published, new_code, assumed):
    contract = {"kind": "future", "lot_after": "200", "series_suffix": published}
    held = position("future", venue=IDEM, company="Acme", code=code, suffix=suffix)
    taken = take(held, record(venue=IDEM, contracts=[contract]))
    assert (taken.after.code, taken.after.version, "assumed_suffix" in taken.assumptions) == (new_code, None, assumed)


@pytest.mark.parametrize(("renamed", "code", "notes"), [(True, "ACMG", []), (False, "ACMF", ["standard_contract"])])
def test_positions_move_to_a_new_code_only_if_the_product_is_renamed(renamed, code, notes):
    notice = record(contracts=[{"kind": "future", "code": "ACMF", "new_code": "ACMG", "renamed": renamed}])
    taken = take(position("future", code="ACMF"), notice)
    assert (taken.after.code, taken.notes) == (code, notes)


def test_a_product_without_open_interest_is_left_alone():
    notice = record(contracts=[{"kind": "option", "code": "ACM"}, {"code": "ACMF", "adjusted": False}])
    taken = take(position("future", code="ACMF"), notice)
    assert (taken.course.outcome, taken.terms, taken.course.needs_a_person) == ("left_alone", ("20", "100"), False)
    assert take(position(code="ACM"), notice).course.outcome == "adjusted"


def test_a_basket_changes_the_deliverable_and_nothing_else():
    basket = [{"name": "Acme", "quantity": "1", "isin": ISIN}, {"name": "Acme Gas", "quantity": "0.2"}]
    spin_off = record(event_type="spin_off", method="basket", factor=None, terms={"basket": basket})
    taken = take(position(lot="1000", version=0), spin_off)
    assert taken.after.deliverable == f"1000 Acme ({ISIN}) + 200 Acme Gas"
    assert (taken.terms, taken.after.version) == (("20", "1000"), 0)
    assert take(taken.after, record(2, ex_date="2022-03-01")).holds == ["on_a_basket"]


def test_after_a_merger_the_position_follows_the_new_underlying():
    merger = record(event_type="merger", factor="2", isin=ISIN, new_isin="FI0009000681", new_company="Bidder Oyj")
    old_stock = record(2, ex_date="2022-03-01", isin=ISIN)
    new_stock = record(3, ex_date="2022-06-01", isin="FI0009000681", company="Bidder", factor="0.25")
    taken = take(position(isin=ISIN), merger, old_stock, new_stock)
    assert (taken.after.notices, taken.after.company) == ((merger.id, new_stock.id), "Bidder Oyj")
    assert taken.terms == ("10.00", "200.0000")
    assert take(position(isin="FI0009000681"), merger).course.outcome == "unaffected"


def test_fair_value_is_an_instruction_and_ends_the_position():
    takeover = record(event_type="takeover", method="fair_value", factor=None, terms={"reference_price": "41.00"})
    taken = take(position(), takeover, record(2, ex_date="2022-03-01"))
    assert (taken.course.outcome, taken.terms) == ("close_out", ("20", "100"))
    assert (taken.after.close_out_date, taken.after.reference_price) == (date(2021, 3, 1), Decimal("41.00"))


@pytest.mark.parametrize("fields", [{"method": "none", "factor": None}, {"event_type": "conversion", "factor": "1"}])
def test_a_change_of_reference_data_makes_no_new_version(fields):
    after = take(position(isin=ISIN, version=0), record(isin=ISIN, new_isin="IT0005252140", **fields)).after
    assert (after.isin, after.version, after.lot) == ("IT0005252140", 0, 100)


def test_a_lot_or_strike_that_would_round_to_nothing_is_refused():
    assert take(position(lot="4"), record(venue=IDEM, factor="10")).holds == ["lot_vanishes"]
    assert take(position(strike="0.05"), record(factor="0.05")).holds == ["strike_vanishes"]
