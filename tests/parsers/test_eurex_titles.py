"""Whose notice it is: the titles of pages and of newsboard posts."""

import pytest

from tests.parsers.notices import DIVIDEND, assert_gives, page, post

RESULT = "Closing price: EUR 50.00\nR-Factor: 0.90000000\nadjusted contract size LUM: 100 -> 111.1111"


@pytest.mark.parametrize(
    ("title", "event"),
    [
        ("Adjustment Result : Lumen AG : Special cash dividend", "special_dividend"),
        ("Adjustment result: Lumen AG : SPECIAL AND ORDINARY DIV : Part 1", "special_dividend"),
        ("Lumen AG - Special Dividend - Adjustment Result", "special_dividend"),
        ("Adjustment result: Special dividend : Lumen AG", "special_dividend"),
        ("Adjustment Result for Lumen AG (LUM) due to special dividend", "special_dividend"),
        ("Anpassungsergebnis : Lumen AG : Sonderdividende", "special_dividend"),
        ("Adjustment result: Lumen AG : RIGHTS", "rights_issue"),
        ("Corporate Action Adjustment: Lumen AG: Capital return", "capital_repayment"),
    ],
)
def test_a_result_on_the_newsboard_is_dated_with_its_cum_date(title, event):
    expected = {"id": f"eurex:newsboard:2021-05-14:lumen:{event}", "cum_date": "2021-05-14", "status": "ready"}
    assert_gives(post(title, RESULT), **expected)


def test_a_correction_on_the_newsboard_may_come_days_later_and_so_gives_no_date():
    text = post("Correction: Adjustment Result : Lumen AG : Special dividend", RESULT)
    assert_gives(text, company="Lumen", stage="correction", cum_date=None, status="pending")


@pytest.mark.parametrize("number", [": Part 2", "(2)", "-part II-", "2/3", ": Teil 2 von 3"])
def test_a_later_post_has_rows_and_an_id_of_its_own(number):
    text = post(f"Adjustment result: Lumen AG : Stock split {number}", "4000 0 -> 1000 1 4400 0 -> 1100 1")
    expected = {"stage": "result", "series": 2, "factor": None, "status": "pending"}
    assert_gives(text, id="eurex:newsboard:2021-05-14:lumen:split:part-2", **expected)


@pytest.mark.parametrize(
    "title",
    [
        "Grid SE: Mandatory Offer to the Shareholders of Lumen AG",
        "Grid SE: Takeover of Lumen AG",
        "Grid SE: Übernahmeangebot an die Aktionäre der Lumen AG",
        "Lumen AG: Takeover by Grid SE",
        "Lumen AG: Takeover of Minority Holdings",
    ],
)
def test_an_offer_is_about_its_target(title):
    text = page("", "Grid SE offers EUR 20.00 in cash for each Lumen AG share.").replace("Lumen Works plc: ", title)
    assert_gives(text, company="Lumen", event_type="takeover", cash="20.00")


def test_words_that_open_the_event_are_no_part_of_the_name():
    text = page("Share Distribution", "Holders get 1 Grid share for each share.").replace("plc:", "plc -")
    assert_gives(text, company="Lumen Works", event_type="spin_off")


def test_a_page_may_have_no_date_yet():
    text = page("Special Dividend", DIVIDEND).replace("May 17, 2021", "to be announced")
    assert_gives(text.replace("Ex date: 17 May 2021.", ""), company="Lumen Works", ex_date=None, status="pending")


def test_a_page_that_was_copied_from_its_date_on_keeps_that_date():
    body = f"Lumen AG has announced a special dividend of EUR 5.00.\nAdjustment result\n{RESULT}\n"
    text = f"17. Mai 2021\n\nLumen AG: Special Dividend\n\n{body}"
    assert_gives(text, company="Lumen", ex_date="2021-05-17")
