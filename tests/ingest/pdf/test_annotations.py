import pytest

from ingest.document import UnreadableError
from ingest.readers import read as read_once
from tests.ingest.pdf.making import annotated, drawn, glance, stream

RECT = b"/Rect[100 400 300 440]"
FORM = b"/Subtype/Form/BBox[0 0 200 40]/Resources<</Font<</F 4 0 R>>/XObject<</Inner 7 0 R>>>>"
LETTERING = stream(b"BT /F 20 Tf 5 10 Td (VOID) Tj ET", FORM)
SCRAWL = stream(b"0 0 m 200 40 l S", FORM)


def note(entries, kind=b"FreeText", rect=RECT):
    return b"<</Type/Annot/Subtype/%s%s%s>>" % (kind, rect, entries)


def said(document):
    return [document.text[block.start : block.end] for block in document.blocks if block.kind == "annotation"]


@pytest.mark.parametrize(
    ("annotation", "more"),
    [
        (note(b"/Contents(VOID)"), []),
        (note(b"/Contents(VOID)/F 36"), []),
        (note(b"/RC(<p>VOID</p>)"), []),
        (note(b"/Contents(VOID)", b"Text"), []),
        (note(b"/Contents(VOID)", b"Highlight"), []),
        (note(b"/Contents(VOID)/AP<</N 6 0 R>>"), [LETTERING]),
        (note(b"/AP<</N 6 0 R>>", b"Stamp"), [LETTERING]),
        (note(b"/AP<</N 6 0 R>>", b"Stamp"), [stream(b"/Inner Do", FORM), LETTERING]),
        (note(b"/AP<</N 6 0 R>>", b"Watermark"), [LETTERING]),
        (note(b"/FT/Tx/T(remark)/V(VOID)", b"Widget"), []),
    ],
)
def test_what_is_seen_joins_the_text_with_its_place(read, annotation, more):
    document = read(annotated(annotation, *more))
    assert (document.text, said(document), document.gaps) == ("Lot 500\nVOID", ["VOID"], ())
    assert document.locate(8, 12)[:2] == (1, (100, 402, 300, 442))
    assert document.locate(0, 3).box[0] == 72


def test_what_is_drawn_counts_beside_what_is_stored():
    assert said(read_once(annotated(note(b"/Contents(Seen)/AP<</N 6 0 R>>", b"Stamp"), LETTERING))) == ["VOID Seen"]


def test_a_box_turns_with_its_page():
    document = read_once(annotated(note(b"/Contents(VOID)"), page=b"/Rotate 90"))
    assert document.locate(8, 12).box == (400, 100, 440, 300)


def test_the_fields_of_a_form():
    def page(canvas):
        canvas.acroForm.textfield(name="remark", value="Put off", x=72, y=600)
        canvas.acroForm.textfield(name="blank", x=72, y=550)
        canvas.acroForm.textfield(name="unseen", value="Draft", x=72, y=500, annotationFlags="hidden")
        canvas.acroForm.checkbox(name="Withdrawn", checked=True, x=72, y=450)
        canvas.acroForm.checkbox(name="Final", x=72, y=400)

    assert said(read_once(drawn(page))) == ["Put off", "Withdrawn: Yes"]


@pytest.mark.parametrize(
    "annotation",
    [
        note(b"/Contents(VOID)/F 2"),
        note(b"/Contents(VOID)/F 32"),
        note(b"/Contents(VOID)", rect=b"/Rect[0 0 0 0]"),
        note(b"/Contents(VOID)", rect=b"/Rect[700 400 900 440]"),
        note(b"/Contents(Home page)", b"Link"),
        note(b"", b"Highlight"),
        note(b"", b"Square"),
        note(b"/FT/Sig/AP<</N 6 0 R>>", b"Widget"),
    ],
)
def test_what_is_unseen_or_says_nothing_does_not_count(annotation):
    document = read_once(annotated(annotation, LETTERING))
    assert (document.text, document.gaps) == ("Lot 500", ())


@pytest.mark.parametrize(
    ("annotation", "what"),
    [
        (note(b"/AP<</N 6 0 R>>", b"Stamp"), "a stamp without readable text"),
        (note(b"/Name/Expired", b"Stamp"), "a stamp without readable text"),
        (note(b"", b"StrikeOut"), "text that is struck out"),
        (note(b"/AP<</N 6 0 R>>", b"Ink"), "handwriting"),
        (note(b"/IC[1 1 1]", b"Square"), "a filled shape drawn over it"),
    ],
)
def test_a_mark_without_text_is_a_gap(annotation, what):
    assert read_once(annotated(annotation, SCRAWL)).gaps == (f"page 1 has {what}: look at it",)


def test_triage_is_not_shown_a_page_that_has_more_to_say():
    text = b"These words are enough for anybody who would judge the file"
    assert glance(annotated(b"", text=text))
    assert glance(annotated(note(b"/Contents(VOID)"), text=text)) is None


@pytest.mark.parametrize(
    "options",
    [
        {"text": b"Wait. If this message is not eventually replaced by the proper contents, change viewer."},
        {"catalog": b"/NeedsRendering true/AcroForm<</Fields[]/XFA 6 0 R>>"},
    ],
)
def test_a_form_that_shows_only_a_placeholder_fails(options):
    with pytest.raises(UnreadableError, match="only Adobe Reader can show"):
        read_once(annotated(b"", stream(b"<xdp/>"), **options))
