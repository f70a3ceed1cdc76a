import random

import pytest

from exdate.reading.pipeline import read_notice
from parsers.patterns import Pattern
from parsers.text import index
from parsers.text.index import WordIndex
from tests.parsers.test_properties import COMPLETE, WEB


def test_skipping_words_changes_no_record(monkeypatch):
    texts = [text.encode() for text in (COMPLETE | WEB).values()]
    quick = [read_notice("x", text) for text in texts]
    monkeypatch.setattr(index, "_lexicon", index._Lexicon())
    monkeypatch.setattr(Pattern, "may_start_with", lambda *_: True)
    monkeypatch.setattr(Pattern, "may_occur_in", lambda *_: True)
    assert [read_notice("x", text) for text in texts] == quick


def test_context_and_boundaries_do_not_hide_a_match():
    text = "old lot ABCD SEP21, new lot"
    for source, found in ((r"(?<=new )lot", ["lot"]), (r"<code> \bsep\d+", ["ABCD SEP21"]), (r"old(?= lot)", ["old"])):
        assert [match[0] for match in WordIndex(text).find(Pattern(source), 0, len(text))] == found


@pytest.mark.parametrize("remembered", [3, 20_000])
def test_patterns_and_words_may_arrive_in_any_order(monkeypatch, remembered):
    monkeypatch.setattr(index, "_lexicon", index._Lexicon())
    monkeypatch.setattr(index, "_WORDS_REMEMBERED", remembered)
    chance = random.Random(1)
    words = ["lot", "lots", "lotto", "L", "new", "neue", "500", "5,25", "(new)", "lot:"]
    patterns = [Pattern(source) for source in (r"\blot\b", r"\bl\w*", r"\bnew lot", "<number>", r"\(ne", r": ?\d")]
    patterns += [Pattern(r"\blot(?!\w)"), Pattern(r"\d+ lotto", needs=("lotto",))]
    texts = [" ".join(chance.choices(words, k=4)) for _ in range(60)]
    for text in texts:
        indexed = WordIndex(text)
        for pattern in chance.sample(patterns, 2):
            found = [match.span() for match in indexed.find(pattern, 0, len(text))]
            assert found == [match.span() for match in pattern.finditer(text)]
