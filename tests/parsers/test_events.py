import textwrap
import unicodedata
from typing import get_args

import pytest

from exdate.reading.pipeline import read_notice
from normalise.record import EventType
from tests.parsers.events import CASES, ENGLISH, GERMAN, ITALIAN
from tests.parsers.notices import assert_gives, facts, record_of

MAIL = "From: desk@example.com\nDate: Wed, 3 Mar 2021 10:15:00 +0100\nSubject: Fwd: stock split\n\n"
SAVED = {
    "UTF-8 with a BOM": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\xa0").encode(),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text).encode(),
    "tabs as spaces": lambda text: text.replace("\t", "    ").encode(),
    "under a mail header": lambda text: (MAIL + text).encode(),
    "on one line": lambda text: " ".join(text.split()).encode(),
    "wrapped": lambda text: "\n".join(
        textwrap.fill(line.replace("\t", " "), 64, break_on_hyphens=False) for line in text.split("\n")
    ).encode(),
}


@pytest.mark.parametrize("cases", [ITALIAN, GERMAN, ENGLISH])
def test_every_event_has_a_notice(cases):
    assert set(cases) == set(get_args(EventType))


@pytest.mark.parametrize("name", CASES)
def test_event_is_read_with_its_terms(name):
    event, text, expected = CASES[name]
    assert_gives(text, event_type=event, status="ready", cum_date="2021-05-14", ex_date="2021-05-17", **expected)


@pytest.mark.parametrize("form", SAVED)
def test_a_file_as_people_save_it_gives_the_same_record(form):
    for name, (_, text, _) in CASES.items():
        clean, saved = facts(record_of(text)), facts(read_notice(name, SAVED[form](text)).records[0])
        assert {**saved, "evidence": None} == {**clean, "evidence": None}, name


@pytest.mark.parametrize("name", CASES)
def test_every_quote_marks_words_that_stand_at_its_offset(name):
    text = CASES[name][1]
    stated = [item for item in record_of(text).evidence if item.kind == "stated"]
    assert stated
    for item in stated:
        assert text[item.offset :].startswith(item.quote[slice(*item.mark)].split()[0]), item
