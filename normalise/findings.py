"""Making findings, and adding them to a record that has already been assessed."""

from collections.abc import Iterable

from normalise.acceptance import after_acceptance
from normalise.paths import DATES
from normalise.record import Finding, Record

#: The code, and the field, of a finding on words that the parser could not account for.
NOT_UNDERSTOOD, TEXT = "not_understood", "text"


def error(code: str, field: str, message: str, *facts: object) -> Finding:
    """`facts` are what the error is about. An operator's acceptance holds for as long as they stay the same."""
    return Finding(code=code, severity="error", field=field, message=message, facts=" | ".join(map(str, facts)))


def warning(code: str, field: str, message: str) -> Finding:
    return Finding(code=code, severity="warning", field=field, message=message)


def errors(record: Record) -> list[Finding]:
    return [finding for finding in record.findings if finding.severity == "error"]


def is_unread_text(finding: Finding) -> bool:
    """Whether it reports words that were not understood, and that no operator has accepted."""
    return finding.code == NOT_UNDERSTOOD and finding.severity == "error"


def doubted(record: Record) -> set[str]:
    """The fields that an error stands against. Either date follows from the other."""
    fields = {finding.field for finding in errors(record)}
    return fields | DATES if fields & DATES else fields


def marked(record: Record, findings: Iterable[Finding]) -> Record:
    """The record with further findings. An error sends it to review, unless an operator has accepted it."""
    new = [finding for finding in dict.fromkeys(findings) if finding not in record.findings]
    if not new:
        return record
    added = [finding for finding in after_acceptance(new, record) if finding not in record.findings]
    if not added:
        return record
    in_review = record.status != "cancelled" and any(finding.severity == "error" for finding in added)
    status = "review" if in_review or any(map(is_unread_text, added)) else record.status
    return record.model_copy(update={"findings": (*record.findings, *added), "status": status})
