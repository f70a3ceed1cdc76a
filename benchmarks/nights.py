"""Nights with nothing new, and what they import."""

import json
import os
import re
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean

from benchmarks import notices
from benchmarks.measuring import ROOT, Figure, Timing, at_most, exdate, expect

_REPEATS = 7
#: These clocks are 26 hours apart, so to change from one to the other is always to change the day.
_ZONES = ({"TZ": "WEST+12"}, {"TZ": "EAST-14"})
_BOOK = ("--positions", ROOT / "samples" / "positions.csv")
_HEAVY = re.compile(r"\| +(spacy|pandas)$", re.M)
#: exdate reads a file again until it is this old.
_SECONDS_TO_SETTLE = 2


def quiet(scratch: Path, count: int = 50_000, one_in: int = 50) -> Iterator[Figure]:
    """Start-up is a quiet night on an empty folder. The files are text, as nothing of them is read."""
    folder = notices.write_folder(scratch / "in", count, one_in=one_in, form="txt")
    (empty := scratch / "empty").mkdir()
    time.sleep(_SECONDS_TO_SETTLE)
    for known in (folder, empty):
        for _ in range(2):  # The second run no longer tells of the first one's news.
            summary = json.loads(_night(scratch, known, env=_ZONES[0]).output)
        expect("ready records", summary["records"]["ready"], count // one_in if known == folder else 0)
    for name, days, book in (("the same day", 0, ()), ("a new day", 1, ()), ("a new day, with a book", 1, _BOOK)):
        _night(scratch, folder, *book, env=_ZONES[0])
        walks, start_ups, runs = [], [], []
        for turn in range(1, _REPEATS + 1):  # in turns, as a shared machine's speed drifts
            start_ups.append(_quiet_night(scratch, empty, env=_ZONES[0]).seconds)
            runs.append(_quiet_night(scratch, folder, *book, env=_ZONES[days * turn % 2]))
            walks.append(_bare_walk(folder))
        seconds, start_up, walk = fmean(run.seconds for run in runs), fmean(start_ups), fmean(walks)
        measured = f"{seconds:.2f} s, start-up {start_up:.2f} s, walk {walk:.2f} s"
        ratio, peak = (seconds - start_up) / walk, max(run.peak_mb for run in runs)
        yield at_most(f"Nothing new among {count:,} files, {name}", measured, ratio, 5, peak)


def imports(scratch: Path) -> Iterator[Figure]:
    folder = notices.write_folder(scratch / "in", 10)
    time.sleep(_SECONDS_TO_SETTLE)
    _night(scratch, folder, *_BOOK, env=_ZONES[0])
    traced = {"PYTHONPROFILEIMPORTTIME": "1"}
    for work, timing in (
        ("`exdate --help`", exdate(scratch, "--help", env=traced)),
        ("a quiet new day with a book", _quiet_night(scratch, folder, *_BOOK, env=_ZONES[1] | traced)),
    ):
        expect("a trace of the imports", "exdate.cli" in timing.messages, True)
        heavy = sorted(set(_HEAVY.findall(timing.messages)))
        yield Figure(f"spaCy or pandas in {work}", " and ".join(heavy) or "neither", None, "neither", not heavy)


def _night(scratch: Path, folder: Path, *options: object, env: dict[str, str]) -> Timing:
    return exdate(scratch, "run", folder, "--workspace", f"{folder}-out", "--json", *options, env=env)


def _quiet_night(scratch: Path, folder: Path, *options: object, env: dict[str, str]) -> Timing:
    timing = _night(scratch, folder, *options, env=env)
    summary = json.loads(timing.output)
    expect("files read and records new", (summary["files"]["read"], summary["new"]), (0, []))
    report = Path(f"{folder}-out", "report.html").read_text("utf-8")
    expect("the report is of the day", f"<title>exdate report, {summary['at'][:10]}" in report, True)
    return timing


def _bare_walk(folder: Path) -> float:
    start = time.perf_counter()
    for parent, _, names in os.walk(folder):
        for name in names:
            os.stat(os.path.join(parent, name))  # noqa: PTH116, PTH118
    return time.perf_counter() - start
