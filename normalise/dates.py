"""Printed dates in Italian, German and English."""

import re
from datetime import date
from itertools import groupby
from operator import itemgetter

_MONTH_NAMES = (
    "january jan januar jänner gennaio gen",
    "february feb februar febbraio",
    "march mar märz maerz mär mrz marzo",
    "april apr aprile",
    "may mai maggio mag",
    "june jun juni giugno giu",
    "july jul juli luglio lug",
    "august aug agosto ago",
    "september sep sept settembre set",
    "october oct oktober okt ottobre ott",
    "november nov novembre",
    "december dec dezember dez dicembre dic",
)
MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}

_NAMES = sorted(MONTHS, key=lambda name: (name[0], -len(name)))
# By their initials, or every figure in a notice would be compared with seventy names.
_BY_INITIAL = (
    f"{initial}(?:{'|'.join(name[1:] for name in names)})" for initial, names in groupby(_NAMES, itemgetter(0))
)
_MONTH = rf"(?i:{'|'.join(_BY_INITIAL)})\.?"
_DAY = r"\d{1,2}(?: ?(?i:st|nd|rd|th)|[.°º])?"
_YEAR = r"[12]\d{3}"

#: A whole date. The year has four digits, so a date that is cut off does not match.
DATE = (
    r"\b(?<!\.)(?=\d|[^\W\d]{3,9}\.? \d)"  # Only for speed: most words cannot start a date.
    rf"(?:{_DAY}[ -]?(?:of )?{_MONTH},?[ -]?{_YEAR}|{_MONTH} {_DAY}(?: ?, ?| ){_YEAR}"
    rf"|\d{{1,2}}[./]\d{{1,2}}[./]{_YEAR}|{_YEAR}-\d\d-\d\d)(?!\d)"
)
_DATE = re.compile(DATE)


def read_date(text: str, *, day_first: bool = False) -> date | None:
    """The date that a text spells; None if it is no date, names no real day, or is ambiguous.

    Dots always put the day first. `01/02/2024` is read only where the caller knows that slashes do so too.
    """
    if not _DATE.fullmatch(text):
        return None
    numbers = [int(digits) for digits in re.findall(r"\d+", text)]
    names = [MONTHS[word] for word in re.findall(r"[^\W\d]+", text.lower()) if word in MONTHS]
    if names:
        (day, year), month = numbers, names[0]
    elif "-" in text:
        year, month, day = numbers
    elif len(numbers) == 3:
        day, month, year = numbers
        if "/" in text and not day_first and day != month:
            if max(day, month) <= 12:
                return None
            day, month = max(day, month), min(day, month)
    else:
        return None
    try:
        return date(year, month, day)
    except ValueError:
        return None
