"""A Document as the parsers work on it: flat text, sentences with their language, and claims with their source."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache, cached_property
from itertools import accumulate, chain, pairwise
from typing import TypeVar

from ingest.document import Block, Document
from normalise.claims import Claim, Readings, Source
from normalise.figures import read_figure
from normalise.names import is_legal_form
from normalise.record import Language
from parsers.patterns import Match, Pattern
from parsers.text.index import WordIndex
from parsers.vocabulary import LANGUAGES, statement, vocabulary

T = TypeVar("T")
Span = tuple[int, int]

_PLAIN = {" ": "\n\t", "'": "’‘`´", '"': "“”„«»", "-": "–—−‑‐"}
_QUOTE_REACH = 150
_FULL_LINE = 85
_ROW_LENGTH = 45
#: The common words are all in Latin-1, where a table finds the words of a text six times faster than a pattern.
_LOWER_LETTERS = bytes(ord(sign.lower() if sign.isalpha() else " ") for sign in map(chr, range(256)))
_FULL_STOP = re.compile(r"[.!?][\"')]? (?=[A-ZÀ-Ý\"(\[])")
_BULLET = re.compile("[•▪✓❖■●](?<= .)(?= )")
#: The point of an abbreviation or of a small ordinal: `art.`, `S.`, `12.`
_NO_FULL_STOP = re.compile(
    r"""(?: \b(?: [A-Za-z] | art | artt | cfr | nr | no | tel | bzw | vgl | ca | inc | co | corp | ltd | st )
          | (?<![\d.,:])\d{1,2} )\.$""",
    re.VERBOSE | re.IGNORECASE,
)
#: After an abbreviation, only such a word shows that the sentence has ended too.
_OPENER = re.compile(r"(?:The|This|There|In|If|As|More|Die|Der|Das|Dies\w*|Weitere|Il|La|Le|Gli|I|Per|A partire) ")
#: A word that may end a name: it has a full stop, or it ends its line and no `& Co.` follows.
_LAST_WORD = re.compile(r"(?<=\s)\S+(?:(?<=\.)(?!\S)|(?=\n(?!&)))")


def flatten(text: str) -> str:
    """The text on one line, with one kind of quote and dash. Every character keeps its offset."""
    for plain, others in _PLAIN.items():
        for other in others:
            text = text.replace(other, plain)  # `translate` is slow on any text that is not ASCII
    return text


def blank(text: str, spans: Iterable[Span]) -> str:
    """The text with spaces in place of the spans."""
    for start, end in spans:
        text = text[:start] + " " * (end - start) + text[end:]
    return text


def between(whole: Span, gaps: Iterable[Span]) -> list[Span]:
    """The pieces of `whole` before, between and after the gaps."""
    edges = [whole[0], *chain.from_iterable(gaps), whole[1]]
    return list(zip(edges[::2], edges[1::2], strict=True))


def is_within(offset: int, spans: Iterable[Span]) -> bool:
    return any(start <= offset < end for start, end in spans)


def _words(text: str) -> list[bytes]:
    return text.encode("latin-1", "replace").translate(_LOWER_LETTERS).split()


@cache
def _common_words() -> dict[bytes, Language]:
    return {word: language for language in LANGUAGES for word in _words(vocabulary(language)["common_words"])}


def _told_language(sentence: str) -> Language | None:
    votes: list[Language] = list(filter(None, map(_common_words().get, _words(sentence))))
    return max(dict.fromkeys(votes), key=lambda language: votes.count(language), default=None)


class NoticeText:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.whole_text = flatten(document.text)
        #: Without a web page's footer, once a parser has found one.
        self.text = self.whole_text
        #: Where the masthead starts. What stands above it is a web page's menu, or the like.
        self.start = 0
        self._claimed: dict[Source, Span] = {}
        #: The spans that claims rest on, and those that a parser has understood without making a claim.
        self.read_spans: list[Span] = []
        self.rank_sections([])

    def end_at(self, offset: int) -> None:
        """Leave out what follows the notice, such as a web page's footer. Call it before anything is claimed."""
        self.text = self.text[:offset]

    def blanked(self, spans: Iterable[Span]) -> "NoticeText":
        """The notice with spaces in place of some spans. What is read in it counts as read here."""
        view = NoticeText(replace(self.document, text=blank(self.document.text, spans)))
        view.end_at(len(self.text))
        view.start, view.read_spans, view._claimed = self.start, self.read_spans, self._claimed
        return view

    def rank_sections(self, sections: list[tuple[int, int]]) -> None:
        """Give the start and the rank of each part; a claim takes the rank of the part that it stands in."""
        self._section_starts, self._ranks = zip((0, 0), *sections, strict=True)

    def rank(self, offset: int) -> int:
        rank: int = self._ranks[bisect_right(self._section_starts, offset) - 1]
        return rank

    def line_end(self, offset: int) -> int:
        end = self.document.text.find("\n", offset, len(self.text))
        return len(self.text) if end < 0 else end

    def line_start(self, offset: int) -> int:
        return self.document.text.rfind("\n", 0, offset) + 1

    @cached_property
    def sentences(self) -> list[Span]:
        starts = self._sentence_starts
        return list(zip(starts, [*(start - 1 for start in starts[1:]), len(self.text)], strict=True))

    @cached_property
    def _sentence_starts(self) -> list[int]:
        text = self.text
        starts = {
            stop.end()
            for stop in _FULL_STOP.finditer(text)
            if not _NO_FULL_STOP.search(text, max(stop.start() - 6, 0), stop.start() + 1)
            or _OPENER.match(text, stop.end())
        }
        starts.update(bullet.start() for bullet in _BULLET.finditer(text))
        starts.update(
            block.start
            for previous, block in pairwise(self.document.blocks)
            if block.start < len(text) and not self._runs_on(previous, block)
        )
        return sorted({0, *starts})

    def _runs_on(self, previous: Block, block: Block) -> bool:
        """Whether two blocks are one sentence: a label and its value, or a sentence that a page break has parted."""
        if block.kind == "annotation":
            return False
        last, first = self.text[previous.end - 1], self.text[block.start]
        is_full_line = previous.kind == block.kind == "paragraph" and previous.end - previous.start > _FULL_LINE
        return last in ":," or first.islower() or (is_full_line and last.isalnum())

    def _index(self, offset: int) -> int:
        return bisect_right(self._sentence_starts, offset) - 1

    def sentence(self, offset: int) -> Span:
        return self.sentences[self._index(offset)]

    @cached_property
    def _languages(self) -> list[Language]:
        """A sentence without a telling word, such as a formula, is in the language of the one before."""
        told = [_told_language(self.text[start:end]) for start, end in self.sentences]
        first: Language = next(filter(None, told), "en")
        return list(accumulate(told, lambda before, language: language or before, initial=first))[1:]

    def language(self, offset: int) -> Language:
        return self._languages[self._index(offset)]

    @cached_property
    def _word_index(self) -> WordIndex:
        return WordIndex(self.text)

    def find(self, pattern: Pattern, start: int = 0, end: int | None = None) -> Iterator[Match]:
        """Every match that starts with a whole word or a mark."""
        return self._word_index.find(pattern, start, len(self.text) if end is None else end)

    def has(self, pattern: Pattern, span: Span) -> bool:
        return any(self.find(pattern, *span))

    def statements(self, key: str) -> Iterator[Match]:
        """Every statement of one kind, in any wording of the vocabulary."""
        return self.find(statement(key))

    def figure(self, match: Match, group: str) -> Readings:
        return read_figure(match[group], self.language(match.start(group))) if match[group] else ()

    def name(self, match: Match, *, rank: int | None = None) -> Claim[str]:
        """The `name` of a match, which stops with its cell, with its sentence or after its legal form."""
        start, end = match.span("name")
        printed = self.document.text[start : min(end, self.sentence(start)[1])].partition("\t")[0]
        stop = next((word.end() for word in _LAST_WORD.finditer(printed) if is_legal_form(word[0])), None)
        name = trim_name(flatten(" ".join(printed[:stop].split())))
        return self.claim(name, (start, start + len(name)), rank=rank)

    def stops_near(self, offset: int) -> bool:
        """Whether the file breaks off in the row at `offset`, with no footer or full stop to show that it is whole."""
        is_whole = len(self.text) < len(self.document.text) or (
            self.text[-1:] == "." and not self.text[-2:-1].isdigit()
        )
        return not is_whole and len(self.text) - offset < _ROW_LENGTH

    def is_cut(self, offset: int) -> bool:
        """Whether the file stops in the word that reaches to `offset`."""
        rest = self.document.text[offset : offset + 30]
        return self.document.open_end and len(rest) < 30 and not any(char.isspace() for char in rest)

    def claim(
        self, value: T, span: Span, *, rank: int | None = None, alone: bool = False, cut: bool = False
    ) -> Claim[T]:
        """A statement at `span`, quoted with its sentence or, like a row of a table, `alone`."""
        source = self.source(span, alone=alone)
        self._claimed[source] = span
        self.mark_read(span)
        return Claim(value, source, self.rank(span[0]) if rank is None else rank, cut)

    def span_of(self, claim: Claim[object]) -> Span | None:
        return self._claimed.get(claim.source)

    def mark_read(self, span: Span) -> None:
        """Account for the figures, dates, ISINs, codes and names in `span`. Its other words must still be routine."""
        self.read_spans.append(span)

    def source(self, span: Span, *, alone: bool = False) -> Source:
        start, end = span
        first, last = (start, end) if alone else self._quoted(start, end)
        page, box, offset, ocr = self.document.locate(start, end)
        quote = self.document.text[first:last].replace("\n", " ").replace("\t", " ")
        return Source(quote, (start - first, end - first), self.language(start), page, box, offset, ocr)

    def figure_claim(self, value: T, span: Span, *, alone: bool = False) -> Claim[T]:
        """A statement that ends in a figure, which the end of the file may have cut in two."""
        return self.claim(value, span, alone=alone, cut=self.is_cut(span[1]))

    def is_example(self, offset: int) -> bool:
        """Whether a figure only illustrates a formula: its sentence, or a short one before it, says so."""
        start = self.sentence(offset)[0]
        before = self.sentence(max(start - 2, 0))[0]
        first = before if start - before < 120 else max(start, offset - 250)
        return statement("example").search(self.text, first, offset) is not None

    def recalls(self, offset: int) -> bool:
        """Whether a figure is that of an earlier adjustment, by the words before it in its sentence."""
        start = max(self.sentence(offset)[0], offset - _QUOTE_REACH)
        return statement("recall").search(self.text, start, offset) is not None

    def _quoted(self, start: int, end: int) -> Span:
        first, last = self.sentence(start)[0], max(end, self.sentence(max(start, end - 1))[1])
        if start - first > _QUOTE_REACH:
            first = self.text.find(" ", start - _QUOTE_REACH, start) + 1 or start
        if last - end > _QUOTE_REACH:
            last = max(end, self.text.rfind(" ", end, end + _QUOTE_REACH))
        return first, last


def trim_name(name: str) -> str:
    """A name without the punctuation around it. The dot of `S.p.A.` or `& C.` is its own."""
    name = name.strip(' :;,|"-/')
    return name[:-1] if name.endswith(".") and not re.search(r"\b\w\.$", name) else name
