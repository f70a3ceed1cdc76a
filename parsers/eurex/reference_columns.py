"""What each column of a table of reference data holds, by its heading."""

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from parsers.common.column_headings import AFTER, AGE, BEFORE, side
from parsers.patterns import ISIN, Pattern
from parsers.text.notice import NoticeText, flatten


class ReferenceColumn(NamedTuple):
    #: `code`, `name`, or the ISIN of the `underlying` or of the `product`.
    subject: str
    #: `before`, `after` or `both`.
    age: str


_OLD_AND_NEW = r"\(?(?:old ?/ ?new|alt ?/ ?neu)\b\)?"
_AGE = f"(?:{_OLD_AND_NEW}|{AGE})"
_SUBJECTS = {
    # Product code
    "code": r"(?:(?:eurex[ -])?produ[ck]t(?:[ -]{0,2}(?:code|kürzel|ID))?|kürzel)\b"
    r"(?![ -]{0,2}(?:ISIN(?! des| of)|name))",
    # ISIN of the underlying; Basiswert-ISIN
    "underlying": r"(?:ISIN (?:of (?:the )?|des )(?:underlying(?: instrument)?|basiswerte?s?)"
    r"|(?:underlying|basiswert)[ -]{0,2}ISIN)",
    # Product-ISIN
    "product": r"produ[ck]t[ -]{0,2}ISIN",
    # Company name
    "name": r"(?:produ[ck]t|underlying|company|basiswert)[ -]{0,2}name|name|firmierung",
}
_ANY_SUBJECT = "|".join(f"(?P<{subject}>{source})" for subject, source in _SUBJECTS.items())
_HEADING = Pattern(rf"[ |]*(?:{_ANY_SUBJECT})(?: (?P<age>{_AGE}))?(?: \(dummy[ -]ISIN\))?")
_SECOND_LINES = Pattern(rf"(?:[ |]+(?P<age>{_AGE}))+")
_BOTH = Pattern(_OLD_AND_NEW)
# Product code old
_CODE_AND_MORE = rf"\bprodu[ck]t[ -]{{0,2}}(?:code|kürzel|ID)[ |]+(?:{_AGE}|produ[ck]t|underlying|basiswert|ISIN of)"
# Product | Underlying ISIN
_CODE_AND_ISIN = rf"\b{_SUBJECTS['code']}[ |]+(?:{_SUBJECTS['underlying']}|{_SUBJECTS['product']})"
_HEADER = Pattern(f"{_CODE_AND_MORE}|{_CODE_AND_ISIN}")

_CELL = re.compile(r"[^\n\t| ](?:[^\n\t|]*[^\n\t| ])?")
_OF_THE_SHARE = Pattern(r"\b(?:underlying|basiswert|share|aktie|basket)")
_OLD = Pattern(rf"\b(?:{BEFORE}|until\b)")
_NEW = Pattern(rf"\b(?:{AFTER}|(?:from|future|replacement|basket)\b)")
_HEADER_REACH = 350


def usual_headers(notice: NoticeText) -> Iterator[tuple[list[ReferenceColumn], int]]:
    """The columns and the end of each header in Eurex's usual words, which can be read even on one line."""
    end = 0
    for header in notice.find(_HEADER):
        if header.start() >= end:
            columns, end = _usual_columns(notice.text, header.start())
            yield columns, end


def _usual_columns(text: str, start: int) -> tuple[list[ReferenceColumn], int]:
    subjects, ages = [], []
    while heading := _HEADING.match(text, start):
        subjects.append(next(subject for subject in _SUBJECTS if heading[subject]))
        ages.append(heading["age"] or "")
        start = heading.end()
    # Headings that wrap may give their second lines after all the first ones. Only two cases leave no doubt.
    if wrapped := _SECOND_LINES.match(text, start):
        rest = wrapped.captures("age")
        if not any(ages[:-1]) and len(rest) == len(ages) - 1:  # all wrap, and the last has taken the first one's age
            ages, start = [ages[-1], *rest], wrapped.end()
        elif ages and not ages[0] and all(ages[1:]) and len(rest) == 1 and _BOTH.match(rest[0]):  # the first wraps
            ages[0], start = rest[0], wrapped.end()
    sides = ["both" if _BOTH.match(age) else side(age) for age in ages]
    return list(map(ReferenceColumn, subjects, sides)), start


def isin_columns_above(notice: NoticeText, row: int) -> list[ReferenceColumn]:
    """The columns of ISINs in a header of other words, where the file has kept its cells. None if one is unclear."""
    cells = [cell[0] for cell in _CELL.finditer(notice.document.text, max(row - _HEADER_REACH, 0), row)]
    header = takewhile(lambda cell: not (cell.endswith((".", ":")) or ISIN.search(cell)), map(flatten, reversed(cells)))
    headings = [cell for cell in header if "ISIN" in cell][::-1]
    columns = list(filter(None, map(_isin_column, headings)))
    ages = sorted(column.age for column in columns if column.subject == "underlying")
    return columns if len(columns) == len(headings) and ages in (["before"], ["after", "before"]) else []


def _isin_column(heading: str) -> ReferenceColumn | None:
    is_product, is_share = "produ" in heading.lower(), bool(_OF_THE_SHARE.search(heading))
    is_old, is_new = bool(_OLD.search(heading)), bool(_NEW.search(heading))
    if is_product == is_share or heading.count("ISIN") > 1 or (is_share and is_old and is_new):
        return None
    return ReferenceColumn("product" if is_product else "underlying", "after" if is_new else "before")
