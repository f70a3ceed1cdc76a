"""`exdate parse` beside its peers and beside itself."""

import json
from collections.abc import Iterator
from pathlib import Path

from benchmarks import notices
from benchmarks.measuring import Figure, Timing, at_least, exdate, expect, python
from exdate.workers import core_count


def adjustments(scratch: Path, count: int = 500) -> Iterator[Figure]:
    folder = notices.write_folder(scratch / "in", count)
    ours = exdate(scratch, "parse", "--workers", 1, folder)
    notices.check_results(ours.output, count)
    yield _beside_pdfplumber(scratch, folder, ours, f"{count:,} generated adjustment PDFs")


def own_adjustments(scratch: Path, source: Path, count: int = 500) -> Iterator[Figure]:
    """Each copy must give the records that its original gives."""
    originals = sorted(source.glob("*.pdf"))
    expected = _records(exdate(scratch, "parse", *originals))
    expect(f"PDFs in {source} without a record", expected.count([]), 0)
    folder = notices.write_copies(scratch / "in", count, originals)
    ours = exdate(scratch, "parse", "--workers", 1, folder)
    expect("records", _records(ours), [expected[index % len(expected)] for index in range(count)])
    yield _beside_pdfplumber(scratch, folder, ours, f"{count:,} copies of {len(originals)} given PDFs")


def _records(timing: Timing) -> list[object]:
    return [json.loads(line)["records"] for line in timing.output.splitlines()]


def _beside_pdfplumber(scratch: Path, folder: Path, ours: Timing, work: str) -> Figure:
    peer = python(scratch, "-m", "benchmarks.peers", "pdfplumber", folder)
    expect("files that pdfplumber read", sum(line != "0" for line in peer.output.split()), len(_records(ours)))
    measured = f"{ours.seconds:.1f} s, pdfplumber {peer.seconds:.1f} s"
    return at_least(f"{work}, one worker", measured, peer.seconds / ours.seconds, 8)


def triage(scratch: Path, count: int = 5000, one_in: int = 50) -> Iterator[Figure]:
    folder = notices.write_folder(scratch / "in", count, one_in=one_in)
    ours = exdate(scratch, "parse", folder)
    notices.check_results(ours.output, count, one_in=one_in)
    peer = python(scratch, "-m", "benchmarks.peers", "invoice2data", folder)
    avvisi = [notices.company(number).upper() for number in range(count // one_in) if number % 5]
    expect("companies that invoice2data found", peer.output.split(), avvisi)
    work = f"{count:,} PDFs of {notices.PAGES} pages, {1 / one_in:.0%} adjustments, {core_count()} workers"
    yield at_least(work, f"{ours.seconds:.1f} s, invoice2data {peer.seconds:.1f} s", peer.seconds / ours.seconds, 2)


def workers(scratch: Path, count: int = 2000) -> Iterator[Figure]:
    folder = notices.write_folder(scratch / "in", count)
    one, two = (exdate(scratch, "parse", "--workers", size, folder) for size in (1, 2))
    notices.check_results(one.output, count)
    expect("the output of two workers", two.output, one.output)
    measured = f"{two.seconds:.1f} s against {one.seconds:.1f} s"
    yield at_least(f"Two workers against one, {count:,} adjustment PDFs", measured, one.seconds / two.seconds, 1.7)
