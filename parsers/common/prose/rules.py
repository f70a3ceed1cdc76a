"""Rules over word classes, written on one line and run by spaCy's Matcher.

A rule is a row of steps. A step is `CLASS`, a choice `A|B`, or `!A|B` for any other class. It may end in `?` or `*`,
and `name=` before it captures its tokens. One set of rules serves every language, since only the words differ.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from parsers.common.prose.tokens import Token
from parsers.text.notice import Span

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


class _RuleStep(NamedTuple):
    capture: str
    classes: frozenset[str]
    is_wanted: bool
    #: `?`, `*` or nothing.
    repeat: str

    @staticmethod
    def read(step: str) -> "_RuleStep":
        capture, _, written = step.rpartition("=")
        classes = frozenset(written.strip("!?*").split("|"))
        return _RuleStep(capture, classes, not written.startswith("!"), written[-1] if written[-1] in "?*" else "")

    def for_matcher(self, flag: Callable[[frozenset[str]], int]) -> dict[Any, Any]:
        is_single = self.is_wanted and len(self.classes) == 1
        test = {"ORTH": min(self.classes)} if is_single else {flag(self.classes): self.is_wanted}
        return test | ({"OP": self.repeat} if self.repeat else {})


class Rules:
    def __init__(self, rules: Mapping[str, str]) -> None:
        """`rules` go in order of precedence."""
        self._steps = {name: list(map(_RuleStep.read, rule.split())) for name, rule in rules.items()}
        # The Matcher is slow to set up, and most sentences lack a class that each rule needs.
        self._needs = [
            [step.classes for step in steps if step.is_wanted and not step.repeat] for steps in self._steps.values()
        ]

    @cached_property
    def _vocab(self) -> "Vocab":
        from spacy.vocab import Vocab

        return Vocab()

    @cached_property
    def _matcher(self) -> "Matcher":
        from spacy.matcher import Matcher

        matcher = Matcher(self._vocab, validate=False)
        # The Matcher tests a flag without calling back into Python, as it does for `IN`. A vocabulary has room for 63.
        flag = cache(lambda classes: self._vocab.add_flag(classes.__contains__))
        for name, steps in self._steps.items():
            matcher.add(name, [[step.for_matcher(flag) for step in steps]])
        return matcher

    def hits(self, tokens: list[Token]) -> list[Hit]:
        """Every match: by precedence, then from the left, then the shortest."""
        kinds = [token.kind for token in tokens]
        lacks = set(kinds).isdisjoint
        if all(any(map(lacks, needs)) for needs in self._needs):
            return []
        from spacy.tokens import Doc

        found = []
        matches: Any = self._matcher(Doc(self._vocab, words=kinds), with_alignments=True)
        for key, first, last, alignment in matches:
            rule = self._vocab.strings[key]
            captured, steps = defaultdict(list), self._steps[rule]
            for token, step in zip(tokens[first:last], alignment, strict=True):
                captured[steps[step].capture].append(token)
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
