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
        'The series get an "X" after the code.',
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
