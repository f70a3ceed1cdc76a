"""Which column of a book is which: by the desk's mapping, by its header, or by its header and its cells together."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice
from pathlib import Path

from exdate.book import headers
from exdate.book.added_columns import ADDED
from exdate.book.columns import BOOK, COLUMNS, IDENTIFIERS, NUMBERS, REQUIRED
from exdate.book.flex import MISLEADING_FIELDS, is_flex
from exdate.book.header_keys import key_of, own_keys
from exdate.book.read_options import ReadOptions
from exdate.book.resemblance import (
    are_company_names,
    are_contract_isins,
    are_series_symbols,
    are_written_as_names,
    detail_of_kinds,
    look_like,
)
from exdate.book.spelling import number_readings
from exdate.book.table import find_header, lacking, letters, no_header, own_names, refuse_repeats
from exdate.book.vocabulary import BLANKS
from exdate.errors import ExdateError

#: This many batches of rows are enough to show what a column holds.
_SAMPLE_BATCHES = 20
#: Read from the wrong column or not at all, these change which events a row takes, or its new figures.
_DECISIVE = frozenset({"kind", "lot", "strike", "price", "as_of", "isin"})


class UnfitMappingError(ExdateError):
    """The book lacks a header that the desk has mapped."""


class ColumnMap:
    """The header of a book, and the place of each column that is read."""

    def __init__(self, path: Path, options: ReadOptions) -> None:
        self._options = options
        table = find_header(path, options.encoding, self._faults)
        self.table = replace(table, names=own_names(table.typed, BOOK))
        self.is_output = {"new_lot", "notice"} <= set(self.table.names)
        self._keys = [key_of(header) for header in table.typed]
        self._rivals: dict[str, list[int]] = {}
        self._sampled_batches = 0
        self.places: dict[str, int] = {}
        # In exdate's output, `as_of` is the row's present date, and the book's own date column is out of date.
        if self.is_output and "as_of" in self.table.names:
            self.places["as_of"] = self.table.names.index("as_of")
        self._claim_as_mapped()
        self._claim_by_own_name()
        self._claim_kind()
        self._claim_by_clear_header()
        self._claim_by_cells()
        self._drop_contract_isins()

    def check(self, required: Sequence[Sequence[str]]) -> None:
        """Raises `ExdateError` if the book cannot be read without a guess."""
        table = self.table
        refuse_repeats(table, BOOK.known - self._options.columns.keys())
        questions = list(self.questions())
        for name, header in self._options.columns.items():
            if header and name not in self.places:
                raise UnfitMappingError(f"{self._found()} None is {header!r}, which is mapped to {name}.")
        if missing := lacking(self.places, required):
            raise ExdateError(" ".join([no_header(table, missing), *questions, self._remedy(missing[0][0])]))
        # A book with the required columns under exdate's own names was written for exdate, and is not refused.
        undecided = [name for names in self.open_questions.values() for name in names if self._is_decisive(name)]
        if undecided and lacking(table.names, BOOK.required):
            remedy = f"{self._remedy(undecided[0])} Leave the header out, as in {undecided[0]}=, if there is none."
            raise ExdateError(" ".join([self._found(), *questions, remedy]))

    def questions(self) -> Iterator[str]:
        for header, names in self.open_questions.items():
            yield f"{header!r} is not read, as it may or may not be the {' or the '.join(names)}."

    @cached_property
    def open_questions(self) -> dict[str, tuple[str, ...]]:
        questions = {}
        for place in self.unread():
            rivalled = [name for name, places in self._rivals.items() if place in places]
            meanings = rivalled or headers.AMBIGUOUS.get(self._keys[place], ())
            # `Settlement` may be `Physical`, and then it is no price.
            if not rivalled and set(meanings) <= set(NUMBERS) and not any(map(number_readings, self.sample[place])):
                continue
            if any(map(self._is_wanted, meanings[:1] if "expiry" in meanings else meanings)) and self.sample[place]:
                questions[self.table.typed[place]] = tuple(meanings)
        return questions

    @cached_property
    def spelled(self) -> tuple[str, ...]:
        """The header as the output has it."""
        names = list(self.table.names)
        venue, company = self.places.get("venue"), self.places.get("company")
        if "venue" not in self._options.columns and venue is not None and self._keys[venue] == "market":
            names[venue] = "venue"
        if company is not None and self._keys[company] == "underlying" and not {"code", "company", "isin"} & set(names):
            names[company] = "company" if are_written_as_names(self.sample[company]) else names[company]
        taken = set() if self.is_output else set(ADDED)
        if "as_of" in names and self.places.get("as_of") != names.index("as_of"):
            taken.add("as_of")
        return tuple(f"book_{name}" if name in taken else name for name in names)

    @cached_property
    def sample(self) -> list[set[str]]:
        """For each column, what stands in its first rows."""
        found: list[set[str]] = [set() for _ in self.table.typed]
        for batch in islice(self.table.batches(), _SAMPLE_BATCHES):
            self._sampled_batches += 1
            for cells, column in zip(found, batch.columns, strict=True):
                cells.update(column)
        return [{cell.strip() for cell in cells if cell.strip().lower() not in BLANKS} for cells in found]

    def is_filled(self, name: str) -> bool:
        """Whether the book has this column, and it is not known to be empty throughout."""
        return name in self.places and (
            bool(self.sample[self.places[name]]) or self._sampled_batches == _SAMPLE_BATCHES
        )

    def unread(self, among: Collection[str] | None = None) -> list[int]:
        taken = self.places.values()
        return [n for n, key in enumerate(self._keys) if n not in taken and (among is None or key in among)]

    def _faults(self, typed: Sequence[str]) -> tuple[int, int]:
        """How many required columns a row lacks as a header, and how many it lacks under exdate's own names."""
        own, keys = own_names(typed, BOOK), set(map(key_of, typed))
        possible = {*own, *(name for key in keys for name in headers.LOOSE.get(key, ()))}
        possible |= {name for name, ranks in headers.CLEAR.items() if any(keys & rank for rank in ranks)}
        possible |= {name for name in COLUMNS if keys & own_keys(name)}
        possible |= {name for name, header in self._options.columns.items() if header and key_of(header) in keys}
        return len(lacking(possible, REQUIRED)), len(lacking(own, BOOK.required))

    def _claim_as_mapped(self) -> None:
        for name, header in self._options.columns.items():
            alike = [n for n, each in enumerate(self.table.typed) if header and letters(each) == letters(header)]
            exact = [place for place in alike if self.table.typed[place] == header]
            if len(places := exact or alike) > 1:
                raise ExdateError(f"{self.table.path} has the header {header!r} twice; rename or remove one")
            self._claim(name, places)

    def _claim_by_own_name(self) -> None:
        self._claim("isin", self.unread(headers.SHARE_ISIN))
        for place in self.unread():
            name = self.table.names[place]
            if name in BOOK.known and (self.is_output if name in ADDED else self._may_be_read(name)):
                self._claim(name, [place])

    def _claim_kind(self) -> None:
        """Of several columns, the most detailed is taken: an option's asset class may be just `Equity`."""
        clear = self.unread(headers.CLEAR["kind"][0])
        loose = self.unread([key for key, meanings in headers.LOOSE.items() if "kind" in meanings])
        fitting = [place for place in (*clear, *loose) if self._holds(place, "kind")]
        fitting.sort(key=lambda place: detail_of_kinds(self._words(place, "kind")), reverse=True)
        self._claim("kind", (fitting or clear)[:1])

    def _claim_by_clear_header(self) -> None:
        for name in filter(self._may_be_read, COLUMNS):
            for rank in (own_keys(name) - headers.LOOSE.keys(), *headers.CLEAR.get(name, ())):
                places = self.unread(rank)
                if name in IDENTIFIERS:
                    places = [place for place in places if self.sample[place]]
                # An option type may also be American or European.
                if name == "put_call":
                    places = [place for place in places if not self.sample[place] or self._holds(place, name)]
                self._claim(name, places)
        if "quantity" in self.places or not {"long_quantity", "short_quantity"} <= self.places.keys():
            for name in {"long_quantity", "short_quantity"} - self._options.columns.keys():
                self.places.pop(name, None)

    def _claim_by_cells(self) -> None:
        for place in [place for key in headers.LOOSE for place in self.unread({key})]:
            meanings = [name for name in headers.LOOSE[self._keys[place]] if name != "kind"]
            if "ticker" in meanings and are_series_symbols(self.sample[place]):
                self._claim("series_symbol", [place])
            elif name := next((name for name in meanings if self._holds(place, name)), None):
                self._claim(name, [place])
        if "code" not in self.places:
            names = [place for place in self.unread(headers.DESCRIPTIONS) if are_company_names(self.sample[place])]
            self._claim("company", names[:1])

    def _drop_contract_isins(self) -> None:
        """A bank's statement has each contract's own ISIN, which would rule out the notice on its share."""
        stock = next((self.places[name] for name in ("code", "company", "ticker") if name in self.places), None)
        isin, strike = self.places.get("isin"), self.places.get("strike")
        if stock is None or isin is None or strike is None or "isin" in self._options.columns:
            return
        batches = islice(self.table.batches(), _SAMPLE_BATCHES)
        rows = (row for it in batches for row in zip(*(it.columns[n] for n in (stock, strike, isin)), strict=True))
        if self._keys[isin] not in headers.SHARE_ISIN and are_contract_isins(rows):
            del self.places["isin"]

    def _may_be_read(self, name: str) -> bool:
        return not (name in MISLEADING_FIELDS and self._is_flex)

    @cached_property
    def _is_flex(self) -> bool:
        symbols = (cells for header, cells in zip(self.table.typed, self.sample, strict=True) if header == "Symbol")
        return is_flex(self.table.typed, next(symbols, ()))

    def _words(self, place: int, name: str) -> set[str]:
        own_words = {letters(word): ours for word, ours in self._options.values.get(name, {}).items()}
        return {own_words.get(letters(cell), cell) for cell in self.sample[place]}

    def _holds(self, place: int, name: str) -> bool:
        if not (cells := self._words(place, name)):
            # A book without rows is still a book.
            return name == "kind" and not any(self.sample)
        return look_like(name, cells, has_expiry="expiry" in self.places)

    def _claim(self, name: str, places: Sequence[int]) -> None:
        """Two headers with an equal claim are both left unread, unless one is empty or they say the same."""
        if not (places and self._is_wanted(name)) or name in self._rivals:
            return
        if len(places) > 1:
            places = [place for place in places if self.sample[place]] or places
        if len(places) == 1 or name == "account" or self._say_the_same(places):
            self.places[name] = places[0]
        else:
            self._rivals[name] = list(places)

    def _say_the_same(self, places: Sequence[int]) -> bool:
        return all(len({tuple(batch.columns[place]) for place in places}) == 1 for batch in self.table.batches())

    def _is_wanted(self, name: str) -> bool:
        if name == "quantity" and {"long_quantity", "short_quantity"} <= self.places.keys():
            return False
        return name not in self.places and self._options.columns.get(name) != ""

    def _is_decisive(self, name: str) -> bool:
        return name in _DECISIVE and self._is_wanted(name)

    def _found(self) -> str:
        typed = ", ".join(map(repr, filter(None, self.table.typed)))
        return f"{self.table.path}, row {self.table.header_row} has the headers {typed}."

    def _remedy(self, name: str) -> str:
        remedy = f'Map a header with --column {name}=HEADER, or with {name} = "HEADER" under [columns] in exdate.toml.'
        may_be_garbled = not "".join(self.table.typed).isascii() and not self.table.source.sheet
        return f"{remedy} If the headers look garbled, give --encoding." if may_be_garbled else remedy
