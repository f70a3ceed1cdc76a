from dataclasses import replace
from pathlib import Path

import pypdfium2
import pytest

from exdate.reading.pipeline import read_notice
from ingest import readers

SAMPLES = Path(__file__).parents[2] / "samples" / "notices"
PDF = (SAMPLES / "avviso-11601-pirelli.pdf").read_bytes()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (PDF[: len(PDF) // 2], "cut off"),
        (b"<html><title>404 Not Found</title><h1>Not Found</h1></html>", "error page"),
        (b"Euronext\nCorporate Action Notice\nLumen Works: stock split\n", "unsupported format"),
        (b"Stock split of Lumen Works. Futures are adjusted and their lot size doubles.\n", "no layout"),
    ],
)
def test_what_cannot_be_read_fails_with_its_cause(data, cause):
    result = read_notice("x.pdf", data)
    assert (result.outcome, cause in result.reason, result.records) == ("failed", True, ())


def test_any_other_text_is_ignored():
    assert read_notice("x.txt", b"Lunch is at noon.\n").outcome == "ignored"


@pytest.mark.parametrize(
    ("name", "outcome", "pages"),
    [("avviso-99001-bond-listing.pdf", "ignored", [0]), ("avviso-11601-pirelli.pdf", "parsed", [0, 1, 2])],
)
def test_the_first_page_decides_whether_the_rest_is_read_and_is_loaded_once(monkeypatch, name, outcome, pages):
    loaded, get_page = [], pypdfium2.PdfDocument.get_page
    monkeypatch.setattr(
        pypdfium2.PdfDocument, "get_page", lambda pdf, index: loaded.append(index) or get_page(pdf, index)
    )
    assert read_notice("x.pdf", (SAMPLES / name).read_bytes()).outcome == outcome
    assert loaded == pages


def test_a_failed_check_brings_a_second_reading(monkeypatch):
    read_unless = readers.read_unless

    def misreading(data, dismiss, *, careful=False):
        document = read_unless(data, dismiss, careful=careful)
        return document if careful else replace(document, text=document.text.replace("455", "465"))

    monkeypatch.setattr(readers, "read_unless", misreading)
    record = read_notice("x.pdf", PDF).records[0]
    assert (record.status, record.contracts[0].lot_after) == ("ready", 455)
