"""Commands for an operator to copy, written so that cmd.exe and a POSIX shell both take them."""

import re
import shlex
import sys
from pathlib import Path

#: What an operator must replace before a suggested command does anything.
PLACEHOLDERS = frozenset(
    {"REASON", "TEXT", "NAME", "K", "PRICE", "LOT", "STRIKE", "ISIN", "EVENT", "METHOD", "VENUE", "YYYY-MM-DD"}
    | {"OLD:NEW", "QUANTITY NAME; QUANTITY NAME"}
)

_BARE = re.compile(r"[\w+=:./-]+")
#: A POSIX shell acts on these even between double quotes, and cmd.exe on the percent sign.
_ALIVE_IN_QUOTES = re.compile(r'["$`\\!%]')


def command(workspace: Path, *words: str) -> str:
    # Windows takes forward slashes too, and they mean nothing to any shell.
    return " ".join(map(quoted, ("exdate", *words, "--workspace", workspace.as_posix())))


def quoted(word: str) -> str:
    """Double quotes are the only ones that both shells know. Where they cannot do, this machine's shell decides."""
    if _BARE.fullmatch(word):
        return word
    if not _ALIVE_IN_QUOTES.search(word):
        return f'"{word}"'
    if sys.platform == "win32":
        # A caret protects a percent sign only outside the quotes.
        return '"' + word.replace('"', '""').replace("%", '"^%"') + '"'
    return shlex.quote(word)
