"""What has been fetched and what is still owed, in SQLite: each step is whole or absent after a kill or a full disk."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from ingest.fetch.errors import StateError

#: Step n takes the file from format n to format n + 1. Add steps; never edit one.
_MIGRATIONS = (
    """
    CREATE TABLE coverage (source TEXT PRIMARY KEY, earliest TEXT NOT NULL, unread_from TEXT NOT NULL);
    CREATE TABLE item (source TEXT NOT NULL, stem TEXT NOT NULL, facts TEXT NOT NULL, PRIMARY KEY (source, stem));
    """,
)
_LOCK_SECONDS = 1


@dataclass(frozen=True)
class Coverage:
    """How far a source's listing has been read."""

    #: Entries from before this day were never asked for.
    earliest: date
    #: Every entry from `earliest` up to this day is among the items.
    unread_from: date


@dataclass(frozen=True)
class Item:
    """One page or file of a source. It is written down when it is listed, before any attempt to download it."""

    stem: str
    address: str
    #: For an attachment, the stem of its page.
    page: str | None = None
    #: False for an attachment that its page no longer shows.
    linked: bool = True
    #: The listing held the notice itself, so there is nothing to ask for.
    inline: bool = False
    dated: date | None = None
    #: The address has yet to be downloaded.
    owed: bool = True
    form: str | None = None
    #: SHA-256 of the file that `etag` and `modified` describe.
    digest: str | None = None
    #: The address that gave the validators, if a redirect led there.
    redirected_to: str | None = None
    etag: str | None = None
    modified: str | None = None
    changed: date | None = None
    checked: date | None = None
    failing_since: date | None = None

    @property
    def file_name(self) -> str | None:
        return f"{self.stem}.{self.form}" if self.form else None


_ITEM = TypeAdapter(Item)


class State:
    """One source's part of the file."""

    def __init__(self, database: sqlite3.Connection, source: str) -> None:
        self._database = database
        self._source = source

    def coverage(self) -> Coverage | None:
        with _explained():
            query = "SELECT earliest, unread_from FROM coverage WHERE source = ?"
            row = self._database.execute(query, (self._source,)).fetchone()
        return Coverage(*map(date.fromisoformat, row)) if row else None

    def cover(self, coverage: Coverage) -> None:
        row = (self._source, coverage.earliest.isoformat(), coverage.unread_from.isoformat())
        with _explained(), self._database:
            self._database.execute("REPLACE INTO coverage VALUES (?, ?, ?)", row)

    def items(self) -> dict[str, Item]:
        with _explained():
            rows = self._database.execute("SELECT stem, facts FROM item WHERE source = ?", (self._source,))
            return {stem: _ITEM.validate_json(facts) for stem, facts in rows}

    def save(self, items: Iterable[Item]) -> None:
        rows = [(self._source, item.stem, _ITEM.dump_json(item).decode()) for item in items]
        with _explained(), self._database:
            self._database.executemany("REPLACE INTO item VALUES (?, ?, ?)", rows)


@contextmanager
def open_state(path: Path) -> Iterator[sqlite3.Connection]:
    """The state file, in the current format and closed to other processes. The lock dies with its process."""
    with _explained():
        path.parent.mkdir(parents=True, exist_ok=True)
        database = sqlite3.connect(path, timeout=_LOCK_SECONDS)
    with closing(database):
        with _explained():
            database.executescript("BEGIN EXCLUSIVE; PRAGMA locking_mode = EXCLUSIVE; COMMIT;")
            (found,) = database.execute("PRAGMA user_version").fetchone()
            if found > len(_MIGRATIONS):
                raise StateError(f"{path} has format {found}, from a newer exdate; upgrade exdate to fetch")
            for number, step in enumerate(_MIGRATIONS[found:], found + 1):
                database.executescript(f"BEGIN; {step} PRAGMA user_version = {number}; COMMIT;")
        yield database


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except (sqlite3.OperationalError, OSError) as error:
        if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_BUSY:
            raise StateError("another exdate is fetching with this workspace") from None
        raise StateError(f"the fetch state in the workspace cannot be kept: {error}") from None
    except (sqlite3.DatabaseError, ValidationError):
        raise StateError(
            "the fetch state in the workspace is damaged; restore fetch.sqlite, or delete it and fetch with --since"
        ) from None
