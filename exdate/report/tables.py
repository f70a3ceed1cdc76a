"""The venue's published tables as people read them. Their columns follow from the rows that the record declares."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any, NamedTuple

from exdate.labels import change, phrase
from normalise.display import shown
from normalise.published import Recomputed, recompute_price, recompute_strike
from normalise.record import Record, Value
from normalise.tables import PUBLISHED_TABLES, RecordTable

#: For the tables that follow from the factor: what a row should be.
_RECOMPUTING: dict[str, Callable[[Record, Any], Recomputed | None]] = {
    "series": recompute_strike,
    "settlement_prices": recompute_price,
}
_UNITS = {"series": "in the printed units", "equalisation_payments": "for one contract"}
_HEADINGS = {"put_call": "Option"}


class ShownRow(NamedTuple):
    path: str
    #: By heading. A value before and after the event shares one cell.
    cells: dict[str, str]
    #: The arithmetic that the row fails; empty if it is sound.
    objection: str


class ShownTable(NamedTuple):
    title: str
    units: str
    #: Those that some row fills.
    headings: list[str]
    #: The headings of the columns of figures.
    figures: set[str]
    rows: list[ShownRow]


def published_tables(record: Record) -> Iterator[ShownTable]:
    for table in PUBLISHED_TABLES:
        if rows := getattr(record, table.name):
            shown_rows = [
                ShownRow(f"{table.name}.{number}", _cells(row), objection(record, table, row))
                for number, row in enumerate(rows)
            ]
            headings = [name for name in shown_rows[0].cells if any(row.cells[name] for row in shown_rows)]
            figures = {_heading(name) for row in rows for name, value in row if isinstance(value, Decimal)}
            yield ShownTable(phrase(table.name), _UNITS.get(table.name, ""), headings, figures, shown_rows)


def objection(record: Record, table: RecordTable, row: Value) -> str:
    recomputed = _RECOMPUTING[table.name](record, row) if table.name in _RECOMPUTING else None
    return recomputed.arithmetic if recomputed and not recomputed.agrees else ""


def row_in_words(row: Value) -> str:
    """`code ALF, strike 50 → 500`."""
    return ", ".join(f"{heading.lower()} {cell}" for heading, cell in _cells(row).items() if cell)


def _cells(row: Value) -> dict[str, str]:
    values = dict(row)
    cells = {}
    for name in sorted(values, key=lambda name: name != "code"):
        if name.endswith("_before"):
            cells[_heading(name)] = change(values[name], values.get(name.replace("_before", "_after")))
        else:
            cells.setdefault(_heading(name), shown(values[name]))
    return cells


def _heading(name: str) -> str:
    return _HEADINGS.get(name) or phrase(name.removesuffix("_before").removesuffix("_after"))
