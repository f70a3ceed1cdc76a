"""One notice in several files or forms is one record."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import chain, groupby
from typing import NamedTuple

from normalise.findings import TEXT, doubted, error, marked
from normalise.linking.borrowing import completed, with_unread_text
from normalise.linking.comparing import Clash, clashes, codes, counterparts, is_further_post, kinds, values
from normalise.linking.same_event import POSTPONEMENT, may_be_named_alike
from normalise.linking.succession import STAGES, inherit
from normalise.record import Finding, Record
from normalise.tables import PUBLISHED

FORMS_DISAGREE = "forms_disagree"


class Form(NamedTuple):
    """What one file says."""

    name: str
    digest: str
    record: Record


def merge(forms: Sequence[Form]) -> tuple[Record, list[Form]]:
    """The record of a notice, and its forms. The first of them is the one that the evidence points into."""
    if len(forms) == 1:
        return forms[0].record, list(forms)
    (best, *others), *earlier = _states(forms)
    record = best.record
    findings = []
    for form in others:
        found = list(_disagreements(record, form.record))
        findings += [_finding(clash, best, form) for clash in found]
        if not found and _has_something_to_give(form.record, record):
            record = completed(record, form.record, form.name, also=("published", "condition", "related_notices"))
        # This holds for a scan too, which may show a stamp or a note that the clean form lacks.
        record = with_unread_text(record, form.record, form.name)
    for state in earlier:
        record = inherit(record, state[0].record, state[0].name)
    if findings and record.status == "cancelled":
        record = record.model_copy(update={"status": "review"})
    return marked(record, findings), list(chain((best, *others), *earlier))


def _finding(clash: Clash, best: Form, form: Form) -> Finding:
    message = f"{clash.path} is {clash.one} in {best.name} but {clash.other} in {form.name}"
    return error(FORMS_DISAGREE, clash.field, message, *clash)


def _has_something_to_give(form: Record, record: Record) -> bool:
    """Whether to borrow from a form. One with errors is used only for rows that the record lacks, and never a scan."""
    if not doubted(form) - {TEXT}:
        return True
    matches = (found for name in PUBLISHED for found in counterparts(name, getattr(form, name), getattr(record, name)))
    return not _is_scan(form) and not all(matches)


def _states(forms: Sequence[Form]) -> list[list[Form]]:
    """A page without a number is edited in place, so its saved states follow one another. The latest comes first."""
    numbered = any(form.record.notice_number for form in forms)
    dated = all(form.record.published for form in forms)

    def age(form: Form) -> tuple[date, int]:
        issued = form.record.published if dated else None
        return (date.min, 0) if numbered else (issued or date.min, STAGES.index(form.record.stage))

    return [sorted(state, key=_merit) for _, state in groupby(sorted(forms, key=age, reverse=True), age)]


def _is_scan(record: Record) -> bool:
    return any(item.ocr for item in record.evidence)


def _merit(form: Form) -> tuple[bool, bool, bool, int, bool, str]:
    """Sorts the form to trust first: the first post, clean, sound, complete, and with a page to show."""
    record = form.record
    has_pages = any(item.box for item in record.evidence)
    is_doubted = bool(doubted(record) - {TEXT})
    return is_further_post(record), _is_scan(record), is_doubted, -len(values(record)), not has_pages, form.digest


def _disagreements(best: Record, other: Record) -> Iterator[Clash]:
    # Where a scan doubts its own reading, the clean form has settled the matter.
    misread = doubted(other) if _is_scan(other) and not _is_scan(best) else set()
    yield from (clash for clash in clashes(best, other) if clash.field not in misread)
    if (best.stage == "cancellation") != (other.stage == "cancellation"):
        yield Clash("stage", best.stage, other.stage)
    if _is_scan(other):  # Its names and codes may be misread, so a difference in them means nothing.
        return
    if best.company and other.company and not may_be_named_alike(best, other):
        yield Clash("company", _name_of(best), _name_of(other))
    if codes(best) - codes(other) and codes(other) - codes(best) and not is_further_post(other):
        yield Clash("contracts", ", ".join(sorted(codes(best))), ", ".join(sorted(codes(other))))


def _name_of(record: Record) -> str:
    return " ".join(filter(None, (record.company, record.share_class)))


def is_edition_of(new: Record, old: Record) -> bool:
    """Whether a file that held `old` and now holds `new` was edited, and not used again for another notice."""
    if new.id == old.id:
        return True
    if new.venue != old.venue:
        return False
    if not ((new.isin and new.isin == old.isin) or may_be_named_alike(new, old)):
        mine, theirs = values(new), values(old)
        differing = {path for path in mine | theirs if mine.get(path) != theirs.get(path)}
        return differing <= {"company", "new_company"}
    if new.notice_number and old.notice_number:
        # Another number is another notice, unless the number is all that was put right.
        return (new.published, new.stage, kinds(new)) == (old.published, old.stage, kinds(old))
    return not (new.ex_date and old.ex_date) or abs(new.ex_date - old.ex_date) <= POSTPONEMENT
