"""The store, or a single file, as the frozen values of `exdate.overview`."""

from collections.abc import Iterator
from datetime import date, datetime
from difflib import get_close_matches
from functools import cache, partial
from hashlib import sha256
from pathlib import Path

from exdate.errors import ExdateError
from exdate.overview import Abridgement, Found, Notice, Overview, Run, Source
from exdate.reading.batch import members_of, printable_name, read_members
from exdate.result import Result
from exdate.store import notices
from exdate.store.contents import original_in
from exdate.store.database import STORE_NAME, Store, open_store, transaction
from exdate.store.folder import unparsed
from exdate.store.runs import last_summary
from normalise.record import Record, Value


def overview_of(workspace: Path) -> Overview:
    with open_store(workspace) as store, transaction(store, "DEFERRED"):
        summary = last_summary(store)
        return overview_in(store, workspace, date.today(), summary.as_run() if summary else None)


def overview_in(store: Store, workspace: Path, today: date, run: Run | None, *, abridged: bool = False) -> Overview:
    """Abridged notices can be made whole only while the store is open."""
    found = tuple(_notices(store, workspace, today, abridged=abridged))
    return Overview(today, found, unparsed(store, "failed"), unparsed(store, "ignored"), run)


def _notices(
    store: Store, workspace: Path, today: date, id: str | None = None, *, abridged: bool = False
) -> Iterator[Notice]:
    for text, in_brief, surroundings, revision, at in notices.rows(store, id):
        brief, context = notices.Brief.model_validate_json(in_brief), notices.Context.model_validate_json(surroundings)
        whole = partial(notices.record_of, store, brief.id)
        yield Notice(
            record=_compact(notices.abridged_record(store, brief.id) if abridged else Record.model_validate_json(text)),
            sources=tuple(Source(name, key, partial(original_in, workspace, key)) for name, key in context.sources),
            event=context.event,
            links=context.links,
            superseded_by=context.superseded_by,
            revision=revision,
            changed_at=datetime.fromisoformat(at),
            decisions=context.decisions,
            attention=brief.attention(today),
            abridgement=Abridgement(sha256(text.encode()).hexdigest(), whole) if abridged else None,
        )


def _compact(record: Record) -> Record:
    """Pydantic gives every part its own set of field names, which is near half of a large workspace's memory."""
    for parts in (record.evidence, record.checks, record.series, record.contracts):
        for part in parts:
            object.__setattr__(part, "__pydantic_fields_set__", _field_names(type(part)))
    return record


@cache
def _field_names(model: type[Value]) -> set[str]:
    return set(model.model_fields)


def stored_notice(store: Store, workspace: Path, id: str) -> Notice:
    id = printable_name(id)
    for notice in list(_notices(store, workspace, date.today(), id)) if id else ():
        return notice
    close = get_close_matches(id, [brief.id for brief in notices.briefs(store)], n=1, cutoff=0.8)
    hint = f"did you mean {close[0]}?" if close else "`exdate list` shows the ids"
    raise ExdateError(f"{workspace} has no notice {id}; {hint}")


def found_in(notice: str, workspace: Path) -> Found:
    path = Path(notice)
    if path.is_dir():
        raise ExdateError(f"{notice} is a folder; name one file, or the id of a stored notice")
    if path.exists():
        return _found_in_file(path, printable_name(notice))
    if not (workspace / STORE_NAME).exists():
        raise ExdateError(f"{notice} is not a file, and {workspace} has no store to look it up in")
    if ":" not in notice:
        raise ExdateError(f"{notice} is neither a file nor the id of a notice; `exdate list` shows the ids")
    with open_store(workspace) as store:
        stored = stored_notice(store, workspace, notice)
    return Found(Result(source=notice, outcome="parsed", records=(stored.record,)), (stored,))


def _found_in_file(path: Path, name: str) -> Found:
    """A file is read by itself: neither the store's decisions nor its other notices take part."""
    members = list(members_of(path, name))
    results = list(read_members(members))
    found = tuple(
        Notice(record, (Source(member.name, sha256(member.data).hexdigest(), partial(bytes, member.data)),), record.id)
        for member, result in zip(members, results, strict=True)
        for record in result.records
    )
    if len(results) > 1 and found:
        return Found(Result(source=name, outcome="parsed", records=tuple(notice.record for notice in found)), found)
    return Found(min(results, key=lambda result: result.outcome != "failed"), found)
