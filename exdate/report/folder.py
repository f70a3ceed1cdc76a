"""The folder beside report.html. A file there is named after its content, so one that exists is never written again."""

import re
from hashlib import sha256
from pathlib import Path

from exdate.files import remove_drafts, replacing

_OURS = re.compile(r"(?:page|record|files)-[0-9a-f]{20}(?:-\d+\.png|\.js)")


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        path.mkdir(parents=True, exist_ok=True)
        self._present = {entry.name for entry in path.iterdir()}
        self._kept: set[str] = set()

    def keep(self, name: str) -> bool:
        """Note that the report needs a file, and say whether it is there."""
        self._kept.add(name)
        return name in self._present

    def add(self, name: str, data: bytes) -> None:
        with replacing(self.path / name) as draft:
            draft.write_bytes(data)
        self._present.add(name)

    def add_script(self, name: str, json: str) -> None:
        """A value that report.js can load from disk."""
        self.add(name, f"deliver({json});\n".encode())

    def sweep(self) -> None:
        """Remove what earlier reports needed and this one does not."""
        remove_drafts(self.path)
        for name in filter(_OURS.fullmatch, self._present - self._kept):
            (self.path / name).unlink(missing_ok=True)


def fingerprint(text: str) -> str:
    return sha256(text.encode(errors="backslashreplace")).hexdigest()[:20]
