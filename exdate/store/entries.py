"""Records that an operator entered by hand, each for the content of one file."""

from datetime import datetime

from exdate.store.database import Store
from normalise.record import Record


def add_entry(store: Store, record: Record, digest: str, data: bytes, *, by: str, why: str, at: datetime) -> None:
    store.execute("INSERT OR IGNORE INTO originals VALUES (?, ?)", (digest, data))
    store.execute(
        "INSERT INTO entries (digest, notice, record, who, why, at) VALUES (?, ?, ?, ?, ?, ?)",
        (digest, record.id, record.model_dump_json(), by, why, at.isoformat()),
    )


def withdraw_entries(store: Store, notice: str, *, by: str, why: str, at: datetime) -> bool:
    """Tells whether there was one. It stays in the store, but no longer counts."""
    update = """UPDATE entries SET withdrawn_by = ?, withdrawn_why = ?, withdrawn_at = ?
        WHERE notice = ? AND withdrawn_at IS NULL"""
    return store.execute(update, (by, why, at.isoformat(), notice)).rowcount > 0


def entered_ids(store: Store) -> set[str]:
    return {id for (id,) in store.execute("SELECT notice FROM entries WHERE withdrawn_at IS NULL")}
