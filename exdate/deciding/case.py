"""A notice and its open alerts: what an operator decides on."""

from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from exdate.errors import ExdateError
from exdate.overview import Alert, Notice
from exdate.store.alerts import open_alerts
from exdate.store.database import Store
from exdate.store.notices import briefs
from exdate.workspace.views import stored_notice


class StaleError(ExdateError):
    """A run or a colleague has changed what the operator was looking at."""

    def __init__(self) -> None:
        super().__init__("this has changed since the page was opened, so nothing was saved. Look at it again")


@dataclass(frozen=True)
class Case:
    id: str
    #: None once the notice has left the workspace. Its alerts stay until they are acknowledged.
    notice: Notice | None
    alerts: tuple[Alert, ...]

    @property
    def needs_a_person(self) -> bool:
        return bool(self.alerts or (self.notice and self.notice.attention))

    @property
    def state(self) -> str:
        """A digest of everything that a decision could rest on."""
        parts: list[object] = [self.alerts]
        if notice := self.notice:
            parts += [notice.record.model_dump_json(), notice.sources, notice.superseded_by]
            parts += [notice.decisions, notice.acknowledgements]
        return sha256(ascii(parts).encode()).hexdigest()


def case_of(store: Store, workspace: Path, id: str) -> Case:
    """Raises `ExdateError` for an id with neither a notice nor an alert."""
    alerts = _alerts_on(store, id)
    return case_after(store, workspace, id) if alerts else Case(id, stored_notice(store, workspace, id), ())


def case_after(store: Store, workspace: Path, id: str) -> Case:
    """As `case_of`, but an id with neither gives an empty case, as when an entry was withdrawn."""
    is_stored = any(brief.id == id for brief in briefs(store))
    return Case(id, stored_notice(store, workspace, id) if is_stored else None, _alerts_on(store, id))


def _alerts_on(store: Store, id: str) -> tuple[Alert, ...]:
    return tuple(alert for alert in open_alerts(store) if alert.notice == id)
