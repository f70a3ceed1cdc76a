"""The input folder as the last run saw it."""

from collections.abc import Collection, Sequence
from datetime import datetime
from functools import partial
from typing import NamedTuple

from exdate.overview import IgnoredFiles, Unparsed
from exdate.store.database import Store, advance, setting

_EDITION = "folder_edition"
_IGNORED_AT_HAND = 200


class FolderEntry(NamedTuple):
    """A file, or one member of it."""

    file: str
    name: str
    stamp: str | None
    digest: str | None
    outcome: str
    reason: str | None


class Unfinished(NamedTuple):
    """A file that is being written, or a download in progress."""

    name: str
    since: datetime
    #: How many runs in a row have found it so.
    runs: int


def stamps(store: Store) -> dict[str, str | None]:
    return dict(store.execute("SELECT file, stamp FROM files"))


def replace_entries(store: Store, entries: Sequence[FolderEntry], gone: Collection[str]) -> bool:
    """Put `entries` in the place of those of the same files. Tells whether more than stamps changed."""
    before: set[tuple[str, str | None, str, str | None]] = set()
    for file in {*gone, *(entry.file for entry in entries)}:
        before.update(store.execute("SELECT name, digest, outcome, reason FROM files WHERE file = ?", (file,)))
        store.execute("DELETE FROM files WHERE file = ?", (file,))
    store.executemany("INSERT OR REPLACE INTO files VALUES (?, ?, ?, ?, ?, ?)", entries)
    changed = before != {(entry.name, entry.digest, entry.outcome, entry.reason) for entry in entries}
    if changed:
        advance(store, _EDITION)
    return changed


def folder_edition(store: Store) -> str:
    """Changes whenever the files, or what they came to, do."""
    return setting(store, _EDITION) or ""


def failed_files(store: Store) -> tuple[Unparsed, ...]:
    """Without those whose event has been entered by hand."""
    query = """SELECT name, coalesce(reason, ''), failures.digest FROM files LEFT JOIN failures USING (digest)
        WHERE outcome = 'failed'
        AND NOT EXISTS (SELECT 1 FROM entries WHERE entries.digest = files.digest AND withdrawn_at IS NULL)
        ORDER BY file, name"""
    return tuple(map(Unparsed._make, store.execute(query)))


def ignored_files(store: Store) -> IgnoredFiles:
    [(count,)] = store.execute("SELECT count(*) FROM files WHERE outcome = 'ignored'")
    first = _ignored(store, _IGNORED_AT_HAND)
    return IgnoredFiles(count, first, folder_edition(store), partial(_ignored, store, count))


def _ignored(store: Store, limit: int) -> tuple[Unparsed, ...]:
    # Nearly all files are ignored, so the table itself is quicker than the index, which `+` turns off.
    query = "SELECT name, coalesce(reason, ''), NULL FROM files WHERE +outcome = 'ignored' ORDER BY file, name"
    return tuple(map(Unparsed._make, store.execute(f"{query} LIMIT ?", (limit,))))


def outcome_counts(store: Store) -> dict[str, int]:
    counts = dict(store.execute("SELECT outcome, count(*) FROM files GROUP BY outcome"))
    return {outcome: counts.get(outcome, 0) for outcome in ("parsed", "ignored", "failed")}


def unfinished_files(store: Store) -> list[Unfinished]:
    rows = store.execute("SELECT name, since, runs FROM unfinished ORDER BY name")
    return [Unfinished(name, datetime.fromisoformat(since), runs) for name, since, runs in rows]


def set_unfinished(store: Store, names: Collection[str], now: datetime) -> None:
    """Count this run for each of these files, and forget the others."""
    finished = {file.name for file in unfinished_files(store)}.difference(names)
    store.executemany("DELETE FROM unfinished WHERE name = ?", ((name,) for name in finished))
    count = "INSERT INTO unfinished VALUES (?, ?, 1) ON CONFLICT (name) DO UPDATE SET runs = runs + 1"
    store.executemany(count, ((name, now.isoformat()) for name in names))
