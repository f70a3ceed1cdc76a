"""A sentence, with the topics and phrases of the vocabulary that it holds."""

import re
from collections.abc import Iterator
from functools import cached_property

from parsers.accounting.asides import asides_in
from parsers.accounting.read import WORD, Read
from parsers.accounting.routine import Routine, Topic
from parsers.accounting.spelling import respelt
from parsers.patterns import Match, Pattern
from parsers.text.notice import NoticeText, Span, is_within

_DOMAINS = "com|net|org|eu|de|it|ch|fr|nl|be|at|es|pt|fi|se|dk|pl|ie|lu|uk"
#: `www.lumen.example/ir`, `desk@lumen.example`
_ADDRESS = re.compile(rf"(?<!\S)(?:\S*(?:https?:|www\.)|\S+@ ?|[\w.-]+\.(?:{_DOMAINS})\b)\S*")


class Sentence:
    """Offsets count from the sentence's own start."""

    def __init__(self, notice: NoticeText, span: Span, read: Read, routine: Routine) -> None:
        self.notice, self.read, self.routine = notice, read, routine
        self.start, self.end = span
        self.text = notice.whole_text[self.start : self.end]
        self._lowered = read.without_rows[self.start : self.end]
        self.words = set(WORD.findall(self._lowered))
        self._matches: dict[Pattern, list[Match]] = {}

    def places(self, word: str) -> Iterator[int]:
        """Where one of its `words` starts."""
        text, at = self._lowered, -1
        while (at := text.find(word, at + 1)) >= 0:
            if not (text[max(at - 1, 0) : at].isalnum() or text[at + len(word) : at + len(word) + 1].isalnum()):
                yield at

    def is_read(self, at: int) -> bool:
        return self.read.covers(self.start + at)

    def has_value(self, part: Span | None = None) -> bool:
        start, end = part or (0, len(self.text))
        return self.read.has_value((self.start + start, self.start + end))

    @cached_property
    def topics(self) -> list[Topic]:
        words = self._spelt_out(self.words)
        is_aside, has_value = words.isdisjoint(self.routine.booked), self.has_value()
        return [
            topic
            for topic in self.routine.topics
            if not words.isdisjoint(topic.needs[0])  # Spares most topics the call below.
            and topic.is_named_in(words)
            and words.isdisjoint(topic.unless)
            and (is_aside or not topic.scope.aside)
            and (has_value or not topic.scope.with_value)
        ]

    def has_topic_in(self, part: Span) -> bool:
        """Whether a clause has one of the sentence's topics by itself, or a word that only they allow."""
        words = self._spelt_out(set(WORD.findall(self._lowered[part[0] : part[1]])))
        own = words - self.routine.plain - self.routine.verbs
        return any(topic.is_named_in(words) or not own.isdisjoint(topic.words) for topic in self.topics)

    def _spelt_out(self, words: set[str]) -> set[str]:
        """The words, with those that their compounds and misprints stand for."""
        return words.union(*map(respelt, words - self.routine.known))

    def is_in_phrase(self, key: str, at: int) -> bool:
        return any(self.match_at(pattern, at) for pattern in self.routine.phrases.get(key, ()))

    def match_at(self, pattern: Pattern, at: int) -> Match | None:
        if pattern not in self._matches:
            self._matches[pattern] = list(pattern.finditer(self.text))
        for match in self._matches[pattern]:
            if match.start() <= at < match.end():
                return match
        return None

    @cached_property
    def _asides(self) -> list[Span]:
        return asides_in(self.text, self.routine.asides, gives_terms=self.has_value())

    def is_in_aside(self, at: int) -> bool:
        return is_within(at, self._asides)

    @cached_property
    def _addresses(self) -> list[Span]:
        return [address.span() for address in _ADDRESS.finditer(self.text)]

    def is_in_address(self, at: int) -> bool:
        return is_within(at, self._addresses)
