"""From a record's values to its checks, findings and status."""

from normalise.acceptance import after_acceptance, with_facts
from normalise.checks import CHECKS, completeness
from normalise.derive import derive
from normalise.findings import is_unread_text
from normalise.record import Check, Finding, Record, Status

_OWN_CODES = {completeness.CODE, *(check.__name__ for check in CHECKS)}


def assess(record: Record) -> Record:
    """Derive what follows, run every check and set the status. Findings from other stages are kept, and count."""
    record = derive(record)
    verdicts = [(check.__name__, verdict) for check in CHECKS for verdict in check(record)]
    checks = tuple(Check(code=code, field=v.field, passed=v.passed, arithmetic=v.arithmetic) for code, v in verdicts)
    found = (
        *(finding for finding in record.findings if finding.code not in _OWN_CODES),
        *(
            Finding(code=code, severity=v.severity, field=v.field, message=v.arithmetic)
            for code, v in verdicts
            if not v.passed
        ),
        *completeness.missing(record),
    )
    record = record.model_copy(update={"checks": checks, "findings": found})
    findings = after_acceptance((with_facts(it, record) if it.severity == "error" else it for it in found), record)
    return record.model_copy(update={"findings": tuple(findings), "status": _status(record, findings)})


def _status(record: Record, findings: list[Finding]) -> Status:
    severities = {finding.severity for finding in findings}
    # Words that were not understood might withdraw the cancellation, so a person must read them first.
    if record.stage == "cancellation" and not any(map(is_unread_text, findings)):
        return "cancelled"
    if "error" in severities:
        return "review"
    return "pending" if "open" in severities else "ready"
