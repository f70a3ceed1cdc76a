"""Adding to a record what only its neighbours can tell."""

from collections.abc import Iterable

from normalise.assess import accepted_messages
from normalise.linking.comparing import DATES
from normalise.record import Finding, Record


def error(code: str, field: str, message: str) -> Finding:
    return Finding(code=code, severity="error", field=field, message=message)


def warning(code: str, field: str, message: str) -> Finding:
    return Finding(code=code, severity="warning", field=field, message=message)


def errors(record: Record) -> list[Finding]:
    return [finding for finding in record.findings if finding.severity == "error"]


def doubted(record: Record) -> set[str]:
    """The fields that an error stands against. Either date follows from the other."""
    fields = {finding.field for finding in errors(record)}
    return fields | DATES if fields & DATES else fields


def marked(record: Record, findings: Iterable[Finding]) -> Record:
    """The record with further findings. An error sends it to review, unless an operator has accepted it."""
    accepted = accepted_messages(record)
    findings = (warning(new.code, new.field, new.message) if new.message in accepted else new for new in findings)
    added = [finding for finding in dict.fromkeys(findings) if finding not in record.findings]
    if not added:
        return record
    in_review = record.status != "cancelled" and any(finding.severity == "error" for finding in added)
    status = "review" if in_review else record.status
    return record.model_copy(update={"findings": (*record.findings, *added), "status": status})
