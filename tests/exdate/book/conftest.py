import csv
import io
from typing import NamedTuple

import pytest

from exdate.book.adjusting import BookOptions, adjust_book
from exdate.book.summary import BookSummary
from tests.adjust.builders import TODAY, record


class Adjusted(NamedTuple):
    text: str
    summary: BookSummary

    def column(self, name):
        return [row[name] for row in csv.DictReader(io.StringIO(self.text, newline=""))]


@pytest.fixture(scope="session")
def adjusted(tmp_path_factory):
    """Takes a book, as text or bytes, through the records; by default a two-for-one split of Acme on Eurex."""
    path = tmp_path_factory.mktemp("book") / "book.csv"

    def run(book, *records, single_notice=True, **options):
        path.write_bytes(book.encode() if isinstance(book, str) else book)
        out = io.StringIO(newline="")
        summary = adjust_book(
            path, records or [record()], out, BookOptions(**options), today=TODAY, single_notice=single_notice
        )
        return Adjusted(out.getvalue(), summary)

    return run
