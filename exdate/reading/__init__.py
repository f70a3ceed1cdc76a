"""Files to results, in worker processes or in the caller's own."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from exdate.result import Result


def read_notice(source: str, data: bytes) -> "Result":
    """Moved to exdate.reading.pipeline."""
    from exdate.reading import pipeline

    return pipeline.read_notice(source, data)
