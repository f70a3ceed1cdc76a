"""The rows of the book that a notice affects, as a table."""

from typing import Any, NamedTuple

BookSummary = Any


class Positions(NamedTuple):
    caption: str
    columns: tuple[str, ...]
    rows: list[tuple[str, ...]]


def positions_of(notice: str, book: BookSummary) -> Positions | None:
    return None
