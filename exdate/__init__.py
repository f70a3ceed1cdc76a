"""Exchange notices to checked records and adjusted positions. What this module exports is the public API."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from adjust.position import Position
    from exdate.book.in_memory import AdjustedPosition, adjust_positions
    from exdate.errors import ExdateError
    from exdate.reading.in_process import parse
    from exdate.result import Result
    from normalise.record import Record

__all__ = ["AdjustedPosition", "ExdateError", "Position", "Record", "Result", "adjust_positions", "parse"]

# Every command and worker imports this package, so each name is imported on first use.
_HOMES = {
    "AdjustedPosition": "exdate.book.in_memory",
    "ExdateError": "exdate.errors",
    "Position": "adjust.position",
    "Record": "normalise.record",
    "Result": "exdate.result",
    "adjust_positions": "exdate.book.in_memory",
    "parse": "exdate.reading.in_process",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'exdate' has no attribute {name!r}")
        return getattr(import_module(_HOMES[name]), name)

    def __dir__() -> list[str]:
        return __all__
