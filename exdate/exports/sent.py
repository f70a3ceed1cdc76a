"""What has been exported, so that an event keeps its id and a change goes out as a replacement."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from hashlib import sha256
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from exdate.errors import ExdateError
from exdate.exports.events import Event
from exdate.files import replacing
from normalise.record import Record, Value

#: With a full stop and a revision, an id stays within the 35 characters of ISO 20022.
_ID_LENGTH = 30
#: Enough of a record to withdraw its event.
_IDENTITY = {"id", "venue", "notice_number", "company", "isin", "event_type", "ex_date"}


class Entry(Value):
    """The last that was said about an event."""

    notices: tuple[str, ...]
    identity: Record
    #: Of the content; None once the event is withdrawn.
    digest: str | None
    revision: int
    at: datetime
    #: The revision at which the event was first announced, or announced again after a cancellation.
    opened: int | None


Ledger = dict[str, Entry]
_LEDGER = TypeAdapter(Ledger)


@dataclass(frozen=True)
class Issue:
    """One revision of an event, to be sent."""

    id: str
    event: Event
    entry: Entry

    @property
    def replaces(self) -> bool:
        return self.entry.opened != self.entry.revision

    @property
    def withdrawn(self) -> bool:
        """It was exported, and has since been rejected or found to be part of another event."""
        return self.entry.digest is None


def read_ledger(path: Path) -> Ledger:
    try:
        return _LEDGER.validate_json(path.read_bytes())
    except FileNotFoundError:
        return {}
    except ValidationError:
        raise ExdateError(f"{path} is damaged; restore it, or remove it to export every event as new") from None


def write_ledger(path: Path, issues: Sequence[Issue]) -> None:
    with replacing(path) as draft:
        draft.write_bytes(_LEDGER.dump_json({issue.id: issue.entry for issue in issues}, exclude_defaults=True))


def issues_of(events: Sequence[Event], ledger: Mapping[str, Entry], now: datetime) -> list[Issue]:
    """Each event under the id that it was first exported with, and the withdrawal of those that are gone."""
    named = dict(_name(events, ledger))
    issues = [Issue(id, event, _entry(event, _digest(event), ledger.get(id), now)) for id, event in named.items()]
    for id in ledger.keys() - named.keys():
        gone = Event(ledger[id].notices, (ledger[id].identity.model_copy(update={"status": "cancelled"}),))
        issues.append(Issue(id, gone, _entry(gone, None, ledger[id], now)))
    return sorted(issues, key=lambda issue: issue.id)


def _name(events: Sequence[Event], ledger: Mapping[str, Entry]) -> Iterator[tuple[str, Event]]:
    event_of = {notice: event for event in events for notice in event.notices}
    named: set[tuple[str, ...]] = set()
    # When two exported events turn out to be one, it keeps an id that is still live.
    for id, entry in sorted(ledger.items(), key=lambda item: (item[1].digest is None, item[0])):
        event = next((event_of[notice] for notice in entry.notices if notice in event_of), None)
        if event and event.notices not in named:
            named.add(event.notices)
            yield id, event
    for event in events:
        if event.notices not in named:
            id = _short(event.notices[0])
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


def _digest(event: Event) -> str:
    return sha256(repr((event.lead.isin, event.lead.published, event.narrative)).encode()).hexdigest()[:20]


def _entry(event: Event, digest: str | None, last: Entry | None, now: datetime) -> Entry:
    # The notices known earlier stay in front, so that the id follows them if the event is ever split.
    known = [notice for notice in (last.notices if last else ()) if notice in event.notices]
    notices = tuple(dict.fromkeys((*known, *event.notices)))
    if last and last.digest == digest:
        return last.model_copy(update={"notices": notices})
    revision = last.revision + 1 if last else 1
    opened = None if event.status == "cancelled" else (last.opened if last else None) or revision
    identity = Record(**{name: getattr(event.lead, name) for name in _IDENTITY})
    if last and opened is None and identity.ex_date is None:
        # A calendar can only strike out an entry that it can place.
        identity = identity.model_copy(update={"ex_date": last.identity.ex_date})
    return Entry(notices=notices, identity=identity, digest=digest, revision=revision, at=now, opened=opened)
