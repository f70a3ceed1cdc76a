"""Which items to ask for tonight, and in which order."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from datetime import date, timedelta

from ingest.fetch.config import SourceConfig
from ingest.fetch.state import Coverage, Item

#: An item that is no longer recent is looked at this often, until `revisit_days` are over.
REVISIT_INTERVAL = timedelta(days=7)
#: An address that fails is an error for this long. Then it is a note, or it would raise the alarm for ever.
PATIENCE = timedelta(days=7)


def widened(coverage: Coverage | None, since: date | None, recent: date) -> Coverage:
    """The coverage with this run's days marked as unread: those from `recent` on, or from `since` for a backfill."""
    start = min(since or recent, recent)
    if coverage is None:
        return Coverage(since or recent, since or recent)
    return Coverage(min(coverage.earliest, since or coverage.earliest), min(coverage.unread_from, start))


def relisted(known: Item | None, listed: Item) -> Item:
    """The item as a listing or a page now shows it. A new address or date is a sign of an edit."""
    if known is None:
        return listed
    if known.address != listed.address:
        return replace(
            known, address=listed.address, dated=listed.dated, owed=True, etag=None, modified=None, failing_since=None
        )
    return known if known.dated == listed.dated else replace(known, dated=listed.dated, owed=True)


def failed(item: Item, today: date, *, lasting: bool) -> Item:
    """The item after a failure. It stays owed, unless it has been gone or forbidden for longer than `PATIENCE`."""
    item = replace(item, owed=True, failing_since=item.failing_since or today)
    return replace(item, owed=False, checked=today) if lasting and is_old_news(item, today) else item


def is_old_news(item: Item, today: date) -> bool:
    return item.failing_since is not None and today - item.failing_since >= PATIENCE


def is_due(item: Item, source: SourceConfig, today: date) -> bool:
    """An item's age is taken at its last check, not today, so that an edit made during a long outage is found."""
    if item.owed or item.page is not None or item.checked is None:
        return item.owed
    age = (item.checked - max(filter(None, (item.dated, item.changed)), default=item.checked)).days
    return age < source.refetch_days or (age < source.revisit_days and today - item.checked >= REVISIT_INTERVAL)


def in_order(items: Iterable[Item], urgent: Collection[str]) -> list[Item]:
    """New items and open events first. Earlier failures go last, since a few in a row end the run for the site."""
    return sorted(
        items,
        key=lambda item: (
            item.failing_since is not None,
            not (item.owed or item.stem in urgent),
            -(item.dated or date.max).toordinal(),
            item.stem,
        ),
    )
