"""A table of ISINs under headings in free wording. It is read by its cells, where the file has kept them."""

import re
from itertools import takewhile

from normalise.claims import Claims
from parsers.common.column_headings import AFTER, BEFORE
from parsers.common.statements import ISIN, unread
from parsers.text.notice import NoticeText, flatten
from parsers.text.patterns import Match, Pattern

_CELL = re.compile(r"[^\n\t| ](?:[^\n\t|]*[^\n\t| ])?")
#: A product's code, and its ISINs with at most a name or a kind before each.
_ROW = Pattern(r"<code>(?:[ |]+(?:(?!<code> )\p{L}[^\d.:(]{0,40}?[ |]+)??(?P<isin><isin>)){2,}")
_SMALL_WORD = re.compile("[a-zäöü] ")
_OF_THE_SHARE = Pattern(r"\b(?:underlying|basiswert|share|aktie|basket)")
_OLD = Pattern(rf"\b(?:{BEFORE}|until\b)")
_NEW = Pattern(rf"\b(?:{AFTER}|(?:from|future|replacement|basket)\b)")
_HEADER_REACH = 350


def read_isin_cells(notice: NoticeText, claims: Claims) -> None:
    """The first row gives the underlying. One that cannot be read is reported, or a new ISIN would pass unseen."""
    rows = [row for row in notice.find(_ROW) if len(set(row.captures("isin"))) > 1 and _is_row(notice, row)]
    if not rows:
        return
    row = rows[0]
    headings, spans = _isin_headings(notice, row.start()), row.spans("isin")
    sides = [(_side(heading), span) for heading, span in zip(headings, spans, strict=False)]
    old, new = ([span for side, span in sides if side == wanted] for wanted in ("before", "after"))
    if len(headings) != len(spans) or len(old) != 1 or len(new) > 1 or any(side == "unclear" for side, _ in sides):
        claims.unread.append(unread(notice, "new_isin", row, "the columns of a table of ISINs could not be read"))
        return
    for stated, found in ((claims.isin, old), (claims.new_isin, new)):
        stated += (notice.claim(notice.text[slice(*span)], span, alone=True) for span in found)
    claims.isins_of_products.update(isin for each in rows for isin in each.captures("isin"))


def _is_row(notice: NoticeText, row: Match) -> bool:
    """In a sentence, a small word stands before an ISIN: `ABB changes from … to …`."""
    return not any(_SMALL_WORD.search(notice.document.text, start - 2, start) for start in row.starts("isin"))


def _isin_headings(notice: NoticeText, row: int) -> list[str]:
    """The cells that say `ISIN`, back to the end of the last sentence or to the last ISIN itself."""
    cells = [cell[0] for cell in _CELL.finditer(notice.document.text, max(row - _HEADER_REACH, 0), row)]
    header = takewhile(lambda cell: not (cell.endswith((".", ":")) or ISIN.search(cell)), map(flatten, reversed(cells)))
    return [cell for cell in header if "ISIN" in cell][::-1]


def _side(heading: str) -> str:
    is_product, is_share = "produ" in heading.lower(), bool(_OF_THE_SHARE.search(heading))
    is_old, is_new = bool(_OLD.search(heading)), bool(_NEW.search(heading))
    if is_product == is_share or heading.count("ISIN") > 1 or (is_share and is_old and is_new):
        return "unclear"
    return "product" if is_product else "after" if is_new else "before"
