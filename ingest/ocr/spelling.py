"""The mistakes that tesseract makes again and again in notices, where the shape of the word shows what was printed.

No digit is ever changed into another: a figure that is misread stays wrong, for the checks to find.
"""

import re
from collections.abc import Callable

_AS_DIGITS = str.maketrans("OoIilı|", "0011111")
_SUFFIXES = {"1": "st", "2": "nd", "3": "rd"}
_MONTHS = "January|February|March|April|May|June|July|August|September|October|November|December"


def _ordinal(match: re.Match[str]) -> str:
    day = match["day"].translate(_AS_DIGITS)
    return f"{match['month']} {day}{'th' if day[:-1] == '1' else _SUFFIXES.get(day[-1], 'th')}"


def _digits(match: re.Match[str]) -> str:
    return match[0].translate(_AS_DIGITS)


#: None adds or removes a plain space, so that each word keeps its box.
_MENDS: tuple[tuple[re.Pattern[str], str | Callable[[re.Match[str]], str]], ...] = (
    (re.compile(r"(?<!\w)[1lIJ|\\]{1,2}A(?=\.\d)"), "IA"),
    (re.compile(rf"(?P<month>{_MONTHS}) (?P<day>[1-3il]?[\dil])(?:st|nd|rd|th|[\"”™'’*°®%]+\w?)(?!\w)"), _ordinal),
    (re.compile(r"(?<=\b[A-Z]{2})(?=[\dO]{10}\b)(?=O*\d)[\dO]{10}"), _digits),
    (
        re.compile(r"^(?=.*\d)[\d., Oolı|]*$|(?<=\d )[Oı](?= \d|$)|(?:(?<=ersion )|(?<=nummer ))[Oolı|](?!\w)"),
        _digits,
    ),
    (re.compile(r"(?<=\d)[Oo]+(?=[\d.,]*\b)(?![a-z])"), _digits),
    (re.compile(r"(?<!\S)\|(?= [a-z])"), "I"),
    (re.compile(r"(?:(?<=\S )|(?<=\d)|(?<=cum))[xX*]{1,2}(?= (?:[1il|I]/)?[KR]\b)"), "×"),
    (re.compile(r"(?<![\w.,])[O0]+(?=/N\b)"), "O"),
    (re.compile(r"(?<!\S)[il|I](?=/[KR]\b)"), "1"),
    (re.compile(r"(?<=\b[AEP])[ce]u[mn]\b"), "cum"),
    (re.compile(r"(?<=[\"“])(?i:([xyz])\1)(?=[\"”])"), lambda match: match[1].upper()),
    (re.compile(r"(?<=\bn),(?= \d)"), "."),
    (re.compile(r"\bIA(?:[.,]\d+){3}"), lambda match: match[0].replace(",", ".")),
    # An L that touches the slash between an option's code and its future's.
    (re.compile(r"\b([A-Z\d]{1,3})U(?=/\1L)"), r"\1L"),
    (re.compile(r"(?:(?<=ersion)|(?<=preis)|(?<=größe))(?=(?:alt|neu)\b)"), "\N{NO-BREAK SPACE}"),
    (re.compile(r"\bFex(?= =)"), "Eex"),
    (re.compile(r"\b([AEP])[ex](?= =)"), r"\1ex"),
    (re.compile(r"\bA(?:v|w|wv|vw|vy)iso\b"), "Avviso"),
)


def mended(words: list[str]) -> list[str]:
    line = " ".join(words)
    for pattern, replacement in _MENDS:
        line = pattern.sub(replacement, line)
    return line.split(" ") if words else []
