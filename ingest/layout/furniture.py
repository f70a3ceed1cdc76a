"""What a page carries besides the notice: running headers and footers, page numbers and small print at its edges.

Left in place, it would land in the middle of whatever sentence or row runs on to the next page.
"""

import re
from collections import Counter
from collections.abc import Sequence
from operator import attrgetter

from ingest.layout.shapes import Line, Page, PlacedSpan

_PAGE_NUMBER = re.compile(r"(?:page|pagina|pag\.?|seite|s\.) ?\d{1,4}(?: ?(?:/|of|di|von) ?\d{1,4})?", re.I)
_BARE_NUMBER = re.compile(r"[-–— ]*(\d{1,4})(?: ?(?:/|of|di|von) ?\d{1,4})?[-–— ]*")
_NUMBER = re.compile(r"(?<![\d.,])\d{1,4}(?![\d.,])")
_WORD = re.compile(r"[^\W\d]{3}")
#: The day of printing and the address, which a browser adds even to a single page.
_PRINT_STAMP = re.compile(r"\d{1,4}[./-]\d\d?[./-]\d{2,4},? \d\d?:\d\d|(?:https?|file)://\S+ \d+(?:/\d*)?$")
_MAX_LINES = 6
_SMALL = 0.85


def body_size(pages: Sequence[Page]) -> float:
    sizes: Counter[float] = Counter()
    for page in pages:
        for span in page.spans:
            sizes[span.size] += len(span.text.text)
    return max(sizes, key=sizes.__getitem__, default=1.0)


def separate(pages: Sequence[Page], size: float) -> tuple[list[list[PlacedSpan]], list[list[PlacedSpan]]]:
    """The body of each page, and groups of spans to be read after the last. Only repeats and numbers are dropped."""
    edges = [_edges(page) for page in pages]
    counts = Counter(
        key
        for number, sides in enumerate(edges)
        for key in {key for side in sides for line in side for key in _keys(line, number)}
    )
    running = {key for key, count in counts.items() if count >= max(2, min(len(pages) / 2, 3))}
    bodies, asides = [], []
    seen: set[str] = set()
    for number, (page, (head, foot)) in enumerate(zip(pages, edges, strict=True)):
        repeats = {id(span) for line in head + foot if _is_running(line, number, running) for span in line}
        small = _small_print(page._replace(spans=[span for span in page.spans if id(span) not in repeats]), size)
        top, bottom = (_repeated(side, page, running, number, small) for side in (head, foot))
        new = [line for line in top + bottom if seen.isdisjoint(_keys(line, number))]
        new = [line for line in new if not _is_page_number(line, number)]
        seen.update(key for line in new for key in _keys(line, number))
        masthead = [line for line in top if line in new and not number and not _PRINT_STAMP.match(_text(line))]
        removed = {id(span) for line in top + bottom for span in line}
        aside = [span for span in small if id(span) not in removed]
        aside += [span for line in new if line not in masthead for span in line]
        removed = (removed | set(map(id, small))) - {id(span) for line in masthead for span in line}
        bodies.append([span for span in page.spans if id(span) not in removed])
        asides.append(aside)
    return bodies, asides


def _repeated(side: list[Line], page: Page, running: set[str], number: int, small: list[PlacedSpan]) -> list[Line]:
    """The outermost lines that other pages have too, as far as they are set apart from the body."""
    found = []
    for line in side:
        if _is_running(line, number, running):
            found.append(line)
        elif line[0] not in small:
            break
    while found and not _is_added(found[-1], number) and not _stands_apart(found, page, small):
        found.pop()
    return found


def _is_running(line: Line, number: int, running: set[str]) -> bool:
    return _is_added(line, number) or not running.isdisjoint(_keys(line, number))


def _stands_apart(lines: list[Line], page: Page, small: list[PlacedSpan]) -> bool:
    own = {id(span) for line in [*lines, small] for span in line}
    last = lines[-1][0]
    return all(abs(span.baseline - last.baseline) > 1.7 * last.size for span in page.spans if id(span) not in own)


def _edges(page: Page) -> tuple[list[Line], list[Line]]:
    """The lines in the top and bottom margins, outermost first, that no table's rules run past."""
    top, bottom = page.margins
    lines: dict[int, list[PlacedSpan]] = {}
    for span in sorted((span for span in page.spans if not top < span.baseline < bottom), key=attrgetter("left")):
        lines.setdefault(round(span.baseline), []).append(span)
    free = [
        (y, line)
        for y, line in sorted(lines.items())
        if not any(start < y < end and (start < bottom and end > top) for _, start, end in page.rules.vertical)
    ]
    head = [line for y, line in free if y < top + 1]
    foot = [line for y, line in reversed(free) if y >= top + 1]
    return head[:_MAX_LINES], foot[:_MAX_LINES]


def _text(line: Line) -> str:
    return " ".join(span.text.text for span in line)


def _keys(line: Line, number: int) -> set[str]:
    """What a line has in common with its repeats on other pages. One of its numbers may rise with the page's."""
    text = _text(line)
    if _PRINT_STAMP.match(text):
        return {_NUMBER.sub("", text)}
    if text.endswith(":") or " = " in text or not (_WORD.search(text) or _BARE_NUMBER.fullmatch(text)):
        return set()
    counted = {
        f"{text[: match.start()]}<{int(match[0]) - number}>{text[match.end() :]}"
        for match in _NUMBER.finditer(text)
        if abs(int(match[0]) - number) < 4
    }
    return counted | {text} if _WORD.search(text) else counted


def _is_added(line: Line, number: int) -> bool:
    """Whether a line shows by itself that it was added in printing."""
    return _is_page_number(line, number) or bool(_PRINT_STAMP.match(_text(line)))


def _is_page_number(line: Line, number: int) -> bool:
    text = _text(line)
    bare = _BARE_NUMBER.fullmatch(text)
    return bool(_PAGE_NUMBER.fullmatch(text) or (bare and int(bare[1]) == number + 1))


def _small_print(page: Page, size: float) -> list[PlacedSpan]:
    """An address block or footnotes at the foot of the page, or in a column of their own beside the text."""
    small = [span for span in page.spans if span.size < _SMALL * size]
    body = [span for span in page.spans if span.size >= _SMALL * size]
    if not (small and body):
        return []
    left, right = min(span.left for span in body), max(span.right for span in body)
    bottom = max(span.bottom for span in body)
    foot = [span for span in small if span.top > bottom]
    is_foot = bool(foot) and max(span.baseline for span in foot) > page.margins[1] and _are_words(foot)
    beside = [span for span in small if span.top <= bottom and (span.left > right or span.right < left)]
    is_column = len(beside) > 3 and right - left > 25 * size and _are_words(beside)
    return (foot if is_foot else []) + (beside if is_column else [])


def _are_words(spans: list[PlacedSpan]) -> bool:
    return 2 * sum(bool(_WORD.search(span.text.text)) for span in spans) >= len(spans)
