"""Which errors an operator has vouched for.

An acceptance is kept as a key made of the error's code, field and facts. A message can be reworded and stay accepted,
while the same kind of error about other figures, or from another notice, is not covered.
"""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from hashlib import sha256

from normalise.checks import completeness
from normalise.record import Finding, Record, Value
from normalise.tables import TABLES

#: The other fields on which a verdict about a field rests.
_RESTS_ON = {
    "factor": ("ratio", "terms"),
    "terms": ("ratio",),
    "cum_date": ("ex_date",),
    "ex_date": ("cum_date",),
    **dict.fromkeys(TABLES, ("factor",)),
}


def key_of(finding: Finding) -> str:
    return f"{finding.code}:{finding.field}:{_digest(finding.facts)}"


def acceptable(record: Record) -> tuple[str, ...]:
    """The keys of the errors that now stand. What is missing cannot be accepted: it must be supplied."""
    errors = (each for each in record.findings if each.severity == "error" and each.code != completeness.CODE)
    return tuple(dict.fromkeys(key_of(with_facts(error, record)) for error in errors))


def accepted_findings(record: Record) -> list[Finding]:
    """The warnings that would be errors but for an operator."""
    keys = _accepted_keys(record)
    return [finding for finding in record.findings if key_of(finding) in keys]


def after_acceptance(findings: Iterable[Finding], record: Record) -> list[Finding]:
    """The findings, with those that were accepted on `record` turned into warnings."""
    keys = _accepted_keys(record)
    return [each.model_copy(update={"severity": "warning"}) if key_of(each) in keys else each for each in findings]


def with_facts(finding: Finding, record: Record) -> Finding:
    """The finding with `facts`. If it has none, they are its field's values and the statements that dissent."""
    if finding.facts:
        return finding
    fields = (finding.field, *_RESTS_ON.get(finding.field, ()))
    values = [sorted(set(_facts_in(getattr(record, field, None)))) for field in fields]
    dissent = sorted({item.value for item in record.evidence_for(finding.field) if not item.agrees})
    alike = sum((each.code, each.field) == (finding.code, finding.field) for each in record.findings)
    return finding.model_copy(update={"facts": _digest(repr((values, dissent, alike)))})


def _facts_in(value: object) -> Iterator[str]:
    """Of a row or of the terms only the figures count, so that a parser which learns a new column changes nothing."""
    if isinstance(value, tuple):
        for item in value:
            yield from _facts_in(item)
    elif isinstance(value, Value):
        yield " ".join(f"{name}={figure.normalize():f}" for name, figure in value if isinstance(figure, Decimal))
    else:
        yield str(value.normalize() if isinstance(value, Decimal) else value)


def _accepted_keys(record: Record) -> set[str]:
    return {item.value for item in record.evidence if item.field == "status" and item.kind == "operator"}


def _digest(text: str) -> str:
    return sha256(text.encode(errors="replace")).hexdigest()[:12]
