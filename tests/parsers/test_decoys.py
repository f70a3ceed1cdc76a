"""Figures and words that only look like the factor, the date, the method or a cancellation."""

import pytest

from tests.parsers.notices import (
    NEW_ISIN,
    OLD_ISIN,
    QUARTERED,
    SPLIT,
    assert_gives,
    avviso,
    page,
    record_of,
    rundschreiben,
)

DIVIDEND = "Dividendo straordinario di 0,50 euro per azione."
GROUPING = "1 nuova azione ogni 5 possedute."
GROUPED = "K = V/N = 5\nAex = 500 × 1/K = 100"


@pytest.mark.parametrize(
    "words",
    [
        "A titolo di esempio, K = 0,950000.",
        "Con il prezzo di ieri si otterrebbe K = 0,950000.",
        "Yesterday's price would give K = 0.950000.",
        "K = Pcum - D Pcum\nBy way of example it gives K = 0.950000.",
        "K = prezzo di esercizio della serie\nr = 0,0015",
    ],
)
def test_a_figure_that_is_not_k(words):
    assert_gives(avviso("DIVIDENDO STRAORDINARIO", DIVIDEND, words), factor=None, status="pending")


@pytest.mark.parametrize(("published", "status"), [("12", "review"), ("14", "ready")])
def test_a_factor_cannot_be_final_before_the_close_that_it_needs(published, status):
    text = avviso("DIVIDENDO STRAORDINARIO", DIVIDEND, "K = 0,950000. The K coefficient is 0.950000.")
    assert_gives(text.replace("12 Maggio", f"{published} Maggio"), status=status)


def test_the_factor_of_an_earlier_event():
    assert_gives(rundschreiben("Sonderdividende", "Version 1 stammt von 2019 (damaliger R-Faktor: 0,95)."), factor=None)


def test_a_numerator_is_not_k():
    assert_gives(avviso("FUSIONE", "0,8 azioni Nox per ogni azione.", "K = 1/RC = 1,250000"), factor="1.25")


def test_the_value_of_a_right_is_no_fair_value():
    assert_gives(avviso("AUMENTO A PAGAMENTO", "Aumento.", "Valore teorico del diritto: 0,15"), method="ratio")


@pytest.mark.parametrize(
    ("words", "status"),
    [
        ("Previo annullamento di n. 3 azioni,", "ready"),
        ("Previo ritiro dei certificati,", "review"),
        ("Annullamento di quanto disposto con Avviso n. 3999 del 10 maggio 2021:", "cancelled"),
    ],
)
def test_a_first_notice_with_figures_is_not_cancelled_by_a_word(words, status):
    assert_gives(avviso("RAGGRUPPAMENTO", f"{words} {GROUPING}", GROUPED), status=status)


@pytest.mark.parametrize(
    "words", ["Nachweisstichtag ist der 18. Mai 2021.", "Version 1 dates from last year (ex date 4 June 2020)."]
)
def test_another_day_is_not_the_ex_date(words):
    assert_gives(rundschreiben("Aktiensplit", QUARTERED, words), ex_date="2021-05-17", status="ready")


def test_a_dividend_that_adjusts_nothing_has_a_day_of_its_own():
    terms = f"{GROUPING} Il dividendo, con stacco il 21 giugno 2021, non dà luogo a modifiche."
    assert_gives(avviso("RAGGRUPPAMENTO", terms, GROUPED), ex_date="2021-05-17", status="ready")


def test_the_suffix_that_the_series_have_today():
    words = 'Le serie, che oggi terminano con "X", termineranno con "Y".'
    assert {each.series_suffix for each in record_of(avviso("RAGGRUPPAMENTO", GROUPING, words)).contracts} == {"Y"}


def test_a_lot_in_words_belongs_to_the_kind_before_its_figure():
    text = avviso("RAGGRUPPAMENTO", GROUPING, "K = 5\nLOT Options: from 500 to 100 shares. LOT Futures: from 50 to 10.")
    assert {each.kind: each.lot_after for each in record_of(text).contracts} == {"option": 100, "future": 10}


@pytest.mark.parametrize(
    "text",
    [
        avviso("FRAZIONAMENTO", f"L'azione (ISIN {OLD_ISIN}) viene sostituita dall'azione Nox (ISIN {NEW_ISIN})."),
        rundschreiben("Aktiensplit", f"Die Aktien tragen die ISIN {NEW_ISIN} (bisher {OLD_ISIN})."),
        rundschreiben("Aktiensplit", f"ISIN des Basiswerts alt\t{OLD_ISIN}\nISIN des Basiswerts neu\t{NEW_ISIN}"),
        page("Split", f"The shares will trade under ISIN {NEW_ISIN} (previously {OLD_ISIN})."),
    ],
)
def test_the_old_isin_and_the_new(text):
    assert_gives(text, isin=OLD_ISIN, new_isin=NEW_ISIN)


def test_a_sentence_with_two_isins_is_no_table():
    text = page("ISIN change", f"The ISIN of LUM changes from {OLD_ISIN} to {NEW_ISIN}.")
    assert_gives(text, isin=OLD_ISIN, new_isin=NEW_ISIN, status="ready")


def test_a_name_that_begins_like_a_lot():
    assert_gives(avviso("RAGGRUPPAMENTO", "Lottarini raggruppa 10 azioni in 1 azione nuova."), ratio="10:1")


def test_a_clause_in_words_leaves_its_article():
    assert_gives(avviso("RAGGRUPPAMENTO", GROUPING, "Art. IA.9.1.8, comma primo."), rule_references=["IA.9.1.8"])


@pytest.mark.parametrize(
    "text",
    [
        rundschreiben("Aktiensplit", f"{QUARTERED}. Sie sind ab dem 1. Januar 2021 voll gewinnberechtigt."),
        page("Stock Split", f"{SPLIT} R-Factor: 0.25. They rank for dividends as of 1 January 2021."),
        avviso("RAGGRUPPAMENTO", f"{GROUPING} Hanno godimento a partire dal 1 gennaio 2021.", GROUPED),
    ],
)
def test_the_day_from_which_new_shares_earn_a_dividend(text):
    assert_gives(text, ex_date="2021-05-17", status="ready")


def test_the_next_row_of_contracts_is_no_company():
    rows = "Contratti futures su azioni\nContratti single stock dividend futures"
    assert_gives(avviso("RAGGRUPPAMENTO", GROUPING, f"{GROUPED}\n{rows}"), company="OFFICINE LUMEN", status="ready")


def test_contracts_that_end_early_are_not_an_event_that_is_called_off():
    words = "Adjustments: early termination of the contracts. No adjustment factor applies. They settle at fair value."
    assert_gives(avviso("DELISTING", "The shares leave the market.", words), method="fair_value", status="ready")


@pytest.mark.parametrize(
    "text",
    [
        page("Rights Issue", "Version 1 series were created last spring (ex date 6 April 2020, R-factor 0.8)."),
        page("Rights Issue", "For comparison, the issue of 2019 had an R-factor of 0.8."),
        rundschreiben("Bezugsrecht", "Die Version 1 stammt aus dem Frühjahr (Ex-Tag 6. April 2020, R-Faktor 0,8)."),
    ],
)
def test_the_factor_and_the_day_that_made_todays_versions(text):
    assert_gives(text, factor=None, ex_date="2021-05-17", status="pending")


def test_the_options_on_the_other_party():
    words = "The options on Lumen Works plc (LUM) are adjusted. Nothing changes for the options on Aurora S.A. (AUR)."
    assert_gives(page("Merger", words), codes=["LUM"])


def test_an_amount_for_each_share_does_not_take_over_the_ratio():
    words = "Every 7 shares will be consolidated into 6 shares, and EUR 2.00 will be repaid on each share."
    assert_gives(page("Capital Repayment and Share Consolidation", words), ratio="7:6")


def test_the_old_size_in_a_working_is_not_the_new_one():
    worked = (
        "Futures\nFür LUMF gilt diese Kontraktgröße:\nKontraktgröße alt 100 / R-Faktor 0,25 = 400 Kontraktgröße neu"
    )
    record = record_of(rundschreiben("Aktiensplit", QUARTERED, worked))
    assert {contract.lot_after for contract in record.contracts} == {None, 400}


def test_a_factor_that_results_from_a_working_is_todays():
    words = "1 new share for every 5 held. The coefficient results from the following formula: K = O/N = 5"
    assert_gives(avviso("REVERSE SPLIT", words), factor="5", status="ready")
