import contextlib
import random
import re
from pathlib import Path

import pytest

from ingest import limits
from ingest.document import UnreadableError
from ingest.readers import read
from ingest.sniffing import is_pdf

ROOT = Path(__file__).parents[2]
SAMPLES = sorted((ROOT / "samples/notices").iterdir())
CORPUS = ROOT.parent / "shared/corpus"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"<html><script>load()</script></html>", "empty"),
        (random.Random(1).randbytes(3000), "unknown file type"),
        (bytes(500), "unknown file type"),
        (b"{\\rtf1 text}", "RTF"),
        (b"%PDF-1.7\nnothing\n%%EOF", "damaged"),
        (b"%PDF", "cut off"),
        (b"\x89PNG\r\n\x1a\nrubbish", "image is cut off or damaged"),
        (b"<html><title>404 Not Found</title><p>Try the search.</p></html>", "error page.*404"),
        (b"<!DOCTYPE html><h1>Access Denied</h1>", "error page"),
        (b"<html><title>Just a moment...</title></html>", "error page"),
        (b"<html><body>La pagina: errore 503</body></html>", "error page"),
        (b"<?xml version='1.0'?><Error><Code>AccessDenied</Code></Error>", "error page"),
        (b"502 Bad Gateway\n", "error page"),
        (b"<html>" + b"<div>" * 5000 + b"x", "nested too deeply"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_names_its_cause(data, cause):
    with pytest.raises(UnreadableError, match=cause):
        read(data)


@pytest.mark.parametrize(("start", "size"), [(b"%PDF", limits.MAX_FILE_BYTES), (b"text", limits.MAX_TEXT_BYTES)])
def test_size_limits(start, size):
    with pytest.raises(UnreadableError, match="too large"):
        read(start + b"x" * size)


def test_a_notice_may_be_numbered_like_an_error():
    assert read(b"<html><title>Avviso n. 404</title><p>AVVISO n.404</p>").text == "AVVISO n.404"


def test_a_pdf_is_known_by_its_content():
    assert is_pdf(b"HTTP/1.1 200 OK\r\n\r\n" + next(path for path in SAMPLES if path.suffix == ".pdf").read_bytes())
    assert not is_pdf(b"<html>Expected %PDF-1.4 here</html>")


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.name)
def test_the_contract_holds(path):
    document = read(path.read_bytes())
    assert not re.search(r"\s\s|^\s|\s$|[^\S \t\n]", document.text)
    assert "\n".join(document.text[block.start : block.end] for block in document.blocks) == document.text
    for number in re.finditer(r"\d+", document.text):
        place = document.locate(*number.span())
        if path.suffix == ".pdf":
            assert place.box[0] < place.box[2]
        else:
            assert path.read_text("utf-8").startswith(number[0], place.offset)


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.name)
def test_damage_gives_a_document_or_a_refusal(path):
    chance = random.Random(path.name)
    for _ in range(12):
        data = bytearray(path.read_bytes())
        for _ in range(chance.randrange(1, 20)):
            data[chance.randrange(len(data))] = chance.choice(b"<>{}$\\_^*|&=\t\n\f 0\xff")
        with contextlib.suppress(UnreadableError):
            document = read(bytes(data[: chance.choice([None, chance.randrange(len(data))])]))
            place = document.locate(0, len(document.text))
            assert place.page or place.offset is not None


@pytest.mark.skipif(not CORPUS.exists(), reason="needs the shared corpus")
@pytest.mark.parametrize("form", ["reference/{}.txt", "reference/{}.pdf", "hard-forms/{}.layout.txt"])
def test_all_forms_of_a_real_notice_read_alike(form):
    def letters(path):
        # A heading that opens two pages out of three may be taken for a running header.
        return "".join(word for word in read(path.read_bytes()).text.split() if word != "IDEM")

    pages = sorted(CORPUS.glob("reference/*.html"))
    assert pages
    for page in pages:
        assert letters(CORPUS / form.format(page.stem)) == letters(page)
