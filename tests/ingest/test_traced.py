import random
import re

import pytest

from ingest.traced import Traced


def test_what_a_reader_put_in_has_no_origin():
    row = Traced.join([Traced.at("lot", 10), "", Traced.at("500", 40)], "\t")
    assert row.origins(1, 7) == [11, 12, 40, 41]
    assert row.origins(3, 5) == []


def test_a_replacement_is_traced_to_what_it_replaces():
    text = Traced.at("a \ufb01ne day").sub(re.compile("\ufb01"), "fi")
    assert [text.origins(index, index + 1) for index in range(2, 5)] == [[2], [2], [3]]


def test_any_stretch_leads_back_to_its_own_letters():
    chance = random.Random(1)
    source = "".join(chance.choices("abc-", k=300))
    whole = Traced.at(source)
    text = Traced.join([whole.cut(200), whole.cut(0, 0), whole.cut(20, 150)], "|")
    text = text.sub(re.compile("-+"), "").sub(re.compile("(?<=a)(?=b)"), "||")
    for _ in range(500):
        start, end = sorted(chance.sample(range(len(text.text) + 1), 2))
        assert "".join(source[at] for at in text.origins(start, end)) == text.text[start:end].replace("|", "")


@pytest.mark.parametrize("offset", [0, 2**15 - 3, 2**15 - 2, 10_000_000])
def test_any_offset_is_kept(offset):
    assert Traced.at("lot", offset).origins(0, 3) == [offset, offset + 1, offset + 2]


def test_what_is_put_between_two_characters_has_no_origin():
    text = Traced.at("K=2").sub(re.compile("(?=2)"), " ")
    assert (text.text, text.origins(0, 4)) == ("K= 2", [0, 1, 2])
