from exdate.report.fields import fields_of
from normalise.amend import accept
from tests.exdate.specimens import pending, record, stated


def fields(record):
    return {field.path: field for field in fields_of(record)}


def test_two_values_of_one_sentence_are_marked_in_one_quote():
    [quote] = fields(record())["contracts.0.lot"].quotes
    assert quote.pieces == [("from ", False), ("5000", True), (" shares to ", False), ("500", True)]


def test_overlapping_marks_repeat_no_text():
    [quote] = fields(record(evidence=[stated("ratio", "[1 for 10]"), stated("ratio", "1 [for] 10")]))["ratio"].quotes
    assert quote.pieces == [("1 for 10", True)]


def test_an_excerpt_keeps_the_near_words_unless_it_dissents():
    words = f"{'before ' * 20}[10]{' after' * 20}"
    statements = [stated("factor", words), stated("factor", words, agrees=False)]
    agreeing, dissenting = fields(record(evidence=statements))["factor"].quotes
    assert agreeing.excerpt == [(f"…{' before' * 6} ", False), ("10", True), (f"{' after' * 4} …", False)]
    assert dissenting.excerpt == dissenting.pieces


def test_no_evidence_is_left_out():
    odd = accept(record(factor="7", evidence=[stated("venue", "[Borsa]"), stated("contracts.9.code", "[X]")]), "mine")
    assert {item for field in fields_of(odd) for item in field.evidence} == set(odd.evidence)


def test_an_unknown_value_is_listed_only_if_it_is_missed():
    assert fields(pending())["factor"].value == ""
    assert "new_isin" not in fields(pending())
