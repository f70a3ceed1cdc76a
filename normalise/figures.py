"""Printed numbers. Notices mix decimal commas and points, so a number may have two readings."""

import re
from decimal import Decimal

from normalise.record import Language

#: A number as printed, with any grouping and decimal mark, and never a piece of a longer one.
NUMBER = r"(?<![\d.,'’])\d{1,12}(?:[.,'’]\d{1,12}){0,4}(?![.,'’]?\d)"

_PLAIN = re.compile(r"[0-9]+(?:[.,][0-9]+)?")
_GROUPED = re.compile(
    r"""(?P<whole> [1-9][0-9]{0,2} (?P<group>[.,'’]) [0-9]{3} (?:(?P=group)[0-9]{3})* )
        (?: (?!(?P=group)) [.,] (?P<fraction>[0-9]+) )?""",
    re.VERBOSE,
)


def read_figure(text: str, language: Language | None = None) -> tuple[Decimal, ...]:
    """Every possible reading of a number, with the one that is usual in the language first.

    `1.250` has two readings, `0,2` has one and `1.2.3` has none. Without a language the decimal reading comes first.
    """
    readings = []
    if _PLAIN.fullmatch(text):
        readings.append(Decimal(text.replace(",", ".")))
    if grouped := _GROUPED.fullmatch(text):
        whole = grouped["whole"].replace(grouped["group"], "")
        readings.append(Decimal(f"{whole}.{grouped['fraction']}" if grouped["fraction"] else whole))
        if language and grouped["group"] == ("," if language == "en" else "."):
            readings.reverse()
    return tuple(readings)


def read_count(text: str) -> tuple[Decimal, ...]:
    """The readings of a figure that is whole by nature, so that `25.000` and `25,000` are first of all 25000."""
    return tuple(sorted(read_figure(text), reverse=True))
