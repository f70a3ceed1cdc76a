"""`exdate parse` beside its peers and beside itself."""

import json
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from statistics import fmean

from benchmarks import notices
from benchmarks.measuring import Figure, at_least, exdate, expect, python
from exdate.reading.workers import core_count

#: A shared machine's speed drifts by half within a minute, so the two sides take this many turns each.
_TURNS = 5


def adjustments(scratch: Path) -> Iterator[Figure]:
    yield _generated(scratch, notices.in_full, "generated adjustment PDFs")


def short_adjustments(scratch: Path) -> Iterator[Figure]:
    """The same statements in half the text, which saves pdfplumber more than it saves exdate."""
    yield _generated(scratch, notices.adjustment, "generated adjustment PDFs of half the usual length")


def _generated(scratch: Path, content: notices.Content, work: str, count: int = 500) -> Figure:
    folder = notices.write_folder(scratch / "in", count, content=content)
    check = partial(notices.check_results, count=count, content=content)
    return Figure(*_beside_pdfplumber(scratch, folder, work, check))


def own_adjustments(scratch: Path, source: Path, count: int = 500) -> Iterator[Figure]:
    """Each copy must give the records that its original gives."""
    originals = sorted(source.glob("*.pdf"))[:count]
    records = _records(exdate(scratch, "parse", *originals).output)
    expect(f"PDFs in {source} without a record", records.count([]), 0)
    folder = notices.write_copies(scratch / "in", count, originals)
    expected = [records[index % len(records)] for index in range(count)]
    work = f"copies of {len(originals)} given PDFs"
    timed = _beside_pdfplumber(scratch, folder, work, lambda output: expect("records", _records(output), expected))
    yield at_least(*timed, target=7)


def _records(output: str) -> list[object]:
    return [json.loads(line)["records"] for line in output.splitlines()]


def _beside_pdfplumber(scratch: Path, folder: Path, work: str, check: Callable[[str], None]) -> tuple[str, str, float]:
    """The work, the two times and their ratio."""
    count = len(list(folder.iterdir()))
    ours, theirs, lines = _in_turns(scratch, folder, 1, check, "pdfplumber")
    expect("files that pdfplumber read", sum(line != "0" for line in lines), count)
    return f"{count:,} {work}, one worker", f"{ours:.1f} s, pdfplumber {theirs:.1f} s", theirs / ours


def _in_turns(
    scratch: Path, folder: Path, workers: int, check: Callable[[str], None], peer: str
) -> tuple[float, float, list[str]]:
    """The seconds that exdate and the peer take for the folder, and the peer's output.

    In each turn exdate reads the whole folder and the peer a share of it. Both times hold one start-up.
    """
    files = sorted(folder.iterdir())
    ours, theirs, lines = [], 0.0, []
    for turn in range(_TURNS):
        ours.append(exdate(scratch, "parse", "--workers", workers, folder))
        check(ours[-1].output)
        share = files[turn * len(files) // _TURNS : (turn + 1) * len(files) // _TURNS]
        timing = python(scratch, "-m", "benchmarks.peers", peer, *share)
        start_up = python(scratch, "-m", "benchmarks.peers", peer).seconds if turn else 0
        theirs += timing.seconds - start_up
        lines += timing.output.split()
    return fmean(timing.seconds for timing in ours), theirs, lines


def triage(scratch: Path, count: int = 5000, one_in: int = 50) -> Iterator[Figure]:
    folder = notices.write_folder(scratch / "in", count, one_in=one_in)
    check = partial(notices.check_results, count=count, one_in=one_in)
    ours, theirs, companies = _in_turns(scratch, folder, core_count(), check, "invoice2data")
    avvisi = [notices.company(number).upper() for number in range(count // one_in) if number % 5]
    expect("companies that invoice2data found", companies, avvisi)
    work = f"{count:,} PDFs of {notices.PAGES} pages, {1 / one_in:.0%} adjustments, {core_count()} workers"
    yield at_least(work, f"{ours:.1f} s, invoice2data {theirs:.1f} s", theirs / ours, 2)


def workers(scratch: Path, count: int = 2000) -> Iterator[Figure]:
    folder = notices.write_folder(scratch / "in", count)
    turns = [[exdate(scratch, "parse", "--workers", size, folder) for size in (1, 2)] for _ in range(_TURNS)]
    for alone, together in turns:
        notices.check_results(alone.output, count)
        expect("the output of two workers", together.output, alone.output)
    one, two = (fmean(timing.seconds for timing in timings) for timings in zip(*turns, strict=True))
    work = f"Two workers against one, {count:,} adjustment PDFs"
    yield at_least(work, f"{two:.1f} s against {one:.1f} s", one / two, 1.7)
