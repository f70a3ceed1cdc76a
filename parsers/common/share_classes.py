"""The class of share that the contracts are on."""

from collections.abc import Iterator

from normalise.claims import Claim
from parsers.patterns import Match, Pattern
from parsers.text.notice import NoticeText, Span
from parsers.vocabulary import names

_LETTER = Pattern(r"(?-i:\b[A-C]\b)", backwards=True)
#: What may stand between `contracts on` and the class: `Example AG ` or `Example AG-`.
_COMPANY = Pattern(r"<words>[ -]$")
_NAME_REACH = 70
#: `become contracts on ordinary shares` names the class that the event leads to.
_SUCCESSOR = Pattern(r"\b(?:(?:in)?to|becomes?|by|in|zu|durch|con) (?:\S+ ){0,2}", backwards=True)
_PER = Pattern(r" (?:per|for (?:each|every)|je|pro|per ogni) (?:new |neuer? )?")
_ANOTHER = Pattern(r"[^.;]{0,45}?\b(?:and|und|sowie|bzw\.|e) (?:the |die |le )?")


def share_class_of(match: Match) -> str:
    """The class that a match of the vocabulary's `share_classes` names."""
    letter = _LETTER.search(match[0]) if match["lettered"] else None
    return letter[0] if letter else match.lastgroup or ""


def classes_in(notice: NoticeText, span: Span) -> Iterator[Claim[str]]:
    for match in notice.find(names("share_classes"), *span):
        yield notice.claim(share_class_of(match), match.span())


def class_paid_on(notice: NoticeText, offset: int) -> Match | None:
    """`per preference share`, after an amount that ends at `offset`."""
    per = _PER.match(notice.text, offset)
    return names("share_classes").match(notice.text, per.end()) if per else None


def classes_of_contracts(notice: NoticeText) -> Iterator[Claim[str]]:
    """`options on Example ordinary shares`, and the classes that an `and` adds to it."""
    text = notice.text
    for contracts in notice.statements("contracts_on"):
        start = contracts.end()
        named = next(notice.find(names("share_classes"), start, start + _NAME_REACH), None)
        if not named or _SUCCESSOR.match(text, contracts.start() - 30, contracts.start()):
            continue
        if named.start() == start or _COMPANY.match(text, start, named.start()):
            yield notice.claim(share_class_of(named), named.span())
            if another := _ANOTHER.match(text, named.end()):
                yield from classes_in(notice, (another.end(), min(another.end() + _NAME_REACH, len(text))))
