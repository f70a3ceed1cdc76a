"""Which stored contents still count for their notice, as files come, change and go."""

from collections.abc import Mapping, Sequence

from exdate.store import forms
from exdate.store.contents import original, records_of
from exdate.store.database import Store
from normalise.linking.merging import FORMS_DISAGREE, Form, is_edition_of, merge


def follow_folder(store: Store) -> bool:
    """Bring the forms into line with the files. Tells whether anything changed."""
    now, before = forms.in_folder(store), forms.in_state(store, "present")
    if now == before:
        return False
    forms.set_present(store, now)
    present, known = {digest for digest, _ in now}, {digest for digest, _ in before}
    gone = known - present
    for digest in gone:
        forms.set_state(store, digest, "removed")
    arrived = {name: digest for digest, name in now - before}
    for digest, name in sorted(forms.in_state(store, "removed")):
        if name in arrived and _was_edited(store, digest, arrived[name]):
            forms.set_state(store, digest, "edited", arrived[name])
            gone.discard(digest)
    _withdraw_dissenters(store, gone, stayed=present & known)
    return True


def load_forms(store: Store, id: str, names: Mapping[str, Sequence[str]]) -> list[Form]:
    """The notice as each content has it. `names` are by digest. A content with one record counts whatever its id."""
    found = []
    for digest, (name, *_) in names.items():
        records = list(records_of(store, digest))
        found += [Form(name, digest, record) for record in records if record.id == id or len(records) == 1]
    return found


def _was_edited(store: Store, old: str, new: str) -> bool:
    editions = list(records_of(store, new))
    if any(is_edition_of(edition, record) for record in records_of(store, old) for edition in editions):
        return True
    # A file that was read while it was being written breaks off, and may have been given any id.
    return original(store, new).startswith(original(store, old))


def _withdraw_dissenters(store: Store, gone: set[str], stayed: set[str]) -> None:
    """Of two files that disagree, removing one is how a person says that the other is right."""
    if not gone or not stayed:
        return
    for id, names in forms.counting_forms(store).items():
        if not (gone & names.keys() and stayed & names.keys()):
            continue
        loaded = load_forms(store, id, names)
        kept = [form for form in loaded if form.digest in stayed]
        for form in loaded:
            if form.digest in gone and any(_disagree(form, other) for other in kept):
                forms.set_state(store, form.digest, "withdrawn", kept[0].digest)


def _disagree(one: Form, other: Form) -> bool:
    merged, _ = merge([one, other])
    return any(finding.code == FORMS_DISAGREE for finding in merged.findings)
