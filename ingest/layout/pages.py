"""Pages of positioned text to one text in reading order."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ingest.compose import BREAK, HEADING
from ingest.layout import fractions, furniture, grids, pairs
from ingest.layout.lines import leading
from ingest.layout.shapes import DrawnRules, Page, Row
from ingest.traced import Traced

_HEADING_SIZE = 1.12
_LABEL_LINE = 35
_SENTENCE_ENDS = (".", ":", "!", "?")


def arrange(pages: Sequence[Page]) -> Traced:
    """The text with the marks that `compose` takes. The spans of each page must be whole phrases."""
    pages = [page._replace(spans=fractions.linear(page)) for page in pages]
    size = furniture.body_size(pages)
    bodies, asides = furniture.separate(pages, size)
    rows: list[Row] = []
    for page, body in zip(pages, bodies, strict=True):
        _continue(rows, grids.rows(body, page.rules))
    parts = list(_written(rows, size))
    for aside in asides:
        parts += _written(grids.rows(aside, DrawnRules()), size)
    return Traced.join(parts)


def _continue(rows: list[Row], page: list[Row]) -> None:
    """Adds a page's rows, stitching a row that the page break cut in two and dropping a repeated header."""
    if rows and page and len(rows[-1].cells) > 1:
        if _is_repeated_header(page[0], rows):
            page = page[1:]
        page = _with_empty_value(page, rows[-1])
        if page and _is_rest_of(rows[-1], page[0]):
            cells = [Traced.join(halves, "\n") for halves in zip(rows[-1].cells, page[0].cells, strict=True)]
            rows[-1], page = page[0]._replace(cells=cells), page[1:]
    rows += page


def _with_empty_value(page: list[Row], last: Row) -> list[Row]:
    """In an unruled form, the end of a label in capitals may come over alone and look like a short heading."""
    count = next((index for index, row in enumerate(page[:4]) if len(row.cells) > 1), 0)
    lines = [row.cells[0] for row in page[:count]]
    is_label = all(line.text.isupper() and len(line.text) < _LABEL_LINE for line in lines)
    if lines and is_label and last.cells[0].text.isupper() and page[0].size == last.size:
        return [page[0]._replace(cells=[Traced.join(lines, "\n"), Traced.join([])]), *page[count:]]
    return page


def _is_repeated_header(row: Row, rows: list[Row]) -> bool:
    words = _words(row)
    if len(row.cells) < 2 or any(map(str.isdigit, "".join(words))):
        return False
    for earlier in reversed(rows):
        if len(earlier.cells) < 2:
            return False
        if len(earlier.cells) == len(row.cells) and not earlier.cells[0].text[:1].isdigit():
            if _words(earlier) == words:
                return True
            if len(row.cells) > 2:  # the table has since had other headings
                return False
    return False


def _words(row: Row) -> list[str]:
    return [word for cell in row.cells for word in cell.text.split()]


def _is_rest_of(row: Row, rest: Row) -> bool:
    if not len(row.cells) == len(rest.cells) == 2:
        return False
    (label, value), (more_label, more_value) = ([cell.text.strip() for cell in half.cells] for half in (row, rest))
    if not (label and value and more_label and more_value) or pairs.is_unfinished(label, more_label):
        return True
    is_mid_sentence = (len(value) > 30 or "=" in value) and not value.endswith(".") and more_value[0].islower()
    return not label.endswith(":") and (is_mid_sentence or value.endswith((":", ",")))


def _written(rows: list[Row], size: float) -> Iterator[Traced | str]:
    usual = leading([below.top - above.bottom for above, below in pairwise(rows)], size)
    for index, row in enumerate(rows):
        if index and _runs_on(rows[index - 1], row, usual):
            yield "\n"
        else:
            yield HEADING if row.size > _HEADING_SIZE * size else BREAK
        yield Traced.join(row.cells, "\t")


def _runs_on(above: Row, row: Row, usual: float) -> bool:
    if len(above.cells) > 1 or len(row.cells) > 1 or abs(above.size - row.size) > 0.1 * row.size:
        return False
    if row.top < above.top:  # a new page or column
        text = above.cells[0].text
        return len(text) > 50 and not text.endswith(_SENTENCE_ENDS)
    return row.top - above.bottom < usual + 0.3 * row.size
