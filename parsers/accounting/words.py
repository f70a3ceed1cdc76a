"""One sentence, word by word: each is read, routine or not understood."""

import re
from itertools import pairwise

from parsers.accounting.figures import is_routine_date, is_routine_figure
from parsers.accounting.names import is_code, is_name
from parsers.accounting.sentence import Sentence
from parsers.accounting.spelling import neighbours, parts, respelt
from parsers.text.notice import Span
from parsers.vocabulary import LANGUAGES, number_words, ordinals

_ISIN = re.compile(r"[A-Z]{2}[A-Z0-9]{9}\d")
#: What parts two clauses: `; `, `, and `, or ` and ` before an article.
_CLAUSE = re.compile(r"; |, (?:and|und|ed?) | (?:and|und|e) (?=(?:the|all|die|der|das|alle|il|la|le|i|gli) )")
_COUNTS = frozenset(ordinals()).union(*map(number_words, LANGUAGES))


def not_understood(sentence: Sentence) -> list[Span]:
    """The words and figures that nothing accounts for or, failing those, the clauses that say nothing known."""
    routine = sentence.routine
    unusual = sentence.words - routine.plain
    if not unusual:
        return []
    left = [
        (at, at + len(word))
        for word in unusual.difference(routine.verbs, *(topic.words for topic in sentence.topics))
        for at in sentence.places(word)
        if not _is_accounted_for(sentence, word, at)
    ]
    if left and not _is_spaced_out(sentence, min(left)[0]):
        return sorted(left)
    return _bare_statements(sentence, unusual)


def _is_accounted_for(sentence: Sentence, word: str, at: int) -> bool:
    printed = sentence.text[at : at + len(word)]
    if not word.isalpha():
        if _ISIN.fullmatch(printed):
            return printed in sentence.read.isins
        return sentence.is_read(at) or is_code(sentence, printed) or is_routine_figure(sentence, at)
    is_month = word in sentence.routine.months
    return (
        ((is_month or word in _COUNTS) and sentence.is_read(at))
        or _is_routine(sentence, word, at)
        or (is_month and is_routine_date(sentence, at))
        or sentence.is_in_address(at)
        or is_name(sentence, printed, at)
        or (word not in sentence.routine.known and _is_misspelt(sentence, word, at))
        or sentence.is_in_aside(at)
    )


def _is_routine(sentence: Sentence, word: str, at: int) -> bool:
    routine = sentence.routine
    if word in routine.plain or any(word in topic.words for topic in sentence.topics):
        return True
    if word in routine.stating and sentence.has_value(next(part for part in _clauses(sentence) if at < part[1])):
        return True
    return sentence.is_in_phrase(word, at)


def _is_misspelt(sentence: Sentence, word: str, at: int) -> bool:
    """Whether it stands for words that would be routine here."""
    verbs = sentence.routine.verbs if sentence.topics else ()
    if (meant := respelt(word)) and all(each in verbs or _is_routine(sentence, each, at) for each in meant):
        return True
    # A row of X hides a name.
    if not word.strip("x"):
        return True
    # A scan may lose or change a letter of any word, however short.
    start = sentence.start + at
    near = neighbours(word) if sentence.notice.document.locate(start, start + len(word)).ocr else set()
    return near.isdisjoint(sentence.routine.signals) and any(_is_routine(sentence, each, at) for each in near)


def _is_spaced_out(sentence: Sentence, at: int) -> bool:
    """Whether `at` is in a formula's legend, where an equation editor drops the spaces or sets them anywhere."""
    legend = sentence.text.rfind("=") + 1
    if not 0 < legend <= at:
        return False
    allowed = sentence.routine.plain.union(*(topic.words for topic in sentence.topics))
    pieces = (piece.replace(" ", "") for piece in re.split(r"[^\w ]+", sentence.text[legend:].lower()))
    return all(parts(piece, allowed, shortest=2) for piece in pieces if piece)


def _clauses(sentence: Sentence, start: int = 0, end: int | None = None) -> list[Span]:
    """The sentence in parts, cut only between `start` and `end`."""
    cuts = _CLAUSE.finditer(sentence.text, start, len(sentence.text) if end is None else end)
    return list(pairwise([0, *(cut.end() for cut in cuts), len(sentence.text)]))


def _bare_statements(sentence: Sentence, unusual: set[str]) -> list[Span]:
    """Clauses with a verb that give no value and have no topic or phrase: `The new lot is the old lot`."""
    verbs = [at for verb in unusual & sentence.routine.verbs for at in sentence.places(verb)]
    if not verbs:
        return []
    clauses = _clauses(sentence, min(verbs), max(verbs))
    if len(clauses) == 1 and sentence.topics:
        return []
    return [
        (start, end)
        for start, end in clauses
        if not sentence.has_value((start, end))
        and not sentence.has_topic_in((start, end))
        and not any(
            start <= at < end and sentence.is_in_phrase(word, at) for word in unusual for at in sentence.places(word)
        )
        and any(start <= at < end and not sentence.is_in_aside(at) for at in verbs)
    ]
