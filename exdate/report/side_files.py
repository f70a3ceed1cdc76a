"""The folder beside report.html. A file there is named after its content, so one that exists is never written again."""

import re
from collections import defaultdict
from hashlib import sha256
from pathlib import Path

from exdate.files import remove_drafts, replacing

_OURS = re.compile(r"(?:page|record|files)-[0-9a-f]{20}(?:-\d+\.png|\.js)")


class SideFiles:
    def __init__(self, path: Path) -> None:
        self.path = path
        path.mkdir(parents=True, exist_ok=True)
        self._present: set[str] = set()
        self._families: defaultdict[str, set[str]] = defaultdict(set)
        self._kept: set[str] = set()
        for entry in path.iterdir():
            self._note(entry.name)

    def _note(self, name: str) -> None:
        self._present.add(name)
        self._families[name.rpartition("-")[0]].add(name)

    def has(self, name: str) -> bool:
        return name in self._present

    def family(self, stem: str) -> list[str]:
        """The files whose names are `stem` up to their last hyphen."""
        return sorted(self._families.get(stem, ()))

    def keep(self, name: str) -> None:
        """Note that the report needs a file."""
        self._kept.add(name)

    def add(self, name: str, data: bytes) -> None:
        with replacing(self.path / name) as draft:
            draft.write_bytes(data)
        self._note(name)

    def add_script(self, name: str, json: str) -> None:
        """A value that overview.js can load from disk."""
        self.add(name, f"deliver({json});\n".encode())

    def sweep(self) -> None:
        """Remove what earlier reports needed and this one does not."""
        remove_drafts(self.path)
        for name in filter(_OURS.fullmatch, self._present - self._kept):
            (self.path / name).unlink(missing_ok=True)


def fingerprint(text: str) -> str:
    return sha256(text.encode(errors="backslashreplace")).hexdigest()[:20]
