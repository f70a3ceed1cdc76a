"""An amount of money, with its currency before or after it, in whole units or in cents."""

from typing import NamedTuple

from normalise.claims import Readings
from normalise.figures import read_figure
from normalise.record import Language
from parsers.patterns import Match, Pattern

_NAMES = {
    "GBX": r"(?:(?:UK|GBP?|british) ?)?pence\b|(?-i:GB[Xxp])",
    "GBP": r"£|(?:british )?pounds?(?: sterling)?\b",
    "EUR": r"€|euros?\b|(?-i:Eur)\b",
    "USD": r"US ?\$|\$|US[ -]?dollars?\b",
    "SEK": r"swedish (?:kronor|krona|crowns?)\b",
    "NOK": r"norwegian (?:kroner?|crowns?)\b",
    "DKK": r"danish (?:kroner?|crowns?)\b",
    "CHF": r"(?:swiss francs?|(?:schweizer )?franken|sfr)\b",
}
_CODES = "EUR|CHF|USD|GBP|SEK|NOK|DKK|PLN|CAD|AUD|BRL|CZK|HKD|HUF|JPY|RUB|ZAR"
CURRENCY = rf"(?:{'|'.join(_NAMES.values())}|(?-i:{_CODES}))"
_NAMED = Pattern("|".join(f"(?P<{code}>{names})" for code, names in _NAMES.items()))

_UNIT, _FIGURE = rf"(?P<unit>{CURRENCY})", "(?P<figure><number>)"
_CENTS = r"(?P<cents>(?:(?P<unit>US|euro|EUR|USD) ?-?)?cents?\b|centesimi\b)"
_PENCE = r"(?P<unit>(?<=\d)(?-i:p)\b| pence\b)"
_MILLIONS = r"(?P<millions> ?(?:mi(?:o|l+ion\w*|liard\w*)|billion|bn|mrd)\b)"
# EUR 0.50, GBp: 240.60 or GBP 50p
_CURRENCY_FIRST = rf"{_UNIT}\)?(?: ?:)? ?{_FIGURE}(?:{_MILLIONS}|{_PENCE}| {_CENTS})?"
# US cents 61
_CENTS_FIRST = rf"(?=US|eur){_CENTS} {_FIGURE}"
# 0,50 Euro, 50 cents or 50p
_FIGURE_FIRST = rf"{_FIGURE}(?: ?(?:{_CENTS}|{_UNIT})|{_PENCE})"
# 0.50 in `a dividend of 0.50 per share`
_FIGURE_ALONE = rf"(?<=(?:dividend|repayment) of ){_FIGURE}(?<=[.,]\d+)(?= per share)"
MONEY = f"(?:{_CENTS_FIRST}|{_CURRENCY_FIRST}|{_FIGURE_FIRST}|{_FIGURE_ALONE})"


class Money(NamedTuple):
    readings: Readings
    currency: str | None


def currency_code(printed: str) -> str:
    named = _NAMED.match(printed)
    return (named and named.lastgroup) or {"p": "GBX", "US": "USD"}.get(printed, printed.upper())


def read_money(match: Match, language: Language) -> Money:
    """The amount in a match of `MONEY`. One in millions is no price of a share, and has no readings."""
    readings = () if match["millions"] else read_figure(match["figure"], language)
    if match["cents"]:
        readings = tuple(value / 100 for value in readings)
    return Money(readings, match["unit"] and currency_code(match["unit"].strip()))
