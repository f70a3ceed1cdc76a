"""The one rule for whether two descriptions are one stock."""

from dataclasses import replace

import pytest

from normalise.names import name_key, one_opens_the_other, split_share_class, without_legal_form
from normalise.stocks import Grade, ProductCode, Stock, StockDirectory, compare_stocks

ISIN, OTHER_ISIN = "DE000LUMEN01", "DE000LUMEN02"
stock = Stock.described


def of_class(share_class, *description):
    return replace(stock(*description), share_class=share_class)


def listing(name, code, kind):
    return replace(stock(name), products=frozenset({ProductCode(code, "eurex", kind)}), lists_every_product=True)


@pytest.mark.parametrize(
    ("one", "other", "grade", "reason"),
    [
        (stock("Lumen", ISIN), stock("Quite Another", ISIN), Grade.SURE, "isin"),
        (stock("Lumen Works AG"), stock("LUMEN-WORKS"), Grade.SURE, "name"),
        (stock("Lumen", code="lum"), stock("Lumen Works", code="LUM", venue="eurex"), Grade.SURE, "code"),
        (stock(code="LUM", venue="borsa_italiana"), stock(code="LUM", venue="eurex"), Grade.NONE, "nothing_in_common"),
        (stock("Lumen", code="LUM"), stock("Orbit", code="LUM"), Grade.DOUBTFUL, "other_company"),
        (stock("Lumen"), stock("Orbit"), Grade.NONE, "other_company"),
        (stock("Lumen"), stock(isin=ISIN), Grade.NONE, "nothing_in_common"),
        (stock("Lumen", ISIN), stock("Lumen", OTHER_ISIN), Grade.DOUBTFUL, "other_isin"),
        (stock("Lumen", ISIN), stock("Lumen Works", OTHER_ISIN), Grade.NONE, "other_isin"),
        (stock("Lumen Works"), stock("Lumen Wroks"), Grade.DOUBTFUL, "similar_name"),
        (stock("Lumen Works 1"), stock("Lumen Works 2"), Grade.NONE, "other_company"),
        (stock("Lumen A"), of_class("B", "Lumen"), Grade.NONE, "other_class"),
        (stock("Lumen Class B shares"), of_class("B", "Lumen NV"), Grade.SURE, "name"),
        (stock("Lumen"), of_class("B", "Lumen"), Grade.DOUBTFUL, "class_unknown"),
        (stock("Lumen"), of_class("ordinary", "Lumen"), Grade.SURE, "name"),
        (stock("Lumen AG Vz"), of_class("ordinary", "Lumen"), Grade.NONE, "other_class"),
        (stock("Lumen risp"), stock("Lumen"), Grade.DOUBTFUL, "class_unknown"),
        (stock("Lumen ord"), of_class("registered", "Lumen"), Grade.SURE, "name"),
        (stock("Lumen A", ISIN), of_class("B", "Lumen", ISIN), Grade.DOUBTFUL, "other_class"),
        (stock("Lumen", code="LUM3"), listing("Lumen", "LUM", "option"), Grade.DOUBTFUL, "other_code"),
        (listing("Lumen", "LUMF", "future"), listing("Lumen", "LUM", "option"), Grade.SURE, "name"),
    ],
)
def test_two_descriptions(one, other, grade, reason):
    assert compare_stocks(one, other) == compare_stocks(other, one) == (grade, reason)


@pytest.mark.parametrize("name", ["Lumen S p A", "Lumen & C. S.p.A.", "B", "Savings", "A Lumen"])
def test_not_every_letter_is_a_class(name):
    assert split_share_class(name) == (name, None)


def test_a_directory_lets_a_name_find_an_isin_or_a_code():
    directory = StockDirectory([stock("Lumen Works", ISIN, "LUM"), stock("Officine Lumen", ISIN, "LUMF")])
    notice = directory.completed(stock("Officine Lumen SpA"))
    assert compare_stocks(notice, stock(isin=ISIN)) == (Grade.SURE, "isin")
    assert compare_stocks(notice, stock(code="LUM")) == (Grade.SURE, "code")


def test_a_name_that_two_classes_share_is_completed_only_by_a_code():
    directory = StockDirectory([stock("Lumen", ISIN, "LUM"), stock("Lumen", OTHER_ISIN, "LUM3")])
    assert directory.completed(stock("Lumen")) == stock("Lumen")
    assert directory.completed(stock("Lumen", code="LUM3")).isins == {OTHER_ISIN}


def test_an_umlaut_may_be_spelt_out_or_dropped():
    assert name_key("Lumen Zürich") == name_key("Lumen Zuerich") == name_key("LUMEN ZURICH")
    assert one_opens_the_other("Müller", "Mueller Werke")


@pytest.mark.parametrize("ending", ["ord", "azioni ordinarie", "S.p.A. ordinarie"])
def test_and_company_is_no_part_of_a_name_before_its_class(ending):
    assert split_share_class(f"Lumen & C. {ending}") == ("lumen", "ordinary")


@pytest.mark.parametrize("form", ["Abp", "A/S", "SA/NV", "S.A./N.V.", "SE & Co. KGaA"])
def test_a_legal_form_is_no_part_of_a_name(form):
    assert without_legal_form(f"Lumen {form}") == "Lumen"
