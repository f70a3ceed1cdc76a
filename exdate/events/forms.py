"""One notice in several files or forms is one record."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from exdate.events.borrowing import completed
from exdate.events.comparing import Clash, clashes, codes, values
from exdate.events.marking import doubted, error, marked
from normalise.names import similar_company
from normalise.record import Record

FORMS_DISAGREE = "forms_disagree"
_STAGES = ("announcement", "result", "correction", "cancellation")


class Form(NamedTuple):
    """What one file says."""

    name: str
    digest: str
    record: Record


def merge(forms: Sequence[Form]) -> tuple[Record, list[Form]]:
    """The record of a notice, and its forms, led by the one that the evidence points into."""
    if len(forms) == 1:
        return forms[0].record, list(forms)
    current = sorted(_latest_state(forms), key=_merit)
    best, *others = current
    record = best.record
    findings = []
    for form in others:
        found = list(_disagreements(record, form.record))
        findings += [
            error(
                FORMS_DISAGREE,
                clash.field,
                f"{clash.path} is {clash.one} in {best.name} but {clash.other} in {form.name}",
            )
            for clash in found
        ]
        if not found and form.record.status != "review":
            record = completed(record, form.record, form.name, also=("published", "condition", "related_notices"))
    if findings and record.status == "cancelled":
        record = record.model_copy(update={"status": "review"})
    earlier = sorted(form for form in forms if form.digest not in {form.digest for form in current})
    return marked(record, findings), [*current, *earlier]


def _latest_state(forms: Sequence[Form]) -> list[Form]:
    """A page without a number is edited in place, so two saved states of it follow one another."""
    if any(form.record.notice_number for form in forms):
        return list(forms)
    dated = all(form.record.published for form in forms)

    def age(form: Form) -> tuple[date | None, int]:
        return form.record.published if dated else None, _STAGES.index(form.record.stage)

    latest = max(map(age, forms))
    return [form for form in forms if age(form) == latest]


def _is_scan(record: Record) -> bool:
    return any(item.ocr for item in record.evidence)


def _merit(form: Form) -> tuple[bool, bool, int, bool, str]:
    """Sorts the form to trust first: clean, sound, complete, and with a page to show."""
    record = form.record
    has_pages = any(item.box for item in record.evidence)
    return _is_scan(record), record.status == "review", -len(values(record)), not has_pages, form.digest


def _disagreements(best: Record, other: Record) -> Iterator[Clash]:
    # Where a scan doubts its own reading, the clean form has settled the matter.
    misread = doubted(other) if _is_scan(other) and not _is_scan(best) else set()
    yield from (clash for clash in clashes(best, other) if clash.field not in misread)
    if (best.stage == "cancellation") != (other.stage == "cancellation"):
        yield Clash("stage", best.stage, other.stage)
    if _is_scan(other):  # No arithmetic protects a name or a code from a slip of one letter.
        return
    if best.company and other.company and not similar_company(best.company, other.company):
        yield Clash("company", best.company, other.company)
    if codes(best) - codes(other) and codes(other) - codes(best):
        yield Clash("contracts", ", ".join(sorted(codes(best))), ", ".join(sorted(codes(other))))


def is_edition_of(new: Record, old: Record) -> bool:
    """Whether a file that held `old` and now holds `new` was edited, and not used again for another notice."""
    if new.id == old.id:
        return True
    if new.venue != old.venue:
        return False
    same_stock = bool(new.isin and new.isin == old.isin) or similar_company(new.company or "?", old.company or "?")
    if not same_stock:
        mine, theirs = values(new), values(old)
        differing = {path for path in mine | theirs if mine.get(path) != theirs.get(path)}
        return new.company is None or old.company is None or differing <= {"company", "new_company"}
    if new.notice_number and old.notice_number:
        # Another number is another notice, unless the number is all that was put right.
        kinds = [{contract.kind for contract in record.contracts} for record in (new, old)]
        return (new.published, new.stage, kinds[0]) == (old.published, old.stage, kinds[1])
    days = [record.ex_date or record.published for record in (new, old)]
    return not (new.ex_date and old.ex_date and days[0] and days[1]) or abs(days[0] - days[1]).days <= 60
