"""One file's bytes to its result: triage, read, parse, reconcile."""

import parsers
from exdate.result import Result
from ingest import readers
from ingest.document import Document, UnreadableError
from normalise.reconcile import reconcile


def read_notice(source: str, data: bytes) -> Result:
    """What becomes of one file. Bad input is a `failed` result, never an exception."""
    try:
        document = readers.read_unless(data, parsers.dismiss)
        if isinstance(document, parsers.Unrelated):
            return Result(source=source, outcome="ignored", reason=document.reason)
        result = _parsed(source, document)
    except (UnreadableError, parsers.UnsupportedError) as error:
        return Result(source=source, outcome="failed", reason=str(error))
    except TimeoutError:
        return Result(source=source, outcome="failed", reason="the text is too long or too irregular to be searched")
    return _second_reading(result, data) or result


def _parsed(source: str, document: Document) -> Result:
    claims = parsers.parse(document)
    if not isinstance(claims, parsers.Unrelated):
        return Result(source=source, outcome="parsed", records=(reconcile(claims),))
    if document.gaps:
        raise UnreadableError("; ".join(document.gaps))
    return Result(source=source, outcome="ignored", reason=claims.reason)


def _second_reading(first: Result, data: bytes) -> Result | None:
    """A failed check may be the fast reader's fault. The slow one's result counts only if it passes every check."""
    doubtful = [record for record in first.records if record.status == "review"]
    if not doubtful or not readers.is_pdf(data) or any(item.ocr for item in doubtful[0].evidence):
        return None
    try:
        second = _parsed(first.source, readers.read(data, careful=True))
    except (UnreadableError, parsers.UnsupportedError, TimeoutError):
        return None
    # Passing by reading less is no better.
    complete = [r for r in second.records if r.status != "review" and len(r.evidence) >= len(doubtful[0].evidence)]
    return second if complete else None
