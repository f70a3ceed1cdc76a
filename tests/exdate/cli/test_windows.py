"""The command line as Windows starts it, by simulation."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

NOTICE = Path(__file__).parents[3] / "samples" / "notices" / "rundschreiben-140-pirelli.txt"

pytestmark = pytest.mark.slow


def redirected(*arguments):
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    return subprocess.run([sys.executable, "-m", "exdate", *map(str, arguments)], capture_output=True, env=environment)


def test_redirected_output_is_utf_8_whatever_the_code_page():
    done = redirected("explain", NOTICE)
    assert done.returncode == 0
    assert "1000 → 90.9091" in done.stdout.decode("utf-8")


def test_a_redirected_message_keeps_a_name_that_the_code_page_lacks(tmp_path):
    done = redirected("run", tmp_path / "Łódź", "--workspace", tmp_path / "out")
    assert done.returncode == 2
    assert "Łódź does not exist" in done.stderr.decode("utf-8")
