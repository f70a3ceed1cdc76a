"""The files under a path."""

import os
from collections.abc import Iterator
from operator import attrgetter
from pathlib import Path

_UNFINISHED = (".part", ".partial", ".crdownload", ".download", ".filepart", ".opdownload", ".tmp", "~")
_CLUTTER = frozenset({"thumbs.db", "desktop.ini", "__macosx"})


def is_left_out(name: str) -> bool:
    """Whether a file or folder is hidden, still being written, or the operating system's own."""
    name = name.lower()
    return name.startswith((".", "~$")) or name.endswith(_UNFINISHED) or name in _CLUTTER


def walk(path: str | os.PathLike[str]) -> Iterator[os.DirEntry[str] | Path]:
    """The files under `path` in name order, or `path` itself if it is not a folder.

    A folder that cannot be listed and a broken link are given as if they were files: opening them then fails with
    the cause, where leaving them out would lose notices in silence.
    """
    root = Path(path)
    if root.is_dir():
        yield from _files(root, set())
    else:
        yield root


def _files(folder: os.DirEntry[str] | Path, seen: set[tuple[int, int]]) -> Iterator[os.DirEntry[str] | Path]:
    try:
        status = Path(folder).stat()
        identity = (status.st_dev, status.st_ino)
        if status.st_ino and identity in seen:
            return
        seen.add(identity)
        with os.scandir(folder) as listing:
            entries = sorted(listing, key=attrgetter("name"))
    except OSError:
        yield folder
        return
    for entry in entries:
        if is_left_out(entry.name):
            continue
        try:
            is_file = entry.is_file()
        except OSError:  # a link to itself
            is_file = True
        if is_file or not Path(entry).exists():
            yield entry
        elif entry.is_dir():
            yield from _files(entry, seen)
