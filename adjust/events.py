"""Moved to `normalise.linking.events`."""

from collections.abc import Iterable

from normalise.linking.events import link_events
from normalise.record import Record


def gather(records: Iterable[Record]) -> list[tuple[Record, ...]]:
    records = list(records)
    by_id = {record.id: record for record in records}
    return [tuple(by_id[id] for id in event.ids) for event in link_events(records)]
