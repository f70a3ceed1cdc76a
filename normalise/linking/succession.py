"""Within one event at one venue: a result completes, a correction supersedes, a cancellation cancels."""

import re
from collections.abc import Iterator, Sequence
from datetime import date

from normalise.findings import TEXT, error, errors, is_unread_text, marked, warning
from normalise.linking.borrowing import borrowed, completed, with_unread_text
from normalise.linking.comparing import BOOKED, Clash, clashes, is_further_post, kinds, share_products
from normalise.linking.grouping import REACH
from normalise.paths import top_field
from normalise.record import Finding, Record
from normalise.tables import TABLES

_SUPERSEDED = "superseded_notice"
STAGES = ("announcement", "result", "correction", "cancellation")
#: What a notice keeps when a later one stands in for it.
_OWN = ("id", "notice_number", "published", "stage", "company", "rule_references", "related_notices")


def in_order(members: Sequence[Record]) -> list[Record]:
    """The notices of an event, oldest first: by number if all have one, else by day of issue, else by stage."""
    if all(record.notice_number for record in members):
        return sorted(members, key=lambda record: ([int(n) for n in re.findall(r"\d+", record.id)], record.id))
    dated = all(record.published for record in members)

    def age(record: Record) -> tuple[date | None, int, bool, date, bool, str]:
        stage, issued = STAGES.index(record.stage), record.published or date.min
        return issued if dated else None, stage, bool(record.ex_date), issued, bool(record.factor), record.id

    return sorted(members, key=age)


def succeed(members: Sequence[Record]) -> Iterator[tuple[Record, str | None]]:
    """Each notice as it now stands, with the id of the one that stands in for it, if any."""
    standing: list[Record] = []
    successor: dict[str, str] = {}
    ordered = in_order(members)
    for record in ordered:
        replaced = [earlier for earlier in standing[-REACH:] if _replaces(record, earlier)]
        successor |= {earlier.id: record.id for earlier in replaced}
        kept = [earlier for earlier in standing[-REACH:] if earlier.id not in successor]
        standing[-REACH:] = [*kept, _heir(record, replaced)]
    final = {record.id: _beside(record, nearby(standing, place)) for place, record in enumerate(standing)}
    heads: dict[str, str] = {}
    # For each notice, the one whose values it shows: the last in its line, or a cancellation on the way there.
    # So what was called off stays so, even when the event is announced anew.
    leaders = dict(final)
    for record in reversed(ordered):
        if not (later := successor.get(record.id)):
            yield final[record.id], None
            continue
        heads[record.id] = heads.get(later, later)
        is_cancellation = record.stage == "cancellation"
        leaders[record.id] = record if is_cancellation else leaders[later]
        yield record if is_cancellation else _follow(record, leaders[later]), heads[record.id]


def _replaces(record: Record, earlier: Record) -> bool:
    if not share_products(record, earlier):
        return False
    if earlier.stage == "cancellation":
        return record.stage == "cancellation" or _is_later(record, earlier)
    if record.stage == "cancellation":  # One that names only some of the products is for a person to judge.
        return not kinds(record) or None in kinds(record) or kinds(record) >= kinds(earlier) - {None}
    if not any(clashes(record, earlier)):
        return True
    # To contradict a notice, one must claim to update it and be known to come after it.
    if earlier.stage == "announcement":
        return record.stage != "announcement"
    return record.stage != "announcement" and not is_further_post(record) and _is_later(record, earlier)


def _is_later(record: Record, earlier: Record) -> bool:
    if earlier.id in record.related_notices or (record.notice_number and earlier.notice_number):
        return True
    if record.published and earlier.published and record.published != earlier.published:
        return record.published > earlier.published
    return (earlier.stage, record.stage) == ("result", "correction") and bool(record.factor)


def _heir(record: Record, replaced: Sequence[Record]) -> Record:
    """`record` with what it inherits, and an error for each value that it lacks and the replaced ones dispute."""
    heir = record
    for earlier in reversed(replaced):
        own = {clash.field for clash in clashes(record, earlier)}
        found = _first_of_each_field(clashes(heir, earlier))
        unsettled = [_disagreement(clash, earlier) for clash in found if clash.field not in own]
        heir = marked(inherit(heir, earlier, earlier.id), unsettled)
    return heir


def _disagreement(clash: Clash, other: Record) -> Finding:
    message = f"{clash.path} is {clash.one} here but {clash.other} in {other.id}"
    return error("notices_disagree", clash.field, message, *clash, other.id)


def inherit(record: Record, earlier: Record, origin: str) -> Record:
    """`record` with what the notice that it follows gives besides. `origin` is the name to call that by."""
    if record.stage == "cancellation" and earlier.stage != "cancellation":
        return record
    record = with_unread_text(record, earlier, origin)
    if earlier.stage == "cancellation":
        return record
    # A result, or a date where there was none, says that the condition was met.
    settled = record.stage == "result" or (record.ex_date and not earlier.ex_date)
    notes = [
        warning("updates_earlier_notice", clash.field, f"{clash.path} is {clash.one}; {origin} had {clash.other}")
        for clash in _first_of_each_field(clashes(record, earlier))
    ]
    return marked(completed(record, earlier, origin, also=() if settled else ("condition",)), notes)


def _first_of_each_field(found: Iterator[Clash]) -> list[Clash]:
    return list({clash.field: clash for clash in reversed(list(found))}.values())


def nearby(notices: Sequence[Record], place: int) -> list[Record]:
    """The notices before and after the one at `place`, as far as the reach goes."""
    return [*notices[max(place - REACH, 0) : place], *notices[place + 1 : place + 1 + REACH]]


def _beside(record: Record, others: Sequence[Record]) -> Record:
    """Notices that stand side by side, such as one for options and one for futures, must agree and be understood."""
    for other in others:
        if other.stage == "cancellation" and record.stage != "cancellation":
            message = f"{other.id} calls the adjustment off, and may cover this notice"
            record = marked(record, [error("notices_disagree", "status", message, other.id)])
            continue
        paths = (*BOOKED, *TABLES) if share_products(record, other) else BOOKED
        found = _first_of_each_field(clashes(record, other, paths))
        record = marked(record, [_disagreement(clash, other) for clash in found])
        if record.stage != "cancellation":
            record = with_unread_text(record, other, other.id)
    return record


def _follow(record: Record, head: Record) -> Record:
    """A superseded notice shows the values that now hold, so no outdated figure is ever `ready`."""
    if head.stage == "cancellation":
        return _called_off(record, head)
    own = {name: getattr(record, name) for name in _OWN if getattr(record, name) or name != "company"}
    kept = {*own, *(name for name, value in record if value == getattr(head, name) and record.evidence_for(name))}
    evidence = [item for item in record.evidence if top_field(item.field) in {*kept, TEXT}]
    own_words = {item.quote for item in record.evidence_for(TEXT)}
    evidence += [
        borrowed(item, head.id)
        for item in head.evidence
        if top_field(item.field) not in kept and not (item.field == TEXT and item.quote in own_words)
    ]
    notes = [
        warning(
            _SUPERSEDED, clash.field, f"this notice gave {clash.path} as {clash.one}; {head.id} makes it {clash.other}"
        )
        for clash in _first_of_each_field(clashes(record, head))
    ] or [warning(_SUPERSEDED, "status", f"{head.id} completes this notice and is booked in its place")]
    notes += [finding for finding in head.findings if finding.code != "updates_earlier_notice"]
    return head.model_copy(update=own | {"evidence": tuple(evidence), "findings": tuple(notes)})


def _called_off(record: Record, cancellation: Record) -> Record:
    """Nothing is booked from it, so its own errors lapse. Words that were not understood stay on show."""
    notes = [
        finding.model_copy(update={"severity": "warning"})
        for finding in record.findings
        if finding.severity == "warning" or is_unread_text(finding)
    ]
    notes.append(warning("cancelled", "status", f"{cancellation.id} calls the adjustment off"))
    if cancellation.status == "review":
        notes += errors(cancellation)
    return record.model_copy(update={"status": cancellation.status, "findings": tuple(dict.fromkeys(notes))})
