import io
import random

import pypdfium2
import pytest
from PIL import ImageOps
from reportlab.lib.pdfencrypt import StandardEncryption

from ingest import limits
from ingest.document import UNREADABLE, UnreadableError
from ingest.pdf.render import page_image
from tests.ingest.pdf.making import drawn, glance, put, with_font

SENTENCE = "The new lot for every open contract will then be 455 shares."
PLAIN = [(72, 700, SENTENCE)]


def mapped(pairs, shown):
    entries = b"".join(b"<%02X> <%s>\n" % (ord(code), sign.encode("utf-16-be").hex().encode()) for code, sign in pairs)
    table = b"begincmap 1 begincodespacerange <00> <FF> endcodespacerange %d beginbfchar\n%sendbfchar endcmap"
    font = b"<</Type/Font/Subtype/Type1/BaseFont/Helvetica/ToUnicode 6 0 R>>"
    return with_font(font, b"BT /F 10 Tf 72 700 Td (%s) Tj ET" % shown, table % (len(pairs), entries))


@pytest.mark.parametrize("size", [6, 10])
def test_a_footnote_mark_is_not_a_digit_of_the_lot(read, size):
    page = [(72, 700, "lot 500"), (102.2, 703.5, "1", size), (108, 700, ", then")]
    assert read(drawn(page)).text.startswith("lot 500¹")


def test_a_text_rise_raises_too(read):
    content = b"BT /F 10 Tf 72 700 Td (lot 500) Tj /F 7 Tf 4 Ts (1) Tj /F 10 Tf 0 Ts ( shares) Tj ET"
    assert read(with_font(b"<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>", content)).text == "lot 500¹ shares"


def test_subscripts_and_ordinals_join_their_base(read):
    page = [(72, 700, "E"), (79, 697, "cum", 7), (96, 700, "on 22"), (121, 704, "nd", 7), (129, 700, ", 2031")]
    assert read(drawn(page)).text == "Ecum on 22nd, 2031"


@pytest.mark.parametrize("offset", [(0, 0), (0.3, 0), (0.4, 0.4), (-0.3, 0.6)])
def test_fake_bold(read, offset):
    page = [(72, 700, "K = 11 till 1100"), (72, 600, "next"), (72 + offset[0], 700 + offset[1], "K = 11 till 1100")]
    assert read(drawn(page)).text == "K = 11 till 1100\nnext"


def test_fake_bold_glyph_by_glyph(read):
    assert read(drawn([(72 + 5.56 * n + shift, 700, "1") for n in range(2) for shift in (0, 0.3)])).text == "11"


def test_symbol_font_ligatures_and_mathematical_letters(read):
    pairs = [("a", "\uf03d"), ("b", "\uf0b4"), ("c", "ff"), ("K", "𝐾")]
    assert read(mapped(pairs, b"K a 5 b 2 oc")).text == "K = 5 × 2 off"


def test_an_unmapped_glyph_is_marked(read):
    font = b"<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding<</Differences[49/g17]>>"
    font += b"/FirstChar 32/LastChar 126/Widths[%s]>>" % (b"556 " * 95)
    data = with_font(font, b"BT /F 10 Tf 72 700 Td (the new lot is 415 shares) Tj ET")
    # pdfminer falls back on the standard encoding for a glyph name that it does not know.
    assert read(data, careful=False).text == f"the new lot is 4{UNREADABLE}5 shares"


def test_pdfminers_cid_is_marked(read):
    font = b"<</Type/Font/Subtype/Type1/BaseFont/Helvetica/FirstChar 1/LastChar 126/Widths[%s]>>" % (b"556 " * 126)
    data = with_font(font, b"BT /F 10 Tf 72 700 Td (the new lot is 4\\0055 shares) Tj ET")
    assert read(data).text == f"the new lot is 4{UNREADABLE}5 shares"


def test_content_drawn_in_any_order(read):
    words = [(72 + 33 * n, 700 - 12 * line, f"w{line}{n}00") for line in range(3) for n in range(4)]
    assert read(drawn(random.Random(1).sample(words, len(words)))).text.split() == [word for *_, word in words]


def test_letter_spacing(read):
    assert read(drawn(lambda canvas: canvas.drawString(72, 700, "lot 5000", charSpace=1))).text == "lot 5000"


def test_a_watermark_stays_out_of_the_sentence(read):
    def page(canvas):
        put(canvas, PLAIN)
        canvas.translate(150, 680)
        canvas.rotate(45)
        put(canvas, [(0, 0, "COPY", 40)])

    assert read(drawn(page)).text == f"{SENTENCE}\nCOPY"


@pytest.mark.parametrize("page_turn", [0, 90, 180, 270])
@pytest.mark.parametrize("text_turn", [0, 90, 180, 270])
def test_turned_pages_are_read_and_boxed_as_displayed(read, page_turn, text_turn):
    def page(canvas):
        canvas.translate(300, 400)
        canvas.rotate(text_turn)
        put(canvas, [(20, 50, "first line"), (20, 38, "and last line")])

    with pypdfium2.PdfDocument(drawn(page)) as pdf:
        pdf[0].set_rotation(page_turn)
        pdf[0].set_cropbox(30, 50, 560, 800)
        pdf.save(output := io.BytesIO())
    document = read(output.getvalue())
    assert document.text == "first line\nand last line"
    ink = ImageOps.invert(page_image(output.getvalue(), 1, 1)).getbbox()
    assert document.locate(0, len(document.text)).box == pytest.approx(ink, abs=5)


def test_only_a_needed_password_is_refused(read):
    assert read(drawn(PLAIN, encrypt=StandardEncryption("", "owner", canCopy=0))).text == SENTENCE
    with pytest.raises(UnreadableError, match="password"):
        read(drawn(PLAIN, encrypt="secret"))


def test_a_cut_off_file_is_refused_wherever_the_cut(read):
    data = drawn(PLAIN, PLAIN)
    for damaged in [data[:end] for end in range(20, len(data) - 2, 97)] + [
        data + b"9 0 obj <<",
        data[:500] + data[1200:],
    ]:
        with pytest.raises(UnreadableError, match="cut off"):
            read(damaged)
        with pytest.raises(UnreadableError, match="cut off"):
            glance(damaged)


def test_too_many_pages(read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_PAGES", 1)
    with pytest.raises(UnreadableError, match="too many pages"):
        read(drawn(PLAIN, PLAIN))


def test_each_page_is_closed_before_the_next_is_opened(read, monkeypatch):
    opened, get_page = [], pypdfium2.PdfDocument.get_page

    def watched(document, index):
        assert not any(page.raw for page in opened)
        opened.append(get_page(document, index))
        return opened[-1]

    monkeypatch.setattr(pypdfium2.PdfDocument, "get_page", watched)
    read(drawn(PLAIN, PLAIN, PLAIN))
    assert len(opened) == 3


def test_a_glance_sees_the_first_page_only():
    assert glance(drawn(PLAIN, [(72, 700, "more")])) == SENTENCE
    assert glance(drawn([], PLAIN)) is None


def test_a_rule_parts_the_words_of_one_string_however_many_rules_the_page_has(read):
    def page(canvas):
        canvas.drawString(400, 700, "500 455")
        canvas.lines([(x, y, x, y + 10) for x in range(20, 200, 5) for y in (100, 200, 300)])
        canvas.grid([395, 418, 445], [695, 712])

    assert read(drawn(page)).text == "500\t455"
