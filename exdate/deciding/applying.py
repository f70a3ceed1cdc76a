"""An instruction carried out on a store: the real one, or a copy for a preview. The caller holds a transaction."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from exdate.brief import Brief
from exdate.deciding.case import Case, StaleError, case_after, case_of
from exdate.deciding.hand_entry import amended, entered_record, rests_on_one_figure
from exdate.deciding.instruction import Action, Instruction
from exdate.deciding.plausibility import doubt_about_factor
from exdate.errors import ExdateError
from exdate.nightly.entering import enter
from exdate.nightly.settling import on_its_own, settle
from exdate.overview import Alert, Notice, SourceFile
from exdate.store import alerts, decisions, entries
from exdate.store.database import Store
from normalise.acceptance import acceptable, accepted_findings
from normalise.findings import NOT_UNDERSTOOD
from normalise.linking.comparing import Change, changes, values
from normalise.linking.rulings import Decision, is_rejected, note_of
from normalise.record import Finding, Record
from normalise.tables import TABLES

#: The fields whose figures the engine follows even where the arithmetic gives others.
_BOOKED_AS_PRINTED = ("factor", *TABLES)


@dataclass(frozen=True)
class Resolution:
    """The result of an instruction."""

    instruction: Instruction
    before: Case
    after: Case

    @property
    def records(self) -> tuple[Record | None, Record | None]:
        """Before and after. An entry has none before it is made, and none after it is withdrawn."""
        before, after = self.before.notice, self.after.notice
        return before.record if before else None, after.record if after else None

    @property
    def brief(self) -> Brief | None:
        notice = self.after.notice
        return Brief.of(notice.record, notice.superseded_by) if notice else None

    @property
    def changes(self) -> tuple[Change, ...]:
        before, after = self.records
        if before and after:
            return changes(before, after)
        # For a new entry, every value but the flags.
        given = values(after).items() if after else ()
        return tuple(Change(path, None, value) for path, value in given if value not in ("false", "true"))

    @property
    def accepted(self) -> list[Finding]:
        """The errors that have become warnings."""
        after = self.records[1]
        return accepted_findings(after) if after and "accept" in self.instruction.actions else []

    @property
    def cautions(self) -> Iterator[str]:
        """Warnings on what the operator vouches for, since no check covers it."""
        entry = self.records[1] if "enter" in self.instruction.actions else None
        if entry and rests_on_one_figure(entry):
            yield (
                "The factor rests on one typed figure, so no check can catch a slip in it. "
                "Give the factor, the ratio and the new lot, as far as the notice prints them."
            )
        if any(finding.field in _BOOKED_AS_PRINTED for finding in self.accepted):
            yield "These figures are booked as they stand. A misprint should be corrected, and not accepted."
        if any(finding.code == NOT_UNDERSTOOD for finding in self.accepted):
            yield "The event is booked as if the words that were not understood changed nothing."

    @property
    def closed_alerts(self) -> list[Alert]:
        still_open = {alert.number for alert in self.after.alerts}
        return [alert for alert in self.before.alerts if alert.number not in still_open]

    @property
    def new_alerts(self) -> list[Alert]:
        known = {alert.number for alert in self.before.alerts}
        return [alert for alert in self.after.alerts if alert.number not in known]

    @property
    def doubt(self) -> str | None:
        """Why the factor needs confirming. What was confirmed once is not asked again."""
        if not self.instruction.changes:
            return None
        before, after = (doubt_about_factor(record) if record else None for record in self.records)
        return after if after != before else None


def apply(
    store: Store, workspace: Path, instruction: Instruction, now: datetime, tell: Callable[[str], None]
) -> Resolution:
    if isinstance(instruction.subject, SourceFile):
        before = _enter(store, workspace, instruction, instruction.subject, now)
    else:
        before = _addressed(store, workspace, instruction, instruction.subject, tell)
    now = _later_than_the_last(before.notice, now)
    for action in instruction.actions:
        if action != "enter":
            _act(store, case_after(store, workspace, before.id), action, instruction, now)
        if action != "acknowledge":
            settle(store, now)
    return Resolution(instruction, before, case_after(store, workspace, before.id))


def _later_than_the_last(notice: Notice | None, now: datetime) -> datetime:
    """Two commands must never share a time, since `_undo` goes by it. The clock counts only whole seconds."""
    times = [it.at for it in notice.decisions] + [it.at for it in notice.acknowledgements] if notice else []
    return max([now, *(at + timedelta(microseconds=1) for at in times)])


def _addressed(store: Store, workspace: Path, instruction: Instruction, id: str, tell: Callable[[str], None]) -> Case:
    """The notice that was named, or the one that is booked in its place."""
    case = case_of(store, workspace, id)
    if instruction.seen not in (None, case.state):
        raise StaleError
    successor = case.notice and case.notice.superseded_by
    action = instruction.actions[0]
    if successor and (action in ("amend", "accept") or (action == "acknowledge" and not case.alerts)):
        tell(f"{successor} is booked in place of {id}, so the decision is recorded on that notice.")
        return case_of(store, workspace, successor)
    return case


def _enter(store: Store, workspace: Path, instruction: Instruction, file: SourceFile, now: datetime) -> Case:
    """Gives what stood under the entry's id before: at most the alerts of an entry that was withdrawn."""
    by, why = instruction.by, instruction.why
    record = entered_record(instruction.changes, note_of(Decision("amend", {}, by, why, now)))
    before = case_after(store, workspace, record.id)
    if known := before.notice:
        how = "entered for" if known.entered_by_hand else "read from"
        raise ExdateError(f"{record.id} has already been {how} {known.sources[0].name}; correct that record")
    enter(store, record, name=file.name, data=file.read(), by=by, why=why, at=now)
    return before


def _act(store: Store, case: Case, action: Action, instruction: Instruction, now: datetime) -> None:
    by, why = instruction.by, instruction.why
    if action == "acknowledge":
        if not alerts.acknowledge(store, case.id, by, why, now):
            raise ExdateError(f"{case.id} has no alert to acknowledge")
    elif not case.notice:
        raise ExdateError(f"{case.id} is no longer in the workspace; its alert can only be acknowledged")
    elif action == "undo":
        _undo(store, case.notice, by, why, now)
    elif action == "amend":
        _decide(store, case.notice, Decision(action, instruction.changes, by, why, now))
    # Where the new values have left no error, there is nothing more to accept.
    elif action == "reject" or (action == "accept" and (not instruction.changes or acceptable(case.notice.record))):
        _decide(store, case.notice, Decision(action, {}, by, why, now))


def _decide(store: Store, notice: Notice, decision: Decision) -> None:
    record = notice.record
    if is_rejected(record):
        raise ExdateError(f"{record.id} was rejected; take that back first, with --undo")
    accepted = acceptable(record) if decision.action == "accept" else ()
    if decision.action == "accept" and not accepted:
        still_open = "".join(f"; {reason}" for reason in Brief.of(record, None).obstacles)
        raise ExdateError(f"{record.id} is {record.status}, with no error to accept{still_open}")
    if decision.action == "amend":
        # Tried now so that a bad value is refused. Settling would keep the decision, and mark it as reopened.
        amended(on_its_own(store, record.id), decision.changes, decision.why)
    decisions.add_decision(store, record.id, decision, {source.digest for source in notice.sources}, accepted)


def _undo(store: Store, notice: Notice, by: str, why: str, now: datetime) -> None:
    """The latest decision or acknowledgement. When none is left, an entry by hand is withdrawn."""
    id = notice.record.id
    standing = [it for it in decisions.rulings(store) if it.notice == id and it.decision.state != "undone"]
    if times := [it.decision.at for it in standing] + [it.at for it in notice.acknowledgements]:
        # One command may both amend and accept, and is undone as one.
        for ruling in standing:
            if ruling.decision.at == max(times):
                decisions.undo_decision(store, ruling.number, by, why, now)
        alerts.reopen(store, id, max(times))
    elif not entries.withdraw_entries(store, id, by=by, why=why, at=now):
        hint = f"; {notice.superseded_by} is booked in its place" if notice.superseded_by else ""
        raise ExdateError(f"{id} has no decision to undo{hint}")
