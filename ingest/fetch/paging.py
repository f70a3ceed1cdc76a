"""Walks a source's listing back to a given day."""

from collections.abc import Callable, Iterator
from datetime import date
from functools import partial

from bs4 import BeautifulSoup

from ingest.decoding import decode
from ingest.fetch.addresses import host_of, parse, resolve
from ingest.fetch.config import AddressList, Archive, Feed, Search, SourceConfig
from ingest.fetch.content import parse_page, verify
from ingest.fetch.errors import FetchError, GoneError, LastingError, SourceDownError, StructureError
from ingest.fetch.feeds import read_feed
from ingest.fetch.listings import ListedLink, ListingPage, read_archive, read_search
from ingest.fetch.web import Client, Site


def open_site(client: Client, source: SourceConfig) -> Site:
    """The web as far as the source may go: the hosts of its own addresses, and its `hosts`."""
    if isinstance(source, AddressList):
        own = _listed(source)
    else:
        own = [source.address if isinstance(source, Feed) else source.site]
    return Site(client, {*source.hosts, *map(host_of, own)})


def walk_listing(site: Site, source: SourceConfig, since: date, today: date) -> Iterator[ListingPage]:
    """Pages that together hold every entry from `since` on. A page that fails comes with its error and no entries."""
    match source:
        case Archive():
            yield from _years(site, source, since, today)
        case Search():
            yield from _search(site, source, since, today)
        case Feed():
            yield from _pages(partial(_feed_page, site, source, since), source.address, since, source.max_pages)
        case AddressList():
            yield ListingPage(str(source.file or "addresses"), tuple(map(ListedLink, _listed(source))))


def _listed(source: AddressList) -> list[str]:
    if source.file is None:
        return list(source.addresses)
    try:
        lines = decode(source.file.read_bytes()).splitlines()
    except OSError as error:
        raise FetchError(f"{source.file} cannot be read: {error.strerror}") from None
    addresses = {number: line.strip() for number, line in enumerate(lines, 1) if line.strip()[:1] not in ("", "#")}
    for number, address in addresses.items():
        try:
            parse(address)
        except FetchError as error:
            raise FetchError(f"{source.file}, line {number}: {error}") from None
    return [*source.addresses, *addresses.values()]


def _years(site: Site, source: Archive, since: date, today: date) -> Iterator[ListingPage]:
    january = today.month == 1
    first_year = min(since.year, today.year - 1 if january else today.year)
    for year in range(today.year, first_year - 1, -1):
        address = resolve(source.site, source.listing.replace("{year}", str(year)))
        just_begun = january and year == today.year
        try:
            listing = read_archive(*_page(site, address), source)
            if not listing.entries and not just_begun:
                raise FetchError("the year's table has no notices")
            if listing.entries and not any(entry.dated and entry.dated.year == year for entry in listing.entries):
                raise FetchError(f"the site sent another page: no row is dated {year}")
            yield listing
        except GoneError as error:
            if just_begun:
                yield ListingPage(address, notes=("the new year has no page yet",), complete=False)
            elif year < today.year - 1:
                # The page still counts as complete, or a --since from before the archive began would fail every night.
                yield ListingPage(address, errors=(f"{error}: the archive does not seem to go back to {year}",))
                return
            else:
                yield _failed(address, error)
        except FetchError as error:
            yield _failed(address, error)


def _search(site: Site, source: Search, since: date, today: date) -> Iterator[ListingPage]:
    """The front page first: it is never empty, so it tells a quiet month from a broken selector or date filter."""
    address = resolve(source.site, source.listing)
    read = partial(_search_page, site, source)
    try:
        front = read(address)
        if not front.entries:
            raise StructureError(f"nothing matches hit ({source.hit})")
        yield front
        if _reaches_back(front, since):
            return
        if front.next_page is None:
            _require_single_page(read, front, source)
            return
    except FetchError as error:
        yield _failed(address, error)
        return
    # A page may bear the day on which its event takes effect, which lies ahead.
    window = {source.from_parameter: since, source.to_parameter: date(today.year + 2, 12, 31)}
    query = "&".join(f"{name}={day.strftime(source.parameter_date_format)}" for name, day in window.items())
    filtered = f"{address}{'&' if '?' in address else '?'}{query}"
    for number, page in enumerate(_pages(read, filtered, since, source.max_pages)):
        if number == 0 and page.complete and not page.entries and not front.is_before(since):
            page = _failed(filtered, FetchError("the date filter finds nothing, though the front page has such dates"))
        yield page


def _reaches_back(page: ListingPage, since: date) -> bool:
    """The page runs from new to old, and past `since`."""
    dates = [entry.dated for entry in page.entries if entry.dated]
    return dates == sorted(dates, reverse=True) and dates[-1] < since <= dates[0]


def _require_single_page(read: Callable[[str], ListingPage], front: ListingPage, source: Search) -> None:
    """A renamed button looks just like the last page, so ask for the second page by its number."""
    try:
        second = read(str(parse(front.address).copy_set_param(source.page_parameter, 1)))
    except (LastingError, StructureError):
        return
    if set(second.entries) - set(front.entries):
        raise StructureError(
            f"there is a second page, but no next_page ({source.next_page}) with {source.next_page_attribute}"
        )


def _pages(read: Callable[[str], ListingPage], address: str, since: date, limit: int) -> Iterator[ListingPage]:
    """A page of old entries ends the walk only once the pages have shown that they run from new to old."""
    seen: set[ListedLink] = set()
    visited = set()
    previous = ListingPage(address)
    for _ in range(limit):
        try:
            page = read(address)
            if address in visited or (page.entries and seen.issuperset(page.entries)):
                raise FetchError("paging does not advance: the page repeats the ones before it")
        except FetchError as error:
            yield _failed(address, error)
            return
        yield page
        if page.next_page is None or (page.is_before(since) and page.is_older_than(previous)):
            return
        seen.update(page.entries)
        visited.add(address)
        address, previous = page.next_page, page
    yield _failed(address, FetchError(f"the listing has more than max_pages ({limit}) pages"))


def _page(site: Site, address: str) -> tuple[BeautifulSoup, str]:
    reply = site.get(address)
    verify(reply.body, "html", must_close=True)
    return parse_page(reply.body), reply.address


def _search_page(site: Site, source: Search, address: str) -> ListingPage:
    return read_search(*_page(site, address), source)


def _feed_page(site: Site, source: Feed, since: date, address: str) -> ListingPage:
    reply = site.get(address)
    return read_feed(reply.body, reply.address, source, since)


def _failed(address: str, error: FetchError) -> ListingPage:
    if isinstance(error, SourceDownError):
        raise SourceDownError(f"{address}: {error}")
    return ListingPage(address, errors=(str(error),), complete=False)
