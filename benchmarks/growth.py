"""Ten times the files, the pages and the series rows."""

import json
from collections.abc import Callable, Iterator
from datetime import date
from pathlib import Path

from benchmarks import notices
from benchmarks.measuring import Figure, Timing, at_most, exdate, expect
from samples import avviso, forms
from samples.content import PageBreak


def growth(scratch: Path) -> Iterator[Figure]:
    yield _tenfold(scratch, "text notices through a first `run`", 500, _files)
    yield _tenfold(scratch, "pages in a PDF", 90, _pages)
    yield _tenfold(scratch, "series rows in a PDF", 1000, _series)


def _tenfold(scratch: Path, unit: str, count: int, time: Callable[[Path, int], Timing]) -> Figure:
    small, large = time(scratch, count), time(scratch, 10 * count)
    measured = f"{large.seconds:.1f} s against {small.seconds:.1f} s"
    return at_most(
        f"{10 * count:,} against {count:,} {unit}", measured, large.seconds / small.seconds, 11, large.peak_mb
    )


def _files(scratch: Path, count: int) -> Timing:
    folder = notices.write_folder(scratch / f"in-{count}", count, form="txt")
    timing = exdate(scratch, "run", folder, "--workspace", scratch / f"out-{count}", "--json")
    expect("ready records", json.loads(timing.output)["records"]["ready"], count)
    return timing


def _pages(scratch: Path, count: int) -> Timing:
    """An Avviso of three pages, and an annex on a bond, which exdate holds for a person."""
    bond = avviso.unrelated(1, date(2010, 7, 22), "Esempio", count - 2)
    annex = bond[bond.index(PageBreak()) :]
    timing = _parse(scratch, forms.pdf([*notices.adjustment(1), *annex]), notices.HELD_FOR_ITS_PROSE)
    expect("the factor", json.loads(timing.output)["records"][0]["factor"], str(notices.factor(1)))
    return timing


def _series(scratch: Path, count: int) -> Timing:
    timing = _parse(scratch, forms.pdf(notices.adjustment(0, series=count)), notices.READY)
    expect("series", len(json.loads(timing.output)["records"][0]["series"]), count)
    return timing


def _parse(scratch: Path, pdf: bytes, verdict: notices.Verdict) -> Timing:
    (path := scratch / "notice.pdf").write_bytes(pdf)
    timing = exdate(scratch, "parse", path)
    result = json.loads(timing.output)
    expect(f"the status ({result['reason']})", list(map(notices.verdict_of, result["records"])), [verdict])
    return timing
