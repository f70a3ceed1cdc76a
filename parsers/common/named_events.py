"""The events, and the kinds of product, that a stretch of text names."""

import sys
from collections.abc import Iterable
from typing import cast

from normalise.claims import Claim
from normalise.record import EventType, Kind
from parsers.patterns import Match
from parsers.text.notice import NoticeText, Span
from parsers.vocabulary import names


def first_event_word(text: str, start: int = 0, end: int = sys.maxsize) -> Match | None:
    found = (names(table).search(text, start, end) for table in ("events", "vague_events"))
    return min(filter(None, found), key=lambda match: match.start(), default=None)


def events_in(
    notice: NoticeText, span: Span, *, rank: int = 0, known: Iterable[EventType] = ()
) -> Claim[tuple[EventType, ...]] | None:
    """One statement of all the events that a title or a sentence names, in their order.

    A vague name means one of the `known` events, or else what the next lines make of it.
    """
    found = [(match.span(), match.lastgroup) for match in notice.find(names("events"), *span)]
    for match in notice.find(names("vague_events"), *span):
        choices = (match.lastgroup or "").split("__")
        if not any(event in choices for _, event in found):
            named = [*known, *(later.lastgroup for later in notice.find(names("events"), span[0], span[1] + 700))]
            found.append((match.span(), next((event for event in named if event in choices), choices[0])))
    if not found:
        return None
    found.sort()
    events = tuple(dict.fromkeys(cast(EventType, event) for _, event in found))
    return notice.claim(events, (found[0][0][0], found[-1][0][1]), rank=rank)


def kinds_in(text: str, span: Span) -> dict[Kind, Span]:
    """Each kind of product that is named, in order, with its first mention."""
    kinds: dict[Kind, Span] = {}
    for match in names("kinds").finditer(text, *span):
        kinds.setdefault(cast(Kind, match.lastgroup), match.span())
    return kinds
