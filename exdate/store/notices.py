"""The notices as they stand, and every revision that they have been through."""

from collections.abc import Collection, Iterator
from datetime import date, datetime
from typing import NamedTuple

from exdate.brief import Brief
from exdate.store.database import Store
from normalise.linking.comparing import Change, changes
from normalise.linking.links import Link
from normalise.linking.rulings import Decision
from normalise.record import Record, Value

_CURRENT = "notices JOIN revisions ON notice = id AND revisions.revision = notices.revision"
_ABRIDGED = "json_remove(record, '$.evidence', '$.checks')"
_WAS_READY = "json_extract(record, '$.status') = 'ready'"
_IS_SUPERSEDED = "json_extract(brief, '$.superseded_by') IS NOT NULL"


class Context(Value):
    """What surrounds a record."""

    event: str
    #: Name and digest.
    sources: tuple[tuple[str, str], ...]
    links: tuple[Link, ...] = ()
    superseded_by: str | None = None
    decisions: tuple[Decision, ...] = ()


class PlacedNotice(NamedTuple):
    """An abridged record, and its place in its event."""

    record: Record
    event: str
    superseded_by: str | None


def save_notice(store: Store, record: Record, context: Context, now: datetime) -> None:
    """A change of value or status is a new revision. New evidence or findings alone update the last one."""
    text = record.model_dump_json()
    query = "SELECT revision, record FROM revisions WHERE notice = ? ORDER BY revision DESC LIMIT 1"
    revision, kept = store.execute(query, (record.id,)).fetchone() or (0, None)
    if kept is None or (kept != text and changes(Record.model_validate_json(kept), record)):
        revision += 1
        store.execute("INSERT INTO revisions VALUES (?, ?, ?, ?)", (record.id, revision, now.isoformat(), text))
    elif kept != text:
        store.execute("UPDATE revisions SET record = ? WHERE notice = ? AND revision = ?", (text, record.id, revision))
    row = record.id, revision, Brief.of(record, context.superseded_by).model_dump_json(), context.model_dump_json()
    store.execute("INSERT OR REPLACE INTO notices VALUES (?, ?, ?, ?)", row)


def keep_only(store: Store, ids: Collection[str]) -> None:
    """The revisions of the others stay."""
    gone = [row for row in store.execute("SELECT id FROM notices") if row[0] not in ids]
    store.executemany("DELETE FROM notices WHERE id = ?", gone)


def briefs(store: Store) -> list[Brief]:
    return [Brief.model_validate_json(text) for (text,) in store.execute("SELECT brief FROM notices ORDER BY id")]


def brief_of(store: Store, id: str) -> Brief:
    [(text,)] = store.execute("SELECT brief FROM notices WHERE id = ?", (id,))
    return Brief.model_validate_json(text)


def edition_of(store: Store, id: str) -> str:
    """Changes with a notice's values, status and links. Empty once the id is no longer that of a notice."""
    query = "SELECT revision || ' ' || json_extract(context, '$.links', '$.superseded_by') FROM notices WHERE id = ?"
    return "".join(text for (text,) in store.execute(query, (id,)))


def first_seen(store: Store) -> dict[str, date]:
    rows = store.execute("SELECT notice, at FROM revisions WHERE revision = 1")
    return {id: datetime.fromisoformat(at).date() for id, at in rows}


def context_of(store: Store, id: str) -> Context:
    [(text,)] = store.execute("SELECT context FROM notices WHERE id = ?", (id,))
    return Context.model_validate_json(text)


def record_json(store: Store, id: str) -> str:
    return str(store.execute(f"SELECT record FROM {_CURRENT} WHERE id = ?", (id,)).fetchone()[0])


def record_of(store: Store, id: str) -> Record:
    return Record.model_validate_json(record_json(store, id))


def abridged_record(store: Store, id: str) -> Record:
    """Without its evidence and checks, and so several times quicker to load."""
    [(text,)] = store.execute(f"SELECT {_ABRIDGED} FROM {_CURRENT} WHERE id = ?", (id,))
    return Record.model_validate_json(text)


def formerly_ready(store: Store) -> list[tuple[str, Record]]:
    """Ids with abridged records that were ready and no longer stand: past revisions, and superseded notices as read.

    A notice that arrived together with its correction has no revision of its own values, so its reading counts.
    """
    query = f"""SELECT notice, {_ABRIDGED} FROM revisions
        WHERE (notice, revision) NOT IN (SELECT id, revision FROM notices) AND {_WAS_READY}
        UNION ALL SELECT notice, {_ABRIDGED} FROM statements
        WHERE notice IN (SELECT id FROM notices WHERE {_IS_SUPERSEDED}) AND {_WAS_READY}"""
    return [(id, Record.model_validate_json(text)) for id, text in store.execute(query)]


def last_revision(store: Store, id: str) -> Record | None:
    """Abridged. It is kept even when the id is no longer that of a notice."""
    query = f"SELECT {_ABRIDGED} FROM revisions WHERE notice = ? ORDER BY revision DESC LIMIT 1"
    row = store.execute(query, (id,)).fetchone()
    return Record.model_validate_json(row[0]) if row else None


def placed_notices(store: Store) -> list[PlacedNotice]:
    place = "json_extract(context, '$.event'), json_extract(context, '$.superseded_by')"
    found = store.execute(f"SELECT {_ABRIDGED}, {place} FROM {_CURRENT} ORDER BY id")
    return [PlacedNotice(Record.model_validate_json(text), event, successor) for text, event, successor in found]


def rows(store: Store, id: str | None = None) -> Iterator[tuple[str, str, str, int, str]]:
    """The JSON of the record, the brief and the context, the revision and its time; of one notice or of all."""
    query = f"SELECT record, brief, context, notices.revision, at FROM {_CURRENT}"
    return store.execute(f"{query} WHERE id = ?", (id,)) if id else store.execute(f"{query} ORDER BY id")


def unreported(store: Store) -> tuple[list[str], dict[str, tuple[Change, ...]], list[str]]:
    """The notices that are new, changed and removed since the last run that finished."""
    query = """SELECT id, record FROM notices LEFT JOIN reported ON reported.notice = id
        LEFT JOIN revisions ON revisions.notice = id AND revisions.revision = reported.revision
        WHERE reported.revision IS NOT notices.revision ORDER BY id"""
    new, changed = [], {}
    for id, before in store.execute(query):
        if before is None:
            new.append(id)
        elif found := changes(Record.model_validate_json(before), record_of(store, id)):
            changed[id] = found
    removed = store.execute("SELECT notice FROM reported WHERE notice NOT IN (SELECT id FROM notices) ORDER BY 1")
    return new, changed, [id for (id,) in removed]


def mark_reported(store: Store) -> None:
    store.execute("DELETE FROM reported WHERE notice NOT IN (SELECT id FROM notices)")
    store.execute("INSERT OR REPLACE INTO reported SELECT id, revision FROM notices EXCEPT SELECT * FROM reported")
