"""Web addresses: their hosts, and the file names that stand for them."""

import hashlib
import re
from pathlib import PurePosixPath
from urllib.parse import urldefrag, urljoin

import httpx

from ingest.fetch.errors import LastingError


def parse(address: str) -> httpx.URL:
    """The address as the client will send it, so that what is checked is what is asked for."""
    try:
        url = httpx.URL(address)
        valid = url.scheme in ("http", "https") and has_host(url)
    except (httpx.InvalidURL, ValueError):
        valid = False
    if not valid:
        raise LastingError("not an http or https address")
    if url.userinfo:
        raise LastingError("an address must not hold a user name or a password")
    return url


def has_host(url: httpx.URL) -> bool:
    """httpx escapes the characters that no host can have, and takes any number for a port."""
    return bool(url.host) and "%" not in url.host and 0 < (url.port or 1) < 65536


def host_of(address: str) -> str:
    """The host, with its port unless that is the scheme's own."""
    return parse(address).netloc.decode("ascii")


def resolve(base: str, link: str) -> str:
    """Where a link on the page at `base` leads. A malformed link is kept, to be refused by name when it is fetched."""
    try:
        return urldefrag(urljoin(base, link.strip())).url
    except ValueError:
        return link


def within(site: str, address: str) -> str:
    """The address without `site`'s scheme and host, so that what is remembered survives a move of the site."""
    root = resolve(site, "/")
    local = site and address.startswith(root) and not address.startswith(root + "/")
    return address[len(root) - 1 :] if local else address


def suffix_of(address: str) -> str:
    """The extension of the address's path, in lower case and without the dot."""
    return PurePosixPath(_path(address)).suffix.lower().removeprefix(".")


def key_of(address: str, pattern: re.Pattern[str] | None) -> str | None:
    """The part of the address's path that stays the same when the document is edited."""
    found = pattern.search(_path(address)) if pattern else None
    return (found and _plain(found[1] or "")) or None


def stem_of(address: str, pattern: re.Pattern[str] | None) -> str:
    """A file name, less its extension, that is safe on any system and belongs to this document alone."""
    if key := key_of(address, pattern):
        return with_digest(key, key) if is_device_name(key) else key
    return with_digest(_plain(PurePosixPath(_path(address)).stem) or "page", address)


def with_digest(stem: str, identity: str) -> str:
    return f"{stem}-{hashlib.sha256(identity.encode(errors='replace')).hexdigest()[:10]}"


def is_device_name(name: str) -> bool:
    """Windows keeps these for its devices, whatever extension follows."""
    return re.fullmatch(r"con|prn|aux|nul|com\d|lpt\d", name, re.IGNORECASE) is not None


def _path(address: str) -> str:
    return re.split(r"[?#;]", address, maxsplit=1)[0]


def _plain(text: str) -> str:
    return re.sub(r"(?:%[0-9A-Fa-f]{2}|[^A-Za-z0-9])+", "-", text)[:80].strip("-")
