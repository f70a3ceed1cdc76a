import re
import shlex
from pathlib import PureWindowsPath

import pytest

from exdate.report.commands import command, quoted


def as_cmd_splits(line):
    """cmd.exe knows only double quotes, acts on & | < > ( ) outside them, and expands %NAME% everywhere."""
    assert not re.search(r"%\w+%", line)
    assert not re.search(r"[&|<>()]", re.sub(r'"[^"]*"', "", line))
    words = re.findall(r'(?:"[^"]*"|\S)+', line)
    return [re.sub(r'"([^"]*)"|\^(.)', lambda found: found[1] or found[2] or "", word) for word in words]


@pytest.mark.parametrize("word", ["eurex:2010:140", "a b", "R&D (old)", "l'ufficio", "1 A; 2 B", "Zürich", "a|b>c", ""])
def test_both_shells_read_a_word_alike(word):
    line = f"exdate {quoted(word)} end"
    assert shlex.split(line) == as_cmd_splits(line) == ["exdate", word, "end"]


def test_a_windows_path_needs_no_backslash():
    line = command(PureWindowsPath(r"C:\Back Office\out"), "review")
    assert line == 'exdate review --workspace "C:/Back Office/out"'


def test_what_no_quotes_protect_in_both_is_quoted_for_this_machine(monkeypatch):
    monkeypatch.setattr("sys.platform", "linux")
    assert quoted("$(date) `id`") == "'$(date) `id`'"
    monkeypatch.setattr("sys.platform", "win32")
    assert as_cmd_splits(quoted("//srv/d$/%TEMP% x")) == ["//srv/d$/%TEMP% x"]
