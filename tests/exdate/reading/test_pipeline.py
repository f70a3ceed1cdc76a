import io
from dataclasses import replace
from pathlib import Path

import pypdfium2
import pytest
from PIL import Image

from exdate.reading.pipeline import attempt_notice, read_notice
from ingest import readers
from tests.parsers.notices import CIRCULAR

SAMPLES = Path(__file__).parents[3] / "samples" / "notices"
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


@pytest.mark.parametrize("name", ["x.pdf", "X.PDF", "mail.eml/x.pdf (2)"])
@pytest.mark.parametrize("data", [b"Your licence has run out.\n", b"<html><h1>Please sign in</h1></html>"])
def test_other_text_in_place_of_a_pdf_fails_until_it_is_renamed(name, data):
    result, final = attempt_notice(name, data)
    assert (result.outcome, "named as a PDF" in result.reason, final) == ("failed", True, False)


def test_a_venues_text_is_judged_by_its_content_under_any_name():
    assert read_notice("x.pdf", CIRCULAR.encode()).outcome == "parsed"
    listing = readers.read((SAMPLES / "avviso-99001-bond-listing.pdf").read_bytes()).text
    assert read_notice("x.pdf", listing.encode()).outcome == "ignored"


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


def test_a_second_reading_that_has_lost_words_does_not_count(monkeypatch):
    read_unless = readers.read_unless

    def losing_words(data, dismiss, *, careful=False):
        document = read_unless(data, dismiss, careful=careful)
        return document if careful else replace(document, text=document.text.replace("455", "465") + " Void.")

    monkeypatch.setattr(readers, "read_unless", losing_words)
    assert read_notice("x.pdf", PDF).records[0].status == "review"


def test_only_a_failure_for_want_of_ocr_is_worth_another_attempt(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    scan = Image.new("L", (600, 800), "white")
    scan.save(picture := io.BytesIO(), "PNG")
    scan.save(page := io.BytesIO(), "PDF")
    notice = pypdfium2.PdfDocument(PDF)
    notice.import_pages(pypdfium2.PdfDocument(page.getvalue()))
    notice.save(partly_scanned := io.BytesIO())
    files = [picture.getvalue(), partly_scanned.getvalue(), picture.getvalue()[:20], PDF]
    attempts = [attempt_notice("x", data) for data in files]
    assert [(attempt.result.outcome, attempt.final) for attempt in attempts] == [
        ("failed", False),
        ("parsed", False),
        ("failed", True),
        ("parsed", True),
    ]
