"""Asides: places where a notice may use any words, because what it speaks of there is never booked.

No list can hold the words in which a company explains itself. So an aside is known by how it is introduced, and ends
with its clause. A clause that names the event, its terms or the contracts is no aside. Nor is one with a word of
doubt, condition or time.
"""

from collections.abc import Iterator
from itertools import pairwise

from parsers.accounting.read import words_of
from parsers.accounting.routine import Asides
from parsers.text.notice import Span, blank


def asides_in(text: str, vocabulary: Asides, *, gives_terms: bool) -> list[Span]:
    """The asides of a sentence. A sentence that `gives_terms` may add a reason or an epithet, but no other subject."""
    if gives_terms:
        return [*_reasons(text, vocabulary), *_epithets(text, vocabulary)]
    return [*_other_subjects(text, vocabulary), *_reasons(text, vocabulary)]


def _other_subjects(text: str, vocabulary: Asides) -> Iterator[Span]:
    """`Trading hours are not affected by the split.`"""
    subjects = [match.span() for match in vocabulary.subjects.finditer(text)]
    if not subjects:
        return
    rest = blank(text, [*subjects, *(match.span() for match in vocabulary.mentions.finditer(text))])
    if words_of(rest) & vocabulary.stakes:
        return
    breaks = (match.start() for match in vocabulary.breaks.finditer(rest))
    for start, end in pairwise([0, *breaks, len(text)]):
        has_the_subject = any(first < end and start < last for first, last in subjects)
        if has_the_subject and words_of(rest[start:end]) & vocabulary.signals <= vocabulary.mild_signals:
            yield start, end


def _reasons(text: str, vocabulary: Asides) -> Iterator[Span]:
    """`... to finance a new plant`"""
    for opening in vocabulary.reasons.finditer(text):
        stop = vocabulary.breaks.search(text, opening.end())
        end = stop.start() if stop else len(text)
        words = words_of(text[opening.end() : end])
        if not (words & vocabulary.stakes or words & vocabulary.signals or words & vocabulary.auxiliaries):
            yield opening.start(), end


def _epithets(text: str, vocabulary: Asides) -> Iterator[Span]:
    """`a celebratory special dividend`: one word that the vocabulary has in no sense, before the name of the event."""
    for match in vocabulary.epithets.finditer(text):
        if match["word"].lower() not in vocabulary.known:
            yield match.span("word")
