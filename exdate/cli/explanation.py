"""A notice explained in the terminal: what the report's view of a record shows, as lines of text."""

from collections.abc import Iterator

from rich.text import Text

from exdate.cli.terminal import STATUS_STYLES, safe_text
from exdate.labels import check_name, company_name, event_name, notice_name, phrase, printable
from exdate.overview import Notice
from exdate.report.fields import Quote, ShownField, fields_of, findings_of
from normalise.record import Evidence, Severity

_SEVERITY_STYLES: dict[Severity, str] = {"error": "red", "open": "yellow", "warning": "yellow"}


def explanation(notice: Notice, *, marked: bool) -> Iterator[Text]:
    """`marked` says that the terminal can highlight; otherwise the words that give a value stand in brackets."""
    record = notice.record
    yield _line((f"{company_name(record)}: {event_name(record).lower()}", "bold"))
    yield _line((f"{notice_name(record)}  {record.id}  ", ""), (record.status, STATUS_STYLES[record.status]))
    origin = "Entered by hand for" if notice.entered_by_hand else "Read from"
    yield from (_line((f"{origin} {source.name}", "dim")) for source in notice.sources)
    if notice.superseded_by:
        yield _line((f"Superseded by {notice.superseded_by}", "yellow"))
    fields = fields_of(record)
    sections = {
        "Not understood": [
            _quote(quote, marked, doubtful=True) for it in fields if it.not_understood for quote in it.quotes
        ],
        "Findings": [
            _line((f"  {item.severity}", _SEVERITY_STYLES[item.severity]), (f"  {item.field}: {item.message}", ""))
            for item in findings_of(record)
        ],
        "Fields": [line for field in fields if not field.not_understood for line in _field(field, marked)],
        "Checks": [
            _line(
                ("  pass", "green") if check.passed else ("  FAIL", "bold red"),
                (f"  {check_name(check)}: ", "dim"),
                (check.arithmetic, ""),
            )
            for check in record.checks
        ],
        "Linked notices": [_line((f"  {phrase(link.relation)}: {link.id}", "")) for link in notice.links],
        "Decisions": [
            _line((f"  {item.at:%Y-%m-%d %H:%M}  {item.action} by {item.by} ({item.state}): {item.why}", ""))
            for item in notice.decisions
        ],
        "Acknowledged alerts": [
            _line((f"  {item.at:%Y-%m-%d %H:%M}  {item.headline}; {item.by}: {item.why}", ""))
            for item in notice.acknowledgements
        ],
    }
    for title, lines in sections.items():
        if lines:
            yield from (Text(), Text(title, style="bold underline"), *lines)


def _field(field: ShownField, marked: bool) -> Iterator[Text]:
    yield _line((f"  {field.label}: ", ""), (field.value or "not known", "bold" if field.value else "dim"))
    yield from (_quote(quote, marked) for quote in field.quotes)
    yield from (_line((f"      {item.kind}: {item.rule or item.value}", "dim")) for item in field.reasons)


def _quote(quote: Quote, marked: bool, *, doubtful: bool = False) -> Text:
    first = quote.first
    highlight = "white on red" if doubtful or not first.agrees else "black on yellow"
    pieces = [
        ((text, highlight) if marked else (f"[{text}]", "")) if gives_value else (text, "")
        for text, gives_value in quote.pieces
    ]
    dissent = [] if first.agrees or doubtful else [(f"  disagrees: says {first.value}", "red")]
    return _line((f'      {_place(first)}: "', "dim"), *pieces, ('"', "dim"), *dissent)


def _place(item: Evidence) -> str:
    position = f"page {item.page}" if item.page else None if item.offset is None else f"offset {item.offset}"
    return ", ".join(filter(None, (item.language, position, "OCR" if item.ocr else None, item.rule))) or "stated"


def _line(*parts: tuple[str, str]) -> Text:
    return Text().join(safe_text(printable(text), style) for text, style in parts)
