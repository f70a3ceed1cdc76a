"""Rules over word classes, written on one line and run by spaCy's Matcher.

A rule is a row of steps. A step is `CLASS`, a choice `A|B`, or `!A|B` for any other class. It may end in `?` or `*`,
and `name=` before it captures its tokens. One set of rules serves every language, since only the words differ.
"""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from parsers.notice import Span
from parsers.prose.tokens import Token

if TYPE_CHECKING:
    from spacy.matcher import Matcher
    from spacy.vocab import Vocab


class Hit(NamedTuple):
    rule: str
    #: The first token and the one after the last.
    first: int
    last: int
    tokens: list[Token]
    captured: dict[str, list[Token]]

    @property
    def span(self) -> Span:
        return self.tokens[0].start, self.tokens[-1].end

    def has(self, *kinds: str) -> bool:
        return any(token.kind in kinds for token in self.tokens)


@cache
def _vocab() -> "Vocab":
    import spacy

    return spacy.blank("xx").vocab


def _step(step: str) -> dict[str, Any]:
    classes = step.rpartition("=")[2]
    test = {"NOT_IN" if classes.startswith("!") else "IN": classes.strip("!?*").split("|")}
    return {"ORTH": test} | ({"OP": classes[-1]} if classes[-1] in "?*" else {})


class Rules:
    def __init__(self, rules: Mapping[str, str], *, needs: set[str]) -> None:
        """`rules` go in order of precedence. A sentence with no class of `needs` can match none, and is skipped."""
        self._steps = {name: rule.split() for name, rule in rules.items()}
        self._needs = needs

    @cached_property
    def _matcher(self) -> "Matcher":
        from spacy.matcher import Matcher

        matcher = Matcher(_vocab(), validate=False)
        for name, steps in self._steps.items():
            matcher.add(name, [[_step(step) for step in steps]])
        return matcher

    def hits(self, tokens: list[Token]) -> list[Hit]:
        """Every match: by precedence, then from the left, then the shortest."""
        kinds = [token.kind for token in tokens]
        if self._needs.isdisjoint(kinds):
            return []
        from spacy.tokens import Doc

        found = []
        matches: Any = self._matcher(Doc(_vocab(), words=kinds), with_alignments=True)
        for key, first, last, alignment in matches:
            rule = _vocab().strings[key]
            captured = defaultdict(list)
            for token, step in zip(tokens[first:last], alignment, strict=True):
                captured[self._steps[rule][step].rpartition("=")[0]].append(token)
            found.append(Hit(rule, first, last, tokens[first:last], captured))
        order = list(self._steps)
        return sorted(found, key=lambda hit: (order.index(hit.rule), hit.first, hit.last))


def apart(hits: list[Hit]) -> list[Hit]:
    """The hits that overlap no earlier one, in the order of the text."""
    kept: list[Hit] = []
    for hit in hits:
        if all(hit.last <= other.first or other.last <= hit.first for other in kept):
            kept.append(hit)
    return sorted(kept, key=lambda hit: hit.first)
