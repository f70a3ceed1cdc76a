"""Timing whole processes, and judging a figure by its target."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Collection, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
MOST_MB = 500
#: An installed program has its bytecode and buffers its output, whatever this shell asks for.
_UNSET = ("PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED")


class WrongOutputError(Exception):
    """A time counts only if the work was done right."""


class Timing(NamedTuple):
    seconds: float
    #: Of the largest among the process and its workers.
    peak_mb: float
    output: str
    messages: str


class Figure(NamedTuple):
    """A line of the table. One without a target only informs."""

    work: str
    measured: str
    ratio: float | None = None
    target: str = ""
    met: bool | None = None


def at_least(work: str, measured: str, ratio: float, target: float) -> Figure:
    return Figure(work, measured, ratio, f"≥ {target:g}", ratio >= target)


def at_most(work: str, measured: str, ratio: float, target: float, peak_mb: float) -> Figure:
    met = ratio <= target and peak_mb < MOST_MB
    return Figure(work, f"{measured}, {peak_mb:.0f} MB", ratio, f"≤ {target:g}, {MOST_MB} MB", met)


def expect(what: str, found: object, expected: object) -> None:
    if found != expected:
        raise WrongOutputError(f"{what}: expected {str(expected)[:200]}, found {str(found)[:200]}")


def python(scratch: Path, *arguments: object, env: Mapping[str, str] = {}, exits: Collection[int] = (0,)) -> Timing:
    """The wall time of one Python process, from its start to its end."""
    environment = {name: value for name, value in os.environ.items() if name not in _UNSET} | dict(env)
    out, err = scratch / "stdout", scratch / "stderr"
    with out.open("wb") as stdout, err.open("wb") as stderr:
        start = time.perf_counter()
        command = [sys.executable, *map(str, arguments)]
        process = subprocess.Popen(command, stdout=stdout, stderr=stderr, cwd=ROOT, env=environment)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    output, messages = out.read_text("utf-8"), err.read_text("utf-8")
    if process.returncode not in exits:
        raise WrongOutputError(
            f"{' '.join(command[1:5])} ended with {process.returncode}: {(messages or output)[-500:]}"
        )
    return Timing(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10), output, messages)


def exdate(scratch: Path, *arguments: object, env: Mapping[str, str] = {}) -> Timing:
    return python(scratch, "-m", "exdate", *arguments, env=env, exits=(0, 1))


def measure(row: Callable[[Path], Iterator[Figure]]) -> list[Figure]:
    """A row's figures, taken in a folder of its own once the bytecode is compiled and the libraries are in memory."""
    with tempfile.TemporaryDirectory() as scratch:
        exdate(Path(scratch), "parse", ROOT / "samples" / "notices")
        return list(row(Path(scratch)))
