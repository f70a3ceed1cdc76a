"""Downloads one item and decides whether it may replace the file that is there."""

import hashlib
import os
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ingest.fetch.addresses import key_of, suffix_of
from ingest.fetch.config import SourceConfig
from ingest.fetch.content import (
    attachments_of,
    is_closed,
    parse_page,
    require_edition,
    require_notice,
    substance_of,
    verify,
)
from ingest.fetch.errors import FetchError, LastingError, StateError
from ingest.fetch.state import Item
from ingest.fetch.web import Reply, Site, Validators


@dataclass(frozen=True)
class Download:
    """A whole document of the expected kind."""

    reply: Reply
    form: str
    #: It says something that the file at hand does not.
    is_news: bool
    attachments: tuple[str, ...] = ()


def download(site: Site, source: SourceConfig, item: Item, address: str, held: bytes | None) -> Download | None:
    """The item's document, or None if the site says that `held`, the file at hand, is still current."""
    intact = held is not None and digest_of(held) == item.digest
    reply = site.get(address, Validators(item.redirected_to or address, item.etag, item.modified) if intact else None)
    key = key_of(address, source.page_key) if item.page is None else None
    if key and key_of(reply.address, source.page_key) != key and suffix_of(reply.address) != "pdf":
        raise LastingError(f"it redirects to another page, {reply.address}")
    if reply.not_modified:
        return None
    must_close = not reply.framed or source.kind == "search" or is_closed(held or b"")
    form = verify(reply.body, item.form or _promised_form(address, source, item), must_close=must_close)
    has_selectors = form == "html" and item.page is None and source.page_body
    if intact and held and held != reply.body and form in ("html", "txt") and not has_selectors:
        require_edition(reply.body, held, form)
    if form != "html" or item.page is not None:
        return Download(reply, form, reply.body != held)
    page = parse_page(reply.body)
    require_notice(page, source)
    same = held == reply.body or (
        intact and substance_of(page, source) == substance_of(parse_page(held or b""), source)
    )
    return Download(reply, form, not same, tuple(attachments_of(page, reply.address, source)))


def _promised_form(address: str, source: SourceConfig, item: Item) -> str | None:
    suffix = suffix_of(address)
    if suffix in ("pdf", "zip", "txt"):
        return suffix
    return "html" if source.page_body and item.page is None else None


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def read_held(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except (FileNotFoundError, NotADirectoryError):
        return None
    except OSError as error:
        raise FetchError(f"{path} cannot be read: {error.strerror}") from None


def write_whole(path: Path, data: bytes) -> None:
    """Put `data` at `path` in one step, and on the disk before the state can say so."""
    part = path.with_name(f".{os.getpid()}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with part.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        _replace(path, part)
    except OSError as error:
        raise StateError(f"{path} cannot be written: {error.strerror}") from None
    finally:
        with suppress(OSError):
            part.unlink()
    # Not every system lets a folder be opened or synced.
    with suppress(OSError):
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def _replace(path: Path, part: Path) -> None:
    try:
        part.replace(path)
    except PermissionError:  # Windows refuses while a viewer has the file open. The source's other files can go on.
        raise FetchError(f"{path} cannot be replaced: close it if a program has it open") from None


def sweep(folder: Path) -> None:
    """Remove what a killed run left half written."""
    with suppress(OSError):
        for part in folder.glob(".*.part"):
            part.unlink()
