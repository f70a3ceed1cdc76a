import os
import shutil

import pytest

from ingest.cache import keep, kept


def test_what_is_kept_comes_back_under_its_key_alone(cache_folder):
    assert kept("one") is None
    keep("one", b"first")
    keep("one", b"second")
    assert (kept("one"), kept("two")) == (b"second", None)
    assert len(list(cache_folder.iterdir())) == 1


@pytest.mark.parametrize("damage", [lambda data: b"", lambda data: data[:-1], lambda data: data.replace(b"r", b"x")])
def test_a_damaged_entry_is_as_none(cache_folder, damage):
    keep("one", b"first")
    (file,) = cache_folder.iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert kept("one") is None


def test_a_folder_that_goes_away_stops_nothing(cache_folder):
    keep("one", b"first")
    shutil.rmtree(cache_folder)
    keep("one", b"first")
    assert kept("one") is None


def test_a_folder_that_cannot_be_made_stops_nothing(cache_folder):
    cache_folder.parent.write_text("a file")
    keep("one", b"first")
    assert kept("one") is None


@pytest.mark.skipif(not hasattr(os, "getuid"), reason="Windows has no such owners and modes")
@pytest.mark.parametrize(("mode", "other_owner"), [(0o770, False), (0o707, False), (0o700, True)])
def test_a_folder_that_others_can_write_to_is_not_used(cache_folder, monkeypatch, mode, other_owner):
    cache_folder.mkdir(parents=True)
    cache_folder.chmod(mode)
    monkeypatch.setattr(os, "getuid", lambda: cache_folder.stat().st_uid + other_owner)
    keep("one", b"first")
    assert (kept("one"), list(cache_folder.iterdir())) == (None, [])
