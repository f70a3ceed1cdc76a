"""Which stored contents still speak for their notice, as files come, change and go."""

from collections import defaultdict
from collections.abc import Iterable

from exdate.store.contents import original, records_of
from exdate.store.database import Store
from normalise.linking.merging import FORMS_DISAGREE, Form, is_edition_of, merge

_COUNTING = "state IN ('present', 'removed')"


def follow_folder(store: Store) -> bool:
    """Bring the forms into line with the files. Tells whether anything changed."""
    now = set(store.execute("SELECT digest, name FROM files WHERE digest IN (SELECT digest FROM originals)"))
    before = set(store.execute("SELECT digest, name FROM forms WHERE state = 'present'"))
    if now == before:
        return False
    present = {digest for digest, _ in now}
    store.executemany("DELETE FROM forms WHERE digest = ?", ((digest,) for digest in present))
    store.executemany("INSERT INTO forms VALUES (?, ?, 'present', NULL)", now)
    gone = {digest for digest, _ in before} - present
    for digest in gone:
        _set_state(store, digest, "removed")
    arrived = {name: digest for digest, name in now - before}
    for digest, name in store.execute("SELECT digest, name FROM forms WHERE state = 'removed'").fetchall():
        if name in arrived and _was_edited(store, digest, arrived[name]):
            _set_state(store, digest, "edited", arrived[name])
            gone.discard(digest)
    _withdraw_dissenters(store, gone, stayed=present & {digest for digest, _ in before})
    return True


def _set_state(store: Store, digest: str, state: str, successor: str | None = None) -> None:
    store.execute("UPDATE forms SET state = ?, successor = ? WHERE digest = ?", (state, successor, digest))


def _was_edited(store: Store, old: str, new: str) -> bool:
    editions = list(records_of(store, new))
    if any(is_edition_of(edition, record) for record in records_of(store, old) for edition in editions):
        return True
    # It was first read while it was being written, and a notice that breaks off may be given any id.
    return original(store, new).startswith(original(store, old))


def _withdraw_dissenters(store: Store, gone: set[str], stayed: set[str]) -> None:
    """Of two files that disagree, removing one is how a person says that the other is right."""
    if not gone or not stayed:
        return
    for id, names in counting_forms(store).items():
        if not (gone & names.keys() and stayed & names.keys()):
            continue
        forms = load_forms(store, id, names.items())
        kept = [form for form in forms if form.digest in stayed]
        for form in forms:
            if form.digest in gone and any(_disagree(form, other) for other in kept):
                _set_state(store, form.digest, "withdrawn", kept[0].digest)


def _disagree(one: Form, other: Form) -> bool:
    return any(finding.code == FORMS_DISAGREE for finding in merge([one, other])[0].findings)


def counting_forms(store: Store) -> dict[str, dict[str, list[str]]]:
    """For each notice, the names of each of its contents."""
    found: defaultdict[str, dict[str, list[str]]] = defaultdict(dict)
    query = f"SELECT notice, digest, name FROM forms JOIN readings USING (digest) WHERE {_COUNTING} ORDER BY 1, 2, 3"
    for id, digest, name in store.execute(query):
        found[id].setdefault(digest, []).append(name)
    return found


def load_forms(store: Store, id: str, names: Iterable[tuple[str, list[str]]]) -> list[Form]:
    """What those contents say of a notice. One that holds a single notice is taken whatever id it now has."""
    forms = []
    for digest, (name, *_) in names:
        records = list(records_of(store, digest))
        forms += [Form(name, digest, record) for record in records if record.id == id or len(records) == 1]
    return forms


def heir_of(store: Store, digests: Iterable[str]) -> str | None:
    """The id that those contents, or their latest editions, now have, if it is one id."""
    query = f"""
        WITH RECURSIVE line (digest) AS (
            SELECT ? UNION SELECT successor FROM forms JOIN line USING (digest) WHERE successor IS NOT NULL
        )
        SELECT DISTINCT notice FROM line JOIN forms USING (digest) JOIN readings USING (digest) WHERE {_COUNTING}"""
    ids = {id for digest in digests for (id,) in store.execute(query, (digest,))}
    return ids.pop() if len(ids) == 1 else None
