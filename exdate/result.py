"""What became of one file."""

from typing import Literal

from normalise.record import Record, Value


class Result(Value):
    """One line of `exdate parse`."""

    source: str
    outcome: Literal["parsed", "ignored", "failed"]
    reason: str | None = None
    records: tuple[Record, ...] = ()
