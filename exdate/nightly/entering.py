"""A record entered by hand joins those that were read. The caller holds a transaction, and settles afterwards."""

from datetime import datetime
from hashlib import sha256

from exdate.nightly.following import follow_folder
from exdate.store import entries, forms
from exdate.store.database import Store
from normalise.record import Record


def enter(store: Store, record: Record, *, name: str, data: bytes, by: str, why: str, at: datetime) -> None:
    """Let `record` be what the file of that name and those bytes says. It replaces an earlier entry with its id."""
    digest = sha256(data).hexdigest()
    entries.withdraw_entries(store, record.id, by=by, why="entered again", at=at)
    entries.add_entry(store, record, digest, data, by=by, why=why, at=at)
    follow_folder(store)
    forms.add_absent(store, digest, name)
