"""Many files through the reader, each in a worker process."""

import os
from collections.abc import Generator, Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from exdate.reading.workers import map_isolated
from ingest import limits
from ingest.containers import pdfs
from ingest.containers.part import Part
from ingest.containers.unpacking import expand
from ingest.document import UnreadableError
from ingest.walk import walk

if TYPE_CHECKING:
    from exdate.reading.pipeline import Attempt
    from exdate.result import Result


class Member(NamedTuple):
    """A file, or a file inside an archive: its bytes, or else why they cannot be had."""

    name: str
    data: bytes = b""
    problem: str | None = None


class JsonLine(NamedTuple):
    """A result as `exdate parse` prints it."""

    json: str
    needs_a_person: bool


def printable_name(name: str) -> str:
    """A file's name need not be UTF-8, but JSON and the store must be."""
    return name if name.isascii() else os.fsencode(name).decode(errors="backslashreplace")


def members_of(path: str | os.PathLike[str], name: str, *, isolated: bool = True) -> Iterator[Member]:
    """The file, or the files in it. Unless `isolated`, a PDF that holds files is opened in this very process."""
    try:
        with Path(path).open("rb") as file:
            limits.check_size(os.fstat(file.fileno()).st_size)
            data = file.read(limits.MAX_FILE_BYTES + 1) if not file.seekable() else file.read()
    except OSError as error:
        yield Member(name, problem=f"the file cannot be opened: {error.strerror or error}")
    except UnreadableError as error:
        yield Member(name, problem=str(error))
    else:
        for inner, content in expand(name, data, _open_pdf_in_a_worker if isolated else pdfs.parts):
            yield Member(inner, content) if isinstance(content, bytes) else Member(inner, problem=str(content))


def _open_pdf_in_a_worker(data: bytes) -> list[Part]:
    def lost(data: bytes, reason: str) -> list[Part]:
        return [Part("", data), Part("attachments", UnreadableError(reason))]

    (parts,) = map_isolated(pdfs.parts, [data], instead=lost, seconds=limits.MAX_SECONDS, workers=1)
    return parts


def attempt_member(member: Member) -> "Attempt":
    """Runs in a worker, which alone pays for importing the parsers."""
    from exdate.reading.pipeline import Attempt, attempt_notice

    return Attempt(failure(member, member.problem)) if member.problem else attempt_notice(member.name, member.data)


def read_member(member: Member) -> "Result":
    return attempt_member(member).result


def failure(member: Member, reason: str) -> "Result":
    from exdate.result import Result

    return Result(source=member.name, outcome="failed", reason=reason)


def read_members(members: Iterable[Member]) -> Generator["Result", None, None]:
    return map_isolated(read_member, members, instead=failure, seconds=limits.MAX_SECONDS)


def read_as_lines(members: Iterable[Member], workers: int | None = None) -> Generator[JsonLine, None, None]:
    """`read_members` for a caller that only prints, and so need neither import the record nor unpickle one."""
    return map_isolated(
        _read_as_line,
        members,
        instead=lambda member, reason: _line(failure(member, reason)),
        seconds=limits.MAX_SECONDS,
        workers=workers,
    )


def _read_as_line(member: Member) -> JsonLine:
    return _line(read_member(member))


def _line(result: "Result") -> JsonLine:
    is_in_review = any(record.status == "review" for record in result.records)
    return JsonLine(result.model_dump_json(), result.outcome == "failed" or is_in_review)


def members_under(paths: Iterable[str], *, isolated: bool = True) -> Iterator[Member]:
    """Every file under the paths, named as it was given or walked."""
    for path in paths:
        for entry in walk(path):
            name = path if isinstance(entry, Path) and entry == Path(path) else os.fspath(entry)
            yield from members_of(entry, printable_name(name), isolated=isolated)
