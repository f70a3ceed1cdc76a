"""Phrases to words with their places on the page."""

import re
import time
from collections.abc import Iterator
from typing import NamedTuple

from PIL import Image

from ingest import limits
from ingest.document import UNREADABLE
from ingest.ocr import spelling, strip, tesseract
from ingest.ocr.ink import Blot
from ingest.ocr.segments import Phrase

#: Tesseract sometimes runs two cells together or skips one, and seldom does so again at another spacing.
_CELL_GAPS = (0.9, 0.6, 1.3)
_LINES_AT_ONCE = 120
_SAMPLE_STEP = 7
#: In multiples of the font size: the length of a text that takes several times as long to read as to start tesseract.
_WORTH_A_SAMPLE = 400
#: In pixels. Tesseract reads running text of this size as well as larger, and sooner. Lone digits need more.
_AMPLE_FONT_SIZE = 28
_COMMON_WORDS = {
    "ita": re.compile(r"\b(?:di|del|della|delle|dei|su|il|con|per|azioni)\b", re.I),
    "deu": re.compile(r"\b(?:der|die|das|und|den|des|mit|von|wird|aktien)\b", re.I),
    "eng": re.compile(r"\b(?:the|of|and|on|to|be|will|shares)\b", re.I),
}

_Line = list[strip.Piece]


class PageWord(NamedTuple):
    """In the pixels of the straightened page."""

    text: str
    left: float
    right: float
    baseline: float
    confidence: float
    #: The left edges of the phrases that the word covers: one, if all is well.
    cells: frozenset[int]


class Recogniser:
    """Keeps one file's language and its allowance of time."""

    def __init__(self) -> None:
        self._deadline = time.monotonic() + limits.MAX_OCR_SECONDS
        self._language = "ita"

    def seconds_left(self) -> float:
        seconds = self._deadline - time.monotonic()
        if seconds <= 0:
            raise tesseract.out_of_time()
        return seconds

    def words(self, page: Image.Image, phrases: list[Phrase], size: float) -> list[PageWord]:
        levels = strip.levels(phrases, size)
        found: list[PageWord] = []
        for gap in _CELL_GAPS:
            lines = self._lines(page, [strip.line(level, size, gap) for level in levels], size)
            readings = list(zip(levels, lines, strict=True))
            found += [word for level, words in readings if _is_whole(level, words, size) for word in words]
            levels = [level for level, words in readings if not _is_whole(level, words, size)]
        alone = [phrase for level in levels for phrase in level if _has_letters(phrase, size)]
        lines = self._lines(page, [strip.line([phrase], size, 0) for phrase in alone], size)
        for phrase, words in zip(alone, lines, strict=True):
            lost = PageWord(UNREADABLE, phrase.blots[0].left, phrase.right, phrase.baseline(size), 0, frozenset())
            found += words or [lost]
        return found

    def _lines(self, page: Image.Image, lines: list[_Line], size: float) -> list[list[PageWord]]:
        """One language is quicker and surer than three at once: the last page's, unless the words show another.

        A sample of a page with much text goes first, so that little is read twice where the language changes.
        """
        numbered = dict(enumerate(lines))
        words: dict[int, list[tesseract.StripWord]] = {}
        if sum(piece.width(size) for line in lines for piece in line) > _WORTH_A_SAMPLE * size:
            sample = self._read(page, {n: line for n, line in numbered.items() if (n + 1) % _SAMPLE_STEP == 0}, size)
            words = {} if self._switch_language(sample) else sample
        words |= self._read(page, {n: line for n, line in numbered.items() if n not in words}, size)
        if self._switch_language(words):
            words = self._read(page, numbered, size)
        return [_placed(words[number], line, size) for number, line in numbered.items()]

    def _read(self, page: Image.Image, lines: dict[int, _Line], size: float) -> dict[int, list[tesseract.StripWord]]:
        """The words of each line, by its number."""
        if not lines:
            return {}
        batches = list(_batches(lines, size))
        strips = [(strip.drawn(page, [lines[n] for n in numbers], size), zoom) for numbers, zoom in batches]
        readings = tesseract.words(strips, self._language, self.seconds_left())
        words: dict[int, list[tesseract.StripWord]] = {number: [] for number in lines}
        for (numbers, _), reading in zip(batches, readings, strict=True):
            for word in reading:
                band = min(max(int(word.middle // strip.pitch(size)) - 1, 0), len(numbers) - 1)
                words[numbers[band]].append(word)
        return words

    def _switch_language(self, words: dict[int, list[tesseract.StripWord]]) -> bool:
        """Whether the words are clearly in another language, which is then used from here on."""
        text = " ".join(word.text for line in words.values() for word in line)
        counts = {language: len(pattern.findall(text)) for language, pattern in _COMMON_WORDS.items()}
        language = max(counts, key=counts.__getitem__)
        if counts[language] <= 2 * counts[self._language] + 1:
            return False
        self._language = language
        return True


def _batches(lines: dict[int, _Line], size: float) -> Iterator[tuple[list[int], float]]:
    """The numbers of the lines that share a strip, and the zoom at which it is read."""
    text = [number for number, line in lines.items() if strip.is_running_text(line, size)]
    others = [number for number in lines if number not in text]
    for numbers, zoom in ((others, 1.0), (text, min(_AMPLE_FONT_SIZE / size, 1.0))):
        for start in range(0, len(numbers), _LINES_AT_ONCE):
            yield numbers[start : start + _LINES_AT_ONCE], zoom


def _has_letters(phrase: Phrase, size: float) -> bool:
    return any(blot.height > 0.45 * size for blot in phrase.blots)


def _is_whole(level: list[Phrase], words: list[PageWord], size: float) -> bool:
    """Whether each phrase of a line was read, and read apart from the others."""
    covered = {cell for word in words for cell in word.cells}
    wanted = {phrase.blots[0].left for phrase in level if _has_letters(phrase, size)}
    return wanted <= covered and all(len(word.cells) == 1 for word in words)


def _placed(words: list[tesseract.StripWord], line: _Line, size: float) -> list[PageWord]:
    texts = spelling.mended([word.text for word in words])
    placed = [_on_page(word._replace(text=text), line, size) for word, text in zip(words, texts, strict=True)]
    return [word for word in placed if word.cells]  # a dash that tesseract saw in the white between two cells


def _on_page(word: tesseract.StripWord, line: _Line, size: float) -> PageWord:
    def overlap(piece: strip.Piece) -> float:
        return min(word.right, piece.x + piece.width(size)) - max(word.left, piece.x)

    main = max(line, key=overlap)
    pieces = [piece for piece in line if overlap(piece) > 0.4 * min(piece.width(size), size, word.right - word.left)]
    if main.width(size) > word.right - word.left:
        shift = main.source.left - main.x
        left, right = max(word.left + shift, main.source.left), min(word.right + shift, main.source.right)
    else:
        left, _, right, _ = Blot.round([piece.source for piece in pieces or [main]])
    cells = {piece.cell for piece in pieces} or ({main.cell} if any(map(str.isalnum, word.text)) else set())
    return PageWord(word.text, left, right, main.baseline, word.confidence, frozenset(cells))
