"""A book through the engine, with the notices as the store has them."""

import json
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field, replace
from datetime import date
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryFile
from typing import TYPE_CHECKING, TextIO

from pydantic import TypeAdapter

from exdate.brief import Brief
from exdate.settings import Watch
from exdate.store import notices
from exdate.store.database import Store, set_setting, setting
from exdate.store.stocks import kept_stocks
from normalise.linking.rulings import is_rejected
from normalise.record import Record

if TYPE_CHECKING:
    from adjust.history import History
    from exdate.book.summary import BookSummary
    from normalise.linking.events import Event

_LAST_BOOK, _LAST_SUMMARY = "book", "book_summary"


@dataclass(frozen=True)
class BookPlan:
    """A position book, how to read it, and the days to take it through."""

    path: Path
    as_of: date | None = None
    through: date | None = None
    encoding: str | None = None
    columns: dict[str, str] = field(default_factory=dict)
    values: dict[str, dict[str, str]] = field(default_factory=dict)
    #: `as_of` follows from `book_date`. The file is then tonight's export, and goes one trading day past that date.
    dated_by_rule: bool = False
    watch: Watch = "all"

    def eve(self, today: date) -> date:
        """Without `through`, the book is taken through the trading day after this one."""
        return self.as_of if self.dated_by_rule and self.as_of else today

    def as_json(self) -> str:
        """With forward slashes, which every system reads."""
        return json.dumps(asdict(self) | {"path": self.path.as_posix()}, default=str)

    @staticmethod
    def from_json(text: str) -> "BookPlan":
        return TypeAdapter(BookPlan).validate_python(json.loads(text))


class Adjuster:
    """Loads the notices once, however many books are adjusted."""

    def __init__(self, store: Store, briefs: Sequence[Brief]) -> None:
        self._store, self._briefs = store, briefs

    def adjust(self, book: BookPlan, eve: date, positions: TextIO, bookings: TextIO) -> "BookSummary":
        """Raises `ExdateError` for a book that cannot be read."""
        from exdate.book.adjusting import BookOptions, adjust_book
        from exdate.book.bookings import write_bookings
        from exdate.book.bookkeeper import Bookkeeper

        events, history = self._notices
        options = BookOptions(
            as_of=book.as_of,
            through=book.through,
            listings=kept_stocks(self._store),
            columns=book.columns,
            values=book.values,
            encoding=book.encoding,
        )
        with Bookkeeper() as keeper:
            summary = adjust_book(book.path, events, positions, options, today=eve, history=history, on_change=keeper)
            write_bookings(keeper.bookings(), bookings)
        return summary

    @contextmanager
    def on_trial(self, book: BookPlan, eve: date) -> "Iterator[tuple[BookSummary, TextIO]]":
        """The summary, and the bookings to be read from their start. Nothing is left behind."""
        with (
            Path(os.devnull).open("w", encoding="utf-8") as nowhere,
            TemporaryFile("w+", encoding="utf-8", newline="") as bookings,
        ):
            summary = self.adjust(book, eve, nowhere, bookings)
            bookings.seek(0)
            yield summary, bookings

    def abridged_records(self) -> dict[str, Record]:
        """By id. The report takes them from here, as loading them is much of a quiet night."""
        return {each.record.id: each.record for each in self._placed}

    @cached_property
    def _placed(self) -> list[notices.PlacedNotice]:
        return notices.placed_notices(self._store)

    @cached_property
    def _notices(self) -> "tuple[list[Event], History]":
        from exdate.workspace.history import history_in
        from normalise.linking.events import events_of

        rejected = [each.record.id for each in self._placed if is_rejected(each.record)]
        return events_of(self._placed), history_in(self._store, self._briefs, rejected)


def keep_last_book(store: Store, book: BookPlan | None) -> None:
    """For the decisions that are made before the next run. A relative path is one in the workspace."""
    set_setting(store, _LAST_BOOK, book.as_json() if book else "")


def last_book(store: Store, workspace: Path) -> BookPlan | None:
    text = setting(store, _LAST_BOOK)
    return in_workspace(BookPlan.from_json(text), workspace) if text else None


def in_workspace(book: BookPlan, workspace: Path) -> BookPlan:
    return replace(book, path=workspace / book.path)


def keep_book_summary(store: Store, summary: "BookSummary | None") -> None:
    set_setting(store, _LAST_SUMMARY, summary.model_dump_json() if summary else "")


def last_book_summary(store: Store) -> "BookSummary | None":
    from exdate.book.summary import BookSummary

    text = setting(store, _LAST_SUMMARY)
    return BookSummary.model_validate_json(text) if text else None
