"""Published rows with an arrow: option series and futures settlement prices."""

from bisect import bisect_right
from collections.abc import Iterator

from normalise.claims import Claim, Claims
from normalise.dates import MONTHS
from normalise.figures import read_count, read_figure
from normalise.record import Series, SettlementPrice
from parsers.common.statements import unread
from parsers.eurex.headings import code_in_force
from parsers.text.notice import NoticeText, Span
from parsers.text.patterns import ARROWHEADS, Match, Pattern

VERSION = r"\d{1,2}\b(?![.,]\d)"
_SERIES = (
    rf"(?<!version )(?P<strike_before><number>)(?: ?/ ?| )(?P<version_before>{VERSION}) ?<arrow> ?"
    rf"(?P<strike_after><number>)(?: ?/ ?| )(?P<version_after>{VERSION})"
)
_PRICE = (
    rf"(?:<code> )?\b(?:(?P<month>{'|'.join(month for month in MONTHS if len(month) <= 4)}) ?(?:20)?(?P<year>\d\d)"
    r"|20(?P<year>\d\d)[-/]?(?P<month>0[1-9]|1[0-2])) ?:? "
    r"(?P<before><number>) ?<arrow>[ :]*(?P<after><number>)"
)
#: A row of either list, which ends whatever stood before it.
ROW = Pattern(f"{_SERIES}|{_PRICE}", needs=ARROWHEADS)
_BARE_SERIES = Pattern(r"(?P<strike_before><number>) ?<arrow> ?(?P<strike_after><number>)")
_SERIES_HEADING = Pattern(
    r"(?:<code> )?(?:adjusted|angepasste) "
    r"(?:series|serien|exercise prices|strikes?(?: prices)?|basispreise|ausübungspreise)(?: <code>)?[ :.]*",
    needs=("adjusted", "angepasste"),
)
_PRICE_HEADING = Pattern(r"(?:settlement ?prices?|abrechnungspreise?)(?:[^:.>]{0,50}? <code>(?<!\d\d))?")
_ARROW = Pattern(r"(?<=\d ?)<arrow>|<arrow>(?=[ :]*(?:\d|version))", needs=ARROWHEADS)


def read_rows(notice: NoticeText, claims: Claims) -> list[Span]:
    """Claim every row, and return the spans that were read."""
    text, read = notice.text, []
    headings = list(notice.find(_SERIES_HEADING))
    starts, codes = [heading.start() for heading in headings], [None, *(_code_of(notice, each) for each in headings)]
    rows = list(notice.find(ROW))
    for heading in headings:
        offset = heading.end()
        while not ROW.match(text, offset) and (bare := _BARE_SERIES.match(text, offset)):
            rows.append(bare)
            offset = bare.end() + 1
    for match in sorted(rows, key=lambda row: row.start()):
        read.append(match.span())
        if match["strike_before"]:
            claims.series += series_row(notice, match, codes[bisect_right(starts, match.start())])
        else:
            claims.settlement_prices += _price(notice, match)
    return read


def report_unread(notice: NoticeText, claims: Claims, read: list[Span]) -> None:
    """Every arrow stands between two published figures. One that no pattern took would be a silent loss."""
    covered = {offset for start, end in read for offset in range(start, end)}
    for arrow in notice.find(_ARROW):
        if arrow.start() not in covered and not notice.stops_near(arrow.end()):
            claims.unread.append(unread(notice, "series", arrow, "a published row could not be read"))
            return


def _code_of(notice: NoticeText, heading: Match) -> str | None:
    """A code before the heading counts only on the heading's own line: it may be the end of the line above."""
    leads = heading["code"] and heading.start("code") == heading.start()
    if heading["code"] and not (leads and notice.line_end(heading.start()) == heading.end("code")):
        return heading["code"]
    return code_in_force(notice, heading.start())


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


def _price(notice: NoticeText, match: Match) -> Iterator[Claim[SettlementPrice]]:
    before, after = (read_figure(match[side]) for side in ("before", "after"))
    if before and after:
        code = match["code"] or _price_code(notice, match.start())
        expiry = f"20{match['year']}-{MONTHS.get(match['month'].lower()) or int(match['month']):02}"
        price = SettlementPrice(code=code, expiry=expiry, price_before=before[0], price_after=after[0])
        yield notice.figure_claim(price, match.span(), alone=True)


def _price_code(notice: NoticeText, offset: int) -> str | None:
    headings = list(_PRICE_HEADING.finditer(notice.text, offset - 1500, offset))
    return (headings[-1]["code"] if headings else None) or code_in_force(notice, offset, own_factor_only=True)
