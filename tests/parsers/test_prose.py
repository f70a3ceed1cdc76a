import random

import pytest

from parsers.vocabulary import number_words
from tests.parsers.notices import assert_gives, avviso, facts, page, record_of, rundschreiben

FRAMES = {
    "en": lambda words: page("Rights Issue", words),
    "de": lambda words: rundschreiben("Bezugsrechtsemission", words),
    "it": lambda words: avviso("OFFERTA IN OPZIONE", words),
}
RATIOS = {
    "en": [
        "Holders may buy {new} new shares for every {old} shares held.",
        "For each {old} existing shares there are {new} new shares.",
        "It is a {new}-for-{old} offer.",
        "{old} old shares entitle to {new} new shares at EUR 2.50 per share.",
        "The terms are {new} new for {old} old shares.",
    ],
    "de": [
        "Es gibt {new} neue Aktien für je {old} bestehende Aktien.",
        "Für {old} alte Aktien können {new} junge Aktien bezogen werden.",
        "{old} Bezugsrechte berechtigen zum Kauf von {new} neuen Aktien.",
    ],
    "it": [
        "Sono offerte {new} nuove azioni ogni {old} azioni possedute.",
        "Per ogni {old} azioni detenute spettano {new} azioni di nuova emissione.",
    ],
}


@pytest.mark.parametrize(
    ("language", "wording"), [(code, each) for code, wordings in RATIOS.items() for each in wordings]
)
def test_any_ratio_is_read_in_words_or_figures(language, wording):
    rng = random.Random(wording)
    spelt = {count: word for word, count in number_words(language).items()}
    for _ in range(15):
        old, new = rng.sample(range(2, 21), 2)
        words = wording.format(old=rng.choice([old, spelt[old]]), new=rng.choice([new, spelt[new]]))
        assert facts(record_of(FRAMES[language](words)))["ratio"] == f"{old}:{new}", words


@pytest.mark.parametrize(
    ("title", "factor", "ratio"),
    [("Reverse split", "10", "10:1"), ("Stock split", "0.1", "1:10"), ("Bonus shares", "0.90909091", "10:1")],
)
@pytest.mark.parametrize("printed", ["1:10", "10:1"])
def test_the_event_and_the_factor_give_a_bare_ratio_its_direction(title, factor, ratio, printed):
    assert_gives(page(title, f"The ratio is {printed}.", f"R-Factor: {factor}"), ratio=ratio, status="ready")


def test_a_bare_ratio_that_nothing_decides_stays_unknown():
    assert_gives(page("Bonus shares", "The ratio is 1:10."), ratio=None, factor=None, status="pending")


@pytest.mark.parametrize(
    "words",
    [
        "It issues 5,000,000 new shares at EUR 3.00 per share.",
        "The standard size goes from 10 shares per contract up to 100 shares for a contract.",
        "The contracts were already adjusted for the 10:1 reverse split.",
        "Trading ends at 17:30 CET.",
    ],
)
def test_other_counts_are_no_ratio(words):
    assert_gives(page("Rights Issue", words), ratio=None, errors=[])


def test_a_total_dividend_is_not_taken_for_the_regular_one():
    words = "It pays a dividend of EUR 3.50, of which EUR 1.00 is a special dividend."
    assert_gives(page("Special Dividend", words), special_dividend="1.00", regular_dividend="2.50")


@pytest.mark.parametrize(("printed", "close", "value"), [("1,540", "30.80", "1.540"), ("1.540", "30800", "1540")])
def test_arithmetic_decides_between_a_decimal_and_a_thousands_mark(printed, close, value):
    text = page(
        "Special Dividend", f"The special dividend is CHF {printed}.", f"Closing price: CHF {close}\nR-Factor: 0.95"
    )
    assert_gives(text, special_dividend=value, status="ready")


def test_a_supposed_thousands_mark_without_arithmetic_needs_a_person():
    assert_gives(page("Special Dividend", "The special dividend is CHF 1,540."), status="review")


def test_amounts_in_two_currencies_give_no_factor():
    text = page("Special Dividend", "The special dividend is USD 2.00.", "Closing price: EUR 40.00")
    assert_gives(text, factor=None, special_dividend=None, status="pending")


def test_a_second_event_in_the_text_keeps_the_dividend_formula_away():
    words = "The special dividend is EUR 2.00. A share consolidation gives 9 new shares for every 10 old shares."
    assert_gives(
        page("Special Dividend", words, "Closing price: EUR 40.00"), other_events=["reverse_split"], factor=None
    )


SPLIT = "The split gives 2 new shares for each old share. R-Factor: 0.5."


@pytest.mark.parametrize(
    ("words", "status"),
    [
        ("This is subject to approval by the general meeting.", "pending"),
        ("If the transaction fails, there will be no adjustment.", "pending"),
        ("The split has been postponed.", "pending"),
        ("The split has been postponed. The contracts will not be adjusted on 17 May 2021.", "pending"),
        ("The postponed split has now been withdrawn.", "cancelled"),
        ("This depends on whether, if at all, the meeting agrees. All conditions have been met.", "ready"),
        ("If the ISIN changes, we will say so.", "ready"),
        ("Open orders for the split will be cancelled.", "ready"),
        ("The regular dividend does not lead to an adjustment.", "ready"),
        ("The split will not take place.", "cancelled"),
        ("The board has withdrawn the split.", "cancelled"),
        ("There will be no adjustment.", "review"),
    ],
)
def test_conditions_and_negation(words, status):
    assert_gives(page("Stock Split", f"{SPLIT} {words}"), status=status)


@pytest.mark.parametrize(
    ("text", "status"),
    [
        (rundschreiben("Übernahme", "Sofern das Angebot Erfolg hat, gilt der Fair Value."), "pending"),
        (rundschreiben("Übernahme", "Das Übernahmeangebot ist gescheitert."), "cancelled"),
        (rundschreiben("Kapitalerhöhung", "Das Bezugsrecht ist wertlos, daher erfolgt keine Anpassung."), "cancelled"),
        (
            avviso(
                "OPS",
                "Qualora l'offerta riesca, K = 2. In caso contrario non vi sarà alcuna rettifica.",
                "Aex = 100 × 1/K = 50",
            ),
            "pending",
        ),
        (avviso("FUSIONE", "L'operazione è stata annullata."), "cancelled"),
        (avviso("FRAZIONAMENTO", "Frazionamento in 5 nuove azioni per ogni azione annullata.", "K = 0,2"), "ready"),
    ],
)
def test_conditions_and_negation_in_german_and_italian(text, status):
    assert_gives(text, status=status)


def test_a_worked_example_gives_no_factor():
    words = "The repayment is EUR 0.28. For example, at a closing price of EUR 2.80 the R-factor would be 0.9."
    assert_gives(page("Capital repayment", words), factor=None, closing_price=None, status="pending")


def test_a_method_that_is_ruled_out_is_not_the_method():
    text = page("Spin-off", "The basket method will not be used.", "R-Factor: 0.8\nAdjusted contract size: 100 -> 125")
    assert_gives(text, method="ratio", status="ready")


def test_a_payment_per_share_does_not_run_into_the_ratio():
    words = "Here 9 old shares are merged into 8 new shares, and a repayment of EUR 2.00 per remaining share is made."
    assert_gives(page("Capital repayment and share consolidation", words), ratio="9:8", cash="2.00")


@pytest.mark.parametrize(
    ("language", "words"),
    [
        ("en", "Holders of 7 existing shares may subscribe for 2 new shares."),
        ("en", "They may take up two new shares in respect of seven old shares."),
        ("de", "Inhaber von sieben alten Aktien beziehen zwei neue Aktien."),
    ],
)
def test_old_and_new_shares_give_a_ratio_whatever_the_verb(language, words):
    assert_gives(FRAMES[language](words), ratio="7:2")


@pytest.mark.parametrize(
    "text",
    [
        avviso(
            "DIVIDENDO STRAORDINARIO",
            "Euro 0,4 a titolo di dividendo ordinario ed Euro 1,1 quale dividendo straordinario.",
        ),
        page(
            "Special Dividend", "It pays EUR 0.4 per share as an ordinary dividend and EUR 1.1 as a special dividend."
        ),
        page("Special Dividend", "Of the payout, EUR 0.4 is the regular dividend and EUR 1.1 a special dividend."),
        rundschreiben("Sonderdividende", "Sie zahlt EUR 0,4 als reguläre Dividende und EUR 1,1 als Sonderdividende."),
    ],
)
def test_two_dividends_each_before_its_name(text):
    assert_gives(text, regular_dividend="0.4", special_dividend="1.1")


def test_counts_after_the_sign_for_number():
    assert_gives(page("Merger", "Holders receive no. 8 Aurora shares for every no. 5 Lumen Works shares."), ratio="5:8")
