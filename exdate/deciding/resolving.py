"""Recording an operator's decision and bringing the workspace into line with it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Literal

from exdate.errors import ExdateError
from exdate.nightly.job import LAST_BOOK, publish
from exdate.nightly.publishing import POSITIONS, Book
from exdate.nightly.settling import on_its_own, settle
from exdate.overview import Notice
from exdate.store import decisions
from exdate.store.database import Store, locked, open_store, require_store, setting, transaction
from exdate.store.notices import Brief
from exdate.store.runs import last_summary
from exdate.store.view import stored_notice
from normalise.amend import amend
from normalise.assess import accepted_messages
from normalise.findings import errors
from normalise.linking.comparing import Change
from normalise.linking.comparing import changes as changes_between
from normalise.linking.rulings import Decision, is_rejected
from normalise.record import Finding

Action = Literal["amend", "accept", "reject", "undo"]


@dataclass(frozen=True)
class Resolution:
    brief: Brief
    changes: tuple[Change, ...]
    needs_a_person: bool
    #: The errors that the decision has turned into warnings.
    accepted: tuple[Finding, ...]


def resolve(
    workspace: Path,
    id: str,
    actions: Sequence[Action],
    changes: Mapping[str, str | None],
    *,
    by: str,
    why: str,
    tell: Callable[[str], None] = lambda message: None,
) -> Resolution:
    """All of the actions take effect, or none."""
    require_store(workspace)
    with locked(workspace, tell), open_store(workspace) as store:
        now = datetime.now().astimezone()
        before = stored_notice(store, workspace, id)
        if before.superseded_by and actions[0] in ("amend", "accept"):
            tell(f"{before.superseded_by} is booked in place of {id}, so the decision is recorded on that notice.")
            before = stored_notice(store, workspace, before.superseded_by)
        id = before.record.id
        with transaction(store):
            for action in actions:
                notice = stored_notice(store, workspace, id)
                if action == "undo":
                    _undo(store, notice, by, why, now)
                elif action != "accept" or len(actions) == 1 or errors(notice.record):
                    _decide(store, notice, Decision(action, changes if action == "amend" else {}, by, why, now))
                settle(store, now)
        _publish_again(store, workspace, now, tell)
        after = stored_notice(store, workspace, id)
    brief = Brief.of(after.record, after.superseded_by)
    changed = changes_between(before.record, after.record)
    messages = accepted_messages(after.record) if "accept" in actions else ()
    accepted = tuple(finding for finding in after.record.findings if finding.message in messages)
    return Resolution(brief, changed, bool(brief.attention(now.date())), accepted)


def _undo(store: Store, notice: Notice, by: str, why: str, now: datetime) -> None:
    id = notice.record.id
    standing = [it for it in decisions.rulings(store) if it.notice == id and it.decision.state != "undone"]
    if not standing:
        hint = f"; {notice.superseded_by} is booked in its place" if notice.superseded_by else ""
        raise ExdateError(f"{id} has no decision to undo{hint}")
    for ruling in standing:
        if ruling.decision.at == standing[-1].decision.at:  # One command may both amend and accept.
            decisions.undo_decision(store, ruling.number, by, why, now)


def _decide(store: Store, notice: Notice, decision: Decision) -> None:
    record = notice.record
    if is_rejected(record):
        raise ExdateError(f"{record.id} was rejected; take that back first, with --undo")
    if decision.action == "accept" and not errors(record):
        still_open = "".join(f"; {reason}" for reason in Brief.of(record, None).obstacles)
        raise ExdateError(f"{record.id} is {record.status}, with no error to accept{still_open}")
    if decision.action == "amend":
        try:
            amend(on_its_own(store, record.id), decision.changes, decision.why)
        except ValueError as error:
            raise ExdateError(str(error)) from None
    accepted = [error.message for error in errors(record)] if decision.action == "accept" else []
    decisions.add_decision(store, record.id, decision, {source.digest for source in notice.sources}, accepted)


def _publish_again(store: Store, workspace: Path, now: datetime, tell: Callable[[str], None]) -> None:
    """With the last run's news and book. A run that was cut short before its first summary leaves that to the next."""
    news, book = last_summary(store), Book.from_kept(setting(store, LAST_BOOK))
    if news and (error := publish(store, workspace, news, book, now.date()).book_error):
        tell(f"The decision is recorded, but the book was not adjusted again: {error}")
    elif not book and (workspace / POSITIONS).exists():
        tell(f"The last run had no book, so {POSITIONS} is from before this decision. Run again with --positions.")
