"""Files inside files: the members of a zip archive and the attachments of a mail."""

import io
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass

from ingest import limits
from ingest.containers import mail
from ingest.document import UnreadableError
from ingest.walk import is_clutter

Member = tuple[str, bytes | UnreadableError]

_ZIP_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06")
#: Office documents are zips too, but their members are not files that anybody saved.
_OFFICE_MEMBERS = frozenset({"[Content_Types].xml", "mimetype"})
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, ValueError, NotImplementedError)
_ENCRYPTED = 0x1


@dataclass
class _Allowance:
    """What an archive and all those nested in it may still expand to."""

    size: int
    members: int

    def spend(self, members: list[zipfile.ZipInfo]) -> None:
        self.members -= len(members)
        self.size -= sum(member.file_size for member in members)
        if self.members < 0:
            raise UnreadableError(f"the archive has too many files: limit {limits.MAX_ARCHIVE_MEMBERS}")
        if self.size < 0:
            limit = limits.MAX_ARCHIVE_BYTES // limits.MEGABYTE
            raise UnreadableError(f"the archive is too large once expanded: limit {limit} MB")


def expand(name: str, data: bytes) -> Iterator[Member]:
    """A plain file gives itself, a zip its members as `archive.zip/member`, a mail itself and its attachments."""
    return _expand(name, data, 0, _Allowance(limits.MAX_ARCHIVE_BYTES, limits.MAX_ARCHIVE_MEMBERS))


def _expand(name: str, data: bytes, depth: int, allowance: _Allowance) -> Iterator[Member]:
    try:
        if depth > limits.MAX_ARCHIVE_DEPTH:
            raise UnreadableError(f"archives are nested too deeply: limit {limits.MAX_ARCHIVE_DEPTH}")
        for inner, content in _contents(data, allowance):
            if not inner:
                yield name, content
            elif isinstance(content, UnreadableError):
                yield f"{name}/{inner}", content
            else:
                yield from _expand(f"{name}/{inner}", content, depth + 1, allowance)
    except UnreadableError as error:
        yield name, error


def _contents(data: bytes, allowance: _Allowance) -> Iterator[Member]:
    """The files one level down; the one without a name is the file itself."""
    if not data.startswith(_ZIP_SIGNATURES):
        yield "", data
        yield from _numbered(iter(mail.attachments(data)))
        return
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except _DAMAGE as error:
        raise UnreadableError("the zip archive is cut off or damaged") from error
    with archive:
        if _OFFICE_MEMBERS.intersection(archive.namelist()):
            yield "", data
            return
        members = sorted(filter(_is_wanted, archive.infolist()), key=lambda member: member.filename)
        if not members:
            raise UnreadableError("the zip archive is empty")
        allowance.spend(members)
        yield from _numbered((member.filename, _extract(archive, member)) for member in members)


def _is_wanted(member: zipfile.ZipInfo) -> bool:
    parts = [part for part in member.filename.split("/") if part not in (".", "..")]
    return bool(member.filename) and not member.is_dir() and not any(map(is_clutter, parts))


def _numbered(members: Iterator[Member]) -> Iterator[Member]:
    """Two members may share a name, and neither may hide the other."""
    counts: dict[str, int] = {}
    for name, content in members:
        counts[name] = counts.get(name, 0) + 1
        yield (name if counts[name] == 1 else f"{name} ({counts[name]})"), content


def _extract(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes | UnreadableError:
    if member.flag_bits & _ENCRYPTED:
        return UnreadableError("the zip archive needs a password")
    try:
        limits.check_size(member.file_size)
        with archive.open(member) as stream:
            return stream.read(member.file_size + 1)
    except UnreadableError as error:
        return error
    except _DAMAGE as error:
        return UnreadableError(f"the file is damaged in its zip archive: {error}")
