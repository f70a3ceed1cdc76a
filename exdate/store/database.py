"""Opening the store, and bringing it up to date."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from exdate.errors import ExdateError
from exdate.store import schema

Store = sqlite3.Connection

STORE_NAME = "store.sqlite"
#: How long a writer waits for another, and a reader for a commit.
PATIENCE_SECONDS = 30


def require_store(workspace: Path) -> None:
    if not (workspace / STORE_NAME).is_file():
        raise ExdateError(f"{workspace} has no store; do `exdate run FOLDER` first, or name another --workspace")


@contextmanager
def open_store(workspace: Path, *, create: bool = False) -> Iterator[Store]:
    """The store of a workspace, in the current format. SQLite's errors inside the block become `ExdateError`."""
    path = workspace / STORE_NAME
    if not create:
        require_store(workspace)
    # The default journal, not WAL: the store stays one file that can be copied, and works on a network drive.
    with _explained(path), closing(sqlite3.connect(path, timeout=PATIENCE_SECONDS, isolation_level=None)) as store:
        while _format(store, path) < len(schema.MIGRATIONS):
            _migrate_once(store, path)
        yield store


@contextmanager
def trial(workspace: Path) -> Iterator[Store]:
    """A copy of the store that is thrown away after the block. It needs no lock, and keeps no writer waiting."""
    with _explained(workspace / STORE_NAME), closing(sqlite3.connect("", isolation_level=None)) as copy:
        with open_store(workspace) as store, transaction(store, "DEFERRED"):
            setting(store, "")  # A read waits for a commit only so long, where `backup` would wait for ever.
            store.backup(copy)
        yield copy


@contextmanager
def transaction(store: Store, mode: str = "IMMEDIATE") -> Iterator[None]:
    """All of the block's writes, or none. With DEFERRED, reads that see one state of the store."""
    store.execute(f"BEGIN {mode}")
    try:
        yield
        store.commit()
    finally:
        store.rollback()


def setting(store: Store, key: str) -> str | None:
    row = store.execute("SELECT value FROM settings WHERE key = ?", (key,)).fetchone()
    return str(row[0]) if row else None


def set_setting(store: Store, key: str, value: str) -> None:
    store.execute("INSERT OR REPLACE INTO settings VALUES (?, ?)", (key, value))


def advance(store: Store, key: str) -> None:
    """Count a setting up."""
    set_setting(store, key, str(int(setting(store, key) or 0) + 1))


def _format(store: Store, path: Path) -> int:
    owner, version, tables = store.execute(
        "SELECT *, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id, pragma_user_version"
    ).fetchone()
    if tables and owner != schema.APPLICATION_ID:
        raise ExdateError(f"{path} is not an exdate store; name another --workspace")
    if version > len(schema.MIGRATIONS):
        known = len(schema.MIGRATIONS)
        raise ExdateError(f"{path} has format {version}, newer than this exdate's {known}; upgrade exdate")
    return int(version)


def _migrate_once(store: Store, path: Path) -> None:
    with transaction(store):
        version = _format(store, path)  # Another process may have been quicker.
        if version < len(schema.MIGRATIONS):
            for statement in schema.MIGRATIONS[version]:
                if isinstance(statement, str):
                    store.execute(statement)
                else:
                    statement(store)
            store.execute(f"PRAGMA application_id = {schema.APPLICATION_ID}")
            store.execute(f"PRAGMA user_version = {version + 1}")


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except sqlite3.Error as error:
        name = getattr(error, "sqlite_errorname", "")
        if name.startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB")):
            remedy = "restore it from a backup, or move it away and run again to rebuild it without its decisions"
            raise ExdateError(f"{path} is damaged ({error}); {remedy}") from error
        if name.startswith(("SQLITE_FULL", "SQLITE_IOERR")):
            raise ExdateError(f"cannot write {path}: {error}; nothing is lost, so free space and run again") from error
        raise ExdateError(f"cannot use {path}: {error}") from error
