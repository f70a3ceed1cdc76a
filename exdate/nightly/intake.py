"""Reading what is new in the input folder."""

import os
import time
from collections.abc import Callable, Collection, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from exdate.reading.batch import Member, attempt_member, members_of, printable_name
from exdate.reading.workers import map_isolated
from exdate.store.contents import Reading, known_reading, original, read_by_other_parsers, save_readings
from exdate.store.database import Store
from exdate.store.folder import FolderEntry, stamps
from ingest import limits
from ingest.walk import walk

#: Some file systems keep times to two seconds, so a file younger than that may change again and look the same.
_CLOCK_GRAIN_NS = 2 * 10**9
#: A killed run loses at most this much reading.
_SECONDS_BETWEEN_SAVES = 1.0

Progress = Callable[[int, int], None]


class ReadingJob(NamedTuple):
    digest: str
    member: Member


class _File(NamedTuple):
    name: str
    path: str
    stamp: str | None


@dataclass
class Intake:
    """How the folder differs from what the store knows."""

    entries: list[FolderEntry] = field(default_factory=list)
    gone: set[str] = field(default_factory=set)
    #: Files that changed while they were read, and downloads in progress. They are left for the next run.
    unfinished: list[str] = field(default_factory=list)
    #: How many contents went through the parser.
    read: int = 0


def read_job(job: ReadingJob) -> Reading:
    """Runs in a worker."""
    result, final = attempt_member(job.member)
    return Reading(
        job.digest,
        result.outcome,
        result.reason,
        final=final,
        records=tuple((record.id, record.model_dump_json()) for record in result.records),
        data=b"" if result.outcome == "ignored" else job.member.data,
    )


def _lost(job: ReadingJob, reason: str) -> Reading:
    return Reading(job.digest, "failed", reason, final=False, data=job.member.data)


def take_in(
    store: Store, folder: Path, parser: str, *, leave_out: Collection[Path], workers: int | None, progress: Progress
) -> Intake:
    """Parse whatever the store has not seen. Only its cache of readings is written to."""
    known, intake = stamps(store), Intake()
    files = [
        _File(name, path, stamp)
        for name, path, stamp in _files(folder, leave_out, parser, intake.unfinished.append)
        if known.pop(name, None) != (stamp or "")
    ]
    reader = _Reader(store, parser)
    reader.read(reader.jobs(files, progress), workers)
    intake.gone, intake.read = set(known), reader.count
    for file in files:
        if reader.has_changed(file):
            intake.unfinished.append(file.name)
        else:
            intake.entries += reader.entries(file)
    return intake


def _files(
    folder: Path, leave_out: Collection[Path], parser: str, on_unfinished: Callable[[str], None]
) -> Iterator[tuple[str, str, str | None]]:
    """The name, the path and the stamp of each file. A path to leave out is ignored if the folder lies inside it."""
    root = folder.resolve()
    start = len(os.path.join(root if root.is_dir() else root.parent, ""))  # noqa: PTH118
    paths = {str(path.resolve()) for path in leave_out}
    below = tuple(path + os.sep for path in paths if not root.is_relative_to(path))

    def unfinished(entry: os.DirEntry[str]) -> None:
        if not entry.path.startswith(below):
            on_unfinished(printable_name(entry.path[start:]))

    for entry in walk(root, unfinished):
        path = os.fspath(entry)
        if path not in paths and not path.startswith(below):
            yield printable_name(path[start:]) or ".", path, _stamp(entry, parser)


def _stamp(entry: os.DirEntry[str] | Path, parser: str) -> str | None:
    """Changes when the file or the parser does."""
    try:
        status = entry.stat()
    except OSError:
        return None
    return f"{parser} {status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"


class _FileTimes(NamedTuple):
    """A file just before or after it is read. Never compared with a stamp: on Windows a listing has other times."""

    size: int
    modified_ns: int
    changed_ns: int

    @classmethod
    def of(cls, file: _File) -> "_FileTimes | None":
        try:
            status = Path(file.path).stat()
        except OSError:
            return None
        return cls(status.st_size, status.st_mtime_ns, status.st_ctime_ns)

    @property
    def is_young(self) -> bool:
        """By either time, since the second may be that of the file's creation on Windows."""
        return any(abs(time.time_ns() - at) < _CLOCK_GRAIN_NS for at in (self.modified_ns, self.changed_ns))


class _Reader:
    """Sends each distinct content to a worker once, and remembers what every file came to."""

    def __init__(self, store: Store, parser: str) -> None:
        self.store, self.parser = store, parser
        self.count = 0
        self._members: dict[str, list[tuple[str, str | None, str | None]]] = {}
        self._readings: dict[str, Reading | None] = {}
        self._times: dict[str, _FileTimes | None] = {}
        self._young: set[str] = set()

    def jobs(self, files: list[_File], progress: Progress) -> Iterator[ReadingJob]:
        for done, file in enumerate(files):
            progress(done, len(files))
            times = self._times[file.name] = _FileTimes.of(file)
            if times and times.is_young:
                self._young.add(file.name)
            found = self._members[file.name] = []
            for member in members_of(file.path, file.name):
                digest = None if member.problem else sha256(member.data).hexdigest()
                found.append((member.name, digest, member.problem))
                if digest and digest not in self._readings:
                    self._readings[digest] = known_reading(self.store, digest, self.parser)
                    if not self._readings[digest]:
                        yield ReadingJob(digest, member)
        for digest, name in read_by_other_parsers(self.store, self.parser):
            if digest not in self._readings:
                yield ReadingJob(digest, Member(name, original(self.store, digest)))

    def read(self, jobs: Iterator[ReadingJob], workers: int | None) -> None:
        unsaved: list[Reading] = []
        saved_at = time.monotonic()
        replies = map_isolated(read_job, jobs, instead=_lost, seconds=limits.MAX_SECONDS, workers=workers)
        with closing(replies):
            for reading in replies:
                self.count += 1
                self._readings[reading.digest] = reading._replace(records=(), data=b"")
                unsaved.append(reading)
                if time.monotonic() - saved_at > _SECONDS_BETWEEN_SAVES:
                    save_readings(self.store, unsaved, self.parser)
                    unsaved, saved_at = [], time.monotonic()
        if unsaved:
            save_readings(self.store, unsaved, self.parser)

    def has_changed(self, file: _File) -> bool:
        """Since its reading began. One that went between the listing and the reading has changed too."""
        before = self._times[file.name]
        return _FileTimes.of(file) != before or bool(file.stamp) != bool(before)

    def entries(self, file: _File) -> list[FolderEntry]:
        """A file is read again next time unless every member of it got a final answer."""
        readings = [
            (name, digest, (digest and self._readings[digest]) or Reading("", "failed", problem, final=False))
            for name, digest, problem in self._members[file.name]
        ]
        final = file.name not in self._young and all(reading.final for _, _, reading in readings)
        stamp = file.stamp if final else None
        return [FolderEntry(file.name, name, stamp, digest, it.outcome, it.reason) for name, digest, it in readings]
