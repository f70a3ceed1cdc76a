from pathlib import Path

import pytest

from exdate.reading import read_notice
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


def test_an_unrelated_pdf_is_dismissed_from_its_first_page(monkeypatch):
    monkeypatch.setattr(readers, "read", lambda *_, **__: pytest.fail("the whole file was read"))
    assert read_notice("x.pdf", (SAMPLES / "avviso-99001-bond-listing.pdf").read_bytes()).outcome == "ignored"


def test_a_failed_check_brings_a_second_reading(monkeypatch):
    read = readers.read

    def misreading(data, *, careful):
        document = read(data, careful=careful)
        return (
            document
            if careful
            else type(document)(document.text.replace("455", "465"), document.blocks, document.locate)
        )

    monkeypatch.setattr(readers, "read", misreading)
    record = read_notice("x.pdf", PDF).records[0]
    assert (record.status, record.contracts[0].lot_after) == ("ready", 455)
