"""What a decision would change in the records and the book. It is tried on a copy of the store, without the lock."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from exdate.brief import Brief
from exdate.deciding.applying import Resolution, apply
from exdate.deciding.case import case_after
from exdate.deciding.instruction import Instruction
from exdate.nightly import job
from exdate.nightly.rehearsing import Rehearsal, rehearse
from exdate.overview import BookingLine
from exdate.store.database import transaction, trial
from exdate.store.notices import briefs
from normalise.linking.comparing import Change


@dataclass(frozen=True)
class BookEffect:
    name: str
    #: Why the book cannot be adjusted.
    error: str | None
    counts: list[Change]
    added: list[BookingLine]
    dropped: list[BookingLine]


@dataclass(frozen=True)
class Preview:
    resolution: Resolution
    #: The other notices whose status, factor or date would change, before and after.
    others: list[tuple[Brief, Brief]]
    #: None if the last run had no book.
    book: BookEffect | None
    notes: list[str]


def preview(workspace: Path, instruction: Instruction) -> Preview:
    now = job.clock()
    notes: list[str] = []
    # Each side has a copy of its own, since a rehearsal leaves its bookings and alerts in the store.
    with trial(workspace) as store:
        briefs_before = {brief.id: brief for brief in briefs(store)}
        book_before = rehearse(store, workspace, now)
    with trial(workspace) as store:
        with transaction(store):
            resolution = apply(store, workspace, instruction, now, notes.append)
        book_after = rehearse(store, workspace, now)
        id = resolution.after.id
        resolution = replace(resolution, after=case_after(store, workspace, id))
        pairs = [(briefs_before[it.id], it) for it in briefs(store) if it.id in briefs_before and it.id != id]
    others = [(before, after) for before, after in pairs if _gist(before) != _gist(after)]
    return Preview(resolution, others, _effect(book_before, book_after) if book_before and book_after else None, notes)


def _gist(brief: Brief) -> object:
    return brief.standing, brief.factor, brief.ex_date


def _effect(before: Rehearsal, after: Rehearsal) -> BookEffect:
    counts = {"Adjusted rows": (before.adjusted, after.adjusted), "Held rows": (before.held, after.held)}
    return BookEffect(
        name=after.book,
        error=after.error,
        counts=[Change(name, f"{old:,}", f"{new:,}") for name, (old, new) in counts.items() if old != new],
        added=_without(after.bookings, before.bookings),
        dropped=_without(before.bookings, after.bookings),
    )


def _without(lines: Sequence[BookingLine], others: Sequence[BookingLine]) -> list[BookingLine]:
    known = {tuple(line.items()) for line in others}
    return [line for line in lines if tuple(line.items()) not in known]
