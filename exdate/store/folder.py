"""The input folder as the last run saw it."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from exdate.overview import Unparsed
from exdate.store.database import Store


class FolderEntry(NamedTuple):
    """A file, or one member of it."""

    file: str
    name: str
    stamp: str | None
    digest: str | None
    outcome: str
    reason: str | None


def stamps(store: Store) -> dict[str, str | None]:
    return dict(store.execute("SELECT file, stamp FROM files"))


def replace_entries(store: Store, entries: Sequence[FolderEntry], gone: Collection[str]) -> bool:
    """Put `entries` in the place of those of the same files. Tells whether more than stamps changed."""
    before: set[tuple[str, str | None, str, str | None]] = set()
    for file in {*gone, *(entry.file for entry in entries)}:
        before.update(store.execute("SELECT name, digest, outcome, reason FROM files WHERE file = ?", (file,)))
        store.execute("DELETE FROM files WHERE file = ?", (file,))
    store.executemany("INSERT OR REPLACE INTO files VALUES (?, ?, ?, ?, ?, ?)", entries)
    return before != {(entry.name, entry.digest, entry.outcome, entry.reason) for entry in entries}


def unparsed(store: Store, outcome: str) -> tuple[Unparsed, ...]:
    # Nearly all files are ignored, and for those the table itself is quicker than the index, which `+` turns off.
    test = "+outcome = ?" if outcome == "ignored" else "outcome = ?"
    rows = store.execute(f"SELECT name, coalesce(reason, '') FROM files WHERE {test} ORDER BY file, name", (outcome,))
    return tuple(map(Unparsed._make, rows))


def outcome_counts(store: Store) -> dict[str, int]:
    counts = dict(store.execute("SELECT outcome, count(*) FROM files GROUP BY outcome"))
    return {outcome: counts.get(outcome, 0) for outcome in ("parsed", "ignored", "failed")}
