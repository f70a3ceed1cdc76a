"""What has been exported, so that an event keeps its id and a change goes out as a replacement."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from hashlib import sha256
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from exdate.errors import ExdateError
from exdate.exports.narrative import lead_of, status_of
from exdate.files import replacing
from normalise.linking.events import Event
from normalise.record import Record, Value

#: With a full stop and a revision, an id stays within the 35 characters of ISO 20022.
_ID_LENGTH = 30
#: With the ex date, enough of a record to withdraw its event.
_IDENTITY = {"id", "venue", "notice_number", "company", "isin", "event_type"}


class Dispatch(Value):
    """The latest export of an event."""

    notices: tuple[str, ...]
    identity: Record
    #: A digest of the content; None once the event is withdrawn.
    digest: str | None
    revision: int
    at: datetime
    #: The revision at which the event was first announced, or announced again after a cancellation.
    opened: int | None


_LEDGER = TypeAdapter(dict[str, Dispatch])


@dataclass(frozen=True)
class Issue:
    """One revision of an event, to be sent."""

    id: str
    event: Event
    dispatch: Dispatch

    @property
    def replaces(self) -> bool:
        return self.dispatch.opened != self.dispatch.revision

    @property
    def withdrawn(self) -> bool:
        """It was exported, and has since been rejected or found to be part of another event."""
        return self.dispatch.digest is None


def read_ledger(path: Path) -> dict[str, Dispatch]:
    try:
        return _LEDGER.validate_json(path.read_bytes())
    except FileNotFoundError:
        return {}
    except ValidationError:
        raise ExdateError(f"{path} is damaged; restore it, or remove it to export every event as new") from None


def write_ledger(path: Path, issues: Sequence[Issue]) -> None:
    with replacing(path) as draft:
        draft.write_bytes(_LEDGER.dump_json({issue.id: issue.dispatch for issue in issues}, exclude_defaults=True))


def issues_of(
    events: Sequence[Event], ledger: Mapping[str, Dispatch], now: datetime, content: Callable[[Event], object]
) -> list[Issue]:
    """Each event under the id that it was first exported with, and the withdrawal of those that are gone.

    An event gets a new revision whenever its `content` has changed.
    """
    named = dict(_name(events, ledger))
    issues = [
        Issue(id, event, _dispatch(event, _digest(content(event)), ledger.get(id), now)) for id, event in named.items()
    ]
    for id in ledger.keys() - named.keys():
        last = ledger[id]
        gone = Event(last.notices[0], (last.identity.model_copy(update={"status": "cancelled"}),), last.notices)
        issues.append(Issue(id, gone, _dispatch(gone, None, last, now)))
    return sorted(issues, key=lambda issue: issue.id)


def _name(events: Sequence[Event], ledger: Mapping[str, Dispatch]) -> Iterator[tuple[str, Event]]:
    event_of = {notice: event for event in events for notice in event.ids}
    named: set[tuple[str, ...]] = set()
    # When two exported events turn out to be one, it keeps an id that is still live.
    for id, last in sorted(ledger.items(), key=lambda item: (item[1].digest is None, item[0])):
        event = next((event_of[notice] for notice in last.notices if notice in event_of), None)
        if event and event.ids not in named:
            named.add(event.ids)
            yield id, event
    for event in events:
        if event.ids not in named:
            id = _short(event.id)
            while id in ledger:
                id = _short(f"{id}+")
            yield id, event


def _short(notice: str) -> str:
    """`eurex-2010-140`. Where the notice's id is longer, its first words and a hash: `eurex-alfa-split-3aff7189b9`."""
    id = re.sub(r"[^a-z0-9]+", "-", notice)
    if re.fullmatch(r"[a-z_]+:\d+:\d+", notice) and len(id) <= _ID_LENGTH:
        return id
    id = re.sub(r"-[a-z]+-(\d{4}-\d\d-\d\d|undated)-", "-", id, count=1)
    return f"{id[: _ID_LENGTH - 11].strip('-')}-{sha256(notice.encode()).hexdigest()[:10]}"


def _digest(content: object) -> str:
    return sha256(repr(content).encode()).hexdigest()[:20]


def _dispatch(event: Event, digest: str | None, last: Dispatch | None, now: datetime) -> Dispatch:
    # The notices known earlier stay in front, so that the id follows them if the event is ever split.
    known = [notice for notice in (last.notices if last else ()) if notice in event.ids]
    notices = tuple(dict.fromkeys((*known, *event.ids)))
    if last and last.digest == digest:
        return last.model_copy(update={"notices": notices})
    revision = last.revision + 1 if last else 1
    opened = None if status_of(event) == "cancelled" else (last.opened if last else None) or revision
    days = [record.ex_date for record in (lead_of(event), *event.notices)]
    if last and opened is None:
        # A calendar can only strike out an entry that it can place.
        days.append(last.identity.ex_date)
    fields = {name: getattr(lead_of(event), name) for name in _IDENTITY}
    identity = Record(**fields, ex_date=next(filter(None, days), None))
    return Dispatch(notices=notices, identity=identity, digest=digest, revision=revision, at=now, opened=opened)
