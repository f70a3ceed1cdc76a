"""What the notices used to say, for the rows of a book that were adjusted then."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from adjust.history import History
from exdate.store.database import Store
from exdate.store.forms import heir_of
from exdate.store.notices import Brief
from normalise.record import Record

_IF_READY = """SELECT notice, json_remove(record, '$.evidence', '$.checks') FROM {}
    WHERE {} AND json_extract(record, '$.status') = 'ready'"""
_PAST = "(notice, revision) NOT IN (SELECT id, revision FROM notices)"
_SUPERSEDED = "notice IN (SELECT id FROM notices WHERE json_extract(brief, '$.superseded_by') IS NOT NULL)"


def history_in(store: Store, briefs: Sequence[Brief], rejected: Collection[str] = ()) -> History:
    """A notice that arrived together with its correction has no revision of its own values, so its reading counts."""
    states = store.execute(_IF_READY.format("revisions", _PAST)).fetchall()
    states += store.execute(_IF_READY.format("statements", _SUPERSEDED)).fetchall()
    heirs = {brief.id: brief.superseded_by for brief in briefs if brief.superseded_by}
    for gone in {id for id, _ in states} - {brief.id for brief in briefs}:
        digests = store.execute("SELECT digest FROM statements WHERE notice = ?", (gone,)).fetchall()
        if heir := heir_of(store, (digest for (digest,) in digests)):
            heirs[gone] = heirs.get(heir, heir)
    former = defaultdict(list)
    for id, text in states:
        former[heirs.get(id, id)].append(Record.model_validate_json(text))
    return History(dict(former), heirs, frozenset(rejected))
