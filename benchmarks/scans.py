"""`exdate parse` on scanned PDFs, beside bare Tesseract on the same page images."""

import io
import json
import os
import resource
import subprocess
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

import pypdfium2
from PIL import Image

from benchmarks import notices
from benchmarks.measuring import Figure, at_most, exdate, expect
from ingest.ocr import tesseract
from ingest.pdf.render import page_image
from samples import forms

_DPI = 200
_TURNS = 3
#: The code and field of the finding for a page that was not read.
_GAP = ("unread", "evidence")


def scans(scratch: Path, count: int = 5) -> Iterator[Figure]:
    files = [scratch / f"{number}.pdf" for number in range(count)]
    for number, file in enumerate(files):
        first, *others = _scanned(forms.pdf(notices.in_full(number)))
        first.save(file, save_all=True, append_images=others, resolution=_DPI)
    figure, records = _beside_tesseract(scratch, files, "generated scans")
    read = [(record["company"].title(), Decimal(record["factor"] or 0)) for (record,) in records]
    expect("companies and factors", read, [(notices.company(n), notices.factor(n)) for n in range(count)])
    yield figure


def own_scans(scratch: Path, source: Path) -> Iterator[Figure]:
    """PDFs that have one picture for each page."""
    yield _beside_tesseract(scratch, sorted(source.glob("*.pdf")), "given scans")[0]


def _scanned(pdf: bytes) -> Iterator[Image.Image]:
    """In black and white, and a little askew."""
    for number in range(1, len(pypdfium2.PdfDocument(pdf)) + 1):
        page = page_image(pdf, number, _DPI / 72).convert("L").rotate(0.6, Image.Resampling.BILINEAR, fillcolor=255)
        yield page.convert("1", dither=Image.Dither.NONE)


def _beside_tesseract(scratch: Path, files: list[Path], work: str) -> tuple[Figure, list[list[dict[str, str]]]]:
    """By CPU time, which both sides spend on one core. In each turn exdate reads all, and Tesseract a share."""
    pages = [picture for file in files for picture in _pictures(file)]
    ours = theirs = 0.0
    for turn in range(_TURNS):
        start = _cpu_seconds()
        timing = exdate(scratch, "parse", "--workers", 1, *files)
        middle = _cpu_seconds()
        _check_every_page_was_read(timing.output, len(files))
        for picture in pages[turn::_TURNS]:
            _recognise(picture)
        ours += (middle - start) / _TURNS
        theirs += _cpu_seconds() - middle
    records = [json.loads(line)["records"] for line in timing.output.splitlines()]
    work = f"{len(files)} {work}, {len(pages)} pages, one worker"
    return at_most(work, f"{ours:.1f} s of CPU, Tesseract {theirs:.1f} s", ours / theirs, 1.7, timing.peak_mb), records


def _check_every_page_was_read(output: str, count: int) -> None:
    """On a busy machine OCR reaches its time limit, and the pages that it leaves out would flatter the ratio."""
    results = [json.loads(line) for line in output.splitlines()]
    expect("scans with a record", sum(bool(result["records"]) for result in results), count)
    findings = [finding for result in results for record in result["records"] for finding in record["findings"]]
    expect("pages left unread", [f["message"] for f in findings if (f["code"], f["field"]) == _GAP], [])


def _pictures(file: Path) -> Iterator[bytes]:
    """As they lie in the PDF, at the scanner's own resolution."""
    for page in pypdfium2.PdfDocument(file):
        for picture in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]):
            picture.get_bitmap().to_pil().convert("L").save(output := io.BytesIO(), "PNG")
            yield output.getvalue()


def _recognise(picture: bytes) -> None:
    """At its quickest: one language and one thread."""
    command = [tesseract.program(), "stdin", "stdout", "-l", "ita"]
    subprocess.run(command, input=picture, capture_output=True, check=True, env=os.environ | {"OMP_THREAD_LIMIT": "1"})


def _cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
