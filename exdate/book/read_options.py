"""What a desk says about how its book is written."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from exdate.book.columns import COLUMNS
from exdate.book.table import letters
from exdate.book.vocabulary import KNOWN_WORDS
from exdate.errors import ExdateError


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """Raises `ExdateError` for a column, a word or an encoding that does not exist."""

    #: The desk's header for a column of exdate's. An empty one says that the book has no such column.
    columns: Mapping[str, str] = field(default_factory=dict)
    #: By column, exdate's word for a word of the desk's.
    values: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    encoding: str | None = None

    def __post_init__(self) -> None:
        for name in (*self.columns, *self.values):
            if name not in COLUMNS:
                raise ExdateError(f"exdate has no column {name!r} to map; it has {', '.join(COLUMNS)}")
        for name in self.values.keys() & KNOWN_WORDS.keys():
            for word in self.values[name].values():
                if word and letters(word) not in KNOWN_WORDS[name]:
                    raise ExdateError(f"a value of {name} is mapped to {word!r}, which exdate does not know either")
        mapped = [letters(header) for header in self.columns.values() if header]
        if twice := [header for header in self.columns.values() if mapped.count(letters(header)) > 1]:
            raise ExdateError(f"the header {twice[0]!r} is mapped to two columns; keep one")
        try:
            "".encode(self.encoding or "utf-8")
        except LookupError:
            raise ExdateError(f"{self.encoding!r} is no encoding; try utf-8, cp1252, cp850 or mac-roman") from None


def column_pairs(pairs: Sequence[str]) -> dict[str, str]:
    """`ReadOptions.columns` from the command line's `NAME=HEADER`."""
    if odd := [pair for pair in pairs if "=" not in pair]:
        raise ExdateError(f"--column {odd[0]} must name exdate's column and then your header, as in lot=CtrSz")
    return {name.strip(): header.strip() for name, _, header in (pair.partition("=") for pair in pairs)}
