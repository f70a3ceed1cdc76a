"""The table of series in a circular: strike, version and contract size, old and new."""

from collections.abc import Iterator
from functools import cache

from normalise.claims import Claim, Claims, Lot
from normalise.record import Series
from parsers.common.column_headings import AGE, side
from parsers.common.statements import unread
from parsers.eurex.series import VERSION, series_row
from parsers.patterns import Match, Pattern
from parsers.text.notice import NoticeText, Span

#: `Strike old | Version old | Strike new | Version new`, with or without the contract sizes
_HEADER = Pattern(
    rf"""(?: (?: (?P<noun> basispreis | ausübungspreis | (?:exercise|strike)\ price | strike | version
                        | kontraktgrö(?:ß|ss)e | contract\ size ) (?:s?nummer|\ number)?
              | (?P<age>(?-x:{AGE})) ) [\ |]+ ){{8,12}} (?=\d)""",
    verbose=True,
)
_USUAL_COLUMNS = ("strike_before", "version_before", "strike_after", "version_after")
_FEWEST_ROWS = 3


def read_series_tables(notice: NoticeText, claims: Claims) -> list[Span]:
    """Claim every row, and return the spans of the tables."""
    headers = list(notice.find(_HEADER))
    tables = []
    for header, end in zip(headers, [*(header.start() for header in headers[1:]), len(notice.text)], strict=False):
        if not (columns := _columns(header)):
            claims.unread.append(unread(notice, "series", header, "the columns of a table could not be told apart"))
            continue
        reached = header.end()
        for match in _row(columns).finditer(notice.text, reached, end):
            reached = match.end()
            for row in series_row(notice, match, None):
                claims.series.append(row)
                claims.lots += _lot(row, claims)
        tables.append((header.start(), reached))
    if not (headers or claims.series):
        claims.series += _under_other_headings(notice)
    return tables


def _under_other_headings(notice: NoticeText) -> list[Claim[Series]]:
    """Rows of two strikes whose versions rise by one are series, whatever stands above them."""
    found = (row for match in notice.find(_row(_USUAL_COLUMNS)) for row in series_row(notice, match, None))
    rows = [row for row in found if row.value.version_after == (row.value.version_before or 0) + 1]
    return rows if len(rows) >= _FEWEST_ROWS else []


def _columns(header: Match) -> tuple[str, ...]:
    """A wrapped header gives its nouns before their `old` and `new`, but each in the order of the columns."""
    nouns = [noun.lower() for noun in header.captures("noun")]
    subjects = ["version" if noun == "version" else "lot" if "ontra" in noun else "strike" for noun in nouns]
    ages = [side(age) for age in header.captures("age")]
    columns = tuple(f"{subject}_{age}" for subject, age in zip(subjects, ages, strict=False))
    is_clear = len(set(columns)) == len(nouns) == len(ages) and {"strike_before", "strike_after"} <= set(columns)
    return columns if is_clear else ()


@cache
def _row(columns: tuple[str, ...]) -> Pattern:
    cells = (f"(?P<{name}>{VERSION if name.startswith('version') else '<number>'})" for name in columns)
    return Pattern(r"(?: \|)? ".join(cells))


def _lot(row: Claim[Series], claims: Claims) -> Iterator[Claim[Lot]]:
    """The table repeats a version's sizes on every row; two rows are evidence enough."""
    series = row.value
    if series.lot_before is None or series.lot_after is None or row.cut:
        return
    lepo = series.strike_before == series.strike_after <= 1
    lot = Lot(
        (series.lot_before,), (series.lot_after,), "option", None, series.version_before, series.version_after, lepo
    )
    if sum(claim.value == lot for claim in claims.lots) < 2:
        yield Claim(lot, row.source, row.rank)
