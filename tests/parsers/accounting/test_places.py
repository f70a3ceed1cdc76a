"""What is not understood is found wherever it stands, and is quoted."""

import pytest

from tests.parsers.accounting.sound import notice
from tests.parsers.notices import record_of

RIDER = "The contract size is frozen."
SOUND = notice("dividend")


def strange_words(text):
    return [item.value for item in record_of(text).evidence if item.field == "text"]


def test_the_finding_quotes_the_sentence_and_marks_the_words():
    record = record_of(notice("dividend", sentence=RIDER))
    assert record.status == "review"
    assert [(finding.code, finding.facts) for finding in record.findings if finding.severity == "error"] == [
        ("not_understood", RIDER)
    ]
    assert strange_words(notice("dividend", sentence=RIDER)) == ["frozen"]


@pytest.mark.parametrize("text", [f"{RIDER}\n\n{SOUND}", f"{SOUND}\n{RIDER}\n"], ids=["above", "below"])
def test_a_note_outside_the_body_counts(text):
    assert strange_words(text) == ["frozen"]


def test_a_menu_and_a_footer_do_not():
    assert strange_words(f"Careers Newsletter Login\n\n{SOUND}\nWe use cookies. Cancel or accept.\n") == []


@pytest.mark.parametrize(
    ("words", "strange"),
    [
        ("Option 17.25", "17.25"),
        ("Option: 3 June 2021", "3 June 2021"),
        ("LUM: DE000EXMP036 DE000EXMP028", "DE000"),
    ],
)
def test_a_figure_date_or_isin_that_nothing_reads(words, strange):
    found = strange_words(notice("dividend", sentence=words))
    assert found[0].startswith(strange)


def test_capitals_make_no_name_of_words_in_another_script():
    assert strange_words(notice("dividend", clause=" Отменено")) == ["Отменено"]


def test_a_formula_may_repeat_the_ratio_but_not_change_it():
    formula = "R = (4 / {}) * (1 - 20.00 / closing price) + 20.00 / closing price"
    assert strange_words(notice("rights", sentence=formula.format(5))) == []
    assert strange_words(notice("rights", sentence=formula.format(7))) == ["7"]


def test_a_result_may_be_headed_as_a_correction():
    assert strange_words(SOUND.replace("Adjustment result:", "Correction of the adjustment result:")) == []


def test_a_particle_in_a_companys_name_is_routine():
    assert strange_words(SOUND.replace("Lumen Works plc", "Banco de Lumen S.A.")) == []
