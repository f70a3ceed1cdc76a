"""What a specimen is made of, whichever form it is then written in."""

from collections.abc import Sequence
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

SPECIMEN = "SPECIMEN: written for exdate from public facts. Not issued by any exchange."

_MONTHS = {
    "it": "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    "de": "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
    "en": "January February March April May June July August September October November December",
}


class Heading(NamedTuple):
    text: str


class Fraction(NamedTuple):
    """A formula with one stacked fraction, as `K =` `V` over `N` `= 11`."""

    before: str
    numerator: str
    denominator: str
    after: str = ""


class Form(NamedTuple):
    """Labels beside values of one or more paragraphs."""

    rows: Sequence[tuple[str, Sequence[str | Fraction]]]


class Grid(NamedTuple):
    """A table whose first row is its header."""

    rows: Sequence[Sequence[str]]


class PageBreak(NamedTuple):
    pass


Part = str | Heading | Form | Grid | PageBreak


def written(day: date, language: str) -> str:
    month = _MONTHS[language].split()[day.month - 1]
    return f"{day.day}{'.' * (language == 'de')} {month} {day.year}"


def figure(value: Decimal, decimals: int, language: str, *, padded: bool = False) -> str:
    rounded = value.quantize(Decimal(10) ** -decimals, ROUND_HALF_UP)
    text = f"{rounded if padded else rounded.normalize():f}"
    return text if language == "en" else text.replace(".", ",")
