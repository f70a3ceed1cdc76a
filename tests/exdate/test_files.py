import errno

import pytest

from exdate.errors import ExdateError
from exdate.files import remove_drafts, replacing


def test_a_file_is_replaced_only_when_it_is_whole(tmp_path):
    path = tmp_path / "new" / "out.csv"
    with replacing(path) as draft:
        draft.write_text("whole")
        assert not path.exists()
    assert path.read_text() == "whole"


def test_a_failed_write_keeps_the_old_file_and_names_the_cause(tmp_path):
    def write(path):
        with replacing(path) as draft:
            draft.write_text("half")
            raise OSError(errno.ENOSPC, "No space left on device")

    path = tmp_path / "out.csv"
    path.write_text("old")
    with pytest.raises(ExdateError, match=r"out\.csv: No space left"):
        write(path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_only_our_own_drafts_are_removed(tmp_path):
    for name in (".out.csv.0123abcd.draft", ".letter.draft"):
        (tmp_path / name).touch()
    remove_drafts(tmp_path)
    assert [file.name for file in tmp_path.iterdir()] == [".letter.draft"]
