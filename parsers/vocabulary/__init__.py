"""The wordings of each language, as data: one TOML file for each, with the same tables.

A wording is a regular expression that ignores case and may use the pieces of `parsers.patterns`.

- `events`, `kinds`, `share_classes`, `methods`: the names of each value, tried in the order given.
- `vague_events`: names that fit several events. The first is taken unless the notice names another of them.
- `title_events`: short names, which mean an event only in the title of a result.
- `words`: the classes of words for the rules of `parsers.common.prose`. The longest match wins, then the first.
- `cues`, `after`: what stands just before, or just after, a date, an ISIN or a method and gives it its role.
  A `weekday` may stand between a cue and its date.
- `statements`: whole statements, with their values in named groups.
"""

import tomllib
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from typing import Any, get_args

from normalise.record import Language
from parsers.patterns import Pattern

LANGUAGES: tuple[Language, ...] = get_args(Language)
_NOTHING = r"[^\s\S]"


@cache
def vocabulary(language: Language) -> dict[str, Any]:
    return tomllib.loads(files(__name__).joinpath(f"{language}.toml").read_text(encoding="utf-8"))


def wordings(table: str, key: str, languages: Iterable[Language] = LANGUAGES) -> str:
    """All the wordings of one entry as one alternation, which matches nothing if there are none."""
    found = [wording for language in languages for wording in vocabulary(language)[table].get(key, ())]
    return f"(?:{'|'.join(found) or _NOTHING})"


def alternatives(table: str) -> str:
    """A whole table as one alternation of whole words. The group that matches is named after its entry."""
    keys = dict.fromkeys(key for language in LANGUAGES for key in vocabulary(language)[table])
    groups = (f"(?P<{key.replace(' ', '__')}>{wordings(table, key)})" for key in keys)
    return rf"\b(?:{'|'.join(groups)})(?!\w)"


@cache
def names(table: str) -> Pattern:
    return Pattern(alternatives(table))


@cache
def statement(key: str) -> Pattern:
    return Pattern(rf"\b{wordings('statements', key)}")


@cache
def words(kind: str, languages: tuple[Language, ...] = LANGUAGES) -> Pattern:
    return Pattern(rf"\b{wordings('words', kind, languages)}(?!\w)")


@cache
def cues(role: str) -> tuple[Pattern, Pattern]:
    """The wordings that end where a value starts, and those that start where it ends."""
    weekday = "|".join(vocabulary(language)["weekday"] for language in LANGUAGES)
    return Pattern(f"{wordings('cues', role)} ?(?:(?:{weekday}) )?", backwards=True), Pattern(wordings("after", role))


@cache
def number_words(language: Language) -> dict[str, int]:
    table = vocabulary(language)
    return {**{word: count for count, word in enumerate(table["number_words"].split(), 1)}, **table["round_numbers"]}


@cache
def ordinals() -> dict[str, int]:
    """Counts of decimals, as any language spells them: `sesta`, `four`, `6th`."""
    spelt = {
        word: count
        for language in LANGUAGES
        for table in ("ordinals", "number_words")
        for count, word in enumerate(vocabulary(language)[table].split(), 1)
    }
    return spelt | {f"{count}{ending}": count for count in range(11) for ending in ("", "th", "nd", "rd", "a")}
