"""What a check gives."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from normalise.published import Recomputed
from normalise.record import Severity

_MOST_SHOWN = 5


class Verdict(NamedTuple):
    field: str
    passed: bool
    arithmetic: str
    #: The weight of a failure.
    severity: Severity = "error"


def summarised(field: str, rows: str, results: Iterable[Recomputed | tuple[bool, str] | None]) -> Iterator[Verdict]:
    """One verdict on many rows: the failures if there are any, else the count and the first row's arithmetic."""
    tested = [(result[0], result[1]) for result in results if result]
    if failures := [arithmetic for passed, arithmetic in tested if not passed]:
        shown = "; ".join(list(dict.fromkeys(failures))[:_MOST_SHOWN])
        yield Verdict(field, False, f"{len(failures)} of {len(tested)} {rows} fail: {shown}")
    elif tested:
        yield Verdict(field, True, f"{len(tested)} of {len(tested)} {rows} agree; the first: {tested[0][1]}")
