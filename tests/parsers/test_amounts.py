"""Amounts that stand beside a dividend or a closing price and are neither."""

import pytest

from tests.parsers.notices import DIVIDEND, assert_gives, avviso, page, rundschreiben

BOTH = "Beschlossen sind eine ordentliche Dividende von EUR 2,00 und eine Sonderdividende von EUR 5,00."
BOTH_IN_ENGLISH = f"The regular dividend is EUR 2.00. {DIVIDEND}"
GIVEN = {"regular_dividend": "2.00", "special_dividend": "5.00", "closing_price": "102.00", "findings": []}


@pytest.mark.parametrize("label", ["Kurs abzüglich ordentlicher Dividende", "Schlusskurs ohne reguläre Dividende"])
def test_a_price_less_the_dividend_in_german(label):
    result = f"Schlusskurs: EUR 102,00\n{label}: EUR 100,00\nR-Faktor: 0,95"
    assert_gives(rundschreiben("Sonderdividende", BOTH, result), **GIVEN)


@pytest.mark.parametrize("label", ["Price less regular dividend", "Closing price net of the regular dividend"])
def test_a_price_less_the_dividend_in_english(label):
    result = f"Closing price: EUR 102.00\n{label}: EUR 100.00\nR-Factor: 0.95"
    assert_gives(page("Special Dividend", BOTH_IN_ENGLISH, result), **GIVEN)


def test_the_next_step_of_a_formula_is_no_closing_price():
    steps = "S1 = closing auction price of the share\nS2 = S1 - EUR 2.00\nS3 = S2 - EUR 5.00\nR = S3 / S2"
    assert_gives(page("Special Dividend", f"{BOTH_IN_ENGLISH}\n\n{steps}"), closing_price=None, status="pending")


def test_last_years_dividend_in_brackets():
    words = "Es entfallen EUR 2,00 auf die ordentliche Dividende (Vorjahr: EUR 1,80). Sonderdividende: EUR 5,00."
    assert_gives(rundschreiben("Sonderdividende", words), regular_dividend="2.00", errors=[])


@pytest.mark.parametrize(
    "text",
    [
        page("Special Dividend", f"{DIVIDEND} An interim dividend of EUR 0.40 per share was already paid."),
        rundschreiben(
            "Sonderdividende", "Sonderdividende: EUR 5,00. Die reguläre Dividende von EUR 2,00 wurde bereits gezahlt."
        ),
        avviso(
            "DIVIDENDO STRAORDINARIO",
            "Dividendo straordinario di Euro 5,00. Segue il dividendo ordinario di Euro 2,00, già corrisposto.",
        ),
    ],
)
def test_a_dividend_that_has_been_paid_takes_no_part(text):
    assert_gives(text, special_dividend="5.00", regular_dividend=None)
