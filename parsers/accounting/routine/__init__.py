"""What is routine in a notice, as vocabulary: one TOML file for each language, with the same tables.

In a list of words, `contract~` stands for the word with and without each of the language's `endings`, and
`announce/s/d` for `announce`, `announces` and `announced`.

- `plain`: words that change nothing by themselves, and so may stand anywhere.
- `verbs`: they make a statement out of plain words, and so stand only in a clause that gives a value or has a topic.
- `stating`: words that go with a value, such as `becomes` and `now`. They stand only in its clause.
- `topics`: further words for a sentence that has one word from each of the topic's `needs`, and none of its
  `unless`. `SCOPES` says in which notices each holds.
- `phrases`: words, or a `<number>`, `<date>` or `<name>`, that are routine only inside one of the given patterns.
  A pattern vouches for the words of its key alone.
- `asides`: how a passage is known in which any word may stand. `Asides` describes the keys.
- `doubts`: patterns for statements that cast doubt on the event, although each of their words is routine.
- `setbacks`: patterns for an offer that falters or changes. With a date, such a sentence is history. Without one, it
  holds a record that would otherwise be `ready`.
- `booked`: the words for what a back office books. A sentence with one of them is no aside.
- `signals`, `alarms`: words of negation, exception, condition and time, and words that call a notice into doubt. They
  are never taken for a name or a misprint. An alarm counts even outside the body.
"""

import tomllib
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any, NamedTuple

from normalise.dates import MONTHS
from parsers.accounting.routine.scopes import SCOPES, Scope
from parsers.patterns import Pattern
from parsers.vocabulary import LANGUAGES

Words = frozenset[str]


class Topic(NamedTuple):
    scope: Scope
    needs: tuple[Words, ...]
    unless: Words
    words: Words

    def is_named_in(self, words: set[str]) -> bool:
        return not any(map(words.isdisjoint, self.needs))


class Asides(NamedTuple):
    #: What a clause may be about without bearing on a book: `trading hours`, `the proceeds`.
    subjects: Pattern
    #: How a company's motive begins: `in order to finance`.
    reasons: Pattern
    #: The place of a `word` that only colours the name of an event.
    epithets: Pattern
    #: What ends a clause.
    breaks: Pattern
    #: The words for the event, its terms and the contracts, which no aside may have...
    stakes: Words
    #: ...other than in these patterns, which name them without saying anything of them: `by the adjustment`.
    mentions: Pattern
    #: The signals that a clause on another subject may have.
    mild_signals: Words
    #: They show that a reason has run on into a statement.
    auxiliaries: Words
    signals: Words
    known: Words


class Routine(NamedTuple):
    """The vocabulary of all languages together, since notices mix them within a sentence."""

    plain: Words
    verbs: Words
    stating: Words
    booked: Words
    signals: Words
    alarms: Words
    months: Words
    topics: tuple[Topic, ...]
    phrases: dict[str, list[Pattern]]
    doubts: Pattern
    setbacks: Pattern
    asides: Asides
    #: Every word of the lists above.
    known: Words


def _forms(entry: str, endings: list[str]) -> Iterator[str]:
    stem, *own_endings = entry.removesuffix("~").split("/")
    yield stem
    yield from (stem + ending for ending in (endings if entry.endswith("~") else own_endings))


def _words(listed: str, table: dict[str, Any]) -> Words:
    endings = table["endings"].split()
    return frozenset(form for entry in listed.split() for form in _forms(entry, endings))


def _topic(name: str, topic: dict[str, Any], table: dict[str, Any]) -> Topic:
    needs = tuple(_words(need, table) for need in topic.get("needs", ()))
    return Topic(SCOPES[name], needs, _words(topic.get("unless", ""), table), _words(topic["words"], table))


def _asides(tables: list[dict[str, Any]], booked: Words, signals: Words, known: Words) -> Asides:
    def wordings(key: str) -> str:
        return "|".join(wording for table in tables for wording in table["asides"][key])

    def words(key: str) -> Words:
        return frozenset().union(*(_words(table["asides"][key], table) for table in tables))

    return Asides(
        subjects=Pattern(rf"(?:{wordings('subjects')})(?:\B\w+)?"),
        reasons=Pattern(wordings("reasons")),
        epithets=Pattern(wordings("epithets")),
        breaks=Pattern(wordings("breaks")),
        stakes=words("stakes") | booked,
        mentions=Pattern(wordings("mentions")),
        mild_signals=words("mild_signals"),
        signals=signals,
        auxiliaries=words("auxiliaries"),
        known=known,
    )


@cache
def _whole_vocabulary() -> Routine:
    folder = files(__name__)
    tables = [tomllib.loads(folder.joinpath(f"{language}.toml").read_text(encoding="utf-8")) for language in LANGUAGES]
    plain, verbs, stating, booked, signals, alarms = (
        frozenset().union(*(_words(table[name], table) for table in tables))
        for name in ("plain", "verbs", "stating", "booked", "signals", "alarms")
    )
    topics = tuple(_topic(name, topic, table) for table in tables for name, topic in table["topics"].items())
    phrases = defaultdict(list)
    for table in tables:
        for key, wordings in table["phrases"].items():
            pattern = Pattern("|".join(wordings))
            for word in key.split():
                phrases[word].append(pattern)
    signals = signals.union(alarms, MONTHS) - plain
    known = plain.union(verbs, stating, signals, phrases, *(topic.words for topic in topics))
    doubts, setbacks = (
        Pattern("|".join(wording for table in tables for wording in table[name])) for name in ("doubts", "setbacks")
    )
    return Routine(
        plain=plain,
        verbs=verbs,
        stating=stating,
        booked=booked,
        signals=signals,
        alarms=alarms,
        months=frozenset(MONTHS),
        topics=topics,
        phrases=dict(phrases),
        doubts=doubts,
        setbacks=setbacks,
        asides=_asides(tables, booked, signals, known),
        known=known,
    )


@lru_cache(256)
def routine(facts: frozenset[str]) -> Routine:
    """What is routine in a notice with these facts. The words of a topic that needs nothing become plain."""
    whole = _whole_vocabulary()
    topics = [topic for topic in whole.topics if not topic.scope.when or topic.scope.when & facts]
    plain = whole.plain.union(*(topic.words for topic in topics if not topic.needs))
    return whole._replace(
        plain=plain, verbs=whole.verbs - plain, topics=tuple(topic for topic in topics if topic.needs)
    )
