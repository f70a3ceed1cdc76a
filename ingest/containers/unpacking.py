"""A file to all the files in it, however they are nested. What cannot be unpacked fails alone, and by name."""

from collections.abc import Callable, Iterable, Iterator

from ingest import limits
from ingest.containers import mail, pdfs, signed, zips
from ingest.containers.part import Part
from ingest.document import UnreadableError
from ingest.sniffing import is_pdf, unsupported_kind

PdfOpener = Callable[[bytes], Iterable[Part]]


def expand(name: str, data: bytes, open_pdf: PdfOpener = pdfs.parts) -> Iterator[Part]:
    """A plain file gives itself, and a container what it holds, as `archive.zip/mail.eml/notice.pdf`.

    `open_pdf` lets a caller keep PDFium, which can crash or hang, out of its own process.
    """
    parts = _Unpacker(open_pdf).expand(name, data, depth=0)
    yield next(parts, Part(name, UnreadableError("the file holds a signature, but not what is signed")))
    yield from parts


class _Unpacker:
    """Holds one file and all those nested in it to the limits."""

    def __init__(self, open_pdf: PdfOpener) -> None:
        self._open_pdf = open_pdf
        self._files = self._bytes = 0

    def expand(self, name: str, data: bytes, depth: int) -> Iterator[Part]:
        taken: dict[str, int] = {}
        for inner, content in self._checked_parts(data, depth):
            path = f"{name}/{_unique(inner, taken)}" if inner else name
            if inner and isinstance(content, bytes):
                yield from self.expand(path, content, depth + 1)
            else:
                yield Part(path, content)

    def _checked_parts(self, data: bytes, depth: int) -> Iterator[Part]:
        """Should the container fail half way, the parts before that stand, and the failure comes last."""
        has_given_itself = False
        try:
            for part in self._parts(data):
                if part.name:
                    self._count(part, depth)
                else:
                    has_given_itself = True
                yield part
        except UnreadableError as error:
            yield Part("rest" if has_given_itself else "", error)

    def _parts(self, data: bytes) -> Iterable[Part]:
        if zips.is_archive(data):
            return zips.parts(data)
        if mail.is_mail(data):
            return mail.parts(data)
        if signed.is_envelope(data):
            return signed.parts(data)
        if is_pdf(data) and not unsupported_kind(data) and pdfs.may_hold_files(data):
            return self._open_pdf(data)
        return [Part("", data)]

    def _count(self, part: Part, depth: int) -> None:
        self._files += 1
        self._bytes += len(part.content) if isinstance(part.content, bytes) else 0
        if depth >= limits.MAX_ARCHIVE_DEPTH:
            raise UnreadableError(f"archives and mails are nested too deeply: limit {limits.MAX_ARCHIVE_DEPTH}")
        if self._files > limits.MAX_ARCHIVE_MEMBERS:
            raise UnreadableError(f"the archive has too many files: limit {limits.MAX_ARCHIVE_MEMBERS}")
        if self._bytes > limits.MAX_ARCHIVE_BYTES:
            limit = limits.MAX_ARCHIVE_BYTES // limits.MEGABYTE
            raise UnreadableError(f"the archive is too large once expanded: limit {limit} MB")


def _unique(name: str, taken: dict[str, int]) -> str:
    """Two parts may share a name, and neither may hide the other. `taken` has the last number given to each name.

    A name is only a label, never a path on disk.
    """
    name = unique = "".join(sign if sign.isprintable() else " " for sign in name)
    while unique in taken:
        taken[name] += 1
        unique = f"{name} ({taken[name]})"
    taken[unique] = 1
    return unique
