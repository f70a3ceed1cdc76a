"""From a record's values to its checks, findings and status."""

from normalise.checks import CHECKS, completeness
from normalise.derive import derive
from normalise.record import Check, Finding, Record, Status

_OWN_CODES = {completeness.CODE, *(check.__name__ for check in CHECKS)}


def assess(record: Record) -> Record:
    """Derive what follows, run every check and set the status. Findings from other stages are kept, and count."""
    record = derive(record)
    verdicts = [(check.__name__, verdict) for check in CHECKS for verdict in check(record)]
    findings = [
        *(finding for finding in record.findings if finding.code not in _OWN_CODES),
        *(
            Finding(code=code, severity=v.severity, field=v.field, message=v.arithmetic)
            for code, v in verdicts
            if not v.passed
        ),
        *completeness.missing(record),
    ]
    accepted = accepted_messages(record)
    findings = [
        finding.model_copy(update={"severity": "warning"}) if finding.message in accepted else finding
        for finding in findings
    ]
    checks = tuple(Check(code=code, field=v.field, passed=v.passed, arithmetic=v.arithmetic) for code, v in verdicts)
    return record.model_copy(
        update={"checks": checks, "findings": tuple(findings), "status": _status(record, findings)}
    )


def accepted_messages(record: Record) -> set[str]:
    """The errors that an operator has vouched for."""
    return {item.value for item in record.evidence_for("status") if item.kind == "operator"}


def _status(record: Record, findings: list[Finding]) -> Status:
    severities = {finding.severity for finding in findings}
    if record.stage == "cancellation":
        return "cancelled"
    if "error" in severities:
        return "review"
    return "pending" if "open" in severities else "ready"
