"""Notices gathered into events: one corporate action at one venue, as it now stands."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date

from exdate import labels
from exdate.labels import change, printable
from exdate.overview import Notice
from normalise.display import shown
from normalise.linking.rulings import is_rejected
from normalise.record import Record, Status

#: An event is no further along than the least settled of its notices.
_DOUBT: tuple[Status, ...] = ("review", "pending", "ready", "cancelled")
_STANDING: dict[Status, str] = {
    "ready": "ready",
    "pending": "pending, not to be booked yet",
    "review": "in review, the figures are unverified and not to be booked",
    "cancelled": "cancelled, no adjustment takes place",
}


@dataclass(frozen=True)
class Event:
    #: The ids of all its notices, the earliest first.
    notices: tuple[str, ...]
    #: The records that no later one stands in for, such as one for options and one for futures.
    records: tuple[Record, ...]

    @property
    def status(self) -> Status:
        return min((record.status for record in self.records), key=_DOUBT.index)

    @property
    def lead(self) -> Record:
        """The record that speaks for the event: the latest of those that are most settled."""
        return max(
            self.records,
            key=lambda record: (record.status != "cancelled", record.status == "ready", record.published or date.min),
        )

    @property
    def narrative(self) -> list[str]:
        """A paragraph for each record, with what the formats have no field for."""
        return ["\n".join(map(printable, _lines(record))) for record in self.records]


def events_of(notices: Iterable[Notice]) -> list[Event]:
    """A notice that an operator has rejected is no part of any."""
    groups: defaultdict[str, list[Notice]] = defaultdict(list)
    for notice in notices:
        if not is_rejected(notice.record):
            groups[notice.event].append(notice)
    return [
        Event(
            notices=tuple(sorted((notice.record.id for notice in group), key=lambda id: (id != first, id))),
            records=tuple(notice.record for notice in group if notice.superseded_by is None),
        )
        for first, group in sorted(groups.items())
        if any(notice.superseded_by is None for notice in group)
    ]


def _lines(record: Record) -> Iterator[str]:
    yield f"{labels.notice_name(record)} ({record.id}): {_STANDING[record.status]}"
    yield f"{labels.company_name(record)}: {labels.event_name(record).lower()}"
    if record.status == "cancelled":
        return
    facts = {
        f"Factor {labels.FACTOR_SIGNS[record.venue]}": record.factor,
        **{labels.phrase(name): getattr(record, name) for name in ("ratio", "method", "cum_date", "ex_date")},
        **{labels.phrase(name): getattr(record, name) for name in ("other_events", "new_company", "new_isin")},
        **{labels.phrase(name): value for name, value in record.terms if not isinstance(value, bool | tuple)},
        "Basket": tuple(f"{shown(part.quantity)} {part.name}" for part in record.terms.basket),
        "Condition": record.condition,
        "Rules": record.rule_references,
    }
    yield from (f"{name}: {shown(value)}" for name, value in facts.items() if shown(value))
    for contract in record.contracts:
        yield f"{labels.contract_name(contract)}: {', '.join(labels.contract_changes(contract)) or 'affected'}"
    for row in record.series:
        version = "" if row.version_after is None else f", version {change(row.version_before, row.version_after)}"
        yield f"Series {row.code or 'strike'} {change(row.strike_before, row.strike_after)}{version}"
    for price in record.settlement_prices:
        yield f"Settlement price {price.code or 'for'} {price.expiry}: {change(price.price_before, price.price_after)}"
    yield from (f"Note: {finding.message}" for finding in record.findings)
