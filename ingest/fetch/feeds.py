"""Reads one page of an RSS 2, RSS 1 or Atom feed."""

import html
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, datetime
from email.utils import parsedate_to_datetime

from lxml import etree

from ingest.fetch.addresses import resolve, suffix_of
from ingest.fetch.config import Feed
from ingest.fetch.content import parse_page
from ingest.fetch.errors import FetchError, StructureError
from ingest.fetch.listings import ListedLink, ListingPage

#: Where an entry has its own text, the fullest first: Atom's content, RSS's content:encoded, and the summaries.
_TEXTS = ("content", "encoded", "description", "summary")


def read_feed(data: bytes, address: str, source: Feed, since: date) -> ListingPage:
    """What each entry links to, or else the entry's own text. One from `since` on that has neither is an error."""
    parser = etree.XMLParser(resolve_entities=False, no_network=True)
    try:
        root = etree.fromstring(data.lstrip(), parser, base_url=address)
    except etree.XMLSyntaxError as error:
        raise FetchError(f"the feed is not well-formed XML: {error.msg}") from None
    kind = etree.QName(root).localname
    channel = root if kind == "feed" else root.find("{*}channel")
    if channel is None:
        raise FetchError(f"expected an RSS or Atom feed, but the document is <{kind}>")
    entries: list[ListedLink] = []
    empty = []
    for item in root.iter("{*}item", "{*}entry"):
        found = [ListedLink(link, _date(item)) for link in _links(item)] or list(_own_text(item, source))
        entries += found
        if not found and (_date(item) or since) >= since:
            empty.append(f"the entry {_field(item, 'title')!r} has neither a link nor text that can be saved")
    if empty and not entries:
        raise StructureError("no item of the feed has a link or text")
    return ListingPage(address, tuple(entries), _next_page(channel), errors=tuple(empty))


def _next_page(channel: etree._Element) -> str | None:
    for relation in ("next", "prev-archive"):  # RFC 5005
        link = channel.find(f"{{*}}link[@rel='{relation}'][@href]")
        if link is not None:
            return resolve(link.base or "", link.get("href", ""))
    return None


def _links(item: etree._Element) -> list[str]:
    links = [
        (link, link.get("href") or link.get("url") or link.text)
        for link in item.iterchildren("{*}link", "{*}enclosure")
        if link.get("rel", "alternate") in ("alternate", "enclosure")
    ]
    links += [(content, content.get("src")) for content in item.iterchildren("{*}content") if content.get("src")]
    permalinks = [(guid, guid.text) for guid in item.iterchildren("{*}guid") if guid.get("isPermaLink") != "false"]
    return [resolve(holder.base or "", link) for holder, link in links or permalinks if link and link.strip()]


def _own_text(item: etree._Element, source: Feed) -> Iterator[ListedLink]:
    """The entry as a web page, and the attachments that its text links to."""
    text = next((text for name in _TEXTS for text in item.iterchildren(f"{{*}}{name}") if _markup(text)), None)
    if text is None:
        return
    title, day, markup = html.escape(_field(item, "title")), _date(item), _markup(text)
    page = f'<!DOCTYPE html>\n<html><head><meta charset="utf-8"></head><body><h1>{title}</h1>\n{markup}</body></html>\n'
    yield ListedLink(f"entry:{_field(item, 'id') or _field(item, 'guid') or markup}", day, page.encode())
    for link in parse_page(page.encode()).select("a[href]"):
        if suffix_of(str(link["href"])) in source.attachment_types:
            yield ListedLink(resolve(text.base or "", str(link["href"])), day)


def _markup(text: etree._Element) -> str:
    """Atom's text is plain unless its type says otherwise, and RSS's is HTML. An encoded file gives nothing."""
    kind = text.get("type", "text" if etree.QName(text).localname in ("content", "summary") else "html")
    words = (text.text or "").strip()
    if kind in ("text", "text/plain"):
        return words and f"<pre>{html.escape(words)}</pre>"
    if not kind.endswith(("html", "xhtml+xml")):
        return ""
    for element in text.iterdescendants("{*}*"):  # With a namespace's prefix, a tag would not be HTML's.
        element.tag = etree.QName(element).localname
    return words + "".join(etree.tostring(child, method="html", encoding="unicode") for child in text).strip()


def _field(item: etree._Element, name: str) -> str:
    field = item.find(f"{{*}}{name}")
    return "" if field is None else " ".join("".join(map(str, field.itertext())).split())


def _date(item: etree._Element) -> date | None:
    for name in ("updated", "published", "pubDate", "date"):
        for read in (datetime.fromisoformat, parsedate_to_datetime):
            with suppress(ValueError, OverflowError):
                return read(_field(item, name)).date()
    return None
