"""A book as a system exported it, turned into exdate's columns and words."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

from exdate.book import headers
from exdate.book.added_columns import ADDED, ADDED_NUMBERS
from exdate.book.cells import WITH_SIDE
from exdate.book.columns import COUNTS, IDENTIFIERS, NUMBERS, REQUIRED
from exdate.book.flex import code_in_symbol
from exdate.book.header_keys import key_of
from exdate.book.mapping import ColumnMap
from exdate.book.read_options import ReadOptions
from exdate.book.respelling import Respelling
from exdate.book.source import CUT_OFF, MERGED
from exdate.book.spelling import NUMBER, date_readings, number_readings
from exdate.book.table import Batch, letters
from exdate.book.vocabulary import (
    BLANKS,
    KNOWN_WORDS,
    LEPOS,
    PUT_CALL,
    SIDES,
    SIGNS,
    TOTALS,
    plain_kind,
    plain_venue,
    side_in_kind,
)

#: The output has these columns in plain spelling, and all others as they were typed.
_RESPELLED = frozenset({*NUMBERS, "as_of"})
#: For a column, the one that can be derived from it in a book that lacks that one.
_DERIVED = {"series_symbol": "code", "long_quantity": "quantity", "short_quantity": "quantity", "put_call": "kind"}
#: Several words, but not a whole row that has slipped into one cell.
_REMARK = re.compile(r"(?!(?:[^,;|\t]*[,;|\t]){3})\S+ .+|EOF|END", re.DOTALL)


class BookRows(NamedTuple):
    """Some rows of a book, column by column."""

    #: As a spreadsheet numbers the rows.
    numbers: Sequence[int]
    #: By exdate's name, in plain spelling and in words that exdate knows. The quantity has its sign.
    cells: dict[str, Sequence[str]]
    #: The columns of `Book.header`, as the output shows them.
    shown: list[Sequence[str]]


class Book:
    """Raises `ExdateError` for a file that is no book, or whose columns cannot be told without a guess."""

    def __init__(
        self, path: Path, options: ReadOptions | None = None, required: Sequence[Sequence[str]] = REQUIRED
    ) -> None:
        options = options or ReadOptions()
        self._map = found = ColumnMap(path, options)
        found.check(required)
        self.path = path
        #: exdate wrote this book, so it has the new terms beside the old.
        self.is_output = found.is_output
        by_place = {place: name for name, place in found.places.items()}
        self._table = replace(found.table, names=tuple(by_place.get(n, "") for n in range(len(found.spelled))))
        self._kept = [place for place, name in enumerate(self._table.names) if name not in ADDED]
        #: The book's own columns, as the output spells them.
        self.header = tuple(found.spelled[place] for place in self._kept)
        # A date under another header stays as it is, and the output gains `as_of` beside it.
        names = (self._table.names[place] for place in self._kept)
        #: For each of them, exdate's name, or nothing if it is not read.
        self.kept = tuple(
            "" if name == "as_of" and header != "as_of" else name
            for name, header in zip(names, self.header, strict=True)
        )
        #: The keys of `BookRows.cells`.
        self.names = frozenset(
            {*found.places, "put_call", *(_DERIVED[name] for name in _DERIVED if name in found.places)}
        )
        self.warnings = tuple(
            f"{path.name}: {each} Map it with --column or in exdate.toml." for each in found.questions()
        )
        self._respelling = Respelling(
            self._table,
            numbers=(*NUMBERS, *ADDED_NUMBERS),
            dates=("as_of", "close_out_date"),
            counts=COUNTS,
            is_own=self.is_output,
            day_first=any(headers.CONTINENTAL_DATE.search(key_of(header)) for header in found.table.typed),
        )
        self._own_words = {
            name: {_word(theirs): ours for theirs, ours in words.items()}
            for name, words in options.values.items()
            if name in found.places
        }

    def batches(self) -> Iterator[BookRows]:
        """Raises `ExdateError` where the rest of the book cannot be read."""
        for batch in self._table.batches():
            rows = self._rows(batch)
            if batch.cut_after and letters(rows.cells["kind"][-1]) not in ("remark", *TOTALS):
                rows = self._rows(batch.with_cut_marked())
                # Even if exdate reads none of the lost cells, the last that is left may be cut short.
                rows.cells["kind"] = [*rows.cells["kind"][:-1], CUT_OFF]
            yield rows

    def gives(self, name: str) -> bool:
        """Whether the book has values for this column, directly or derived from another."""
        if name == "put_call" and any(map(_call_or_put, self.sample("kind"))):
            return True
        return any(self._map.is_filled(each) for each in self._map.places if name in (each, _DERIVED.get(each)))

    def sample(self, name: str) -> set[str]:
        """What the first rows have in a column, as it was typed."""
        return self._map.sample[self._map.places[name]] if name in self._map.places else set()

    @cached_property
    def unread_stock_columns(self) -> tuple[str, ...]:
        """The headers of the columns that exdate does not read, and that could say which stock a row is on."""
        typed = self._table.typed
        unread = (place for place in self._map.unread() if not self._map.spelled[place].startswith("book_"))
        return tuple(typed[place] or "(no header)" for place in unread if self._could_name_a_stock(place))

    @cached_property
    def names_stocks(self) -> bool:
        """Whether any cell says, or could say, which stock its row is on."""
        places = [place for name, place in self._map.places.items() if name in (*IDENTIFIERS, "series_symbol")]
        cells = (cell for batch in self._table.batches() for place in places for cell in set(batch.columns[place]))
        is_named = bool(places) and any(cell.strip().lower() not in BLANKS for cell in cells)
        return is_named or bool(self.unread_stock_columns)

    def _could_name_a_stock(self, place: int) -> bool:
        header, cells = letters(self._table.typed[place]), self._map.sample[place]
        if header in headers.NO_STOCK:
            return False
        if headers.STOCK_NUMBER.search(header) and "price" not in header:
            return bool(cells)
        return any(letters(cell) and not (number_readings(cell) or date_readings(cell)) for cell in cells)

    def _rows(self, batch: Batch) -> BookRows:
        cells = self._respelling.plain(self._translated(batch))
        cells.pop("", None)
        shown = [
            cells[name] if name in _RESPELLED else batch.columns[place]
            for place, name in zip(self._kept, self.kept, strict=True)
        ]
        self._derive(cells, batch)
        return BookRows(batch.numbers, cells, shown)

    def _translated(self, batch: Batch) -> Batch:
        columns = list(batch.columns)
        for name, words in self._own_words.items():
            place = self._map.places[name]
            ours = {cell: words.get(_word(cell), cell) for cell in set(columns[place])}
            columns[place] = list(map(ours.__getitem__, columns[place]))
        return Batch(batch.numbers, columns)

    def _derive(self, cells: dict[str, Sequence[str]], batch: Batch) -> None:
        """Fill in what the book says in other columns than exdate would."""
        empty = [""] * len(batch.numbers)
        kinds = cells.get("kind") or cells["put_call"]
        cells["kind"] = list(map(plain_kind, kinds))
        if not KNOWN_WORDS["kind"].issuperset(map(letters, set(cells["kind"]))):
            rows = zip(cells["kind"], cells["lot"], zip(*batch.columns, strict=True), strict=True)
            cells["kind"] = [self._no_position(kind, lot, row) or kind for kind, lot, row in rows]
        if "venue" in cells:
            cells["venue"] = list(map(plain_venue, cells["venue"]))
        if "put_call" not in cells:
            cells["put_call"] = list(map(_call_or_put, cells["kind"]))
        if "expiry" in cells:
            cells["expiry"] = self._respelling.expiries(cells["expiry"], cells.get("expiry_year"))
        if "series_symbol" in cells and "code" not in cells:
            cells["code"] = list(map(code_in_symbol, cells["series_symbol"]))
        if "quantity" not in cells and "quantity" in self.names:
            cells["quantity"] = list(map(_net, cells.get("long_quantity", empty), cells.get("short_quantity", empty)))
        elif "quantity" in cells and "side" in cells:
            cells["quantity"] = list(map(_signed, cells["quantity"], cells["side"]))
        elif "quantity" in cells and any(map(side_in_kind, set(kinds))):
            sides = zip(cells["quantity"], map(side_in_kind, kinds), strict=True)
            cells["quantity"] = [_signed(quantity, side) if side else quantity for quantity, side in sides]
        if "quantity" in cells and self._repeats_lots:
            details = zip(cells["quantity"], cells["level_of_detail"], strict=True)
            cells["quantity"] = ["0" if detail.upper() == "LOT" else quantity for quantity, detail in details]

    def _no_position(self, kind: str, lot: str, row: Sequence[str]) -> str | None:
        """`total`, or `remark` for a row such as `End of report`."""
        if letters(kind) in KNOWN_WORDS["kind"]:
            return None
        filled = {place: cell.strip() for place, cell in enumerate(row) if cell.strip() not in ("", MERGED)}
        place, first = next(iter(filled.items()), (0, "-"))
        if len(filled) == 1 and _REMARK.fullmatch(first):
            return "remark"
        if kind.strip() not in ("", MERGED, first):
            return None
        if lot in ("", MERGED):
            return "total" if any(letters(cell.split()[0]) in TOTALS for cell in filled.values()) else None
        # A total may sum the lots too. In a column that names stocks, though, `Total` is the company.
        return "total" if letters(first) in TOTALS and self._table.names[place] not in IDENTIFIERS else None

    @cached_property
    def _repeats_lots(self) -> bool:
        """A Flex statement may list the tax lots of a position below it. They must not count twice."""
        return "SUMMARY" in map(str.upper, self.sample("level_of_detail"))


@lru_cache(maxsize=1 << 10)
def _call_or_put(kind: str) -> str:
    word = letters(plain_kind(kind))
    return "call" if word in LEPOS else PUT_CALL.get(word, "")


def _word(cell: str) -> str:
    return cell.strip().casefold()


@lru_cache(maxsize=1 << 14)
def _signed(quantity: str, side: str) -> str:
    """A quantity that its side does not fit becomes text, which makes the row invalid."""
    if not NUMBER.fullmatch(quantity) or not Decimal(quantity):
        return quantity
    direction = SIGNS.get(side.strip()) or SIDES.get(letters(side))
    if direction == "short" or (quantity.startswith("-") and not side.strip()):
        return "-" + quantity.removeprefix("-")
    if direction == "long" and not quantity.startswith("-"):
        return quantity
    return f"{quantity}{WITH_SIDE}{side.strip()}"


@lru_cache(maxsize=1 << 14)
def _net(long: str, short: str) -> str:
    figures = [cell if cell.lower() not in BLANKS else "0" for cell in (long, short)]
    if unreadable := [cell for cell in figures if not NUMBER.fullmatch(cell)]:
        return unreadable[0]
    return f"{Decimal(figures[0]) - abs(Decimal(figures[1])):f}"
