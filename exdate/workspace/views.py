"""The store as the frozen values of `exdate.overview`."""

from collections.abc import Iterator, Mapping
from datetime import date, datetime
from difflib import get_close_matches
from functools import partial
from hashlib import sha256
from pathlib import Path

from exdate.brief import Brief
from exdate.errors import ExdateError
from exdate.overview import Abridgement, Notice, Overview, Run, SourceFile
from exdate.reading.batch import printable_name
from exdate.store import notices
from exdate.store.alerts import acknowledgements, open_alerts
from exdate.store.contents import original_in
from exdate.store.database import Store, open_store, transaction
from exdate.store.entries import entered_ids
from exdate.store.folder import failed_files, ignored_files
from exdate.store.runs import desk_day, last_summary
from exdate.workspace.attention import attention
from normalise.record import Record


def load_overview(workspace: Path) -> Overview:
    """Read a workspace. Raises `ExdateError` if it has no store."""
    with open_store(workspace) as store, transaction(store, "DEFERRED"):
        summary = last_summary(store)
        return overview_in(store, workspace, date.today(), summary.as_run() if summary else None)


def overview_in(
    store: Store,
    workspace: Path,
    today: date,
    run: Run | None,
    *,
    abridged: bool = False,
    loaded: Mapping[str, Record] | None = None,
) -> Overview:
    """Abridged notices can be made whole only while the store is open. `loaded` saves loading their records."""
    if abridged and loaded is None:
        loaded = {each.record.id: each.record for each in notices.placed_notices(store)}
    found = tuple(_notices(store, workspace, today, abridged=loaded if abridged else None))
    return Overview(today, found, failed_files(store), ignored_files(store), run, open_alerts(store), desk_day(store))


def _notices(
    store: Store, workspace: Path, today: date, id: str | None = None, *, abridged: Mapping[str, Record] | None = None
) -> Iterator[Notice]:
    day, acknowledged, entered = desk_day(store), acknowledgements(store), entered_ids(store)
    for text, in_brief, surroundings, revision, at in notices.rows(store, id):
        brief, context = Brief.model_validate_json(in_brief), notices.Context.model_validate_json(surroundings)
        whole = partial(notices.record_of, store, brief.id)
        yield Notice(
            record=abridged[brief.id] if abridged else Record.model_validate_json(text),
            sources=tuple(SourceFile(name, key, partial(original_in, workspace, key)) for name, key in context.sources),
            event=context.event,
            links=context.links,
            superseded_by=context.superseded_by,
            revision=revision,
            changed_at=datetime.fromisoformat(at),
            decisions=context.decisions,
            attention=attention(brief, today, day),
            acknowledgements=tuple(acknowledged.get(brief.id, ())),
            entered_by_hand=brief.id in entered,
            abridgement=Abridgement(sha256(text.encode()).hexdigest(), whole) if abridged else None,
        )


def stored_notice(store: Store, workspace: Path, id: str) -> Notice:
    id = printable_name(id)
    if id and (found := list(_notices(store, workspace, date.today(), id))):
        return found[0]
    close = get_close_matches(id, [brief.id for brief in notices.briefs(store)], n=1, cutoff=0.8)
    hint = f"did you mean {close[0]}?" if close else "`exdate list` shows the ids"
    raise ExdateError(f"{workspace} has no notice {id}; {hint}")
