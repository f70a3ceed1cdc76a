"""The files under a path."""

import os
from collections.abc import Callable, Iterator
from operator import attrgetter
from pathlib import Path

_DOWNLOADS = (".part", ".partial", ".crdownload", ".download", ".filepart", ".opdownload")
_SCRATCH = (".tmp", "~")
_CLUTTER = frozenset({"thumbs.db", "desktop.ini", "$recycle.bin", "system volume information", "__macosx", ".ds_store"})

OnUnfinished = Callable[[os.DirEntry[str]], None]


def is_clutter(name: str) -> bool:
    """Whether a file or folder is the operating system's own, or an office program's lock."""
    return name.startswith(("._", "~$")) or name.lower() in _CLUTTER


def walk(path: str | os.PathLike[str], on_unfinished: OnUnfinished | None = None) -> Iterator[os.DirEntry[str] | Path]:
    """The files under `path` in name order, or `path` itself if it is not a folder.

    Hidden and temporary files are left out. So are unfinished downloads, which go to `on_unfinished`.

    A folder that cannot be listed and a broken link are given as if they were files: opening them then fails with
    the cause, where leaving them out would lose notices in silence.
    """
    root = Path(path)
    if root.is_dir():
        yield from _files(root, set(), on_unfinished or (lambda _: None))
    else:
        yield root


def _files(
    folder: os.DirEntry[str] | Path, seen: set[tuple[int, int]], on_unfinished: OnUnfinished
) -> Iterator[os.DirEntry[str] | Path]:
    try:
        status = Path(folder).stat()  # On Windows, a DirEntry's own stat() has no inode.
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
        name = entry.name.lower()
        if name.startswith((".", "~$")) or name.endswith(_SCRATCH) or name in _CLUTTER:
            continue
        if name.endswith(_DOWNLOADS):
            on_unfinished(entry)
        elif _is_to_be_opened(entry):
            yield entry
        elif entry.is_dir():
            yield from _files(entry, seen, on_unfinished)


def _is_to_be_opened(entry: os.DirEntry[str]) -> bool:
    try:
        return entry.is_file() or not Path(entry).exists()
    except OSError:  # a link to itself, or one that may not be followed
        return True
