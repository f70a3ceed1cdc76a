"""What takes long to compile and comes out the same each time, kept between runs in the user's cache folder.

It holds nothing of a notice or a book. A cache that is missing, damaged or not writable costs only time.
"""

import os
import stat
import sys
import zlib
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path
from uuid import uuid4

from platformdirs import user_cache_path

_CHECKSUM_BYTES = 4


def kept(key: str) -> bytes | None:
    """What was last kept under a key by this version of Python."""
    with suppress(OSError):
        if path := _path(key):
            content = path.read_bytes()
            data = content[_CHECKSUM_BYTES:]
            return data if content[:_CHECKSUM_BYTES] == _checksum(key, data) else None
    return None


def keep(key: str, data: bytes) -> None:
    """The key must name all that the data depends on, the versions of libraries included."""
    if not (path := _path(key)):
        return
    draft = path.with_suffix(f".{uuid4().hex}")
    with suppress(OSError):
        try:
            draft.write_bytes(_checksum(key, data) + data)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


def _checksum(key: str, data: bytes) -> bytes:
    return zlib.crc32(key.encode() + data).to_bytes(_CHECKSUM_BYTES)


def _path(key: str) -> Path | None:
    folder = _folder()
    return folder / sha256(f"{sys.version} {key}".encode()).hexdigest() if folder else None


@cache
def _folder() -> Path | None:
    """What is kept is run as code, so a folder that another user could write to is not used."""
    try:
        folder = user_cache_path("exdate", appauthor=False)
        if not folder.is_absolute():  # The user has no home.
            return None
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        status = folder.stat()
    except OSError:
        return None
    if not hasattr(os, "getuid"):  # On Windows the folder lies in the user's own profile.
        return folder
    return folder if status.st_uid == os.getuid() and not status.st_mode & (stat.S_IWGRP | stat.S_IWOTH) else None
