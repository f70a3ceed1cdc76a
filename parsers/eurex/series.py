"""A list of adjusted option series: `4400 0 -> 4351 1` is a strike and its version, before and after."""

from bisect import bisect_right
from collections.abc import Iterator

from normalise.claims import Claim, Claims, Product
from normalise.figures import read_count, read_figure
from normalise.record import Series
from parsers.eurex.headings import product_heading
from parsers.patterns import ARROWHEADS, Match, Pattern
from parsers.text.notice import NoticeText, Span

VERSION = r"\d{1,2}\b(?![.,]\d)"
# 4400 0 -> 4351 1, or 4400 / 0 -> 4351 / 1
SERIES_ROW = Pattern(
    rf"(?<!version )(?P<strike_before><number>)(?: ?/ ?| )(?P<version_before>{VERSION}) ?<arrow> ?"
    rf"(?P<strike_after><number>)(?: ?/ ?| )(?P<version_after>{VERSION})",
    needs=ARROWHEADS,
)
# 4400 -> 4351
_BARE_ROW = Pattern(r"(?P<strike_before><number>) ?<arrow> ?(?P<strike_after><number>)")

# Adjusted exercise prices
_LABEL = (
    r"(?:adjusted|angepasste) (?:option )?"
    r"(?:series|serien|exercise prices?|strikes?(?: ?prices?)?|basispreise|ausübungspreise)"
)
# for ABC/ABC1:
_OF_CODES = r"(?:[ :]+(?:(?:for|of|in) )?\(?<codes>\)?)?[ :.]*"
_HEADING = Pattern(f"(?:(?P<lead><code>) )?{_LABEL}{_OF_CODES}", needs=("adjusted", "angepasste"))


def read_series(notice: NoticeText, claims: Claims) -> list[Span]:
    """Claim every row, and return the spans that were read."""
    headings = list(notice.find(_HEADING))
    rows = list(notice.find(SERIES_ROW))
    codes: list[str | None] = [None]
    for heading in headings:
        own = _own_codes(notice, heading)
        claims.products += (notice.claim(Product("option", code), heading.span()) for code in own)
        named = own or _codes_above(notice, heading)
        codes.append(named[0] if len(named) == 1 else None)
        rows += _bare_rows(notice.text, heading.end())
    starts = [heading.start() for heading in headings]
    for row in sorted(rows, key=lambda row: row.start()):
        claims.series += series_row(notice, row, codes[bisect_right(starts, row.start())])
    return [row.span() for row in rows]


def _bare_rows(text: str, offset: int) -> Iterator[Match]:
    while not SERIES_ROW.match(text, offset) and (row := _BARE_ROW.match(text, offset)):
        yield row
        offset = row.end() + 1


def _own_codes(notice: NoticeText, heading: Match) -> list[str]:
    """A code before the label counts only if it opens the heading's line: it may be the end of another statement."""
    codes = heading.captures("code")
    if not heading["lead"]:
        return codes
    is_own_line = notice.line_start(heading.end("lead") + 1) == heading.start()
    return codes[1:] or (codes if is_own_line else [])


def _codes_above(notice: NoticeText, heading: Match) -> list[str]:
    above = product_heading(notice, heading.end())
    return above.captures("code") if above and (above["option"] or above["factor"]) else []


def series_row(notice: NoticeText, match: Match, code: str | None) -> Iterator[Claim[Series]]:
    """The row in a match whose groups are named as the fields of a Series."""
    cells = {name: text for name, text in match.groupdict().items() if text and name in Series.model_fields}
    language = notice.language(match.start())
    # Strikes are printed without their decimal point, so a mark before three digits groups thousands.
    readings = {
        name: read_count(text) if "strike" in name else read_figure(text, language) for name, text in cells.items()
    }
    if all(readings.values()):
        row = Series.model_validate({name: values[0] for name, values in readings.items()} | {"code": code})
        yield notice.figure_claim(row, match.span(), alone=True)
