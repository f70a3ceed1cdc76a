"""Records and workspaces made by hand, for the report and the exports."""

from datetime import UTC, date, datetime
from hashlib import sha256
from io import BytesIO

from reportlab.pdfgen.canvas import Canvas

from exdate.overview import IgnoredFiles, Notice, Overview, Run, SourceFile
from normalise.assess import assess
from normalise.record import Evidence, Record

TODAY = date(2024, 6, 6)
NOW = datetime(2024, 6, 6, 5, 30, tzinfo=UTC)
HOSTILE = '=1+1 </script><img src=x onerror="window.pwned=1"> & \x1b[31m[red]\u202e;,\\ {{ 7*7 }}'


def stated(field, quote, language="en", **more):
    """Evidence whose value is the part of `quote` in brackets."""
    start, end = quote.index("["), quote.index("]") - 1
    text = quote.replace("[", "", 1).replace("]", "", 1)
    fields = {"value": text[start:end], "quote": text, "mark": (start, end), "language": language} | more
    return Evidence(field=field, kind="stated", **fields)


def record(number=1, **changes):
    """A reverse split that is ready, unless `changes` stand in the way."""
    fields = {
        "id": f"borsa_italiana:2024:{number}",
        "venue": "borsa_italiana",
        "notice_number": str(number),
        "published": "2024-06-03",
        "company": "Alfa Società",
        "isin": "IT0000000015",
        "event_type": "reverse_split",
        "method": "ratio",
        "ratio": {"old": "10", "new": "1"},
        "factor": "10.000000",
        "cum_date": "2024-06-07",
        "contracts": [{"kind": "option", "code": "ALF", "lot_before": "5000", "lot_after": "500"}],
        "series": [{"strike_before": "0.50", "strike_after": "5.0000"}],
        "evidence": [
            stated("factor", "Il coefficiente vale [10,000000] in tutto", "it", page=1, box=(190, 90, 245, 103)),
            stated("factor", "The factor comes to [10.000000] in all", page=2, box=(190, 90, 245, 103)),
            stated("contracts.0.lot_before", "from [5000] shares to 500"),
            stated("contracts.0.lot_after", "from 5000 shares to [500]"),
            stated("series.0", "[0.50 5.0000]"),
        ],
    }
    return assess(Record.model_validate(fields | changes))


def pending(number=2, **changes):
    rights = {
        "company": "Beta",
        "event_type": "rights_issue",
        "ratio": {"old": "4", "new": "1"},
        "terms": {"currency": "EUR", "subscription_price": "2.00"},
        "factor": None,
        "contracts": [{"kind": "future", "lot_before": "500"}],
        "series": [],
        "evidence": [],
    }
    return record(number, **rights | changes)


def notice(record, data=b"text", **more):
    source = SourceFile(f"{record.notice_number}.pdf", sha256(data).hexdigest(), lambda: data)
    return Notice(record, **{"sources": (source,), "event": record.id} | more)


def overview(*notices, run=None, ignored=(), **more):
    notices = tuple(each if isinstance(each, Notice) else notice(each) for each in notices)
    files = IgnoredFiles(len(ignored), ignored[:200], load=lambda: ignored)
    return Overview(TODAY, notices, ignored=files, last_run=Run(NOW, **run or {}), **more)


def pdf():
    """The two pages that the evidence of `record()` points into."""
    data = BytesIO()
    canvas = Canvas(data, pagesize=(595, 842), invariant=True)
    for words, figure in (("Il coefficiente vale", "10,000000"), ("The factor comes to", "10.000000")):
        canvas.drawString(72, 742, words)
        canvas.drawString(190, 742, figure)
        canvas.showPage()
    canvas.save()
    return data.getvalue()
