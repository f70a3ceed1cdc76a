"""Tries a source without keeping anything, and says which expectation holds and which broke."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import islice

from ingest.fetch.addresses import key_of, suffix_of
from ingest.fetch.config import SourceConfig
from ingest.fetch.download import download
from ingest.fetch.errors import FetchError
from ingest.fetch.listings import ListedLink
from ingest.fetch.paging import open_site, walk_listing
from ingest.fetch.state import Item
from ingest.fetch.web import Client, Site

#: Enough for a search's front page, its date filter and its link to the next page.
_PAGES = 3
#: Far enough back for a busy listing to need a second page.
_DAYS = 90


@dataclass(frozen=True)
class Trial:
    step: str
    held: bool
    detail: str


def check(client: Client, source: SourceConfig, today: date) -> Iterator[Trial]:
    """The first pages of the listing, its newest notice and that notice's first attachment."""
    entries: list[ListedLink] = []
    try:
        site = open_site(client, source)
        for page in islice(walk_listing(site, source, today - timedelta(days=_DAYS), today), _PAGES):
            entries += page.entries
            remarks = page.errors or (f"{len(page.entries)} listed", *page.notes)
            yield Trial("listing", not page.errors, f"{page.address}: {'; '.join(remarks)}")
    except FetchError as error:
        yield Trial("listing", False, str(error))
        return
    if links := [entry for entry in entries if entry.content is None]:
        newest = max(links, key=lambda entry: entry.dated or date.min).address
        if source.page_key and not key_of(newest, source.page_key):
            yield Trial("notice", False, f"{newest}: the address does not match page_key ({source.page_key.pattern})")
        yield from _try(site, source, Item("sample", newest))


def _try(site: Site, source: SourceConfig, item: Item) -> Iterator[Trial]:
    step = "attachment" if item.page else "notice"
    try:
        found = download(site, source, item, item.address, None)
    except FetchError as error:
        yield Trial(step, False, f"{item.address}: {error}")
        return
    assert found is not None, "nothing was held, so the request was not conditional"
    links = [link for link in found.attachments if suffix_of(link) in source.attachment_types]
    attached = f", {len(links)} attached" if source.attachments and not item.page else ""
    yield Trial(step, True, f"{item.address}: {found.form}, {len(found.reply.body)} bytes{attached}")
    if links:
        yield from _try(site, source, Item("attachment", links[0], page=item.stem))
