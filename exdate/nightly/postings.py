"""The lines of a bookings file, kept in the store event by event."""

import csv
import gzip
import io
from collections.abc import Iterable, Iterator
from datetime import date
from typing import TextIO

from exdate.nightly.adjusting import BookPlan
from exdate.overview import BookingLine
from exdate.store import notices
from exdate.store.bookings import Booked, Posting, add_posting, set_booked
from exdate.store.database import Store


def record_bookings(store: Store, bookings: TextIO, book: BookPlan, eve: date, *, only: str | None = None) -> None:
    """Take the lines of a bookings file, or only one notice's, as posted. `book` is the kept export that gave them."""
    for notice, lines in _by_notice(bookings).items():
        # A change of the venue's rules is booked too, and has no notice.
        if only in (None, notice) and notices.edition_of(store, notice):
            add_posting(store, notice, Posting(book.as_json(), eve, lines))
            set_booked(store, as_it_stands(store, notice))


def as_it_stands(store: Store, notice: str, *, in_doubt: bool = False) -> Booked:
    brief, edition = notices.brief_of(store, notice), notices.edition_of(store, notice)
    return Booked(notice=notice, factor=brief.factor, ex_date=brief.ex_date, edition=edition, in_doubt=in_doubt)


def _by_notice(bookings: TextIO) -> dict[str, bytes]:
    """The lines of each notice, packed as they stream by, since a large book has millions."""
    rows = csv.reader(bookings)
    header = next(rows)
    place = header.index("notice")
    packers: dict[str, _Packer] = {}
    for row in rows:
        if row[place] not in packers:
            packers[row[place]] = _Packer(header)
        packers[row[place]].add(row)
    return {notice: packer.finish() for notice, packer in packers.items()}


def unpacked(lines: bytes) -> Iterator[BookingLine]:
    return csv.DictReader(io.StringIO(gzip.decompress(lines).decode(), newline=""))


class _Packer:
    def __init__(self, header: Iterable[str]) -> None:
        self._bytes = io.BytesIO()
        # Without a time in the header, the same lines give the same bytes.
        zipped = gzip.GzipFile(fileobj=self._bytes, mode="wb", compresslevel=1, mtime=0)
        self._text = io.TextIOWrapper(zipped, encoding="utf-8", newline="")
        self.add = csv.writer(self._text).writerow
        self.add(header)

    def finish(self) -> bytes:
        self._text.close()
        return self._bytes.getvalue()
