"""One file's bytes to its result: triage, read, parse, reconcile, account for the text."""

import re
from typing import NamedTuple

import parsers
from exdate.result import Result
from ingest import readers
from ingest.document import Document, OcrUnavailableError, UnreadableError
from ingest.sniffing import is_pdf, is_picture
from normalise.findings import NOT_UNDERSTOOD, errors
from normalise.reconcile import reconcile

#: The second `notice.pdf` in a mail or an archive is `notice.pdf (2)`.
_NAMED_AS_PDF = re.compile(r"\.pdf(?: \(\d+\))?$", re.IGNORECASE)


class Attempt(NamedTuple):
    result: Result
    #: False if the same bytes may fare better later: OCR was missing, broken or too slow, or the name was at fault.
    final: bool = True


def read_notice(source: str, data: bytes) -> Result:
    """What becomes of one file. Bad input is a `failed` result, never an exception."""
    return attempt_notice(source, data).result


def attempt_notice(source: str, data: bytes) -> Attempt:
    try:
        document = readers.read_unless(data, parsers.dismiss)
    except UnreadableError as error:
        return Attempt(_failed(source, str(error)), final=not isinstance(error, OcrUnavailableError))
    if isinstance(document, parsers.Unrelated):
        return Attempt(Result(source=source, outcome="ignored", reason=document.reason))
    result = _parsed(source, document)
    if _stands_in_for_a_pdf(result, data):
        reason = "the file is named as a PDF but holds other text, such as a server's error page: download it again"
        return Attempt(_failed(source, reason), final=False)
    if is_pdf(data) and not document.gaps and _may_be_misread(result):
        result = _second_reading(result, document, data) or result
    return Attempt(result, final=not document.ocr_unavailable)


def _failed(source: str, reason: str) -> Result:
    return Result(source=source, outcome="failed", reason=reason)


def _parsed(source: str, document: Document) -> Result:
    try:
        notice = parsers.NoticeText(document)
        found = parsers.read_claims(notice)
        if not isinstance(found, parsers.Unrelated):
            records = parsers.account(notice, found, [reconcile(claims) for claims in found])
            return Result(source=source, outcome="parsed", records=records)
    except parsers.UnsupportedError as error:
        return _failed(source, str(error))
    except TimeoutError:
        return _failed(source, "the text is too long or too irregular to be searched")
    if document.gaps:
        return _failed(source, "; ".join(document.gaps))
    return Result(source=source, outcome="ignored", reason=found.reason)


def _stands_in_for_a_pdf(result: Result, data: bytes) -> bool:
    """Text from neither venue under the name of a PDF is a download that went wrong, and a notice may be missing."""
    is_foreign = result.reason == parsers.FOREIGN.reason
    return is_foreign and _NAMED_AS_PDF.search(result.source) is not None and not (is_pdf(data) or is_picture(data))


def _may_be_misread(result: Result) -> bool:
    """Whether the slow reader is worth trying. It cannot help with a scan, or with a sentence not understood."""
    doubtful = [record for record in result.records if record.status == "review"]
    codes = {finding.code for record in doubtful for finding in errors(record)}
    is_scan = any(item.ocr for record in doubtful for item in record.evidence)
    return bool(codes - {NOT_UNDERSTOOD}) and not is_scan


def _second_reading(first: Result, document: Document, data: bytes) -> Result | None:
    """The slow reader's result, if it passes every check and does not owe that to having read less."""
    try:
        careful = readers.read(data, careful=True)
    except UnreadableError:
        return None
    second = _parsed(first.source, careful)
    if len(second.records) != len(first.records) or _letters(careful) < _letters(document):
        return None
    pairs = zip(first.records, second.records, strict=True)
    is_better = all(new.status != "review" and len(new.evidence) >= len(old.evidence) for old, new in pairs)
    return second if is_better else None


def _letters(document: Document) -> int:
    return sum(map(str.isalpha, document.text))
