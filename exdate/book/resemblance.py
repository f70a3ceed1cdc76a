"""What the cells of a column look like, for a header that has several meanings."""

import re
from calendar import FRIDAY
from collections import Counter
from collections.abc import Callable, Collection, Iterable
from datetime import date

from exdate.book.flex import code_in_symbol
from exdate.book.spelling import date_readings, expiry_readings, number_readings
from exdate.book.table import letters
from exdate.book.vocabulary import KINDS, KNOWN_WORDS, OTHER_VENUES, PUT_CALL, SIGNS, VENUES, plain_kind, plain_venue
from normalise.venues import PROFILES

_ISIN = re.compile(r"[A-Z]{2}[A-Z0-9]{9}[0-9]")
_MOST_ISINS_OF_A_STOCK = 2
_CODE = re.compile(r"[A-Z0-9]{2,4}|(?=.*\d)[A-Z0-9]{5,6}")
_FRACTION = re.compile(r"[.,](?!\d{3}\b)\d")
_YEAR = re.compile(r"20\d\d")
#: The issuer of a derivative is no company that a notice is about.
_CLEARING_HOUSE = re.compile(r"\b(?:Eurex|Clearing|CC&G|Cassa di Compensazione|IDEM)\b", re.IGNORECASE)
#: Tickers, ISINs and prices have no small letters, but for Bloomberg's "Equity".
_SMALL_LETTERS = re.compile(r"(?!.* Equity$).*[a-z]")
#: `GENERALI` or `AIR LIQUIDE`, and not `BMW3`, `ENEL IM` or `SAPG.DE`.
_NAME_IN_CAPITALS = re.compile(r"(?!.* Equity$).*(?:[A-Z]{7}|[A-Z]{2}[ &-]+[A-Z]{3}|&)")
_LEGAL_FORM = re.compile(
    r".+\b(?:AG|SE|KGaA|S\.?p\.?A|S\.?A|N\.?V|plc|Ltd|Inc|Corp|Oyj|AB|ASA)\b\.?(?: \w{1,4})?", re.I
)
_SERIES_TEXT = re.compile(r"\b(?:call|put|futures?|option|opzione)\b|\d\d.*[ ./-].*\d|[A-Z]{3} ?\d\d\b", re.IGNORECASE)
#: "Borsa Italiana" or "XMIL" may be where the share is listed, whatever the venue of the contract.
_DERIVATIVES_MARKETS = (VENUES.keys() | OTHER_VENUES) - {
    *(name for profile in PROFILES.values() for name in profile.share_market_names),
    *("nyse", "nasdaq", "xpar", "xams", "xbru", "xlis", "xosl", "otc", "omx"),
    *(name for name in (*VENUES, *OTHER_VENUES) if name.startswith("euronext") and "derivatives" not in name),
}


def look_like(name: str, cells: Collection[str], *, has_expiry: bool) -> bool:
    """Whether `cells`, which are distinct and not empty, are those of exdate's column `name`."""
    match name:
        case "venue":
            return not _DERIVATIVES_MARKETS.isdisjoint(letters(plain_venue(cell)) for cell in cells)
        case "kind" | "put_call" | "side":
            return _most(cells, lambda cell: is_known_word(name, cell))
        case "isin":
            return _most(cells, _ISIN.fullmatch)
        case "code":
            return _most(cells, _CODE.fullmatch) and not are_written_as_names(cells)
        case "company":
            return _most(cells, _is_a_name)
        case "quantity":
            return _most(cells, number_readings)
        case "price":
            # Whole numbers could as well be contracts that were closed, or a compact date.
            return _most(cells, number_readings) and any(map(_FRACTION.search, cells))
        case "expiry":
            return _most(cells, lambda cell: expiry_readings(cell) or expiry_readings(f"{cell} 2000"))
        case "expiry_year":
            return _most(cells, _YEAR.fullmatch)
        case "as_of":
            return _is_one_day(cells, may_be_an_expiry=not has_expiry)
    return not _most(cells, number_readings)


def is_known_word(name: str, cell: str) -> bool:
    word = plain_kind(cell) if name == "kind" else plain_venue(cell) if name == "venue" else cell
    return not word or letters(word) in KNOWN_WORDS[name] or (name == "side" and word in SIGNS)


def detail_of_kinds(cells: Collection[str]) -> tuple[bool, int]:
    """Higher for a column that says more: `Future` more than `Call`, and `Call` more than `Equity`."""
    words = {letters(plain_kind(cell)) for cell in cells} & KINDS.keys()
    return bool(words - PUT_CALL.keys()), len({KINDS[word] for word in words})


def are_written_as_names(cells: Collection[str]) -> bool:
    return _most(cells, _SMALL_LETTERS.match)


def are_company_names(cells: Collection[str]) -> bool:
    return _most(cells, _LEGAL_FORM.fullmatch) and not any(map(_SERIES_TEXT.search, cells))


def are_contract_isins(rows: Iterable[tuple[str, str, str]]) -> bool:
    """Whether no ISIN goes with two strikes, and some stock has more of them than two classes or an event explain.

    Each row is a stock, a strike and an ISIN.
    """
    options = {row for row in rows if row[1].strip("0., ") and _ISIN.fullmatch(row[2])}
    each_once = len({isin for _, _, isin in options}) == len(options)
    strikes = Counter(stock for stock, _ in {row[:2] for row in options} if stock.strip())
    return each_once and max(strikes.values(), default=0) > _MOST_ISINS_OF_A_STOCK


def are_series_symbols(cells: Collection[str]) -> bool:
    return any(map(code_in_symbol, cells))


def _is_a_name(cell: str) -> bool:
    is_written_so = _SMALL_LETTERS.match(cell) or _NAME_IN_CAPITALS.match(cell)
    return bool(is_written_so) and not (_SERIES_TEXT.search(cell) or _CLEARING_HOUSE.search(cell))


def _most(cells: Collection[str], fits: Callable[[str], object]) -> bool:
    return bool(cells) and 2 * sum(bool(fits(cell)) for cell in cells) >= len(cells)


def _is_one_day(cells: Collection[str], *, may_be_an_expiry: bool) -> bool:
    """A report has one date. Dates that differ from row to row may be those of the trades."""
    days = [date.fromisoformat(day) for cell in cells for day in date_readings(cell).values()]
    is_third_friday = any(day.weekday() == FRIDAY and 15 <= day.day <= 21 for day in days)
    return len(cells) == 1 and bool(days) and not (may_be_an_expiry and is_third_friday)
