"""The figures that the venues published, computed from the terms of their events alone."""

from decimal import Decimal

import pytest

from adjust.completion import Inputs, complete
from normalise.arithmetic import factor_formula, round_half_up
from normalise.assess import assess
from tests.adjust.builders import position, record, take

IDEM = "borsa_italiana"


def event(event_type, ratio=None, venue="eurex", other_events=(), ex_date="2021-03-01", **terms):
    ratio = ratio and dict(zip(("old", "new"), ratio.split(":"), strict=True))
    fields = {"ratio": ratio, "terms": terms, "other_events": other_events, "ex_date": ex_date}
    # A factor that rests on the ratio alone counts as proved when the notice gives the ratio twice.
    twice = [{"field": "ratio", "kind": "stated", "value": "", "offset": at, "quote": str(at)} for at in (0, 99)]
    return assess(record(venue=venue, event_type=event_type, factor=None, evidence=twice if ratio else (), **fields))


# The event, the user's inputs, the factor, and for each position its new strike or price and its new lot.
CASES = {
    "IDEM Pirelli": (
        event("reverse_split", "11:1", IDEM),
        {},
        "11",
        [(position("future", "5000", price="0.5"), "5.5000", "455")],
    ),
    "IDEM Banco Popolare": (
        event("rights_issue", venue=IDEM, offers_other_securities=True),
        {"factor": "0.963548"},
        "0.963548",
        [(position("future", "500", price="5"), "4.8177", "519")],
    ),
    "IDEM example": (
        event("special_dividend", venue=IDEM, special_dividend="0.25"),
        {"cum_price": "14.20"},
        "0.982394",
        [],
    ),
    "Eurex Pirelli": (
        event("reverse_split", "11:1"),
        {},
        "11",
        [
            (position(lot="5000", strike="0.10"), "1.10", "454.5455"),
            (position("future", "1000", price="0.5"), "5.5000", "90.9091"),
        ],
    ),
    "Bechtle": (event("split", "1:3"), {}, "0.33333333", [(position(strike="44.00"), "14.67", "300.0000")]),
    "Air Liquide": (
        event("bonus_issue", "10:1"),
        {},
        "0.90909091",
        [(position("future", "112.9347", price="126.9378"), "115.3980", "124.2282")],
    ),
    "UniCredit": (
        event("rights_issue", "5:13", subscription_price="8.09"),
        {"cum_price": "26.16"},
        "0.50112555",
        [(position("future", price="26.1569"), "13.1079", "199.5508")],
    ),
    "Schindler": (
        event("special_dividend", regular_dividend="2.20", special_dividend="1.00"),
        {"cum_price": "165.90"},
        "0.99389126",
        [(position(strike="100"), "99.39", "100.6146")],
    ),
    "Inditex": (
        event("special_dividend", regular_dividend="0.165", special_dividend="0.21"),
        {"cum_price": "25.15"},
        "0.99159496",
        [(position("dividend_future", price="0.547"), "0.542", "100.8476")],
    ),
    "Ahold": (
        event("capital_repayment", "17:16", other_events=["reverse_split"], cash="1.29", cash_per="new_share"),
        {"cum_price": "21.16"},
        "1.00153592",
        [(position("future", price="21.1498"), "21.1823", "99.8466")],
    ),
    "MFE": (
        event("reverse_split", "5:1"),
        {"cum_price": "0.563"},
        "5",
        [
            (position(lot="1000", strike="0.50"), "2.50", "200.0000"),
            (position(lot="1000", strike="0.01", lepo=True), "0.01", "197.1480"),
        ],
    ),
    "RTL": (
        event("special_dividend", ex_date="2026-04-30", regular_dividend="0.76", special_dividend="4.74"),
        {"cum_price": "37.90"},
        "0.87237480",
        [(position(strike="32.00"), "27.92", "115")],
    ),
}


@pytest.mark.parametrize(("notice", "inputs", "factor", "results"), CASES.values(), ids=CASES)
def test_published_result(notice, inputs, factor, results):
    notice = complete(notice, Inputs(**{name: Decimal(value) for name, value in inputs.items()}), "test").record
    assert (notice.status, notice.factor) == ("ready", Decimal(factor))
    for held, level, lot in results:
        assert take(held, notice, through=notice.ex_date).terms == (level, lot)


@pytest.mark.parametrize(
    ("ratio", "price", "close", "factor"),
    [("3:374", "2.00", "9.90", "0.20837017"), ("7:9", "2.14", "3.954", "0.74193854")],
    ids=["MPS", "Banco Popolare"],
)
def test_milan_cash_market_rounds_the_same_formula_to_eight_decimals(ratio, price, close, factor):
    notice = event("rights_issue", ratio, IDEM, subscription_price=price)
    notice = complete(notice, Inputs(cum_price=Decimal(close)), "test").record
    assert str(round_half_up(factor_formula(notice).value, 8)) == factor
    assert notice.factor == round(Decimal(factor), 6)
