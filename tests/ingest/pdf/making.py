"""Small PDFs for the tests."""

import io

from reportlab.pdfgen.canvas import Canvas

from ingest.readers import read_unless


def drawn(*pages, **options):
    """Each page is a function of the canvas, or a list of (x, y, text) and (x, y, text, size) with y upwards."""
    output = io.BytesIO()
    canvas = Canvas(output, **({"pagesize": (595, 842)} | options))
    for page in pages:
        if callable(page):
            canvas.setFont("Helvetica", 10)
            page(canvas)
        else:
            put(canvas, page)
        canvas.showPage()
    canvas.save()
    return output.getvalue()


def glance(data):
    """What triage is shown of a file, if anything."""
    shown = read_unless(data, lambda text: text)
    return shown if isinstance(shown, str) else None


def put(canvas, items):
    for x, y, text, *size in items:
        canvas.setFont("Helvetica", size[0] if size else 10)
        canvas.drawString(x, y, text)


def with_font(font, content, *more):
    """One page whose font /F is the given dictionary. Further objects are numbered from 6."""
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Kids[3 0 R]/Count 1>>",
        b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<</Font<</F 4 0 R>>>>/Contents 5 0 R>>",
        font,
        *map(stream, (content, *more)),
    ]
    return assembled(objects)


def stream(content, entries=b""):
    return b"<<%s/Length %d>>\nstream\n%s\nendstream" % (entries, len(content), content)


def annotated(annotations, *more, text=b"Lot 500", page=b"", catalog=b""):
    """One page with a line of text and the annotations, which may use the font 4. Further objects count from 6."""
    return assembled(
        [
            b"<</Type/Catalog/Pages 2 0 R%s>>" % catalog,
            b"<</Type/Pages/Kids[3 0 R]/Count 1>>",
            b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<</Font<</F 4 0 R>>>>/Contents 5 0 R"
            b"/Annots[%s]%s>>" % (annotations, page),
            b"<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>",
            stream(b"BT /F 10 Tf 72 700 Td (%s) Tj ET" % text if text else b""),
            *more,
        ]
    )


def assembled(objects):
    data, index = b"%PDF-1.4\n", b"xref\n0 %d\n0000000000 65535 f \n" % (len(objects) + 1)
    for number, body in enumerate(objects, 1):
        index += b"%010d 00000 n \n" % len(data)
        data += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    return data + index + b"trailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n" % (len(objects) + 1, len(data))


def blocks(document):
    return [document.text[block.start : block.end].replace("\n", " ") for block in document.blocks]
