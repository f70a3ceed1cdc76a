"""What the running text of a notice says, in any of the three languages."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from normalise.claims import Claim, Claims, Holding
from normalise.event_types import SHARE_COUNT, akin
from normalise.record import EventType, Language
from parsers.common.named_events import events_in
from parsers.common.prose.amounts import amounts, cash_per, other_securities
from parsers.common.prose.money import CURRENCY
from parsers.common.prose.outlook import outlook
from parsers.common.prose.ratios import basket, ratios
from parsers.common.prose.tokens import Token, tokenise
from parsers.patterns import Pattern
from parsers.text.notice import NoticeText, between
from parsers.vocabulary import number_words, statement, vocabulary, wordings

#: Twelve figures or marks on end are a table. `_between_tables` writes each as `9`.
_ROWS = re.compile("9{12,}")
#: The rules' cost grows with the square of a sentence's length.
_MOST_TOKENS = 160
_BULLET = Pattern(r" [•▪■●-] (?:composi\w+: )?(?:n\. ?)?\d")
#: The classes of word that make a sentence worth reading even without a figure.
_TELLING = (
    "IF",
    "NO_ADJUSTMENT",
    "NOT",
    "FAILED",
    "TENTATIVE",
    "POSTPONED",
    "UNDATED",
    "DONE",
    "EXCHANGE_RATIO",
    "BASKET",
    "BOND",
)
# 1:10 or 1-for-5
_PAIR = r"\d+(?: ?: ?\d|[ -](?:to|zu|a|for|für|per|every|ogni)[ -])"
# EUR, cents, or a figure with its unit glued on: 50p
_AMOUNT = rf"{CURRENCY}|cent(?:s|esimi)?\b|\d+(?:[a-z]{{3}}\b|cent|pence|p\b)"


@cache
def _worth_reading(language: Language) -> tuple[Pattern, Pattern]:
    """Most sentences are procedure. No rule can match one without a telling word, an amount or a count of shares."""
    telling = "|".join(wordings("words", kind, (language,)) for kind in _TELLING)
    counts = "|".join([r"\d[\d.,']*", *number_words(language), *vocabulary(language)["articles"].split()])
    counted = "|".join(wordings("words", kind, (language,)) for kind in ("SHARE", "NEW", "FOR"))
    count = rf"\b(?:{counts})\b(?:\W++\w++){{0,12}}?\W++(?:{counted})\b"
    return Pattern(rf"\b(?:{telling})(?!\w)"), Pattern(f"{count}|{_PAIR}|{_AMOUNT}")


def read_prose(notice: NoticeText, claims: Claims, start: int) -> None:
    for span in notice.sentences:
        language = notice.language(span[0])
        words, figures = _worth_reading(language)
        if span[1] > start and (notice.has(words, span) or notice.has(figures, span)):
            tokens = tokenise(notice.text, (max(start, span[0]), span[1]), language)
            for part in _between_tables(tokens):
                _read_sentence(notice, claims, part)


def _between_tables(tokens: list[Token]) -> Iterator[list[Token]]:
    """Rows of figures have no full stop, so the words before and after them seem to be one sentence."""
    shape = "".join("9" if token.kind in ("COUNT", "NUMBERED", "MARK") else "w" for token in tokens)
    for start, end in between((0, len(tokens)), (rows.span() for rows in _ROWS.finditer(shape))):
        for first in range(start, end, _MOST_TOKENS):
            yield tokens[first : min(first + _MOST_TOKENS, end)]


def _read_sentence(notice: NoticeText, claims: Claims, tokens: list[Token]) -> None:
    kinds = {token.kind for token in tokens}
    claims.outlook += outlook(notice, tokens, is_adjusted=bool(claims.factor))
    claims.other_securities += other_securities(notice, tokens)
    if "BASKET" in kinds:
        claims.basket += _basket(notice, claims, tokens)
    # A sentence that looks back may give the terms of an earlier event.
    if "PAST" not in kinds or not _names_another_event(notice, claims, tokens):
        stated = list(ratios(notice, tokens))
        claims.ratio += stated
        claims.amounts += amounts(notice, tokens)
        claims.cash_per += cash_per(notice, tokens)
        if stated and (named := _names_another_event(notice, claims, tokens)) and SHARE_COUNT.issuperset(named.value):
            claims.events.append(replace(named, value=claims.events[0].value + named.value))


def _names_another_event(
    notice: NoticeText, claims: Claims, tokens: list[Token]
) -> Claim[tuple[EventType, ...]] | None:
    known = [event for claim in claims.events for event in claim.value]
    named = events_in(notice, (tokens[0].start, tokens[-1].end), rank=-1, known=known)
    others = tuple(event for event in named.value if not any(akin(event, each) for each in known)) if named else ()
    return replace(named, value=others) if named and known and others else None


def _basket(notice: NoticeText, claims: Claims, tokens: list[Token]) -> list[Claim[tuple[Holding, ...]]]:
    """A sentence that only announces a basket may leave it to the next to say what a contract delivers."""
    found = list(basket(notice, tokens + _bullets_after(notice, tokens[-1].end)))
    span = notice.sentence(tokens[-1].end + 1)
    # A delivery may leave out a fraction of a share, so it counts only where a ratio can check it.
    if found or not (claims.ratio and span[0] > tokens[-1].end and statement("delivery").search(notice.text, *span)):
        return found
    following = tokenise(notice.text, span, notice.language(span[0])) + _bullets_after(notice, span[1])
    return [replace(claim, rank=-1) for claim in basket(notice, following[:_MOST_TOKENS])]


def _bullets_after(notice: NoticeText, offset: int) -> list[Token]:
    """The items of a list that a sentence introduces."""
    tokens = []
    while offset < len(notice.text) - 2 and _BULLET.match(notice.text, offset):
        span = notice.sentence(offset + 1)
        tokens += tokenise(notice.text, span, notice.language(span[0]))
        offset = max(span[1], offset + 1)
    return tokens[:_MOST_TOKENS]
