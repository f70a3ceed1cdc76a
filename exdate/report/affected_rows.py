"""The rows of the book that a notice affects, as a table."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from exdate.files import POSITIONS
from exdate.labels import change, counted, phrase

if TYPE_CHECKING:
    from exdate.book.summary import Affected

_NOTE = "Note"


class AffectedRows(NamedTuple):
    caption: str
    columns: list[str]
    #: The cells of each row, and its note.
    rows: list[tuple[list[str], str]]


def affected_rows(affected: "Affected") -> AffectedRows:
    """The sample of rows, without the columns that none of them fills."""
    rows = [_cells(row) for row in affected.sample]
    columns = [name for name in _cells({}) if name != _NOTE and any(row[name] for row in rows)]
    caption = counted(affected.rows, "row")
    if len(rows) < affected.rows:
        caption = f"{len(rows)} of {caption}; all are in {POSITIONS}"
    return AffectedRows(caption, columns, [([row[name] for name in columns], row[_NOTE]) for row in rows])


def _cells(row: Mapping[str, str]) -> dict[str, str]:
    def joined(*names: str) -> str:
        return " ".join(filter(None, map(row.get, names)))

    def moved(name: str) -> str:
        before, after = row.get(name, ""), row.get(f"new_{name}", "")
        return change(before or None, after) if after not in ("", before) else before

    return {
        "Account": joined("account"),
        "Contract": joined("code", "kind", "put_call", "expiry"),
        "Quantity": joined("quantity"),
        "Strike or price": moved("strike") or moved("price"),
        "Lot": moved("lot"),
        "Outcome": phrase(joined("adjustment_status")),
        _NOTE: joined("held_because") or joined("deliverable", "adjustment_note"),
    }
