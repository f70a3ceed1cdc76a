"""Numbers and dates as people type them, each with all the readings that it can have."""

import re
from contextlib import suppress
from datetime import date, timedelta
from decimal import Decimal

#: A number as exdate writes it.
NUMBER = re.compile(r"-?[0-9]{1,20}(?:\.[0-9]{1,20})?")
_WITH_MARK = {
    ".": re.compile(
        r"(?P<whole>[0-9]*|[1-9][0-9]{0,2}(?P<gap>[,' ])[0-9]{3}(?:(?P=gap)[0-9]{3})*)(?:\.(?P<part>[0-9]+))?"
    ),
    ",": re.compile(
        r"(?P<whole>[0-9]*|[1-9][0-9]{0,2}(?P<gap>[.' ])[0-9]{3}(?:(?P=gap)[0-9]{3})*)(?:,(?P<part>[0-9]+))?"
    ),
}
_LOOKALIKES = str.maketrans("\u00a0\u202f\u2009’−–", "   '--")
_CURRENCY = re.compile(r"^(?:[€$£]|EUR|CHF|USD|GBP) ?| ?(?:[€$£]|EUR|CHF|USD|GBP)$")
_SCIENTIFIC = re.compile(r"[-+]?[0-9](?:[.,][0-9]+)?[eE][-+]?[0-9]{1,2}")
_SIGNED = re.compile(r"(?P<before>[-+(]?) ?(?P<digits>[0-9.,' ]+?) ?(?P<after>[-)]?)")

_TIME = r"(?:[T ,;]+\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[AP]M|Z|[+-]\d\d:?\d\d)?|;\d{6})?"
_YEAR_FIRST = re.compile(rf"((?:19|2\d)\d\d)(?:[-/.](\d\d?)[-/.](\d\d?)|(0\d|1[0-2])(\d\d)){_TIME}")
_YEAR_LAST = re.compile(rf"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{{4}}){_TIME}")
_COMPACT_YEAR_LAST = re.compile(r"(\d\d)()(\d\d)((?:19|20)\d\d)")
_NAMED_MONTH = re.compile(r"(?:(\d\d?)[-. ]*([^\W\d]{3,})|([^\W\d]{3,})[. ]+(\d\d?)(?!\d))[-., ]*(\d{4})")
#: `17SEP10`, `17-Sep-10` and `17.09.10`. With slashes, the year could as well come first.
_SHORT_YEAR = re.compile(r"(\d\d?[-. ]*[^\W\d]{3,}[-. ]*|\d\d?\.\d\d?\.)(\d\d)")
_SLASHED_SHORT_YEAR = re.compile(r"(\d\d?/\d\d?/)(\d\d)")
#: A program that took `20100917` for a number writes it back as `20100917.0`.
_DIGITS_AS_FLOAT = re.compile(r"(?<=\d{6})[.,]0+$")
#: A spreadsheet's count of days, for the years from 2001 to 2036, in a cell that has lost its format.
_SERIAL = re.compile(r"3[7-9]\d{3}|4\d{4}")
_SERIAL_ZERO = date(1899, 12, 30)
_CONTRACT_MONTHS = (
    re.compile(r"(?P<year>20\d\d)[-/. ]?(?P<month>\d\d)"),  # 2019-12, 201912
    re.compile(r"(?P<month>\d\d?)[-/. ](?P<year>20\d\d)"),  # 12/2019
    re.compile(r"(?P<month>[^\W\d]{3,})[-/.' ]*(?P<year>(?:20)?\d\d)"),  # DEC19, Dezember 2019
    re.compile(r"(?P<month>[FGHJKMNQUVXZ]) ?(?P<year>(?:20)?\d\d)"),  # Z19
)
_MONTHS = "jan/gen feb mar/mär/mrz apr may/mai/mag jun/giu jul/lug aug/ago sep/set oct/okt/ott nov dec/dez/dic"
_MONTH_NUMBERS = {name: number for number, names in enumerate(_MONTHS.split(), 1) for name in names.split("/")}
_MONTH_NUMBERS |= {code: number for number, code in enumerate("fghjkmnquvxz", 1)}


def number_readings(cell: str) -> dict[str, str]:
    """The plain number that a cell is, under each decimal mark with which it is one."""
    text = _CURRENCY.sub("", cell.translate(_LOOKALIKES).strip())
    if _SCIENTIFIC.fullmatch(text):
        return dict.fromkeys(_WITH_MARK, f"{Decimal(text.replace(',', '.')):f}")
    signed = _SIGNED.fullmatch(text)
    if not signed or (sign := signed["before"] + signed["after"]) not in ("", "+", "-", "()"):
        return {}
    readings = {}
    for mark, pattern in _WITH_MARK.items():
        if parts := pattern.fullmatch(signed["digits"]):
            whole = parts["whole"].replace(parts["gap"] or " ", "") or "0"
            readings[mark] = ("" if sign in ("", "+") else "-") + whole + (f".{parts['part']}" if parts["part"] else "")
    return readings


def date_readings(cell: str) -> dict[str, str]:
    """The ISO date that a cell is, with the day first and with the month first."""
    text = _DIGITS_AS_FLOAT.sub("", cell.strip())
    if _SERIAL.fullmatch(text):
        text = (_SERIAL_ZERO + timedelta(int(text))).isoformat()
    if parts := _SHORT_YEAR.fullmatch(text):
        text = f"{parts[1]}20{parts[2]}"
    orders: dict[str, tuple[str | int, ...]] = {}
    if parts := _YEAR_FIRST.fullmatch(text):
        orders = dict.fromkeys(("day", "month"), tuple(part for part in parts.groups() if part))
    elif parts := _NAMED_MONTH.fullmatch(text):
        month = _MONTH_NUMBERS.get((parts[2] or parts[3])[:3].lower(), 0)
        orders = dict.fromkeys(("day", "month"), (parts[5], month, parts[1] or parts[4]))
    elif parts := _YEAR_LAST.fullmatch(text) or _COMPACT_YEAR_LAST.fullmatch(text):
        # Nobody puts the month first in a date with full stops.
        orders = {"day": (parts[4], parts[3], parts[1])}
        if parts[2] != ".":
            orders["month"] = (parts[4], parts[1], parts[3])
    readings = {}
    for order, numbers in orders.items():
        with suppress(ValueError):
            readings[order] = date(*map(int, numbers)).isoformat()
    return readings


def expiry_readings(cell: str) -> dict[str, str]:
    """As `date_readings`, but an expiry may also be a month, which is given as `2019-12`."""
    text = _DIGITS_AS_FLOAT.sub("", cell.strip())
    for pattern in _CONTRACT_MONTHS:
        if parts := pattern.fullmatch(text):
            month = (
                int(parts["month"]) if parts["month"].isdigit() else _MONTH_NUMBERS.get(parts["month"][:3].lower(), 0)
            )
            return dict.fromkeys(("day", "month"), f"20{parts['year'][-2:]}-{month:02}") if 1 <= month <= 12 else {}
    parts = _SLASHED_SHORT_YEAR.fullmatch(text)
    return date_readings(f"{parts[1]}20{parts[2]}" if parts else text)
