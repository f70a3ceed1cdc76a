"""What an Avviso says of its series: their lots, their letter and their strikes."""

import pytest

from tests.parsers.notices import assert_gives, avviso, record_of

TERMS = "1 nuova azione ogni 4 possedute."
GROUPED = "K = V/N = 4\nAex = 500 × 1/K = 125"


def contracts_of(words):
    record = record_of(avviso("RAGGRUPPAMENTO", TERMS, f"{GROUPED}.\n\n{words}"))
    assert record.status == "ready", record.findings
    return record.contracts


@pytest.mark.parametrize(
    "words",
    [
        'Le serie si riconoscono dalla "X" finale.',
        'Le serie ricevono il carattere finale "X".',
        'The series get an "X" after the code.',
        'The series get a new ISIN and a final "X".',
        'Alle serie standard si aggiunge una "X"; quelle rettificate in passato terminano con una "Y".',
    ],
)
def test_the_letter_is_that_of_the_standard_series(words):
    assert {contract.series_suffix for contract in contracts_of(words)} == {"X"}


@pytest.mark.parametrize(
    "words",
    [
        "Le scadenze introdotte dal 17 maggio 2021 avranno un lotto di 100 azioni.",
        "Per le nuove serie il lotto è fissato in 100 azioni.",
        "Maturities listed from 17 May 2021 will have a lot of 100 shares.",
        "Maturities listed from 17 May 2021 keep the standard lot of 100 shares.",
    ],
)
def test_the_lot_of_new_series(words):
    assert {contract.new_standard_lot for contract in contracts_of(words)} == {100}


@pytest.mark.parametrize(("after", "status"), [(159, "ready"), (195, "review")])
def test_series_that_were_adjusted_before_have_a_lot_of_their_own(after, status):
    words = (
        "K = V/N = 4.\nLotto delle serie standard: da 500 a 125 azioni\n"
        f"Lotto delle serie già rettificate a seguito dell'aumento di capitale del marzo 2020: da 636 a {after} azioni"
    )
    assert_gives(avviso("RAGGRUPPAMENTO", TERMS, words), lots=["500 -> 125", f"636 -> {after}"], status=status)


def test_strikes_between_their_lots():
    table = "Lotto ante\tStrike ante rettifica\tStrike post rettifica\tLotto post\n500\t1,2500\t5,0000\t125\n"
    assert_gives(
        avviso("RAGGRUPPAMENTO", TERMS, GROUPED) + f"{table}500\t1,5000\t6,0000\t125\n", series=2, status="ready"
    )


def test_they_are_adjusted_at_the_close_of_today():
    text = avviso("RAGGRUPPAMENTO", TERMS, GROUPED).replace("del 14 maggio", "di oggi, 14 maggio")
    assert_gives(text, cum_date="2021-05-14", status="ready")


@pytest.mark.parametrize(
    "words",
    ["Ogni contratto riguarderà 125 azioni anziché 500.", "The lot will be 125 shares instead of the current 500."],
)
def test_the_new_lot_before_the_old(words):
    assert_gives(avviso("RAGGRUPPAMENTO", TERMS, f"K = V/N = 4.\n{words}"), lots=["500 -> 125"], status="ready")


@pytest.mark.parametrize(
    ("words", "status"),
    [
        ("Il lotto, finora 500 azioni, si riduce fino a 125.", "review"),
        ("Il lotto di 500 azioni è diviso per K.", "ready"),
        ("Il lotto di 500 azioni è diviso per K dal 17 maggio 2021.", "ready"),
    ],
)
def test_two_lots_in_unknown_words_need_a_person(words, status):
    assert_gives(avviso("RAGGRUPPAMENTO", TERMS, f"K = V/N = 4.\n{words}"), lots=[], status=status)


def test_the_factor_and_the_lots_of_an_earlier_adjustment():
    words = (
        "Sono aperte serie già rettificate nel 2020, quando con un coefficiente K pari a 0,800000 il lotto passò da "
        "500 a 625 azioni."
    )
    text = avviso("AUMENTO DI CAPITALE A PAGAMENTO", "2 nuove azioni ogni 5 possedute, a Euro 3,00.", words)
    assert_gives(text, factor=None, lots=[], status="pending")


@pytest.mark.parametrize(("factor", "status"), [("0,800000", "ready"), ("0,860000", "review")])
def test_prices_under_labels_in_words_test_the_factor(factor, status):
    words = f"Prezzo cum diritto: Euro 10,00\nPrezzo teorico ex diritto: Euro 8,00\nK = {factor}"
    text = avviso("AUMENTO DI CAPITALE A PAGAMENTO", "2 nuove azioni ogni 5 possedute, a Euro 3,00.", words)
    assert_gives(text, closing_price="10.00", ex_price="8.00", status=status)


def test_the_lot_of_new_series_is_not_the_adjusted_one():
    words = "K = V/N = 4. Per le nuove serie il lotto sarà di 100 azioni anziché 500."
    record = record_of(avviso("RAGGRUPPAMENTO", TERMS, words))
    assert {(contract.lot_after, contract.new_standard_lot) for contract in record.contracts} == {(None, 100)}
    assert record.status == "ready"
