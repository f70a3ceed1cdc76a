"""The members of a zip archive."""

import io
import zipfile
from collections.abc import Iterator

from ingest import limits
from ingest.containers.part import Part
from ingest.document import UnreadableError
from ingest.sniffing import ZIP_SIGNATURE
from ingest.walk import is_clutter

_EMPTY_ARCHIVE = b"PK\x05\x06"
#: Office documents are zips too, but their members are not files that anybody saved.
_OFFICE_MEMBERS = frozenset({"[Content_Types].xml", "mimetype"})
_ENCRYPTED = 0x1


def is_archive(data: bytes) -> bool:
    return data.startswith((ZIP_SIGNATURE, _EMPTY_ARCHIVE))


def parts(data: bytes) -> Iterator[Part]:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except Exception as error:  # zipfile and its decompressors raise a dozen kinds of error on damage
        raise UnreadableError("the zip archive is cut off or damaged") from error
    with archive:
        if _OFFICE_MEMBERS.intersection(archive.namelist()):
            yield Part("", data)
            return
        members = sorted(filter(_is_wanted, archive.infolist()), key=_name)
        if not members:
            raise UnreadableError("the zip archive is empty")
        for member in members:
            yield Part(_name(member), _content(archive, member))


def _name(member: zipfile.ZipInfo) -> str:
    """Some Windows programs write backslashes, which zipfile turns round only on Windows."""
    return member.filename.replace("\\", "/") or "unnamed"


def _is_wanted(member: zipfile.ZipInfo) -> bool:
    name = _name(member)
    is_folder = name.endswith("/") and not member.file_size
    return not is_folder and not any(map(is_clutter, name.split("/")))


def _content(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes | UnreadableError:
    if member.flag_bits & _ENCRYPTED:
        return UnreadableError("the zip archive needs a password")
    try:
        limits.check_size(member.file_size)
        with archive.open(member) as stream:
            return stream.read(member.file_size + 1)
    except UnreadableError as error:
        return error
    except NotImplementedError:
        return UnreadableError("the file is packed in an unsupported way: unpack the zip archive yourself")
    except Exception as error:
        return UnreadableError(f"the file is damaged in its zip archive: {error}")
