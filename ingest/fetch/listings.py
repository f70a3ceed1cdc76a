"""Reads one page of a listing. A page that has lost its structure is an error, never an empty list."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime

from bs4 import BeautifulSoup, Tag

from ingest.fetch.addresses import resolve
from ingest.fetch.config import Archive, Search
from ingest.fetch.content import base_of
from ingest.fetch.errors import StructureError

_ARCHIVE_COLUMNS = 3
_NOT_A_DOCUMENT = ("#", "mailto:", "javascript:", "tel:")


@dataclass(frozen=True)
class ListedLink:
    address: str
    #: An entry without a date is taken to be recent.
    dated: date | None = None
    #: The notice itself, where the listing holds it and there is nothing to download.
    content: bytes | None = None


@dataclass(frozen=True)
class ListingPage:
    address: str
    entries: tuple[ListedLink, ...] = ()
    next_page: str | None = None
    notes: tuple[str, ...] = ()
    errors: tuple[str, ...] = ()
    #: False if the dates that the page covers must be read again on the next run.
    complete: bool = True

    def is_before(self, day: date) -> bool:
        return all(entry.dated is not None and entry.dated < day for entry in self.entries)

    def is_older_than(self, other: "ListingPage") -> bool:
        """The two pages may share the day at which they meet, but not be of one day throughout."""
        ours, theirs = ([entry.dated for entry in page.entries if entry.dated] for page in (self, other))
        return bool(ours and theirs) and max(ours) <= min(theirs) and min(ours) < max(theirs)


def read_archive(page: BeautifulSoup, address: str, source: Archive) -> ListingPage:
    """The rows of a year's table: date, label, and subject with its links."""
    tables = page.select(source.table)
    if not tables:
        raise StructureError(f"nothing matches table ({source.table})")
    rows = [row for table in tables for row in table.select("tr")]
    full = [(row, cells) for row in rows if len(cells := row.find_all("td", recursive=False)) == _ARCHIVE_COLUMNS]
    if not full:
        raise StructureError(f"no row of the table has {_ARCHIVE_COLUMNS} cells")
    base = base_of(page, address)
    dates = {id(row): _date_in(cells[0].get_text(" "), source.date_formats) for row, cells in full}
    # A row of another shape is still followed, undated: its notice must not be lost over a merged cell.
    entries = tuple(ListedLink(resolve(base, link), dates.get(id(row))) for row in rows for link in _links(row))
    unlinked = [day for row, _ in full if (day := dates[id(row)]) and not _links(row)]
    if len(unlinked) > len(entries) or (len(full) > 1 and not entries):
        raise StructureError("most rows of the table have no link")
    _require_dates(entries, "the first cell of most rows is not a date in date_formats")
    return ListingPage(address, entries, notes=tuple(f"the row of {day} has no link" for day in unlinked))


def read_search(page: BeautifulSoup, address: str, source: Search) -> ListingPage:
    """The hits of one page of results. A page with an empty list of results gives no entries."""
    results = page.select(source.results)
    if not results:
        raise StructureError(f"nothing matches results ({source.results})")
    hits = [hit for part in results for hit in part.select(source.hit)]
    if not hits and any(_links(part) for part in results):
        raise StructureError(f"nothing matches hit ({source.hit})")
    if not all(hit.get("href") for hit in hits):
        raise StructureError(f"a hit ({source.hit}) has no href")
    base = base_of(page, address)
    entries = tuple(ListedLink(resolve(base, str(hit["href"])), _hit_date(hit, source)) for hit in hits)
    _require_dates(entries, f"most hits have no hit_date ({source.hit_date}) in date_formats")
    button = page.select_one(source.next_page)
    link = button.get(source.next_page_attribute) if button and not button.has_attr("disabled") else None
    following = resolve(base, str(link)) if link else None
    return ListingPage(address, entries, following if following != address else None)


def _date_in(text: str, formats: Sequence[str]) -> date | None:
    """The date in a cell, which may stand after a label such as "Release date:"."""
    bare = re.sub(r"^\D*:", "", " ".join(text.split())).strip()
    for layout in formats:
        with suppress(ValueError, re.error):
            return datetime.strptime(bare, layout).date()
    return None


def _links(part: Tag) -> list[str]:
    links = (str(link["href"]).strip() for link in part.select("a[href]"))
    return [link for link in links if link and not link.lower().startswith(_NOT_A_DOCUMENT)]


def _hit_date(hit: Tag, source: Search) -> date | None:
    label = hit.select_one(source.hit_date)
    return _date_in(label.get_text(" "), source.date_formats) if label else None


def _require_dates(entries: Sequence[ListedLink], complaint: str) -> None:
    """One mistyped date is the editor's slip; most of them unreadable is a new format."""
    if 2 * sum(entry.dated is None for entry in entries) > len(entries):
        raise StructureError(complaint)
