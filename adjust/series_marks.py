"""How an adjusted series is told from a standard one: by its version or by a suffix."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from adjust.lots import PrintedLots, version_after
from adjust.position import Position, RefusalError, Remark
from normalise.record import Contract, Record
from normalise.venues import PROFILES

#: A series code ends in its strike, or in a year digit and a month letter. A letter after that is a suffix.
_SUFFIXED_SERIES = re.compile(r"(?:\d[A-L]?|[\s_-])[XYZ]$")
#: The letters with which a venue marks a series that it has adjusted.
SUFFIXES = tuple({suffix for each in PROFILES.values() for suffix in each.series["option"].suffixes})

Marked = tuple[Position, tuple[Remark, ...]]


def mark(record: Record, position: Position, lots: PrintedLots) -> Marked:
    """The position with its next version or suffix, and what had to be assumed for that."""
    rules = PROFILES[record.venue].series[position.kind]
    if rules.versions:
        return _next_version(record, position, lots.before)
    if rules.suffixes:
        return _next_suffix(record, position, lots)
    return position, ()


def _next_version(record: Record, position: Position, printed: Sequence[Contract]) -> Marked:
    versions = {version_after(each) for each in printed if each.version is not None}
    if len(versions) == 1:
        return replace(position, version=versions.pop()), ()
    if position.version is not None:
        return replace(position, version=position.version + 1), ()
    return replace(position, version=1), (Remark("assumed_version", record.id),)


def _next_suffix(record: Record, position: Position, lots: PrintedLots) -> Marked:
    rules = PROFILES[record.venue].series[position.kind]
    published = next((each.series_suffix for each in lots.before if each.series_suffix), None)
    old = position.suffix or _suffix_in_code(position, published, rules.suffixes)
    if old == rules.suffixes[-1] and published in (None, *rules.suffixes):
        raise RefusalError("doubtful", "no_suffix_left", record.id, old)
    stated = {each.series_suffix for each in lots.own if each.series_suffix}
    if old in rules.suffixes[:-1]:
        new = max(rules.suffixes[rules.suffixes.index(old) + 1], published or "")
    else:
        new = published or min(stated, default=rules.suffixes[0])
    is_assumed = new in rules.unconfirmed_suffixes and new not in stated
    code = position.code and position.code.removesuffix(old or "") + new
    return replace(position, suffix=new, code=code), (Remark("assumed_suffix", record.id, new),) if is_assumed else ()


def may_be_suffixed(code: str) -> bool:
    return code.endswith(SUFFIXES)


def suffix_in_series_code(record: Record, position: Position) -> str | None:
    """The suffix where the form of the code leaves no doubt that its last letter is one."""
    has_suffixes = PROFILES[record.venue].series[position.kind].suffixes
    return position.code[-1] if has_suffixes and position.code and _SUFFIXED_SERIES.search(position.code) else None


def _suffix_in_code(position: Position, published: str | None, suffixes: Sequence[str]) -> str | None:
    """A ticker can end in X or Y by itself, so the code's form or the notice's next suffix must bear it out."""
    code = position.code or ""
    follows = (code[-1:], published or "") in pairwise(suffixes)
    return code[-1] if follows or _SUFFIXED_SERIES.search(code) else None
