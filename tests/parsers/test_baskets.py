"""A basket in words, which an Avviso gives in the shares of one contract."""

import pytest

from tests.parsers.notices import assert_gives, avviso, record_of, rundschreiben

TERMS = "Spetta 1 azione Lumen Reti ogni 4 azioni Officine Lumen."
REPLACED = "Il sottostante è sostituito da un paniere."
DELIVERY = f"{REPLACED} Per ogni contratto si consegnano 50 azioni Officine Lumen e 12 azioni Lumen Reti."


@pytest.mark.parametrize(
    "words",
    [
        "Il sottostante diventa un paniere di 1.000 azioni Officine Lumen e 250 azioni Lumen Reti.",
        f"{REPLACED} Per ogni contratto si consegnano 500 azioni Officine Lumen e 125 azioni Lumen Reti.",
        f"{REPLACED} La consegna riguarda:\n- 500 azioni Officine Lumen\n- 125 azioni Lumen Reti",
        f"{REPLACED} Il paniere ha, anziché 500 azioni, 500 azioni Officine Lumen e 125 azioni Lumen Reti.",
    ],
)
def test_it_is_brought_to_one_share(words):
    assert_gives(avviso("SCISSIONE", TERMS, words), basket=["1 Officine Lumen", "0.25 Lumen Reti"], status="ready")


@pytest.mark.parametrize("lot", ["Il contratto, oggi relativo a un lotto di", "Ogni contratto, in luogo delle attuali"])
def test_the_lot_is_no_component(lot):
    words = (
        f"Il sottostante diventa un paniere.\nCOMPOSIZIONE DEL PANIERE\t{lot} 400 azioni, "
        "riguarda 400 azioni Officine Lumen e 100 azioni Lumen Reti."
    )
    record = record_of(avviso("SCISSIONE", TERMS, words))
    assert [str(component) for component in record.terms.basket] == ["1 Officine Lumen", "0.25 Lumen Reti"]
    assert {contract.lot_before for contract in record.contracts} == {400}


@pytest.mark.parametrize(("terms", "status"), [(TERMS, "review"), ("Scissione parziale.", "pending")])
def test_a_delivery_that_drops_a_fraction_is_not_taken_for_the_basket(terms, status):
    assert_gives(avviso("SCISSIONE", terms, DELIVERY), status=status)


@pytest.mark.parametrize(
    ("printed", "name"),
    [
        ("Netzhaus AG\nOptionen bleiben bestehen.", "Netzhaus AG"),
        ("Netzhaus AG\n& Co. KGaA.", "Netzhaus AG & Co. KGaA"),
    ],
)
def test_a_components_name_ends_with_its_legal_form_and_line(printed, name):
    words = f"Basket-Methode.\n\nZusammensetzung des Baskets: 1 Aktie der Lumen Werke AG und 0,25 Aktien der {printed}"
    record = record_of(rundschreiben("Abspaltung", "Für je 4 Aktien gibt es 1 Netzhaus-Aktie.", words))
    assert record.status == "ready"
    assert record.terms.basket[1].name == name
