from dataclasses import replace
from pathlib import Path

import pytest

from ingest.readers import read
from samples import circular, events, forms

NOTICES = Path(__file__).parents[2] / "samples/notices"


def test_the_files_are_what_the_generator_makes():
    made = {name: read(data).text for name, data in events.files().items()}
    assert {path.name: read(path.read_bytes()).text for path in NOTICES.iterdir()} == made


def test_the_generator_repeats_itself():
    assert events.files() == events.files()


@pytest.mark.parametrize("path", sorted(NOTICES.glob("*.txt")), ids=lambda path: path.stem)
def test_each_form_says_the_same_and_that_it_is_a_specimen(path):
    text, pdf, html = (read(path.with_suffix(kind).read_bytes()).text.split() for kind in (".txt", ".pdf", ".html"))
    assert text == pdf == html
    assert "SPECIMEN:" in text


def test_other_facts_give_another_notice():
    facts = replace(events.PIRELLI_EUREX, ratio=(1, 2), strikes=range(100, 500, 2))
    text = read(forms.pdf(circular.notice(facts))).text
    assert text.count("\t5000,0000\t10000,0000") == 200
    assert "498\t0\t249\t1" in text
