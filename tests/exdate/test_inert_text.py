import pytest

from exdate.inert_text import inert


@pytest.mark.parametrize(
    "text", ["=1+1", "+SUM(A1)", "-2+3", "@cmd", "\t=1", "\r\n=1", "  =A1", "＝1", "-1+cmd|'x'!A0"]
)
def test_a_formula_gets_an_apostrophe_once(text):
    assert inert(text) == f"'{text}"
    assert inert(inert(text)) == inert(text)


@pytest.mark.parametrize(
    "text", ["", " ", "-", "-10", "+3", "-0,5", "-.5", "-1.250,50", " -10 ", "-1E-8", "A=B", "Alfa"]
)
def test_numbers_and_words_stay(text):
    assert inert(text) == text
