"""The log of runs, and what the last of them made of the book."""

from pydantic import TypeAdapter

from exdate.overview import DeskDay
from exdate.store.database import Store, set_setting, setting
from exdate.summary import Summary

_DESK_DAY = "desk_day"


def log_run(store: Store, summary: Summary) -> None:
    store.execute("INSERT INTO runs (at, summary) VALUES (?, ?)", (summary.at.isoformat(), summary.model_dump_json()))


def last_summary(store: Store) -> Summary | None:
    row = store.execute("SELECT summary FROM runs ORDER BY number DESC LIMIT 1").fetchone()
    return Summary.model_validate_json(row[0]) if row else None


def keep_desk_day(store: Store, day: DeskDay | None) -> None:
    set_setting(store, _DESK_DAY, TypeAdapter(DeskDay).dump_json(day).decode() if day else "")


def desk_day(store: Store) -> DeskDay | None:
    text = setting(store, _DESK_DAY)
    return TypeAdapter(DeskDay).validate_json(text) if text else None
