"""What the exports say of an event: its status, the notice that speaks for it, and a narrative."""

from collections.abc import Iterator

from exdate import labels
from exdate.labels import printable
from normalise.display import shown
from normalise.linking.events import Event, governing
from normalise.record import Record, Status
from normalise.tables import PUBLISHED_TABLES

#: The least settled first.
_STANDING: dict[Status, str] = {
    "review": "in review, the figures are unverified and not to be booked",
    "pending": "pending, not to be booked yet",
    "ready": "ready",
    "cancelled": "cancelled, no adjustment takes place",
}


def status_of(event: Event) -> Status:
    """One message covers all of an event's products, so it is no further along than the least settled notice."""
    return min((record.status for record in event.notices), key=list(_STANDING).index)


def lead_of(event: Event) -> Record:
    """The governing notice. A cancellation of only some products does not speak for the others."""
    return governing([record for record in event.notices if record.status != "cancelled"] or event.notices)


def narrative(event: Event) -> list[str]:
    """A paragraph for each notice, with what the formats have no field for."""
    return ["\n".join(map(printable, _lines(record))) for record in event.notices]


def narrative_content(event: Event) -> object:
    """What a calendar entry says of an event. When it changes, the entry gets a new revision."""
    return lead_of(event).isin, lead_of(event).published, narrative(event)


def _lines(record: Record) -> Iterator[str]:
    yield f"{labels.notice_name(record)} ({record.id}): {_STANDING[record.status]}"
    yield f"{labels.company_name(record)}: {labels.event_name(record).lower()}"
    if record.status == "cancelled":
        return
    own = ("share_class", "ratio", "method", "cum_date", "ex_date", "other_events", "new_company", "new_isin")
    facts = {
        f"Factor {labels.FACTOR_SIGNS[record.venue]}": record.factor,
        **{labels.phrase(name): getattr(record, name) for name in own},
        **{labels.phrase(name): value for name, value in record.terms if not isinstance(value, bool)},
        "Condition": record.condition,
        "Rules": record.rule_references,
    }
    yield from (f"{name}: {shown(value)}" for name, value in facts.items() if shown(value))
    for contract in record.contracts:
        yield f"{labels.contract_name(contract)}: {', '.join(labels.contract_changes(contract)) or 'affected'}"
    for table in PUBLISHED_TABLES:
        yield from (f"{labels.phrase(table.name)} {labels.row_text(row)}" for row in getattr(record, table.name))
    yield from (f"Note: {finding.message}" for finding in record.findings)
