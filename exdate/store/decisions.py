"""Operators' decisions. They are added and marked undone, and never deleted."""

import json
from collections.abc import Iterable, Sequence
from datetime import datetime

from exdate.store.database import Store
from normalise.linking.rulings import Decision, Ruling


def add_decision(store: Store, notice: str, decision: Decision, basis: Iterable[str], accepted: Sequence[str]) -> None:
    documents = map(json.dumps, (dict(decision.changes), sorted(basis), list(accepted)))
    store.execute(
        "INSERT INTO decisions (notice, action, changes, basis, accepted, who, why, at)"
        " VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        (notice, decision.action, *documents, decision.by, decision.why, decision.at.isoformat()),
    )


def undo_decision(store: Store, number: int, by: str, why: str, at: datetime) -> None:
    store.execute(
        "UPDATE decisions SET undone_by = ?, undone_why = ?, undone_at = ? WHERE number = ?",
        (by, why, at.isoformat(), number),
    )


def move_decision(store: Store, number: int, notice: str) -> None:
    store.execute("UPDATE decisions SET notice = ? WHERE number = ?", (notice, number))


def rulings(store: Store) -> list[Ruling]:
    """Oldest first."""
    query = "SELECT number, notice, action, changes, basis, accepted, who, why, at, undone_at FROM decisions ORDER BY 1"
    return [
        Ruling(
            number,
            notice,
            Decision(
                action, json.loads(changes), by, why, datetime.fromisoformat(at), "undone" if undone else "active"
            ),
            frozenset(json.loads(basis)),
            tuple(json.loads(accepted)),
        )
        for number, notice, action, changes, basis, accepted, by, why, at, undone in store.execute(query)
    ]
