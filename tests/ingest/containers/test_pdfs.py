import zlib

import pytest

from exdate.reading.batch import members_of
from ingest.containers.pdfs import may_hold_files
from tests.ingest.containers.packing import PDF, holding, outcomes, signed
from tests.ingest.pdf.making import annotated, stream


def test_a_pdf_gives_itself_and_its_attachments():
    assert outcomes(holding(PDF)) == {"a": holding(PDF), "a/n.pdf": PDF}


def test_a_blank_cover_is_no_part():
    assert outcomes(holding(PDF, text=b"")) == {"a/n.pdf": PDF}


def test_a_file_that_is_pinned_to_a_page():
    pin = b"<</Subtype/FileAttachment/Rect[0 0 9 9]/FS<</Type/Filespec/F(pinned.pdf)/EF<</F 6 0 R>>>>>>"
    assert outcomes(annotated(pin, stream(PDF)))["a/pinned.pdf"] == PDF


def test_a_lost_attachment_fails_alone():
    data = holding(PDF).replace(b"/F 6 0 R", b"/F 9 0 R")
    assert outcomes(data) == {"a": data, "a/n.pdf": "the file in the PDF is empty or damaged"}


def test_a_signed_pdf_is_taken_out_of_its_envelope():
    assert outcomes(signed(PDF)) == {"a/signed": PDF}


@pytest.mark.parametrize(
    ("packed", "may_hold"),
    [(zlib.compress(b"<</EF 7 0 R>>" * 9), True), (zlib.compress(b"<</Type/Page>>"), False), (b"encrypted", True)],
)
def test_packed_objects_are_looked_into(packed, may_hold):
    assert may_hold_files(annotated(b"", stream(packed, b"/Type/ObjStm/Filter/FlateDecode"))) == may_hold


@pytest.mark.slow
def test_a_batch_opens_such_a_pdf_in_a_worker(tmp_path, monkeypatch):
    monkeypatch.delattr("ingest.pdf.pdfium.opened")
    (tmp_path / "a").write_bytes(holding(PDF))
    assert [member.data for member in members_of(tmp_path / "a", "a")] == [holding(PDF), PDF]
