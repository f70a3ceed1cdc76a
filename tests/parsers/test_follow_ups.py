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


@pytest.mark.parametrize(
    ("body", "field"),
    [("Tutto slitta al 21 maggio 2021; resta K = 4.", "ex_date"), ("Si legga quattro al posto di cinque.", "stage")],
)
def test_a_correction_whose_change_is_not_understood_needs_a_person(body, field):
    record = record_of(short_avviso("IDEM - Errata corrige Avviso n. 4021", body))
    assert (field, "error") in {
        (finding.field, finding.severity) for finding in record.findings if finding.code == "unread"
    }


def test_a_postponement_whose_date_is_not_understood_needs_a_person():
    record = record_of(short_avviso("IDEM - Rinvio", "Quanto detto nell'Avviso n. 4021 slitta al 21 maggio 2021."))
    assert "ex_date" in {finding.field for finding in record.findings if finding.code == "unread"}
