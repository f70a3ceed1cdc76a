"""The mapping that exdate proposes for a book, for the desk to confirm or complete."""

from dataclasses import dataclass
from pathlib import Path

from exdate.book.columns import COLUMNS, REQUIRED
from exdate.book.mapping import ColumnMap
from exdate.book.read_options import ReadOptions
from exdate.book.resemblance import is_known_word
from exdate.book.table import lacking
from exdate.book.vocabulary import KNOWN_WORDS


@dataclass(frozen=True)
class ProposedMapping:
    """What exdate makes of a book's header by itself."""

    #: The header of each column that is read.
    columns: dict[str, str]
    #: The headers that are not read for having several meanings, or a rival, with the columns that each could be.
    open_questions: dict[str, tuple[str, ...]]
    #: The columns without which the book cannot be read.
    missing: tuple[str, ...]
    unread: tuple[str, ...]
    #: By column, the words in its first rows that exdate does not know.
    unknown_values: dict[str, tuple[str, ...]]


def propose_mapping(path: Path, encoding: str | None = None) -> ProposedMapping:
    found = ColumnMap(path, ReadOptions(encoding=encoding))
    typed = found.table.typed
    unknown = {
        name: tuple(sorted(cell for cell in found.sample[place] if not is_known_word(name, cell)))
        for name, place in found.places.items()
        if name in KNOWN_WORDS
    }
    return ProposedMapping(
        columns={name: typed[found.places[name]] for name in COLUMNS if name in found.places},
        open_questions=found.open_questions,
        missing=tuple(group[0] for group in lacking(found.places, REQUIRED)),
        unread=tuple(typed[place] for place in found.unread() if typed[place]),
        unknown_values={name: words for name, words in unknown.items() if words},
    )
