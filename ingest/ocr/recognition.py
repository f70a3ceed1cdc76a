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
#: In pixels. Tesseract reads running text of this size as well as larger, and sooner. Subscripts need more.
_AMPLE_FONT_SIZE = 28
_COMMON_WORDS = {
    "ita": re.compile(r"\b(?:di|del|della|delle|dei|su|il|con|per|azioni)\b", re.I),
    "deu": re.compile(r"\b(?:der|die|das|und|den|des|mit|von|wird|aktien)\b", re.I),
    "eng": re.compile(r"\b(?:the|of|and|on|to|be|will|shares)\b", re.I),
}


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

    def _lines(self, page: Image.Image, lines: list[list[strip.Piece]], size: float) -> list[list[PageWord]]:
        words: dict[int, list[tesseract.StripWord]] = {number: [] for number in range(len(lines))}
        for batch, zoom in _batches(lines, size):
            for word in self._recognised(strip.drawn(page, [lines[number] for number in batch], size), zoom):
                band = min(max(int(word.middle // strip.pitch(size)) - 1, 0), len(batch) - 1)
                words[batch[band]].append(word)
        return [_placed(words[number], pieces, size) for number, pieces in enumerate(lines)]

    def _recognised(self, image: Image.Image, zoom: float) -> list[tesseract.StripWord]:
        """One language is quicker and surer than three at once: the last page's, unless the words show another."""
        words = tesseract.words(image, zoom, self._language, self.seconds_left())
        text = " ".join(word.text for word in words)
        counts = {language: len(pattern.findall(text)) for language, pattern in _COMMON_WORDS.items()}
        language = max(counts, key=counts.__getitem__)
        if counts[language] <= 2 * counts[self._language] + 1:
            return words
        self._language = language
        return tesseract.words(image, zoom, language, self.seconds_left())


def _batches(lines: list[list[strip.Piece]], size: float) -> Iterator[tuple[list[int], float]]:
    """The numbers of the lines to read together, and their zoom.

    The formulas and a sample of a long page go first, so that only they are read twice if the language has changed.
    """
    is_long = len(lines) > 3 * _SAMPLE_STEP
    rest = [n for n, line in enumerate(lines) if is_long and (n + 1) % _SAMPLE_STEP and not strip.has_formula(line)]
    first = sorted(set(range(len(lines))).difference(rest))
    for numbers, zoom in ((first, 1.0), (rest, min(_AMPLE_FONT_SIZE / size, 1.0))):
        for start in range(0, len(numbers), _LINES_AT_ONCE):
            yield numbers[start : start + _LINES_AT_ONCE], zoom


def _has_letters(phrase: Phrase, size: float) -> bool:
    return any(blot.height > 0.45 * size for blot in phrase.blots)


def _is_whole(level: list[Phrase], words: list[PageWord], size: float) -> bool:
    """Whether each phrase of a line was read, and read apart from the others."""
    covered = {cell for word in words for cell in word.cells}
    wanted = {phrase.blots[0].left for phrase in level if _has_letters(phrase, size)}
    return wanted <= covered and all(len(word.cells) == 1 for word in words)


def _placed(words: list[tesseract.StripWord], line: list[strip.Piece], size: float) -> list[PageWord]:
    texts = spelling.mended([word.text for word in words])
    placed = [_on_page(word._replace(text=text), line, size) for word, text in zip(words, texts, strict=True)]
    return [word for word in placed if word.cells]  # a dash that tesseract saw in the white between two cells


def _on_page(word: tesseract.StripWord, line: list[strip.Piece], size: float) -> PageWord:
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
