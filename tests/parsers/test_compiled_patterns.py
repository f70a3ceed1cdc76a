import regex

from parsers.compiling import compiled

LOT = r"lot (?P<size>\d+)"


def test_a_pattern_is_compiled_once_and_matches_as_before(cache_folder, monkeypatch):
    compiled(LOT, regex.IGNORECASE | regex.REVERSE)
    monkeypatch.delattr(regex, "compile")
    assert compiled(LOT, regex.IGNORECASE | regex.REVERSE).search("Lot 100, LOT 250")["size"] == "250"


def test_other_flags_or_another_release_of_regex_compile_it_again(cache_folder, monkeypatch):
    assert compiled(LOT, regex.IGNORECASE).search("LOT 250")
    assert not compiled(LOT, 0).search("LOT 250")
    monkeypatch.setattr(regex, "__version__", "0")
    compiled(LOT, 0)
    assert len(list(cache_folder.iterdir())) == 3
