"""Eurex's pages and posts are typed by hand, so one thing comes in many wordings."""

import pytest

from tests.parsers.notices import DIVIDEND, assert_gives, page, post, record_of

FACTOR = "R-Factor: 0.9\n"
SIZE = "Adjusted contract size LUM: 100 -> 111.1111"
RESULT = f"Closing price: EUR 50.00\n{FACTOR}{SIZE}"


@pytest.mark.parametrize(
    "title",
    [
        "Lumen AG - Adjustment due to special dividend",
        "Adjusment Result : Lumen AG : Special divdend",
        "Result of the adjustment : Lumen AG : Cash dividend",
        "Special Dividend Adjustment Lumen AG",
        "Lumen AG (formerly Lampen AG): Special Dividend",
        "UPDATE Lumen AG: Special Dividend",
        "Options and futures on Lumen AG: Special Dividend",
    ],
)
def test_a_posts_title_gives_its_company_and_event(title):
    assert_gives(post(title, RESULT), company="Lumen", event_type="special_dividend", ex_date="2021-05-17")


def test_a_name_after_a_spin_off_may_be_the_other_companys():
    assert_gives(post("Spin-off Grid SE", f"{FACTOR}{SIZE}"), company=None)


def test_the_price_beside_a_takeover_does_not_name_its_company():
    assert_gives(post("Takeover", f"Closing price Grid SE: EUR 50.00\n{FACTOR}{SIZE}"), company=None)


def test_a_post_with_rows_in_no_known_layout_keeps_its_date_and_needs_a_person():
    text = post("Adjustment result : Lumen AG : Special dividend : Part 2", "LUM # 48.00 # 0.52")
    assert_gives(text, stage="result", ex_date="2021-05-17", status="review")


@pytest.mark.parametrize("label", ["Close", "Underlying price", "Last price Lumen Works", "Reference price"])
def test_the_price_just_above_the_factor_is_the_close(label):
    text = page("Special Dividend", DIVIDEND, RESULT.replace("Closing price", label))
    assert_gives(text, closing_price="50.00", status="ready")


def test_of_two_prices_by_ticker_the_one_with_a_size_is_the_underlyings():
    terms = "Holders get 1 Grid share for every 5 shares held."
    text = page("Spin-off", terms, RESULT.replace("Closing price", "Closing price GRD: EUR 25.00\nClosing price LUM"))
    assert_gives(text, closing_price="50.00", offered_share_price="25.00", status="ready")


@pytest.mark.parametrize(("close", "currency", "dividend"), [("5000.00", "GBX", "500"), ("50.00", "GBP", "5.00")])
def test_a_london_price_without_a_unit(close, currency, dividend):
    text = page("Special Dividend", DIVIDEND.replace("EUR", "GBP"), RESULT.replace("EUR 50.00", close))
    assert_gives(text, currency=currency, special_dividend=dividend, status="ready")


@pytest.mark.parametrize(
    "words",
    [
        "The dividend is EUR 6.50 per share, of which EUR 5.00 is a special dividend.",
        "The total dividend is EUR 6.50, including a special dividend of EUR 5.00.",
        "Die Dividende beträgt EUR 6,50 je Aktie, davon sind EUR 5,00 eine Sonderdividende.",
    ],
)
def test_the_rest_of_a_total_dividend_is_the_regular_one(words):
    text = page("Special Dividend", words, RESULT.replace("50.00", "51.50"))
    assert_gives(text, special_dividend="5.00", regular_dividend="1.50", status="ready")


@pytest.mark.parametrize(
    "size",
    [
        "Adjusted contract size LUM: 111.1111 (old 100)",
        "Adjusted contract size LUM: 100 >> 111.1111",
        "Adjusted contract size Lumen Works plc (LUM): 100 -> 111.1111",
    ],
)
def test_a_size_with_its_old_one(size):
    assert_gives(
        page("Special Dividend", DIVIDEND, RESULT.replace(SIZE, size)), lots=["100 -> 111.1111"], codes=["LUM"]
    )


@pytest.mark.parametrize("words", ["No adjustement in LUMF.", "LUMF no OI no adjustment"])
def test_a_product_that_is_left_alone(words):
    record = record_of(page("Special Dividend", DIVIDEND, f"{RESULT}\n{words}"))
    assert {contract.code: contract.adjusted for contract in record.contracts} == {"LUM": True, "LUMF": False}


@pytest.mark.parametrize(
    "words",
    [
        "Grid SE wants to acquire Lumen Works for EUR 40.00 per share.",
        "Lumen Works got a takeover bid from Grid SE of EUR 40.00 per share.",
        "The offer amounts to EUR 40.00.",
        "Holders tender for a consideration of EUR 40.00.",
    ],
)
def test_the_price_of_an_offer(words):
    assert_gives(page("Takeover", words), cash="40.00")


def test_a_settlement_at_the_theoretical_value():
    words = "Positions are settled at their theoretical value. The calculation is based on a price of EUR 40.00."
    assert_gives(page("Takeover", words), method="fair_value", reference_price="40.00")


@pytest.mark.parametrize(
    ("event", "words", "ratio"),
    [
        ("Takeover", "Grid SE gives 7 new Grid shares in exchange for 11 Lumen shares.", "11:7"),
        ("Merger", "Holders receive 3 Grid shares for 2 Lumen shares.", "2:3"),
        ("Spin-off", "Holders receive one share of Grid SE for ten shares of Lumen Works.", "10:1"),
    ],
)
def test_shares_for_shares(event, words, ratio):
    assert_gives(page(event, words), ratio=ratio)


@pytest.mark.parametrize(
    "words",
    [
        "The basket will consist of 1 Lumen share and 0.2 Grid shares.",
        "The underlying is a basket: 1 Lumen + 0.2 Grid",
        "The basket composition is:\n1 * Lumen share +\n0.2 * Grid share",
    ],
)
def test_the_parts_of_a_basket(words):
    record = record_of(page("Spin-off", words).replace("Ex date: 17 May 2021.", ""))
    assert [(str(part.quantity), part.name) for part in record.terms.basket] == [("1", "Lumen"), ("0.2", "Grid")]


@pytest.mark.parametrize(
    ("words", "event"),
    [
        ("The company Grid SE has an agreement to acquire Lumen AG.", "takeover"),
        ("The company Lumen AG is to be acquired by Grid SE.", "takeover"),
        ("The company Grid SE makes a mixed offer for Lumen AG.", "takeover"),
        ("The company Grid SE makes a tender offer on all listed bearer shares of Lumen AG.", "takeover"),
        ("Two firms are to merge. Lumen AG shareholders will get Grid shares.", "merger"),
        ("The company Lumen AG is to be merged into Grid SE.", "merger"),
    ],
)
def test_a_page_without_its_title_names_the_target(words, event):
    assert_gives(f"{words} This may affect the above-mentioned contracts.", company="Lumen", event_type=event)


def test_an_offer_to_the_shareholders_names_no_company_called_the():
    text = page("Offer to the Shareholders of Lumen Works plc", "The takeover of the firm Lumen Works is open.")
    assert_gives(" ".join(text.replace("Lumen Works plc:", "Grid SE:").split()), company="Lumen Works")


@pytest.mark.parametrize("codes", ["LUMF LUMP", "LUMF (cash), LUMP (physical)"])
def test_codes_in_a_row_of_the_information_sheet(codes):
    text = (
        "Corporate Action Information\nIssue Date: 5 May 2021 Effective Date: 17 May 2021\n"
        f"Corporate Action Split Company Lumen AG ISIN DE000EXMP010\nFutures contracts on stocks {codes}\nGRID agrees."
    )
    assert_gives(text, codes=["LUMF", "LUMP"])


@pytest.mark.parametrize(
    ("words", "cash"), [("EUR 66.00 in cash for", "6.00"), ("EUR 66.00 for every", "6.00"), ("EUR 50.00 for", None)]
)
def test_cash_for_several_shares_is_brought_to_one(words, cash):
    text = page("Takeover", f"Grid SE gives 4 Grid shares plus {words} 11 Lumen shares.")
    assert_gives(text, ratio="11:4", cash=cash)


def test_the_open_date_of_a_new_contract_is_no_condition():
    assert_gives(
        page("Special Dividend", f"{DIVIDEND} Its introduction date will be published.", RESULT), status="ready"
    )


def test_a_dividend_that_is_paid_in_cash_keeps_its_name():
    text = page("Special Dividend", "It pays a special dividend of EUR 5.00 per share in cash.", RESULT)
    assert_gives(text, special_dividend="5.00", status="ready")


def test_a_stray_second_size_needs_a_person():
    assert_gives(page("Special Dividend", DIVIDEND, f"{RESULT}\nContract size: 17.25"), status="review")
