"""Records as CSV: one row for each, with the values that a desk looks for first."""

import csv
from collections.abc import Iterable
from typing import TextIO

from exdate.inert_text import inert
from normalise.display import shown
from normalise.record import Record

_FIELDS = (
    *("id", "venue", "notice_number", "published", "stage", "company", "isin", "new_company", "new_isin"),
    *("event_type", "other_events", "method", "factor", "cum_date", "ex_date", "status"),
)
_TERMS = (
    *("currency", "subscription_price", "regular_dividend", "special_dividend", "cash"),
    *("closing_price", "ex_price", "offered_share_price", "reference_price"),
)
#: Each of these columns has one item for each contract, in the same order.
_OF_CONTRACTS = ("kind", "code", "lot_before", "lot_after", "new_standard_lot")
#: Programs read the columns by their place, so a new one goes last.
_COLUMNS = (
    *_FIELDS,
    *("superseded_by", "ratio_old", "ratio_new"),
    *_TERMS,
    *_OF_CONTRACTS,
    *("rule_references", "findings", "share_class", "cash_per"),
)


def write_csv(records: Iterable[tuple[Record, str | None]], out: TextIO) -> None:
    """Each record comes with the id of the notice that supersedes it, if any."""
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(_COLUMNS)
    for record, superseded_by in records:
        cells = (
            *(getattr(record, name) for name in _FIELDS),
            superseded_by,
            *((record.ratio.old, record.ratio.new) if record.ratio else (None, None)),
            *(getattr(record.terms, name) for name in _TERMS),
            *(_listed(getattr(contract, name) for contract in record.contracts) for name in _OF_CONTRACTS),
            _listed(record.rule_references),
            _listed(finding.message for finding in record.findings),
            record.share_class,
            record.terms.cash_per,
        )
        writer.writerow(inert(shown(cell)) for cell in cells)


def _listed(items: Iterable[object]) -> str:
    texts = [shown(item) for item in items]
    return "; ".join(texts) if any(texts) else ""
