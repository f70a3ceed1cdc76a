"""A short notice that changes an earlier one must never be ignored: the earlier one would stay `ready`."""

import pytest

from tests.parsers.notices import assert_gives, record_of, rundschreiben


def short_avviso(subject, body):
    return f"""AVVISO n.4100 13 Maggio 2021 Idem
Mittente del comunicato : Borsa Italiana
Societa' oggetto dell'Avviso : OFFICINE LUMEN
Oggetto : {subject}
Testo del comunicato
{body}
"""


@pytest.mark.parametrize(
    ("subject", "body", "expected"),
    [
        ("IDEM - Revoca dell'Avviso n. 4021", "Vale il presente testo.", {"status": "cancelled"}),
        (
            "Errata corrige Avviso n. 4021",
            "Per i futures vale la chiusura delle negoziazioni del 21 maggio 2021.",
            {"stage": "correction", "cum_date": "2021-05-21"},
        ),
        (
            "IDEM - Coefficiente K",
            "Si veda l'Avviso n. 4021. K = 0,963548; Aex = 500 × 1/K = 519.",
            {"stage": "result", "factor": "0.963548"},
        ),
    ],
)
def test_an_avviso_that_only_cites_its_event(subject, body, expected):
    assert_gives(short_avviso(subject, body), related_notices=["borsa_italiana:2021:4021"], **expected)


@pytest.mark.parametrize(
    ("title", "stage"),
    [("Korrektur zu Rundschreiben 041/21", "correction"), ("Widerruf von Rundschreiben 041/21", "cancellation")],
)
def test_a_circular_that_only_cites_its_event(title, stage):
    assert_gives(rundschreiben(title, "Es gilt dieser Text."), stage=stage, related_notices=["eurex:2021:41"])


def test_a_correction_in_which_no_change_is_found_needs_a_person():
    record = record_of(short_avviso("IDEM - Errata corrige Avviso n. 4021", "Si legga quattro al posto di cinque."))
    assert ("unread", "stage", "error") in {(each.code, each.field, each.severity) for each in record.findings}


@pytest.mark.parametrize("subject", ["IDEM - Errata corrige Avviso n. 4021", "IDEM - Rinvio Avviso n. 4021"])
def test_a_new_date_that_is_not_understood_needs_a_person(subject):
    record = record_of(short_avviso(subject, "Tutto slitta al 21 maggio 2021; resta K = 4."))
    assert any("21 maggio 2021" in each.message for each in record.findings if each.code == "not_understood")
