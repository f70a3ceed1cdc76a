import io
import os
import shutil
import subprocess

import pytest
from fpdf import FPDF
from reportlab import platypus
from reportlab.lib.styles import ParagraphStyle

from ingest import readers
from samples import avviso, events, forms
from tests.ingest.pdf.making import blocks, drawn, put

FORM = [
    ("CONTRACT OBJECT TO ADJUSTMENT", "Futures on Example shares."),
    (
        "DETAILS",
        "Holders get one new share for seven old ones, as the meeting of 3 March 2031 resolved by a wide margin.",
    ),
    ("ADJUSTMENT INTERVENTION DATE", "7 March 2031"),
    ("ADJUSTMENT CONDITIONS", "Prices are multiplied by the factor. " * 5 + "Lots are divided by it."),
    ("ADJUSTMENT OF THE NUMBER OF SHARES (LOT) UNDERLYING THE CONTRACT", "The lot becomes 143."),
    ("ISIN CODE", "A new code is given to each series that is open on the last day before the event."),
]
SERIES = [("Exercise price old", "Version old", "Exercise price new", "Contract size new")]
SERIES += [(str(strike), "0", str(strike * 7), "142,8571") for strike in range(10, 130)]
RULINGS = {
    "grid": [("GRID", (0, 0), (-1, -1), 0.5, "black")],
    "inner": [("INNERGRID", (0, 0), (-1, -1), 0.5, "black")],
    "rows": [("LINEBELOW", (0, 0), (-1, -1), 0.5, "black")],
    "columns": [("BOX", (0, 0), (-1, -1), 0.5, "black"), ("LINEAFTER", (0, 0), (-1, -1), 0.5, "black")],
    "frame": [("BOX", (0, 0), (-1, -1), 0.5, "black")],
    "shaded": [("ROWBACKGROUNDS", (0, 0), (-1, -1), ["lightgrey", "white"])],
    "none": [],
}
BORDERS = ["ALL", "NONE", "INTERNAL", "MINIMAL", "HORIZONTAL_LINES", "NO_HORIZONTAL_LINES"]


def tabbed(rows):
    return ["\t".join(row) for row in rows]


def from_reportlab(rows, widths, style, before=0, **options):
    output = io.BytesIO()
    cells = [[platypus.Paragraph(cell, ParagraphStyle("cell")) for cell in row] for row in rows]
    table = platypus.Table(cells, widths, style=style, **options)
    platypus.SimpleDocTemplate(output).build([platypus.Spacer(1, before), table])
    return output.getvalue()


def from_fpdf(rows, widths, **options):
    pdf = FPDF()
    pdf.add_page()
    pdf.set_font("Times", size=11)
    with pdf.table(rows, col_widths=widths, width=sum(widths), **options):
        pass
    return bytes(pdf.output())


@pytest.mark.parametrize("alignment", ["TOP", "MIDDLE"])
@pytest.mark.parametrize("ruling", RULINGS)
def test_a_form_from_reportlab(read, ruling, alignment):
    data = from_reportlab(FORM, (140, 280), [*RULINGS[ruling], ("VALIGN", (0, 0), (-1, -1), alignment)])
    assert blocks(read(data)) == tabbed(FORM)


@pytest.mark.parametrize("justification", ["LEFT", "JUSTIFY", "CENTER"])
@pytest.mark.parametrize("alignment", ["TOP", "MIDDLE"])
@pytest.mark.parametrize("borders", BORDERS)
def test_a_form_from_fpdf(borders, alignment, justification):
    options = {"borders_layout": borders, "v_align": alignment, "text_align": justification, "line_height": 5}
    data = from_fpdf(FORM, (55, 110), first_row_as_headings=False, padding=(0, 1), **options)
    assert blocks(readers.read(data)) == tabbed(FORM)


@pytest.mark.parametrize("ruling", RULINGS)
def test_series_run_across_pages_under_one_header(ruling):
    data = from_reportlab(SERIES, (65, 55, 65, 65), RULINGS[ruling], repeatRows=1)
    assert blocks(readers.read(data)) == tabbed(SERIES)


@pytest.mark.parametrize("justification", ["LEFT", "RIGHT", "CENTER"])
@pytest.mark.parametrize("borders", BORDERS)
def test_series_from_fpdf(borders, justification):
    data = from_fpdf(SERIES, (24, 30, 24, 24), borders_layout=borders, text_align=justification, line_height=5)
    assert blocks(readers.read(data)) == tabbed(SERIES)


@pytest.mark.parametrize("ruling", ["grid", "none"])
@pytest.mark.parametrize("before", range(500, 660, 12))
def test_a_row_cut_by_a_page_break(ruling, before):
    style = [*RULINGS[ruling], ("VALIGN", (0, 0), (-1, -1), "TOP")]
    data = from_reportlab(FORM, (140, 280), style, before, splitInRow=1, splitByRow=0)
    assert readers.read(data).text.split() == " ".join(tabbed(FORM)).split()


def test_a_row_left_open_at_the_page_break(read):
    def page(rule, top, bottom, items):
        def draw(canvas):
            canvas.lines([(70, rule, 400, rule), *((x, top, x, bottom) for x in (70, 200, 400))])
            put(canvas, items)

        return draw

    first = page(130, 130, 100, [(75, 115, "NUMBER OF"), (205, 115, "The lot is")])
    second = page(720, 750, 720, [(75, 735, "SHARES"), (205, 735, "143.")])
    assert blocks(read(drawn(first, second))) == ["NUMBER OF SHARES\tThe lot is 143."]


def test_headers_footers_and_small_print_leave_the_sentence(read):
    def page(number, *items):
        return [(72, 800, "circular 12/31"), *items, (72, 30, f"Example Exchange, sheet {number}")]

    address = [(72, 70, "Example Street 4", 7), (72, 62, "60313 Town", 7)]
    opening = "From the ex date the contract size of all open series is"
    document = read(drawn(page(1, (72, 120, opening), *address), page(2, (72, 740, "143 shares."))))
    assert blocks(document)[:2] == ["circular 12/31", f"{opening} 143 shares."]
    assert [document.text.count(words) for words in ("circular", "Example Exchange", "60313")] == [1, 1, 1]


def test_a_browsers_print_date_does_not_head_the_notice(read):
    assert read(drawn([(30, 820, "3/4/31, 9:15 AM", 8), (72, 780, "circular 12/31")])).text.startswith("circular")


@pytest.mark.parametrize("has_bar", [True, False])
@pytest.mark.parametrize(
    ("above", "below", "size", "linear"),
    [
        ("1", "K", 10, "1/K"),
        ("1", "K", 7, "1/K"),
        ("S - D", "S", 10, "(S - D)/S"),
        ("old shares", "new", 10, "old shares/new"),
    ],
)
def test_stacked_fractions(read, has_bar, above, below, size, linear):
    def page(canvas):
        width = max(canvas.stringWidth(half, "Helvetica", size) for half in (above, below)) + 2
        put(canvas, [(72, 722, "The line above is a long one."), (72, 700, "A = 500 ×"), (122 + width, 700, "= 9")])
        put(canvas, [(72, 680, "So is the line that is below.")])
        canvas.setFont("Helvetica", size)
        canvas.drawCentredString(119 + width / 2, 705, above)
        canvas.drawCentredString(119 + width / 2, 702 - 0.9 * size, below)
        if has_bar:
            canvas.line(119, 703, 119 + width, 703)

    assert read(drawn(page)).text.split("\n")[1] == f"A = 500 × {linear} = 9"


def test_an_underline_is_not_a_bar(read):
    def page(canvas):
        put(canvas, [(72, 700, "Old"), (100, 700, "500"), (72, 688, "New"), (100, 688, "100")])
        canvas.line(100, 698, 117, 698)

    assert read(drawn(page)).text.split() == ["Old", "500", "New", "100"]


def test_one_label_does_not_make_a_table_of_the_prose_round_it(read):
    lines = ["A line of running text that goes on until", "2031.", "Product code", "ABC"]
    page = [*((78, 700 - 12 * n, line) for n, line in enumerate(lines)), (78, 640, "R-Factor:"), (135, 640, "0.5")]
    assert read(drawn(page)).text == "\n".join([*lines, "R-Factor:\t0.5"])


def test_two_columns_of_prose_are_read_one_after_the_other(read):
    sides = [[f"{side} column has a line of running text, number {n}" for n in "abcde"] for side in ("one", "other")]
    page = [(50 + 260 * side, 700 - 12 * n, line) for side in (0, 1) for n, line in enumerate(sides[side])]
    assert read(drawn(page)).text.split("\n") == sides[0] + sides[1]


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium")
@pytest.mark.parametrize("border", [b"1px solid", b"0 solid"])
def test_a_notice_printed_by_chromium(tmp_path, border):
    page = forms.html(avviso.notice(events.PIRELLI)).replace(b"1px solid", border)
    (tmp_path / "n.html").write_bytes(page)
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
    flags += " disable-sync no-pdf-header-footer" + " no-sandbox" * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = ["chromium", *(f"--{flag}" for flag in flags.split()), "--user-data-dir=profile", "--print-to-pdf=n.pdf"]
    subprocess.run(
        [*command, (tmp_path / "n.html").as_uri()], cwd=tmp_path, capture_output=True, check=True, timeout=90
    )
    assert readers.read((tmp_path / "n.pdf").read_bytes()).text.split() == readers.read(page).text.split()


@pytest.mark.parametrize("count", [1, 2, 3, 4])
@pytest.mark.parametrize("centred", [True, False])
def test_a_cover_whose_colons_have_a_column_of_their_own(count, centred):
    subject = ["IDEM - SPLIT: IMPACT ON THE FUTURES ON EXAMPLE", "ORDINARY SHARES", "AND SAVINGS SHARES", "ALIKE"][
        :count
    ]
    rows = [("Mittente", ["Borsa Italiana"]), ("Emittente", ["EXAMPLE"]), ("Oggetto", subject), ("Mercato", ["Idem"])]
    items, top = [], 700
    for label, lines in rows:
        level = top - centred * 5.5 * (len(lines) - 1)
        items += [(60, level, label), (160, level, ":")]
        items += [(170, top - 11 * number, line) for number, line in enumerate(lines)]
        top -= 11 * len(lines) + 12
    assert blocks(readers.read(drawn(items))) == [f"{label}\t: {' '.join(lines)}" for label, lines in rows]


@pytest.mark.parametrize(("upper", "lower"), [(400, 370), (370, 400)])
def test_tables_that_touch_keep_their_rows_whatever_their_widths(read, upper, lower):
    rows = [("Strike", "Version", "Size"), ("40", "0", "500"), ("Old", "New", "Lot"), ("45", "1", "250")]

    def page(canvas):
        canvas.grid([70, 170, 270, upper], [720, 700, 680])
        canvas.grid([70, 160, 260, lower], [680, 660, 640])
        for y, row in zip(range(706, 640, -20), rows, strict=True):
            put(canvas, [(x, y, cell) for x, cell in zip((75, 175, 275), row, strict=True)])

    assert read(drawn(page)).text == "\n".join("\t".join(row) for row in rows)


@pytest.mark.parametrize("word_by_word", [False, True])
def test_justified_lines_that_end_in_a_break_are_not_columns(read, word_by_word):
    lines = ["Mittente del comunicato : Borsa Italiana", "Oggetto : IMPACT ON", "SINGLE STOCK DIVIDEND FUTURES"]

    def page(canvas):
        for y, line in zip(range(700, 0, -13), lines, strict=False):
            extra, x = (450 - canvas.stringWidth(line)) / line.count(" "), 70
            for piece in line.split() if word_by_word else [line]:
                canvas.drawString(x, y, piece, wordSpace=extra)
                x += canvas.stringWidth(f"{piece} ") + extra

    assert read(drawn(page)).text == "\n".join(lines)


def test_evenly_spaced_cells_stay_cells(read):
    rows = [("Strike", "Version", "Contract"), ("neu", "neu", "neu"), ("1000", "0", "5000,0000")]

    def page(canvas):
        for y, row in zip((700, 600, 500), rows, strict=True):
            canvas.drawString(70, y, " ".join(row), wordSpace=60)
        canvas.grid([65, 130, 225, 320], [712, 695])

    assert read(drawn(page)).text.split() == [cell for row in rows for cell in row]
    assert read(drawn(page)).text.count("\t") == 6
