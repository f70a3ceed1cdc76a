"""An event that an operator types in from a file that exdate cannot read."""

import re
from collections.abc import Mapping
from functools import partial
from hashlib import sha256
from pathlib import Path

from exdate.deciding.instruction import FieldError
from exdate.errors import ExdateError
from exdate.overview import SourceFile
from exdate.reading.batch import printable_name
from exdate.store.contents import original_in
from exdate.store.database import Store, open_store
from exdate.store.entries import entered_ids
from exdate.store.folder import failed_files
from exdate.store.notices import context_of
from ingest import limits
from ingest.document import UnreadableError
from normalise.amend import AmendmentError, amend
from normalise.arithmetic import factor_formula
from normalise.paths import with_value
from normalise.reconcile.identity import record_id
from normalise.record import Record
from normalise.venues import PROFILES

#: Without these a record could not be told from another, or linked to the notices that follow it.
_REQUIRED = ("venue", "company", "event_type")
#: `11601` or `140/10`. A number of any other form is kept, but gives no id.
_PLAIN_NUMBER = re.compile(r"\d+(/\d+)?")


def entered_record(values: Mapping[str, str | None], note: str) -> Record:
    """A checked record of the values, each with `note` as its evidence. Raises `FieldError`."""
    given = {path: value for path, value in values.items() if value is not None}
    for path in _REQUIRED:
        if path not in given:
            raise FieldError(path, "is missing: an entry needs a venue, a company and an event")
    venue = given.pop("venue")
    if venue not in PROFILES:
        raise FieldError("venue", f"cannot be {venue!r}: it is one of {', '.join(PROFILES)}")
    record = amended(Record(id="", venue=venue), given, note)
    numbered = (
        record if _PLAIN_NUMBER.fullmatch(record.notice_number or "") else with_value(record, "notice_number", None)
    )
    return record.model_copy(update={"id": record_id(numbered, "entered")})


def rests_on_one_figure(entry: Record) -> bool:
    """The factor itself, the terms and a new lot each give the factor. It takes two of them to catch a slip."""
    typed = {item.field.rpartition(".")[2] for item in entry.evidence if item.kind == "operator"}
    ratio_is_from_factor = entry.ratio is not None and "ratio" not in typed
    terms_give_it = factor_formula(entry) is not None and not ratio_is_from_factor
    return sum(("factor" in typed, terms_give_it, "lot_after" in typed)) == 1


def amended(record: Record, changes: Mapping[str, str | None], note: str) -> Record:
    """`amend`, with its complaint as a `FieldError`."""
    try:
        return amend(record, changes, note)
    except AmendmentError as error:
        raise FieldError(error.path, str(error).removeprefix(error.path).strip()) from None


def files_to_enter(store: Store, workspace: Path) -> list[SourceFile]:
    """The files that failed, and then those with an entry already, since one file may hold several events."""
    named = [(file.name, file.digest) for file in failed_files(store) if file.digest]
    named += [source for id in sorted(entered_ids(store)) for source in context_of(store, id).sources]
    return [SourceFile(name, digest, partial(original_in, workspace, digest)) for name, digest in named]


def named_file(name: str, workspace: Path) -> SourceFile:
    """The failed file that a run lists under that name, or else the file at that path."""
    with open_store(workspace) as store:
        known = files_to_enter(store, workspace)
    if listed := next((file for file in known if file.name == printable_name(name).removeprefix("./")), None):
        return listed
    path = Path(name)
    if not path.is_file():
        raise ExdateError(f"{name} is neither a file nor the name of one that failed in {workspace}")
    try:
        limits.check_size(path.stat().st_size)
    except UnreadableError as error:
        raise ExdateError(f"{name}: {error}") from None
    data = path.read_bytes()
    on_disk = SourceFile(printable_name(path.name), sha256(data).hexdigest(), lambda: data)
    return next((file for file in known if file.digest == on_disk.digest), on_disk)
