"""Writing a file so that a reader sees the old one or the new one, and never a part."""

import os
import re
import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from exdate.errors import ExdateError

#: The outputs in the workspace that several parts of exdate name.
POSITIONS, BOOKINGS, REPORT = "adjusted-positions.csv", "bookings.csv", "report.html"

_DRAFT = re.compile(r"\..+\.[0-9a-f]{8}\.draft")

#: On Windows a virus scanner or an indexer holds a file for a moment after it was written.
_PAUSES_SECONDS = (0.05, 0.1, 0.25)


class FileInUseError(ExdateError):
    """A file could not be replaced, though its folder can be written to. On Windows, another program has it open."""

    def __init__(self, path: Path) -> None:
        super().__init__(f"cannot write {path}: it is read-only, or open in another program; close it and try again")
        self.path = path


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Give a path to write to, which takes the place of `path` only if the block ends well."""
    with drafting(path) as draft:
        yield draft
        put_in_place(draft, path)


@contextmanager
def drafting(path: Path) -> Iterator[Path]:
    """Give a path beside `path` to write to. What is still there after the block is removed."""
    draft = path.with_name(f".{path.name[:60]}.{secrets.token_hex(4)}.draft")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield draft
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise ExdateError(f"cannot write {path}: {error.strerror or error}") from error


def put_in_place(draft: Path, path: Path) -> None:
    """The draft must be closed: Windows renames no open file."""
    with draft.open("rb+") as written:
        os.fsync(written.fileno())
    for seconds in (0, *_PAUSES_SECONDS):
        time.sleep(seconds)
        with suppress(PermissionError):
            draft.replace(path)
            return
    raise FileInUseError(path)


def remove_drafts(folder: Path) -> None:
    """Remove what a killed writer left in a folder. Nobody else may be writing there."""
    for path in folder.glob(".*.draft"):
        if _DRAFT.fullmatch(path.name):
            with suppress(OSError):  # One that cannot be removed now does no harm.
                path.unlink()
