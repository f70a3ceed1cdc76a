"""Published rows by expiry: the settlement prices of futures, and the equalisation payments on options."""

from collections.abc import Iterator
from typing import Literal

from normalise.claims import Claim, Claims, Product
from normalise.dates import MONTHS
from normalise.figures import read_figure
from normalise.record import EqualisationPayment, SettlementPrice
from parsers.eurex.headings import CODES, SIZE, product_heading
from parsers.patterns import ARROWHEADS, Match, Pattern
from parsers.text.notice import NoticeText, Span

_MONTH = rf"(?P<month>{'|'.join(sorted(MONTHS, key=len, reverse=True))})"
_YEAR = r"(?:20)?(?P<year>\d\d)(?![.,]?\d)"
#: The day of a flexible contract. After a space it must follow a code, or it may be the end of the row above.
_DAY = r"[0-3]\d(?:-?(?=[A-Z]{3}-?\d)|(?<=(?:\p{L} |^)\d\d) (?=[A-Z]{3} \d))"
# DEC25, Dec 2025, Dec-25 or 19DEC25
_MONTH_IN_LETTERS = rf"(?:{_DAY})?{_MONTH}\.?[ '-]?{_YEAR}"
_MM = r"(?P<month>0[1-9]|1[0-2])"
# 2025-12, 2025-12-19, 12/2025, 12/25 or 19.12.25
_MONTH_IN_FIGURES = rf"20(?P<year>\d\d)[-/]?{_MM}(?:-[0-3]\d)?|{_MM}/{_YEAR}|[0-3]\d\.{_MM}\.{_YEAR}"
_EXPIRY = Pattern(f"(?P<until>- ?|to )?(?:{_MONTH_IN_LETTERS}|{_MONTH_IN_FIGURES}|{_YEAR})")
# /26/27, `, MAR26` or ` and MAR26`
_ANOTHER_EXPIRY = rf"(?: ?[/,&] ?| and )(?:{_MONTH} ?)?{_YEAR}"
# ` - DEC27` or -27, after DEC25
_END_OF_A_RANGE = rf"(?<=DEC ?\d+)(?:(?: ?- ?| to )(?=DEC){_MONTH_IN_LETTERS}|-{_YEAR})"
_FURTHER = f"{_ANOTHER_EXPIRY}|{_END_OF_A_RANGE}"
_EXPIRIES = rf"(?P<expiries>(?:{_MONTH_IN_LETTERS}|{_MONTH_IN_FIGURES})(?:{_FURTHER})*)"
# EUR 1.1300 -> 1.1173
_UNIT = r"(?:<currency> ?)?"
_CHANGE = rf"{_UNIT}(?P<before><number>) ?{_UNIT}<arrow>[ :]*{_UNIT}(?P<after><number>)"
_PRICE = r"<number>(?<=[.,]\d{3,4})"
# old 1.1300 new 1.1173, or two cells of a table
_SIDE_BY_SIDE = rf"(?:old:? |alt:? )?(?P<before>{_PRICE})[ |]+(?:new:? |neu:? )?(?P<after>{_PRICE})(?! ?<arrow>)"
# ABCF in ABCFDEC25
_GLUED_CODE = r"(?-i:\b(?P<code>[A-Z0-9]{4})(?=[A-Z]{3}\d\d\b))"
# ABCF/ABCG DEC25, ABCF (DEC25) or DEC25 ABCF
_CONTRACT = rf"(?:<codes>[ :|(,-]+|{_GLUED_CODE}|\b){_EXPIRIES}\)?(?: <codes>)??(?: \(?flex\)?)?(?:,| -(?= ))?[ :=|]*"
PRICE_ROW = Pattern(f"{_CONTRACT}(?:{_CHANGE}|{_SIDE_BY_SIDE})")
# ABCF DEC25: 1.1173
_NEW_PRICE_ALONE = Pattern(rf"{_CONTRACT}{_PRICE}(?! ?(?:<arrow>|[CP]\b))", needs=("settlement", "abrechnungspreis"))

_PRICE_LABEL = r"(?:settlement[ -]?price(?-i:s|(?<=E)S)?|abrechnungspreise?)"
# settlement prices for series with open interest in ABCF
_PRICE_HEADING = Pattern(rf"{_PRICE_LABEL}(?:(?:(?:[^:.>]{{0,70}}?|:) \(?)?{CODES}(?<![A-Z]{{3}}\d\d))?")
# settlement price ABCF: 50.1000 -> 45.0900
_WITHOUT_AN_EXPIRY = Pattern(rf"{_PRICE_LABEL}[^:.>\d]{{0,50}}?(?:{CODES})?[ :]+{_CHANGE}", needs=ARROWHEADS)
# contract size ABCF 100, which has no version
_SIZE_OF_A_FUTURE = Pattern(rf"{SIZE} <code>[ :]+<number>")
_HEADING_REACH, _SIZE_REACH, _ROW_LENGTH = 1500, 300, 40
_ANY_EXPIRY = Pattern(rf"\b{_MONTH} ?\d{{0,2}}\b")
_BEFORE_THE_NEW_PRICE = Pattern(r"[ :]*[\d.,]*[ >=CP-]*$")

_SIDE, _STRIKE = r"(?P<side>C|P|call|put)", r"(?P<strike><number>)"
_ONE_EXPIRY = rf"\b(?P<expiries>{_MONTH_IN_LETTERS}|{_MONTH_IN_FIGURES})"
# JUN26 50.00 C, JUN26 C 50.00 or C JUN26 50.00
_SERIES = rf"{_ONE_EXPIRY} (?:{_STRIKE} ?{_SIDE}|{_SIDE} {_STRIKE})|\b{_SIDE} {_ONE_EXPIRY} {_STRIKE}"
# ABC JUN26 50.00 C = -0.52
_PAYMENT = Pattern(
    rf"(?:<code> )?(?:{_SERIES}) ?[=:] ?{_UNIT}(?P<sign>[+-])? ?(?P<amount><number>)(?! ?<arrow>)",
    needs=("equali", "ausgleich", "c =", "p =", "c=", "p="),
)
_SIDES: dict[str, Literal["call", "put"]] = {"C": "call", "P": "put"}


def read_settlement_prices(notice: NoticeText, claims: Claims) -> list[Span]:
    """Claim every row, and return the spans that were read."""
    rows = list(notice.find(PRICE_ROW))
    codes: list[str] = []
    previous_end = -1
    for row in rows:
        # A list may give its code on the first row only.
        goes_on = row.start() == previous_end + 1
        codes = row.captures("code") or (codes if goes_on else _codes_above(notice, row.start()))
        claims.settlement_prices += _prices(notice, row, codes)
        claims.products += (notice.claim(Product(code=code), row.span(), alone=True) for code in row.captures("code"))
        previous_end = row.end()
    # A price without its expiry fits no position, and one without the old price cannot be checked. Neither is kept.
    unplaced = [match.span() for match in notice.find(_WITHOUT_AN_EXPIRY)]
    if label := next(notice.find(_PRICE_HEADING), None):
        unplaced += (match.span() for match in notice.find(_NEW_PRICE_ALONE, label.end()))
    for span in (*unplaced, *_half_a_row(notice, max(previous_end, 0))):
        notice.mark_read(span)
    return [row.span() for row in rows] + unplaced


def _half_a_row(notice: NoticeText, start: int) -> Iterator[Span]:
    """The beginning of a row, where the file breaks off before the new price."""
    for expiry in _ANY_EXPIRY.finditer(notice.text, max(start, len(notice.text) - _ROW_LENGTH)):
        if notice.stops_near(expiry.start()) and _BEFORE_THE_NEW_PRICE.match(notice.text, expiry.end()):
            yield expiry.start(), len(notice.text)


def _expiries(printed: str) -> Iterator[str]:
    """A year alone keeps the month before it. Only dividend futures, which expire once a year, have ranges."""
    month = year = 0
    for expiry in _EXPIRY.finditer(printed):
        if expiry["month"]:
            month = MONTHS.get(expiry["month"].lower()) or int(expiry["month"])
        first, year = year + 1, int(expiry["year"])
        yield from (f"20{each:02}-{month:02}" for each in range(first if expiry["until"] else year, year + 1))


def _prices(notice: NoticeText, row: Match, codes: list[str]) -> Iterator[Claim[SettlementPrice]]:
    before, after = read_figure(row["before"]), read_figure(row["after"])
    owners: list[str | None] = [*codes] or [None]
    for code in owners:
        for expiry in _expiries(row["expiries"]) if before and after else ():
            price = SettlementPrice(code=code, expiry=expiry, price_before=before[0], price_after=after[0])
            yield notice.figure_claim(price, row.span(), alone=True)


def _codes_above(notice: NoticeText, offset: int) -> list[str]:
    """Those of the list's own heading, else of the product that it stands under, else of the one size above it."""
    product = product_heading(notice, offset)
    start = max(offset - _HEADING_REACH, product.end() if product else 0)
    headings = list(_PRICE_HEADING.finditer(notice.text, start, offset))
    if headings and headings[-1]["code"]:
        notice.mark_read(headings[-1].span())
        return headings[-1].captures("code")
    if product and not product["option"] and product["code"]:
        return product.captures("code")
    sizes = list(_SIZE_OF_A_FUTURE.finditer(notice.text, start, offset))
    return sizes[0].captures("code") if len(sizes) == 1 and offset - sizes[0].end() < _SIZE_REACH else []


def read_equalisation_payments(notice: NoticeText, claims: Claims) -> None:
    for row in notice.find(_PAYMENT):
        strike, amount = read_figure(row["strike"]), read_figure(row["amount"])
        if not (strike and amount):
            continue
        payment = EqualisationPayment(
            code=row["code"],
            expiry=next(_expiries(row["expiries"])),
            strike=strike[0],
            put_call=_SIDES[row["side"][0].upper()],
            amount=-amount[0] if row["sign"] == "-" else amount[0],
        )
        claims.equalisation_payments.append(notice.figure_claim(payment, row.span(), alone=True))
        if row["code"] and not any(claim.value == Product("option", row["code"]) for claim in claims.products):
            claims.products.append(notice.claim(Product("option", row["code"]), row.span("code")))
