import os
from pathlib import Path

from ingest.walk import walk


def names(root):
    return [Path(entry).relative_to(root).as_posix() for entry in walk(root)]


def test_files_come_in_name_order_without_hidden_and_unfinished_ones(tmp_path):
    for name in ["z.PDF", "b/c.txt", "a", ".x", ".git/y", "d.pdf.part", "e.CRDOWNLOAD", "f.tmp", "~$g", "Thumbs.db"]:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    assert names(tmp_path) == ["a", "b/c.txt", "z.PDF"]


def test_a_loop_is_walked_once_a_pipe_never_and_a_broken_link_is_not_hidden(tmp_path):
    (tmp_path / "a").touch()
    (tmp_path / "loop").symlink_to(tmp_path)
    (tmp_path / "broken").symlink_to(tmp_path / "gone")
    (tmp_path / "self").symlink_to(tmp_path / "self")
    os.mkfifo(tmp_path / "pipe")
    assert names(tmp_path) == ["a", "broken", "self"]


def test_a_named_file_is_given_whatever_its_name(tmp_path):
    assert list(walk(tmp_path / ".x.tmp")) == [tmp_path / ".x.tmp"]


def test_unfinished_downloads_are_left_out_but_not_in_silence(tmp_path):
    for name in ("a.pdf.PART", "b.pdf", ".c.pdf.7.part", "d.tmp", "$RECYCLE.BIN/e.pdf", "in/f.crdownload"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    unfinished = []
    assert [entry.name for entry in walk(tmp_path, unfinished.append)] == ["b.pdf"]
    assert [entry.name for entry in unfinished] == ["a.pdf.PART", "f.crdownload"]
