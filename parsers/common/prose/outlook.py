"""Conditions and negation: whether the adjustment may, will or will not take place."""

from collections.abc import Iterator
from typing import get_args

from normalise.claims import Claim, Outlook
from parsers.common.named_events import kinds_in
from parsers.common.prose.rules import Rules
from parsers.common.prose.tokens import Token
from parsers.patterns import CODE
from parsers.text.notice import NoticeText, Span
from parsers.vocabulary import statement

_ANY = "!IF*"

#: A rule's name starts with the outlook that it gives. The first rule to match decides the sentence.
_OUTLOOK = Rules(
    {
        "conditional": f"IF {_ANY} DEAL",
        "conditional after": f"DEAL {_ANY} IF",
        "none, since it is hypothetical": "IF",
        "called_off negated": f"DEAL|ADJUSTMENT|SPECIAL|DIVIDEND|RATIO {_ANY} NOT WORD? HAPPEN",
        "called_off negated first": f"NOT HAPPEN {_ANY} DEAL|ADJUSTMENT",
        "none, since it has not failed": "NOT WORD* FAILED",
        "called_off failed": "DEAL|ADJUSTMENT|SPECIAL|DIVIDEND|RATIO !IF|COUNT|EACH|STOP|RIGHT* FAILED",
        "called_off withdrawn": "FAILED WORD|LINK* DEAL|ADJUSTMENT|SPECIAL|DIVIDEND|RATIO",
        "postponed": "POSTPONED",
        "unadjusted": "NO_ADJUSTMENT",
        "conditional tentative": "TENTATIVE|UNDATED",
        "conditional not yet": "NOT WORD* DONE",
        "confirmed": f"DEAL {_ANY} DONE",
        "confirmed first": f"DONE {_ANY} DEAL",
    }
)
_OUTLOOKS: dict[str, Outlook] = {name: name for name in get_args(Outlook)}
#: Beside these, a negation is about orders, one product or one figure, and not about the event.
_NARROWER = {"ORDER", "OPEN_INTEREST", "PART", "REGULAR", "CLOSE", "PAST"}


def outlook(notice: NoticeText, tokens: list[Token], *, is_adjusted: bool) -> Iterator[Claim[Outlook]]:
    """What a sentence says of the outlook. `is_adjusted` means that the notice gives a factor."""
    hits = _OUTLOOK.hits(tokens)
    if not hits or not (found := _OUTLOOKS.get(hits[0].rule.split()[0])):
        return
    if found == "unadjusted" and is_adjusted and _spares_products(notice, tokens):
        return
    is_narrower = any(token.kind in _NARROWER for token in tokens)
    if found in ("called_off", "unadjusted") and (is_narrower or _is_about_futures_only(notice, tokens)):
        return
    yield notice.claim(found, hits[0].span)


def _spares_products(notice: NoticeText, tokens: list[Token]) -> bool:
    """Whether "not adjusted" is about some products only. A sentence that the file's end cuts off is taken to be."""
    if tokens[-1].end == len(notice.text) and notice.stops_near(tokens[-1].end):
        return True
    scopes = [match.span("scope") for match in notice.find(statement("not_adjusted"), tokens[0].start, tokens[-1].end)]
    return any(CODE.search(notice.text, *scope) or _names_futures_only(notice, scope) for scope in scopes)


def _names_futures_only(notice: NoticeText, span: Span) -> bool:
    kinds = kinds_in(notice.text, span)
    return bool(kinds) and "option" not in kinds


def _is_about_futures_only(notice: NoticeText, tokens: list[Token]) -> bool:
    sentence, whole = (tokens[0].start, tokens[-1].end), (0, len(notice.text))
    return _names_futures_only(notice, sentence) and "option" in kinds_in(notice.text, whole)
