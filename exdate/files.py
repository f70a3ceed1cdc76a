"""Writing a file so that a reader sees the old one or the new one, and never a part."""

import os
import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from exdate.errors import ExdateError

_DRAFT = re.compile(r"\..+\.[0-9a-f]{8}\.draft")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Give a path to write to, which takes the place of `path` only if the block ends well."""
    draft = path.with_name(f".{path.name[:60]}.{secrets.token_hex(4)}.draft")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield draft
            with draft.open("rb+") as written:
                os.fsync(written.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise ExdateError(f"cannot write {path}: {error.strerror or error}") from error


def remove_drafts(folder: Path) -> None:
    """Remove what a killed writer left in a folder. Nobody else may be writing there."""
    for path in folder.glob(".*.draft"):
        if _DRAFT.fullmatch(path.name):
            path.unlink(missing_ok=True)
