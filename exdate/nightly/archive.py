"""nights/DATE: each night's export, adjusted book and bookings. Nothing there is overwritten."""

import filecmp
import hashlib
import os
import shutil
from datetime import date
from itertools import count
from pathlib import Path

from exdate.files import FileInUseError, remove_drafts, replacing

NIGHTS = "nights"


def keep_output(workspace: Path, day: date, name: str, source: Path) -> None:
    """What an earlier run of the day gave, if it differs, stays as `bookings.1.csv`, `bookings.2.csv` and so on."""
    path = workspace / NIGHTS / day.isoformat() / name
    if path.exists() and filecmp.cmp(source, path, shallow=False):
        return
    remove_drafts(path.parent)
    with replacing(path) as draft:
        shutil.copyfile(source, draft)
        if path.exists():
            numbered = (path.with_suffix(f".{number}{path.suffix}") for number in count(1))
            try:
                path.rename(next(other for other in numbered if not other.exists()))
            except PermissionError:
                raise FileInUseError(path) from None


def keep_export(workspace: Path, day: date, export: Path) -> Path:
    """A copy of the export, with its name and time. Gives its path from the workspace."""
    with export.open("rb") as file:
        digest = hashlib.file_digest(file, "sha256").hexdigest()
    path = Path(NIGHTS, day.isoformat(), f"export-{digest[:8]}", export.name)
    if not (workspace / path).exists():
        with replacing(workspace / path) as draft:
            shutil.copyfile(export, draft)
            status = export.stat()
            os.utime(draft, ns=(status.st_atime_ns, status.st_mtime_ns))
    return path
