from decimal import Decimal

import pytest

from adjust.completion import Inputs, complete, missing_prices
from normalise.assess import assess
from tests.adjust.builders import position, record, take

RIGHTS = {"event_type": "rights_issue", "ratio": {"old": "1", "new": "1"}, "terms": {"subscription_price": "5"}}
OFFER = {"event_type": "takeover", "ratio": {"old": "1", "new": "2"}, "terms": {"cash": "20"}}


def completed(fields, **inputs):
    notice = assess(record(**{"factor": None, **fields}))
    result = complete(notice, Inputs(**{name: Decimal(value) for name, value in inputs.items()}), "test")
    return result.record, [(remark.code, remark.detail) for remark in result.remarks]


@pytest.mark.parametrize(
    ("fields", "inputs", "factor", "assumed"),
    [
        (RIGHTS, {"cum_price": "10"}, "0.75", False),
        (RIGHTS, {"cum_price": "4"}, "1", True),
        ({"event_type": "rights_issue"}, {"cum_price": "10", "ex_price": "9"}, "0.9", False),
        ({"event_type": "spin_off"}, {"factor": "0.9"}, "0.9", False),
        ({"event_type": "capital_repayment", "terms": {"cash": "2"}}, {"cum_price": "10"}, "0.8", True),
        (OFFER, {"offered_price": "10"}, "0.25", True),
    ],
)
def test_the_factor_follows_from_the_missing_input(fields, inputs, factor, assumed):
    notice, remarks = completed(fields, **inputs)
    assert (notice.status, notice.factor, remarks) == ("ready", Decimal(factor), [])
    assert ("assumed" in take(position(), notice).assumptions) == assumed


def test_a_dividend_disadvantage_is_an_assumption():
    notice, remarks = completed(RIGHTS, cum_price="10", dividend_disadvantage="1")
    assert (notice.factor, remarks) == (Decimal("0.8"), [("assumed_disadvantage", "")])


def test_a_published_factor_wins_and_the_user_is_told():
    notice, remarks = completed({"venue": "borsa_italiana", **RIGHTS, "factor": "0.75"}, factor="0.7", cum_price="9")
    assert (notice.factor, remarks) == (
        Decimal("0.75"),
        [("input_overruled", "factor"), ("input_overruled", "cum_price")],
    )


def test_prices_do_not_overturn_a_factor_that_follows_from_the_ratio():
    notice, remarks = completed({"ratio": {"old": "1", "new": "2"}}, cum_price="10", ex_price="9")
    assert notice.factor == Decimal("0.5")
    assert remarks == [("input_for_lepos", "cum_price"), ("input_needless", "ex_price")]


def test_a_new_price_replaces_one_that_was_supplied_before():
    first, _ = completed(RIGHTS, cum_price="10")
    assert complete(first, Inputs(cum_price=Decimal(20)), "test").record.factor == Decimal("0.625")


@pytest.mark.parametrize("gap", [{"ex_date": None}, {"condition": "if approved"}])
def test_a_factor_does_not_settle_a_date_or_a_condition(gap):
    notice, _ = completed(RIGHTS | gap, factor="0.75")
    assert take(position(), notice).course.outcome == "pending"


def test_a_fair_value_takes_no_factor():
    notice, remarks = completed({"event_type": "takeover", "method": "fair_value"}, factor="2")
    assert (notice.factor, remarks) == (None, [("input_needless", "factor")])


@pytest.mark.parametrize(
    ("fields", "needed"),
    [(RIGHTS, ("cum_price",)), (OFFER, ("offered_price",)), ({"event_type": "spin_off"}, ("cum_price", "ex_price"))],
)
def test_missing_prices(fields, needed):
    assert missing_prices(record(factor=None, **fields)) == needed
