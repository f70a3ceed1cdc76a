"""Alerts. They are raised and acknowledged, and never deleted."""

import json
from collections.abc import Sequence
from datetime import datetime

from exdate.overview import Acknowledgement, Alert, AlertCause, BookingLine
from exdate.store.database import Store


def add_alert(
    store: Store,
    notice: str,
    cause: AlertCause,
    headline: str,
    at: datetime,
    *,
    made: Sequence[BookingLine],
    mending: Sequence[BookingLine],
) -> None:
    store.execute(
        "INSERT INTO alerts (notice, cause, headline, at, made, mending) VALUES (?, ?, ?, ?, ?, ?)",
        (notice, cause, headline, at.isoformat(), json.dumps(made), json.dumps(mending)),
    )


def open_alerts(store: Store) -> tuple[Alert, ...]:
    """Oldest first."""
    query = """SELECT number, notice, cause, headline, at, made, mending FROM alerts
        WHERE acknowledged_at IS NULL ORDER BY number"""
    return tuple(
        Alert(number, notice, cause, headline, datetime.fromisoformat(at), _lines(made), _lines(mending))
        for number, notice, cause, headline, at, made, mending in store.execute(query)
    )


def _lines(text: str) -> tuple[BookingLine, ...]:
    return tuple(json.loads(text))


def acknowledge(store: Store, notice: str, by: str, why: str, at: datetime) -> bool:
    """Close the open alerts on a notice. Tells whether there were any."""
    update = """UPDATE alerts SET acknowledged_by = ?, acknowledged_why = ?, acknowledged_at = ?
        WHERE notice = ? AND acknowledged_at IS NULL"""
    return store.execute(update, (by, why, at.isoformat(), notice)).rowcount > 0


def reopen(store: Store, notice: str, at: datetime) -> None:
    """Take back the acknowledgements of a notice's alerts that were made at `at`."""
    update = """UPDATE alerts SET acknowledged_by = NULL, acknowledged_why = NULL, acknowledged_at = NULL
        WHERE notice = ? AND acknowledged_at = ?"""
    store.execute(update, (notice, at.isoformat()))


def acknowledgements(store: Store) -> dict[str, list[Acknowledgement]]:
    """By notice, oldest first."""
    query = """SELECT notice, headline, acknowledged_by, acknowledged_why, acknowledged_at FROM alerts
        WHERE acknowledged_at IS NOT NULL ORDER BY number"""
    found: dict[str, list[Acknowledgement]] = {}
    for notice, headline, by, why, at in store.execute(query):
        found.setdefault(notice, []).append(Acknowledgement(headline, by, why, datetime.fromisoformat(at)))
    return found


def move_alerts(store: Store, notice: str, heir: str) -> None:
    store.execute("UPDATE alerts SET notice = ? WHERE notice = ?", (heir, notice))
