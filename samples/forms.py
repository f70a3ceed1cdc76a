"""A specimen as PDF, HTML or text. The same content always gives the same bytes."""

import io
from collections.abc import Sequence
from html import escape

from reportlab import platypus
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from samples.content import Form, Fraction, Grid, Heading, PageBreak, Part

_FONT, _SIZE = "Helvetica", 10
_BODY = ParagraphStyle("body", fontName=_FONT, fontSize=_SIZE, leading=13, spaceAfter=7)
_LABEL = ParagraphStyle("label", _BODY, fontName="Helvetica-Bold", fontSize=9, leading=12)
_HEADING = ParagraphStyle("heading", _LABEL, fontSize=13, leading=16, spaceBefore=12, spaceAfter=9)
_RULED = [("GRID", (0, 0), (-1, -1), 0.5, "grey"), ("VALIGN", (0, 0), (-1, -1), "TOP")]
_CSS = "body{font:15px sans-serif;max-width:50em;margin:2em auto}table{border-collapse:collapse}"
_CSS += "td,th{border:1px solid grey;padding:.4em;text-align:left}"


def pdf(parts: Sequence[Part]) -> bytes:
    output = io.BytesIO()
    template = platypus.SimpleDocTemplate(output, pagesize=A4, invariant=True, title="Specimen", author="exdate")
    template.build([_flowable(part) for part in parts], onFirstPage=_footer, onLaterPages=_footer)
    return output.getvalue()


def _footer(canvas: Canvas, template: platypus.SimpleDocTemplate) -> None:
    canvas.setFont(_FONT, 8)
    canvas.drawCentredString(A4[0] / 2, 36, str(template.page))


def _flowable(part: Part | Fraction) -> platypus.Flowable:
    match part:
        case Heading(words):
            return platypus.Paragraph(escape(words), _HEADING)
        case Form(rows):
            cells = [[platypus.Paragraph(escape(label), _LABEL), list(map(_flowable, value))] for label, value in rows]
            return platypus.Table(cells, (150, 290), style=_RULED, spaceAfter=10)
        case Grid([header, *rows]):
            labels = [platypus.Paragraph(escape(label), _LABEL) for label in header]
            return platypus.Table([labels, *rows], (70, 60, 70, 60, 90, 90), style=_RULED, repeatRows=1, spaceAfter=10)
        case PageBreak():
            return platypus.PageBreak()
        case Fraction():
            return _Stacked(part)
    return platypus.Paragraph(escape(str(part)), _BODY)


class _Stacked(platypus.Flowable):
    def __init__(self, fraction: Fraction) -> None:
        super().__init__()
        self.fraction, self.height = fraction, 32

    def draw(self) -> None:
        before, numerator, denominator, after = self.fraction
        left = stringWidth(before, _FONT, _SIZE) + 4
        right = left + max(stringWidth(half, _FONT, _SIZE) for half in (numerator, denominator)) + 4
        self.canv.setFont(_FONT, _SIZE)
        self.canv.setLineWidth(0.5)
        self.canv.drawString(0, 14, before)
        self.canv.drawCentredString((left + right) / 2, 20, numerator)
        self.canv.line(left, 17, right, 17)
        self.canv.drawCentredString((left + right) / 2, 7, denominator)
        self.canv.drawString(right + 4, 14, after)


def html(parts: Sequence[Part]) -> bytes:
    head = f'<!doctype html>\n<meta charset="utf-8">\n<title>Specimen</title>\n<style>{_CSS}</style>\n'
    return (head + "".join(f"{_element(part)}\n" for part in parts)).encode()


def _element(part: Part | Fraction) -> str:
    match part:
        case Heading(words):
            return f"<h2>{escape(words)}</h2>"
        case Form(rows):
            lines = [
                f"<tr><th>{escape(label)}</th><td>{''.join(map(_element, value))}</td></tr>" for label, value in rows
            ]
            return "\n".join(["<table>", *lines, "</table>"])
        case Grid(rows):
            lines = [f"<tr>{''.join(f'<td>{escape(cell)}</td>' for cell in row)}</tr>" for row in rows]
            return "\n".join(["<table>", *lines, "</table>"])
        case PageBreak():
            return "<hr>"
        case Fraction(before, numerator, denominator, after):
            return f"<p>{before} <math><mfrac><mi>{numerator}</mi><mi>{denominator}</mi></mfrac></math> {after}</p>"
    return f"<p>{escape(str(part), quote=False)}</p>"


def text(parts: Sequence[Part]) -> bytes:
    """As a PDF converter would leave it: Markdown, tab-separated rows and LaTeX."""
    return ("\n\n".join(filter(None, map(_converted, parts))) + "\n").encode()


def _converted(part: Part | Fraction) -> str:
    match part:
        case Heading(words):
            return f"## {words}"
        case Form(rows):
            return "\n".join(f"**{label}**\t{' '.join(map(_converted, value))}" for label, value in rows)
        case Grid(rows):
            return "\n".join("\t".join(row) for row in rows)
        case PageBreak():
            return ""
        case Fraction(before, numerator, denominator, after):
            return (
                "$" + rf"{before} \frac{{{numerator}}}{{{denominator}}} {after}".strip().replace("×", r"\times") + "$"
            )
    return str(part)
