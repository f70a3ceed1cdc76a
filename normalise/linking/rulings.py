"""An operator's decisions, replayed on what the notice now says."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Literal

from normalise.amend import accept, amend
from normalise.findings import error, marked, warning
from normalise.linking.comparing import values
from normalise.linking.merging import FORMS_DISAGREE
from normalise.record import Evidence, Record

REJECTED = "rejected"
#: Nothing is booked from these, and two forms of one notice often differ in them.
_INCIDENTAL = ("company", "new_company", "published", "rule_references", "related_notices", "condition")


@dataclass(frozen=True)
class Decision:
    """What an operator decided about a notice."""

    action: Literal["amend", "accept", "reject"]
    #: For `amend`, the values set, by evidence path.
    changes: Mapping[str, str | None]
    by: str
    why: str
    at: datetime
    #: Only an `active` decision counts. One is `reopened` when the notice has changed since.
    state: Literal["active", "undone", "reopened"] = "active"


@dataclass(frozen=True)
class Ruling:
    """A decision as it is kept."""

    number: int
    notice: str
    decision: Decision
    #: The digests of the files that the operator had before them.
    basis: frozenset[str]
    #: For `accept`, the keys of the errors that stood then. One that arises later is not covered.
    accepted: tuple[str, ...] = ()


def note_of(decision: Decision) -> str:
    return f"{decision.by}, {decision.at:%Y-%m-%d}: {decision.why}"


def notice_changed(then: Record, now: Record) -> bool:
    """Both must come from one version of the parser, so that an upgrade alone is never a change."""
    return _substance(then) != _substance(now)


def _substance(record: Record) -> object:
    booked = {path: value for path, value in values(record).items() if not path.startswith(_INCIDENTAL)}
    disputed = {finding.field for finding in record.findings if finding.code == FORMS_DISAGREE}
    return booked | {"status": None}, disputed, bool(record.condition)


def decided(
    record: Record, rulings: Sequence[Ruling], outdated: Callable[[Ruling], bool]
) -> tuple[Record, tuple[Decision, ...]]:
    """The record after its rulings, oldest first, and the state that each is in."""
    decisions = []
    reopened: list[Decision] = []
    verdict = None
    for ruling in rulings:
        decision = ruling.decision
        if decision.state == "active":
            applied = None if outdated(ruling) else _applied(record, ruling)
            if applied is None:
                decision = replace(decision, state="reopened")
                reopened.append(decision)
            else:
                # A newer decision settles the reopened ones: its author has seen the notice as it is now.
                record, reopened, verdict = applied, [], decision
        decisions.append(decision)
    if verdict and verdict.action == "reject":
        return _rejected(record, verdict), tuple(decisions)
    notes = (note_of(decision) for decision in reopened if not _borne_out(record, decision))
    findings = [
        error("decision_reopened", "status", f"the notice has changed since this decision: {note}", note)
        for note in notes
    ]
    return marked(record, findings), tuple(decisions)


def is_rejected(record: Record) -> bool:
    return any(finding.code == REJECTED for finding in record.findings)


def _applied(record: Record, ruling: Ruling) -> Record | None:
    """None if the record no longer has the place that the decision names."""
    decision = ruling.decision
    if decision.action == "amend":
        try:
            return amend(record, decision.changes, note_of(decision))
        except ValueError:
            return None
    if decision.action == "accept":
        return accept(record, note_of(decision), ruling.accepted)
    return record


def _rejected(record: Record, decision: Decision) -> Record:
    findings = (*record.findings, warning(REJECTED, "status", f"rejected by {note_of(decision)}"))
    evidence = (*record.evidence, Evidence(field="status", kind="operator", value="cancelled", rule=note_of(decision)))
    return record.model_copy(update={"status": "cancelled", "findings": findings, "evidence": evidence})


def _borne_out(record: Record, decision: Decision) -> bool:
    """The notice now says by itself what the operator had supplied."""
    stated = values(record)
    return decision.action == "amend" and all(stated.get(path) == value for path, value in decision.changes.items())
