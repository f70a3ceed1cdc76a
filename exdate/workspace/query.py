"""Choosing among the stored notices."""

from dataclasses import dataclass
from datetime import date

from exdate.brief import Brief
from exdate.store.database import Store
from exdate.store.notices import briefs
from normalise.names import name_key


@dataclass(frozen=True)
class Query:
    """A notice must meet every condition that is given. One without an ex date meets no condition on it."""

    company: str | None = None
    isin: str | None = None
    venue: str | None = None
    status: str | None = None
    since: date | None = None
    until: date | None = None
    upcoming_on: date | None = None

    def admits(self, brief: Brief) -> bool:
        names = [name_key(name) for name in (brief.company, brief.new_company) if name]
        day = brief.ex_date
        return all(
            (
                not self.company or any(name_key(self.company) in name for name in names),
                not self.isin or self.isin.strip().upper() in (brief.isin, brief.new_isin),
                self.venue in (None, brief.venue),
                self.status in (None, brief.status, brief.standing),
                not self.since or (day and day >= self.since),
                not self.until or (day and day <= self.until),
                not self.upcoming_on or (day and day >= self.upcoming_on and brief.is_live),
            )
        )


def select(store: Store, query: Query) -> list[Brief]:
    """In order of ex date, with the undated last."""
    return sorted(filter(query.admits, briefs(store)), key=lambda brief: brief.ex_date or date.max)
