"""The prices and currencies that a Eurex factor rests on, and the end of an offer."""

from decimal import Decimal

import pytest

from tests.parsers.notices import DIVIDEND, NEW_ISIN, OLD_ISIN, assert_gives, page, record_of


def result(prices, factor="0.90000000"):
    lot = 100 / Decimal(factor.replace(",", "."))
    return f"{prices}\nR-Factor: {factor}\nadjusted contract size LUM: 100 -> {lot:.4f}"


@pytest.mark.parametrize(
    "amount", ["50p", "50 pence", "UK pence 50", "GBP 0.50", "£0.50", "GBp 50", "USD 0.70 (equivalent to 50 pence)"]
)
def test_amounts_are_in_pence_where_the_share_is(amount):
    text = page("Special Dividend", f"The special dividend is {amount}.", result("Closing price: GBp: 500.00"))
    assert_gives(text, currency="GBX", special_dividend="50", closing_price="500.00", findings=[])


@pytest.mark.parametrize(("rate", "says"), [("1.2000", "the rate 1.2000 gives"), ("1.3000", "no factor can be")])
def test_an_amount_in_a_second_currency_is_left_out_but_tried_at_the_notices_rate(rate, says):
    prices = f"Closing price: EUR 50.00\nExchange rate: {rate}"
    record = record_of(page("Special Dividend", "The special dividend is USD 6.00.", result(prices)))
    assert (record.terms.special_dividend, record.terms.currency, record.status) == (None, "EUR", "ready")
    assert says in record.findings[0].message


def test_a_price_has_the_decimal_mark_of_the_factor_below_it():
    text = page("Special Dividend", "", result("Closing price: EUR 15,436", "0,90000000"))
    assert_gives(text, closing_price="15.436", status="ready")


def test_shares_and_cash_that_are_distributed_count_at_two_closing_prices():
    body = "Holders receive 0.1 Grid shares for each share and EUR 3.00 in cash per share."
    prices = "Closing price Grid SE: EUR 20.00\nClosing price Lumen Works: EUR 50.00"
    expected = {"closing_price": "50.00", "offered_share_price": "20.00", "cash": "3.00"}
    assert_gives(page("Spin-off", body, result(prices)), findings=[], **expected)
    assert_gives(page("Spin-off", body, result(prices.replace("20.00", "21.00"))), status="review")


@pytest.mark.parametrize(
    ("share", "factor", "status"),
    [
        ("original share", "1.12500000", "ready"),
        ("remaining share", "1.15000000", "ready"),
        ("remaining share", "1.12500000", "review"),
        ("share", "1.12500000", "ready"),
        ("share", "1.15000000", "ready"),
    ],
)
def test_a_repayment_with_a_consolidation_is_on_the_old_share_or_the_new(share, factor, status):
    body = f"The capital repayment is EUR 5.00 per {share}. The share consolidation has a ratio of 4:5."
    text = page("Capital Repayment and Share Consolidation", body, result("Closing price: EUR 50.00", factor))
    assert_gives(text, status=status)


@pytest.mark.parametrize(("factor", "status"), [("0.89583333", "ready"), ("0.89583000", "review")])
def test_a_regular_dividend_that_the_text_leaves_out_must_give_the_factor(factor, status):
    assert_gives(page("Special Dividend", DIVIDEND, result("Closing price: EUR 50.00", factor)), status=status)


def test_the_day_of_the_closing_price_must_be_the_cum_date():
    assert_gives(page("Special Dividend", DIVIDEND, result("Closing price on 14 May 2021: EUR 50")), status="ready")
    assert_gives(page("Special Dividend", DIVIDEND, result("Closing price on 20 May 2021: EUR 50")), status="review")


def test_a_basket_beside_a_factor_needs_a_person():
    rows = "R-factor: 0.8\nThe basket composition will be: 1.25 * Lumen Works share + 1.25 * Grid share."
    basket = ["1.25 Lumen Works", "1.25 Grid"]
    assert_gives(page("Spin-off", "", rows), method="basket", basket=basket, factor="0.8", status="review")


def test_a_basket_may_be_a_sum_of_names():
    text = page("Spin-off", "The underlying will be a basket: 1 x Lumen Works + 0.25 x Grid SE.")
    assert_gives(text, basket=["1 Lumen Works", "0.25 Grid SE"])


def test_a_fair_value_follows_a_raised_offer():
    body = (
        "The options are settled at fair value based on the offer price of EUR 20.00. "
        "The bidder has increased the offer price from EUR 20.00 to EUR 21.50."
    )
    assert_gives(page("Takeover", body), cash="21.50", reference_price="21.50")


def test_contracts_are_not_settled_before_the_update_that_says_so():
    body = "Update as of {} May 2021\n\nThe options are settled at fair value."
    assert_gives(page("Takeover", body.format(14)), status="ready")
    assert_gives(page("Takeover", body.format(20)), status="review")


MOVE = f"The offer is subject to conditions. The old ISIN {OLD_ISIN} changes to the new ISIN {NEW_ISIN}. "


def test_a_move_to_the_tendered_line_does_not_wait_for_the_offer():
    text = page("Takeover", MOVE + "The underlying is changed to the tendered line.")
    assert_gives(text, event_type="reference_change", method="none", new_isin=NEW_ISIN, condition=None)


def test_a_move_that_is_only_possible_leaves_the_takeover_open():
    text = page("Takeover", MOVE + "If the offer succeeds, the underlying is changed to the tendered line.")
    assert_gives(text, event_type="takeover", method=None)


@pytest.mark.parametrize("title", ["Special Dividend and Bonus Issue", "Bonus Issue and Special Dividend"])
@pytest.mark.parametrize(
    ("bonus", "prices", "ratio", "status"),
    [
        ("Bonus shares are issued at a ratio of 1:4.", "Closing price: EUR 50.00", "4:1", "ready"),
        ("Bonus shares are issued at a ratio of 4:1.", "Closing price: EUR 50.00", "4:1", "ready"),
        ("Holders get 1 bonus share for every 4 shares held.", "Closing price: EUR 50.00", "4:1", "ready"),
        ("Holders get 1 bonus share for every 5 shares held.", "Closing price: EUR 50.00", "5:1", "review"),
        ("Bonus shares are issued at a ratio of 1:4.", "", None, "review"),
        ("", "Closing price: EUR 50.00", None, "review"),
    ],
)
def test_a_bonus_issue_beside_a_dividend_is_ready_only_with_its_ratio(title, bonus, prices, ratio, status):
    assert_gives(page(title, f"{DIVIDEND} {bonus}", result(prices, "0.72000000")), ratio=ratio, status=status)


SERIES = "\nAdjusted exercise prices:\n400 0 -> 360 1\n500 0 -> 450 1"


@pytest.mark.parametrize(
    ("amount", "close", "mistyped"),
    [
        ("50p", "GBP 500.00", "closing price"),
        ("GBP 0.50", "GBP 500.00", "closing price"),
        ("GBP 50", "GBp 500.00", "special dividend"),
        ("GBP 50. The special dividend is 50 pence", "GBP 500.00", "closing price and the special dividend"),
    ],
)
def test_pence_that_are_mistyped_as_pounds_are_known_by_the_factor(amount, close, mistyped):
    body = f"The special dividend is {amount}."
    text = page("Special Dividend", body, result(f"Closing price: {close}") + SERIES)
    assert_gives(text, currency="GBX", special_dividend="50", closing_price="500.00", status="ready")
    (finding,) = record_of(text).findings
    assert (finding.code, f"the {mistyped} in pounds" in finding.message) == ("outvoted", True)


@pytest.mark.parametrize(("amount", "status"), [("GBP 0.50", "ready"), ("50p", "ready"), ("GBP 0.70", "review")])
def test_pounds_stay_pounds_unless_pence_give_the_factor(amount, status):
    text = page("Special Dividend", f"The special dividend is {amount}.", result("Closing price: GBP 5.00"))
    assert_gives(text, currency="GBP", closing_price="5.00", status=status)
