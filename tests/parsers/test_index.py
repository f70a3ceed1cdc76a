from exdate.reading import read_notice
from parsers.index import Index
from parsers.patterns import Pattern
from tests.parsers.test_properties import COMPLETE, WEB


def test_skipping_words_changes_no_record(monkeypatch):
    texts = [text.encode() for text in (COMPLETE | WEB).values()]
    quick = [read_notice("x", text) for text in texts]
    monkeypatch.setattr(Pattern, "openings_among", lambda _, words: words)
    assert [read_notice("x", text) for text in texts] == quick


def test_context_and_boundaries_do_not_hide_a_match():
    text = "old lot ABCD SEP21, new lot"
    for source, found in ((r"(?<=new )lot", ["lot"]), (r"<code> \bsep\d+", ["ABCD SEP21"]), (r"old(?= lot)", ["old"])):
        assert [match[0] for match in Index(text).find(Pattern(source), 0, len(text))] == found
