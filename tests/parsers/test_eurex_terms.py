"""What a Eurex notice says of the event: ratio, amounts, basket, day and ISINs."""

import pytest

from tests.parsers.notices import (
    CIRCULAR,
    NEW_ISIN,
    OLD_ISIN,
    OTHER_ISIN,
    QUARTERED,
    SPLIT,
    assert_gives,
    page,
    record_of,
    rundschreiben,
)


def test_a_sentence_that_gives_the_ratio_backwards_is_outvoted_and_quoted():
    record = record_of(CIRCULAR.replace("eine neue Aktie für 11 alte Aktien", "elf neue Aktien für jede alte Aktie", 1))
    assert (record.status, record.ratio.old) == ("ready", 11)
    assert [(f.field, f.severity, "elf neue Aktien" in f.message) for f in record.findings] == [
        ("ratio", "warning", True)
    ]


@pytest.mark.parametrize(
    "header",
    [
        "Product code old/new | Underlying-ISIN old | Underlying-ISIN new | Product-ISIN old | Product-ISIN new",
        "Product code Underlying-ISIN old Underlying-ISIN new Product-ISIN old Product-ISIN new\nold/new",
        "Product code Underlying-ISIN Underlying-ISIN Product-ISIN Product-ISIN\nold/new old new old new",
    ],
)
def test_the_reference_table_gives_the_underlying_and_not_the_products(header):
    text = page("ISIN change", f"{header}\nLUMF | {OLD_ISIN} | {NEW_ISIN} | {OTHER_ISIN} | {OTHER_ISIN}")
    assert_gives(text, isin=OLD_ISIN, new_isin=NEW_ISIN, codes=["LUMF"], status="ready")


def test_the_isin_of_another_company_is_not_the_underlying():
    words = f"Holders get one Lumen Works Energy share (ISIN: {OTHER_ISIN}) for each share."
    assert_gives(page("Spin-off", words), isin=None, new_isin=None)


def test_a_wrong_check_digit_needs_a_person():
    wrong = OLD_ISIN[:-1] + str((int(OLD_ISIN[-1]) + 1) % 10)
    assert_gives(page("Name change", f"It will be renamed to Lumen Group. The ISIN ({wrong}) stays."), status="review")


def test_a_basket_may_be_a_table():
    table = f"Basket method\n\nComponent\tISIN\tShares\nLumen Works plc\t{OLD_ISIN}\t1.00\nGrid SE\t{OTHER_ISIN}\t0.10"
    record = record_of(page("Spin-off", table))
    assert [(str(part), part.isin) for part in record.terms.basket] == [
        ("1.00 Lumen Works plc", OLD_ISIN),
        ("0.10 Grid SE", OTHER_ISIN),
    ]
    assert record.status == "ready"


def test_another_events_date_is_no_conflict():
    aside = "A separate notice covers the dividend with ex date 21 June 2021."
    assert_gives(page("Stock Split", f"{SPLIT} {aside}", "R-Factor: 0.25"), ex_date="2021-05-17", status="ready")


def test_a_company_may_be_called_example():
    text = page(
        "Stock Split",
        f"The company Example AG has announced it. {SPLIT}",
        "Closing price Example: EUR 8\nR-Factor: 0.25",
    )
    assert_gives(text.replace("Lumen Works plc", "Example AG"), closing_price="8", status="ready")


def test_a_basket_may_be_the_formula_of_its_price():
    text = page("Spin-off", "The basket price is then:\n(1.00 x LUM price) + (0.10 x GRD price)")
    assert_gives(text, method="basket", basket=["1.00 LUM", "0.10 GRD"], status="ready")


@pytest.mark.parametrize(
    "words",
    [
        "Ex-Tag: Montag, 17.05.2021",
        "Die Aktie wird am 17. Mai 2021 erstmals ex Dividende gehandelt.",
        "Die Aktie wird am 17. Mai 2021 „ex Split“ gehandelt.",
        "The shares will trade without the dividend from 17 May 2021.",
        "Es gilt der Kurs am letzten Cum-Tag, dem 14. Mai 2021.",
    ],
)
def test_wordings_of_the_day(words):
    text = rundschreiben("Aktiensplit", QUARTERED).partition("Letzter Cum")[0] + f"{words}\n\nEnde der Mitteilung.\n"
    assert_gives(text, ex_date="2021-05-17", status="ready")


@pytest.mark.parametrize(
    "words",
    [
        f"# Hintergrund\n\nDie Lumen Werke AG ({OLD_ISIN}) teilt.",
        f"Basiswert: Lumen Werke AG, ISIN {OLD_ISIN}.",
        f"Die Aktie (ISIN {OLD_ISIN}) wird geteilt.",
    ],
)
def test_wordings_of_the_underlyings_isin(words):
    assert_gives(rundschreiben("Aktiensplit", QUARTERED, words), isin=OLD_ISIN)


def test_rights_that_buy_shares():
    assert_gives(page("Rights issue", "Five rights buy two new shares at EUR 3.10 each."), ratio="5:2")


def test_a_package_is_a_basket():
    words = "The basket method applies. Contracts deliver a package of 1 Lumen Works share and 0.5 Nox shares."
    assert [part.quantity for part in record_of(page("Spin-off", words)).terms.basket] == [1, 0.5]


def test_an_amount_before_its_name():
    words = "Of the payout, EUR 0.50 is the regular dividend, while the other EUR 2.00 is a one-off special dividend."
    assert_gives(page("Special dividend", words), regular_dividend="0.50", special_dividend="2.00", errors=[])


def test_a_ratio_does_not_reach_over_a_semicolon():
    words = "Es werden je fünf Aktien zu vier Aktien zusammengelegt; auf jede neue Aktie entfällt eine Zahlung."
    assert_gives(rundschreiben("Aktienzusammenlegung", words), ratio="5:4")


@pytest.mark.parametrize(
    ("ratio", "status"), [("4 new shares for every 5", "ready"), ("5 new shares for every 4", "review")]
)
def test_a_ratio_that_no_formula_takes_must_suit_the_event(ratio, status):
    result = "R-Factor: 1.0125\nAdjusted contract size: 100 -> 98.7654"
    text = page("Capital repayment and share consolidation", f"Holders get {ratio} old shares.", result)
    assert_gives(text, status=status)


def test_an_isin_after_a_heading_on_the_line_above():
    assert_gives(
        rundschreiben("Aktiensplit", f"Einführung\nDie Lumen Werke AG (ISIN {OLD_ISIN}) teilt."), isin=OLD_ISIN
    )


def test_shares_that_are_allotted():
    assert_gives(page("Spin-off", "Holders of five Lumen Works shares will be allotted two Nox shares."), ratio="5:2")
