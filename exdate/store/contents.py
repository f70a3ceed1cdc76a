"""What each content came to, kept under its digest so that no bytes are parsed twice."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from exdate.store.database import Store, open_store, set_setting, transaction
from normalise.record import Record

#: The setting that names the version which last worked the notices out; empty once a reading has changed.
SETTLED_BY = "settled_by"


class Reading(NamedTuple):
    """A worker's reply, ready to be stored."""

    digest: str
    outcome: str
    reason: str | None = None
    #: False where another attempt may do better: after a time-out or a crash, or without an OCR engine.
    final: bool = True
    #: The JSON of each record, by id.
    records: tuple[tuple[str, str], ...] = ()
    #: The bytes, if they are worth keeping.
    data: bytes = b""


def known_reading(store: Store, digest: str, parser: str) -> Reading | None:
    row = store.execute("SELECT outcome, reason FROM contents WHERE digest = ? AND parser = ?", (digest, parser))
    return next((Reading(digest, outcome, reason) for outcome, reason in row.fetchall()), None)


def save_readings(store: Store, readings: Iterable[Reading], parser: str) -> None:
    with transaction(store):
        for reading in readings:
            row = reading.digest, parser if reading.final else None, reading.outcome, reading.reason
            store.execute("INSERT OR REPLACE INTO contents VALUES (?, ?, ?, ?)", row)
            # A file that was once parsed keeps its records when it fails: a failure says nothing about the notice.
            if reading.outcome == "failed":
                store.execute("INSERT OR IGNORE INTO failures VALUES (?, ?)", (reading.digest, reading.data))
            else:
                _save_records(store, reading)


def _save_records(store: Store, reading: Reading) -> None:
    kept = store.execute("SELECT notice, record FROM readings WHERE digest = ?", (reading.digest,))
    if dict(kept) == dict(reading.records):
        return
    store.execute("DELETE FROM readings WHERE digest = ?", (reading.digest,))
    store.executemany(
        "INSERT OR REPLACE INTO readings VALUES (?, ?, ?)", ((reading.digest, *record) for record in reading.records)
    )
    store.execute("INSERT OR IGNORE INTO originals VALUES (?, ?)", (reading.digest, reading.data))
    set_setting(store, SETTLED_BY, "")


def read_by_other_parsers(store: Store, parser: str) -> list[tuple[str, str]]:
    """The digest and a name of each stored notice that this parser has yet to read."""
    query = "SELECT digest, min(name) FROM forms CROSS JOIN contents USING (digest) WHERE parser IS NOT ? GROUP BY 1"
    return store.execute(query, (parser,)).fetchall()


def original(store: Store, digest: str) -> bytes:
    """The bytes of a content that gave a record, or that now fails."""
    query = "SELECT data FROM originals WHERE digest = ? UNION ALL SELECT data FROM failures WHERE digest = ?"
    return bytes(store.execute(query, (digest, digest)).fetchall()[0][0])


def drop_past_failures(store: Store) -> None:
    failing = "SELECT digest FROM files WHERE outcome = 'failed' AND digest IS NOT NULL"
    store.execute(f"DELETE FROM failures WHERE digest NOT IN ({failing})")


def original_in(workspace: Path, digest: str) -> bytes:
    with open_store(workspace) as store:
        return original(store, digest)


def records_of(store: Store, digest: str) -> Iterator[Record]:
    query = "SELECT record FROM statements WHERE digest = ? ORDER BY notice"
    for (text,) in store.execute(query, (digest,)).fetchall():
        yield Record.model_validate_json(text)


def statements_of(store: Store, id: str) -> list[Record]:
    """What each content says under that id."""
    rows = store.execute("SELECT record FROM statements WHERE notice = ?", (id,))
    return [Record.model_validate_json(text) for (text,) in rows]


def digests_stating(store: Store, id: str) -> list[str]:
    return [digest for (digest,) in store.execute("SELECT digest FROM statements WHERE notice = ?", (id,))]
