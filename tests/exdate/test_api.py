"""What `exdate` exports is promised for every later release."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

import exdate

ROOT = Path(__file__).parents[2]


def test_the_public_names():
    assert dir(exdate) == [
        "AdjustedPosition",
        "ExdateError",
        "Position",
        "Record",
        "Result",
        "adjust_positions",
        "parse",
    ]
    assert all(callable(getattr(exdate, name)) for name in exdate.__all__)


def test_a_folder_gives_a_result_for_each_file():
    outcomes = [result.outcome for result in exdate.parse(ROOT / "samples" / "notices")]
    assert (outcomes.count("parsed"), outcomes.count("ignored"), len(outcomes)) == (15, 1, 16)


def test_a_missing_path_is_an_error(tmp_path):
    with pytest.raises(exdate.ExdateError, match="no such file"):
        exdate.parse(tmp_path / "absent.pdf")


def test_the_manuals_example_prints_what_the_manual_says():
    code, printed = re.findall(
        r"```\w+\n(.*?)```", (ROOT / "docs" / "python-api.md").read_text(encoding="utf-8"), re.S
    )[:2]
    run = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, check=True)
    assert run.stdout == printed
