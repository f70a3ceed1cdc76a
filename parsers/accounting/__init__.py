"""Accounting for a notice's text: every word and figure is read, is routine, or is not understood.

What is not understood becomes a finding with its quote, and stops `ready`.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice, pairwise

from normalise.claims import Claims
from normalise.findings import NOT_UNDERSTOOD, TEXT, error, marked
from normalise.record import Evidence, Record
from parsers.accounting.read import Read, words_of
from parsers.accounting.routine import Routine, routine
from parsers.accounting.routine.scopes import facts_of
from parsers.accounting.sentence import Sentence
from parsers.accounting.words import not_understood
from parsers.patterns import DATE
from parsers.text.notice import NoticeText, Span

#: More passages than this tell a person nothing further: the notice must be read whole.
_MOST_PASSAGES = 20
_LONGEST_MARK = 300
#: Figures that start within this many characters of a row that was read are taken for the next row.
_ROW = 30
#: `shares. the`, `shares.The next`
_ODD_FULL_STOP = r"\.(?<=[a-z]{4}\.)(?: (?=[a-z])|(?=[A-Z][a-z]+ ))"
#: `www.lumen.example The`
_AFTER_AN_ADDRESS = r"(?:www\.|http)\S+ (?=[A-Z])"
#: `Adjustment result:`
_BEFORE_A_RESULT = r" (?<!of the )(?=[Aa]djustment [Rr]esults? ?:)"
#: Ends of a sentence that `NoticeText.sentences` does not count.
_FURTHER_END = re.compile(f"{_ODD_FULL_STOP}|{_AFTER_AN_ADDRESS}|{_BEFORE_A_RESULT}")


def account(notice: NoticeText, stocks: Sequence[Claims], records: Sequence[Record]) -> tuple[Record, ...]:
    """The records, held for whatever was not understood. A passage may be about any stock, so it holds them all."""
    vocabulary = routine(frozenset().union(*map(facts_of, records, stocks)))
    evidence = list(islice(_passages(notice, Read(notice, stocks, records), vocabulary), _MOST_PASSAGES))
    return tuple(_held(record, evidence) if evidence else record for record in records)


def _passages(notice: NoticeText, read: Read, vocabulary: Routine) -> Iterator[Evidence]:
    doubts = [match.span() for match in notice.find(vocabulary.doubts, notice.start)]
    for start, end in chain(_sentences(notice), _after_the_end(notice, vocabulary)):
        if end <= notice.start and not _bears_on_the_notice(notice.text[start:end], vocabulary):
            continue
        sentence = Sentence(notice, (start, end), read, vocabulary)
        left = [(start + first, start + last) for first, last in not_understood(sentence)]
        left = left or _doubted(sentence, doubts)
        if start < notice.start < end and not _bears_on_the_notice(notice.text[start : notice.start], vocabulary):
            left = [span for span in left if span[1] > notice.start]
        if end == len(notice.text):
            left = [span for span in left if not _is_cut_off(notice, span, vocabulary)]
        if left:
            yield _quoted(notice, (left[0][0], min(left[-1][1], left[0][0] + _LONGEST_MARK)))


def _doubted(sentence: Sentence, doubts: list[Span]) -> list[Span]:
    """Where a sentence of routine words still casts doubt on the event. `doubts` are those of the whole notice."""
    own = [doubt for doubt in doubts if sentence.start <= doubt[0] < sentence.end]
    if not own and sentence.words <= sentence.routine.plain:
        return []
    if not any(topic.scope.unsettled for topic in sentence.topics):
        return own[:1]
    if not sentence.read.is_settled or sentence.has_value() or DATE.search(sentence.text):
        return []
    setback = sentence.routine.setbacks.search(sentence.notice.whole_text, sentence.start, sentence.end)
    return [setback.span()] if setback else []


def _sentences(notice: NoticeText) -> Iterator[Span]:
    text = notice.text
    starts = {start for start, _ in notice.sentences}.union(cut.end() for cut in _FURTHER_END.finditer(text))
    starts.update(block.end + 1 for block in notice.document.blocks if text[block.end - 1 : block.end + 1] == ". ")
    for start, end in pairwise([*sorted(starts), len(text)]):
        yield start, end - (text[end - 1 : end] == " ")


def _after_the_end(notice: NoticeText, vocabulary: Routine) -> Iterator[Span]:
    """A web page's footer is no part of the notice, but annotations come after it, and a postscript may."""
    if len(notice.text) == len(notice.whole_text):
        return
    for block in notice.document.blocks:
        if block.start >= len(notice.text):
            text = notice.whole_text[block.start : block.end]
            is_postscript = words_of(text) & vocabulary.asides.stakes and _bears_on_the_notice(text, vocabulary)
            if block.kind == "annotation" or is_postscript:
                yield block.start, block.end


def _bears_on_the_notice(outside: str, vocabulary: Routine) -> bool:
    """A web page's menu is no part of the notice, but a warning or a covering note may stand there too."""
    words = words_of(outside)
    return bool(words & vocabulary.alarms or (words & vocabulary.verbs and words & vocabulary.booked))


def _is_cut_off(notice: NoticeText, span: Span, vocabulary: Routine) -> bool:
    """Whether words are strange only because the file breaks off in them, or in their row."""
    words = words_of(notice.text[span[0] : span[1]])
    in_a_row = all(map(str.isdigit, words)) and any(0 <= span[0] - end < _ROW for _, end in notice.read_spans)
    return (
        notice.stops_near(span[0]) and (notice.document.open_end or in_a_row) and vocabulary.signals.isdisjoint(words)
    )


def _quoted(notice: NoticeText, passage: Span) -> Evidence:
    source = notice.source(passage, alone=passage[0] >= len(notice.text))
    words = notice.whole_text[passage[0] : passage[1]].strip()
    return Evidence(field=TEXT, kind="stated", value=words, agrees=False, **source._asdict())


def _held(record: Record, evidence: list[Evidence]) -> Record:
    findings = (
        error(NOT_UNDERSTOOD, TEXT, f"“{item.value}” was not understood in “{item.quote}”", item.quote)
        for item in evidence
    )
    return marked(record.model_copy(update={"evidence": (*record.evidence, *evidence)}), findings)
