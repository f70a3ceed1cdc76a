"""A notice in brief."""

from datetime import date

from exdate.labels import phrase
from normalise.record import EventType, Figure, Record, Status, Value, Venue

_OBSTACLES_KEPT = 3


class Brief(Value):
    """What a listing and a quiet night need of a notice, without the cost of its record."""

    id: str
    venue: Venue
    company: str | None
    new_company: str | None
    isin: str | None
    new_isin: str | None
    event_type: EventType | None
    factor: Figure | None
    published: date | None
    ex_date: date | None
    status: Status
    superseded_by: str | None
    #: What keeps it from being ready.
    obstacles: tuple[str, ...]

    @classmethod
    def of(cls, record: Record, superseded_by: str | None) -> "Brief":
        severity = {"review": "error", "pending": "open"}.get(record.status)
        obstacles = list(dict.fromkeys(finding.message for finding in record.findings if finding.severity == severity))
        if len(obstacles) > _OBSTACLES_KEPT + 1:
            obstacles[_OBSTACLES_KEPT:] = [f"and {len(obstacles) - _OBSTACLES_KEPT} more findings"]
        shared = {name: getattr(record, name) for name in cls.model_fields.keys() & Record.model_fields.keys()}
        return cls(**shared, superseded_by=superseded_by, obstacles=tuple(obstacles))

    @property
    def is_live(self) -> bool:
        return self.status != "cancelled" and not self.superseded_by

    @property
    def standing(self) -> str:
        """The status as a table shows it."""
        return "superseded" if self.superseded_by and self.status != "cancelled" else self.status

    @property
    def title(self) -> str:
        """`Alfa (reverse split)`."""
        event = phrase(self.event_type or "unknown_event").lower()
        return f"{self.company or self.isin or 'Unknown company'} ({event})"
