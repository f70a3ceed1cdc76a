"""Known words in another shape: run together, as German does and typists do, or misprinted by one letter."""

from functools import cache, lru_cache

from parsers.accounting.routine import Words, routine

_SHORTEST_PART = 3
_LONGEST_COMPOUND = 45
#: Short words are often one letter away from other real words. So a word must be this long to count as a misprint,
#: and longer still if one of its letters is wrong rather than lost or out of order.
_SHORTEST_MISPRINT, _SHORTEST_WITH_A_WRONG_LETTER = 5, 7


@lru_cache(20_000)
def respelt(word: str) -> tuple[str, ...]:
    """The known words that an unknown one stands for; none if there are none."""
    if not word.isalpha():
        return ()
    vocabulary = routine(frozenset())
    return _meant(word, vocabulary.signals) or parts(word, vocabulary.known)


def parts(word: str, known: Words, shortest: int = _SHORTEST_PART) -> tuple[str, ...]:
    """The known words that make up a word, with or without a German `s` between them."""
    if word in known:
        return (word,)
    if len(word) > _LONGEST_COMPOUND:
        return ()
    for cut in range(len(word) - shortest, shortest - 1, -1):
        head = word[:cut] if word[:cut] in known else word[:cut].removesuffix("s")
        if head in known and (rest := parts(word[cut:], known, shortest)):
            return (head, *rest)
    return ()


def _meant(word: str, signals: Words) -> tuple[str, ...]:
    if len(word) < _SHORTEST_MISPRINT:
        return ()
    # The first and last letters must be right, since another ending may turn a noun into a verb.
    near = {known for known in neighbours(word) if known[0] == word[0] and known[-1] == word[-1]}
    if len(word) < _SHORTEST_WITH_A_WRONG_LETTER:
        near = {known for known in near if len(known) > len(word) or set(known) == set(word)}
    return (min(near),) if near and near.isdisjoint(signals) else ()


def neighbours(word: str) -> set[str]:
    """The known words that differ by one letter, or by the order of two."""
    if len(word) > _LONGEST_COMPOUND:
        return set()
    return {known for shorter in _with_a_letter_less(word) for known in _by_shortening().get(shorter, ())}


def _with_a_letter_less(word: str) -> list[str]:
    return [word, *(word[:index] + word[index + 1 :] for index in range(len(word)))]


@cache
def _by_shortening() -> dict[str, list[str]]:
    words: dict[str, list[str]] = {}
    for word in routine(frozenset()).known:
        if len(word) > _SHORTEST_PART:
            for shorter in _with_a_letter_less(word):
                words.setdefault(shorter, []).append(word)
    return words
