"""What a NOTICE argument names: a file, or a stored notice."""

from functools import partial
from hashlib import sha256
from pathlib import Path

from exdate.errors import ExdateError
from exdate.overview import Found, Notice, SourceFile
from exdate.reading.batch import members_of, printable_name, read_members
from exdate.result import Result
from exdate.store.database import STORE_NAME, open_store
from exdate.workspace.views import stored_notice


def find_notice(notice: str, workspace: Path) -> Found:
    """Read the file of that name, or else look the id up in the workspace. Raises `ExdateError` if it is neither."""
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
    found: list[Notice] = []
    for member, result in zip(members, results, strict=True):
        source = SourceFile(member.name, sha256(member.data).hexdigest(), partial(bytes, member.data))
        found += [Notice(record, (source,), event=record.id) for record in result.records]
    if len(results) > 1 and found:
        whole = Result(source=name, outcome="parsed", records=tuple(notice.record for notice in found))
    else:
        whole = min(results, key=lambda result: result.outcome != "failed")
    return Found(whole, tuple(found))
