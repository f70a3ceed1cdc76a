"""Where each stored content was last seen, and whether it still counts for its notice."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Literal

from exdate.store.database import Store

FormState = Literal["present", "removed", "edited", "withdrawn"]
#: The digest of a content, and a name under which it was found.
Sighting = tuple[str, str]

_COUNTING = "state IN ('present', 'removed')"


def in_folder(store: Store) -> set[Sighting]:
    """The files that now hold a stored content."""
    return set(store.execute("SELECT digest, name FROM files WHERE digest IN (SELECT digest FROM originals)"))


def in_state(store: Store, state: FormState) -> set[Sighting]:
    return set(store.execute("SELECT digest, name FROM forms WHERE state = ?", (state,)))


def set_present(store: Store, sightings: set[Sighting]) -> None:
    """These names take the place of all others for the same contents."""
    store.executemany("DELETE FROM forms WHERE digest = ?", {(digest,) for digest, _ in sightings})
    store.executemany("INSERT INTO forms VALUES (?, ?, 'present', NULL)", sightings)


def add_absent(store: Store, digest: str, name: str) -> None:
    """Make a content count although no file of the folder holds it."""
    store.execute("DELETE FROM forms WHERE digest = ? AND state != 'present'", (digest,))
    if not store.execute("SELECT 1 FROM forms WHERE digest = ?", (digest,)).fetchall():
        store.execute("INSERT INTO forms VALUES (?, ?, 'removed', NULL)", (digest, name))


def set_state(store: Store, digest: str, state: FormState, successor: str | None = None) -> None:
    store.execute("UPDATE forms SET state = ?, successor = ? WHERE digest = ?", (state, successor, digest))


def counting_forms(store: Store) -> dict[str, dict[str, list[str]]]:
    """For each notice, the names of each of its contents."""
    found: defaultdict[str, dict[str, list[str]]] = defaultdict(dict)
    query = f"""SELECT DISTINCT notice, digest, name FROM forms JOIN statements USING (digest)
        WHERE {_COUNTING} ORDER BY 1, 2, 3"""
    for id, digest, name in store.execute(query):
        found[id].setdefault(digest, []).append(name)
    return found


def ids_now(store: Store, digests: Iterable[str]) -> set[str]:
    """The ids that those contents, or their latest editions, now have."""
    query = f"""
        WITH RECURSIVE line (digest) AS (
            SELECT ? UNION SELECT successor FROM forms JOIN line USING (digest) WHERE successor IS NOT NULL
        )
        SELECT DISTINCT notice FROM line JOIN forms USING (digest) JOIN statements USING (digest) WHERE {_COUNTING}"""
    return {id for digest in digests for (id,) in store.execute(query, (digest,))}
