"""The text of a new exdate.toml. A setting that was not given stands there as a comment, with an example."""

import json
import os
from collections.abc import Iterator
from pathlib import Path

from exdate.book.proposal import ProposedMapping
from exdate.book.vocabulary import KINDS
from exdate.labels import printable
from exdate.settings import Settings

_WORDS_SHOWN = 20
_TEXT = """\
# The settings of `exdate run`. A flag wins over them. Relative paths start at this file's folder.

# Where the notices arrive, and the sources to download into it first.
{folder}
{fetch}

# The book, prices that complete pending records, and a list that ties codes, names and ISINs together.
{positions}
{prices}
{products}

# The book's code page, needed only where it cannot be told.
{encoding}

# Whose close the book shows: "previous_trading_day" for a run in the morning, "today" for one after the close.
# It dates the rows that have no as_of, and events are booked through the trading day after it.
{book_date}

# With "book", only the notices that can touch the book need a person. The default is "all".
# watch = "book"

# Apprise addresses. ${{NAME}} is filled in from the environment, which is where secrets belong.
# notify = ["mailtos://desk:${{SMTP_PASSWORD}}@mail.example.com?to=ops@example.com", "${{TEAMS_WEBHOOK}}"]

# Your header for a column of exdate's.
[columns]
{columns}

# exdate's word for a word of yours, column by column.
{values}

# One stock under several names. Repeat the table for each stock.
# [[stocks]]
# names = ["Flughafen Zürich", "Zurich Airport"]
# isin = "CH0319416936"
"""
_EXAMPLES: dict[str, str | list[str]] = {
    "folder": "inbox",
    "fetch": ["borsa_italiana", "eurex"],
    "positions": "book.csv",
    "prices": "closes.csv",
    "products": "products.csv",
    "encoding": "cp1252",
    "book_date": "previous_trading_day",
}


def settings_text(settings: Settings, mapping: ProposedMapping | None, workspace: Path) -> str:
    """The paths of `settings` start at the working directory."""
    given = {key: _from_workspace(value, workspace) if isinstance(value, Path) else value for key, value in settings}
    given["book_date"] = _EXAMPLES["book_date"] if settings.positions else None
    lines = {
        key: f"{key} = {_toml(given[key])}" if given[key] else f"# {key} = {_toml(example)}"
        for key, example in _EXAMPLES.items()
    }
    columns = "\n".join(_columns(mapping)) if mapping else '# lot = "CtrSz"'
    values = "\n".join(_values(mapping) if mapping else ()) or '# [values.kind]\n# OS = "option"'
    return _TEXT.format(**lines, columns=columns, values=values)


def _from_workspace(path: Path, workspace: Path) -> str:
    """Relative where it was given so and can be, which it cannot across two drives."""
    base = workspace.resolve()
    if path.is_absolute() or workspace.is_absolute() or path.resolve().anchor != base.anchor:
        return path.absolute().as_posix()
    return Path(os.path.relpath(path.parent.resolve() / path.name, base)).as_posix()


def _columns(mapping: ProposedMapping) -> Iterator[str]:
    yield from (f"{name} = {_toml(header)}" for name, header in mapping.columns.items())
    for header, names in mapping.open_questions.items():
        yield f"# {_toml(header)} is not read until you say what it is:"
        yield from (f"# {name} = {_toml(header)}" for name in names)
    asked = {name for names in mapping.open_questions.values() for name in names}
    for name in mapping.missing:
        yield f"# The book cannot be read without a column for {name}."
        if name not in asked:
            yield f'# {name} = "your header"'
    if mapping.unread:
        yield f"# Copied to the output, and not read: {printable(', '.join(mapping.unread))}"


def _values(mapping: ProposedMapping) -> Iterator[str]:
    for name, words in mapping.unknown_values.items():
        yield f"[values.{name}]"
        if name == "kind":
            yield f"# exdate's words are {', '.join(dict.fromkeys(KINDS.values()))}, and share for what passes through."
        yield from (f'# {_toml(word)} = "exdate\'s word"' for word in words[:_WORDS_SHOWN])


def _toml(value: object) -> str:
    """JSON's strings and lists of strings are TOML's too, except that TOML allows no bare DEL."""
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
