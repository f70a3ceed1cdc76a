import io
import shutil
from collections import Counter

import pytest
from PIL import Image, ImageOps
from reportlab.lib.utils import ImageReader

from ingest import limits
from ingest.document import UnreadableError
from ingest.ocr import tesseract
from ingest.ocr.spelling import mended
from ingest.pdf.render import page_image
from ingest.readers import read
from samples import forms
from samples.content import Form, Fraction, Grid
from tests.ingest.pdf.making import blocks, drawn, glance, put, with_font


def needs_tesseract(test):
    return pytest.mark.slow(pytest.mark.skipif(not shutil.which("tesseract"), reason="needs tesseract")(test))


SENTENCE = "The new lot for every open contract will then be 455 shares."


def scan(data, degrees=0.0):
    image = page_image(data, 1, 200 / 72).convert("L")
    image = image.rotate(degrees, Image.Resampling.BILINEAR, expand=degrees % 90 == 0, fillcolor=255)
    return image.convert("1", dither=Image.Dither.NONE)


def showing(image):
    return lambda canvas: canvas.drawImage(ImageReader(image.convert("L")), 0, 0, 595, 842)


@pytest.fixture(scope="module")
def scanned_page():
    return showing(scan(drawn([(72, 700, SENTENCE)])))


@needs_tesseract
def test_a_skewed_scan_keeps_its_tables_and_fractions():
    form = Form(
        [("RETTIFICA DEL NUMERO DI AZIONI", ["Il lotto delle serie cambia:", Fraction("A = 700 ×", "1", "K", "= 350")])]
    )
    grid = Grid([list("ABCDEF"), *([str(strike), "0", str(2 * strike), "1", "700", "350"] for strike in (15, 20, 45))])
    document = read(drawn(showing(scan(forms.pdf([form, grid]), 1.5))))
    assert blocks(document)[0] == "RETTIFICA DEL NUMERO DI AZIONI\tIl lotto delle serie cambia: A = 700 × 1/K = 350"
    assert blocks(document)[2:] == ["\t".join(row) for row in grid.rows[1:]]


@needs_tesseract
def test_only_scanned_pages_are_recognised(scanned_page):
    document = read(drawn([(72, 700, "Typed")], scanned_page))
    assert document.text == f"Typed\n{SENTENCE}"
    assert [(place.page, place.ocr) for place in (document.locate(0, 5), document.locate(6, 9))] == [
        (1, False),
        (2, True),
    ]


@needs_tesseract
@pytest.mark.parametrize(("kind", "degrees"), [("PNG", 2), ("TIFF", 90), ("JPEG", 180)])
def test_pictures_are_read_whichever_way_up(kind, degrees):
    scan(drawn([(72, 700, SENTENCE)]), degrees).convert("L").save(output := io.BytesIO(), kind)
    document = read(output.getvalue())
    assert document.text == SENTENCE
    ink = ImageOps.invert(page_image(output.getvalue(), 1, 1)).point(lambda level: level // 64).getbbox()
    assert document.locate(0, len(SENTENCE)).box == pytest.approx(ink, abs=6)


@needs_tesseract
def test_a_page_of_unmapped_glyphs_is_recognised():
    table = b"begincmap 1 begincodespacerange <00> <FF> endcodespacerange"
    table += b" 1 beginbfrange <21> <7E> <E021> endbfrange endcmap"
    font = b"<</Type/Font/Subtype/Type1/BaseFont/Helvetica/ToUnicode 6 0 R>>"
    data = with_font(font, b"BT /F 10 Tf 72 700 Td (%s) Tj ET" % SENTENCE.encode(), table)
    assert glance(data) is None
    assert read(data).text == SENTENCE


def test_a_scanners_own_text_layer_is_doubted(scanned_page):
    def page(canvas):
        scanned_page(canvas)
        for line in range(5):
            canvas.drawString(72, 700 - 12 * line, SENTENCE, mode=3)

    assert read(drawn(page)).locate(0, 3).ocr


def test_a_stamp_does_not_hide_a_scan_from_triage(scanned_page):
    def page(canvas):
        scanned_page(canvas)
        put(canvas, [(72, 20, "This copy was received and filed by the mail room last Monday")])

    assert glance(drawn(page)) is None


def test_without_tesseract_the_install_command_is_given(scanned_page, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(UnreadableError, match="apt-get install tesseract-ocr"):
        read(drawn(scanned_page))
    document = read(drawn([(72, 700, "Typed")], scanned_page))
    assert document.text == "Typed"
    assert document.gaps[0].startswith("scanned page 2 could not be read")


def test_tesseract_is_found_where_its_windows_installer_puts_it(monkeypatch, tmp_path):
    installed = tmp_path / "Tesseract-OCR" / "tesseract.exe"
    installed.parent.mkdir()
    installed.touch(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("PROGRAMFILES", str(tmp_path))
    monkeypatch.setattr(tesseract, "_languages", lambda _: tesseract.LANGUAGES)
    assert tesseract.program() == str(installed)


@needs_tesseract
def test_a_page_in_another_language_is_not_read_twice(monkeypatch):
    lines = [f"The lot of series {number} will be 455 shares." for number in range(10, 38)]
    page = showing(scan(drawn([(72, 760 - 22 * row, line) for row, line in enumerate(lines)])))
    words, counts = tesseract.words, Counter()

    def counted(strips, language, seconds):
        found = words(strips, language, seconds)
        counts[language] += sum(map(len, found))
        return found

    monkeypatch.setattr(tesseract, "words", counted)
    assert read(drawn(page)).text.split() == " ".join(lines).split()
    assert counts == {"ita": 4 * 9, "eng": 28 * 9}


@needs_tesseract
def test_a_missing_language_is_named(scanned_page, monkeypatch):
    monkeypatch.setattr(tesseract, "LANGUAGES", ("eng", "absent"))
    with pytest.raises(UnreadableError, match=r"data for absent.*apt-get install"):
        read(drawn(scanned_page))


@needs_tesseract
def test_the_time_limit(scanned_page, monkeypatch):
    tesseract.program()
    monkeypatch.setattr(limits, "MAX_OCR_SECONDS", 0)
    with pytest.raises(UnreadableError, match="too long"):
        read(drawn(scanned_page))


@pytest.mark.parametrize(
    ("seen", "printed"),
    [
        ("art. 1A.9.1.2 \\A.9.1.3", "art. IA.9.1.2 IA.9.1.3"),
        ('May 23", May 1ith, May 21”', "May 23rd, May 11th, May 21st"),
        ("see Aviso, Awiso", "see Avviso, Avviso"),
        ("(ITO0O1234567)", "(IT0001234567)"),
        ("10 O 110 ı 5O0", "10 0 110 1 500"),
        ("A = 50 Xx l/K", "A = 50 × 1/K"),
        ("IA.9,1,2, comma", "IA.9.1.2, comma"),
        ("(ABU/ABLF) (ABU/ABUF)", "(ABL/ABLF) (ABU/ABUF)"),
        ("K = 0/N", "K = O/N"),
        ("Ae = 50 e Px = 2", "Aex = 50 e Pex = 2"),
        ("una “xX” e 5 o 6 azioni, 10 o 20", "una “X” e 5 o 6 azioni, 10 o 20"),
    ],
)
def test_spelling(seen, printed):
    assert mended(seen.split()) == printed.split()
