"""The record's tables, declared once. Linking, comparing, deciding and exporting all go by this list."""

from dataclasses import dataclass

from normalise.record import Contract, EqualisationPayment, Series, SettlementPrice, Value


@dataclass(frozen=True)
class RecordTable:
    """A field of the record that holds rows."""

    name: str
    row: type[Value]
    #: The columns that tell its rows apart. The first is never null.
    keys: tuple[str, ...]


_CONTRACTS = RecordTable("contracts", Contract, ("lepo", "kind", "code", "version"))
#: The venue's own results. They follow from the factor, can run to thousands of rows, and a row is taken whole.
PUBLISHED_TABLES = (
    RecordTable("series", Series, ("strike_before", "version_before", "code")),
    RecordTable("settlement_prices", SettlementPrice, ("expiry", "code")),
    RecordTable("equalisation_payments", EqualisationPayment, ("strike", "expiry", "put_call", "code")),
)
TABLES = {table.name: table for table in (_CONTRACTS, *PUBLISHED_TABLES)}
PUBLISHED = tuple(table.name for table in PUBLISHED_TABLES)
