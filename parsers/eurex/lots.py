"""Lists of adjusted contract sizes.

Results are typed by hand, and hardly two agree in their layout. So a list is first reduced to a row of symbols, each
a letter, and its entries are then found among those.
"""

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from normalise.claims import Claims, Lot
from parsers.common.named_events import kinds_in
from parsers.common.statements import unread
from parsers.eurex.headings import SIZE, code_in_force, kind_in_force
from parsers.eurex.series import ROW, VERSION
from parsers.text.notice import NoticeText, Span
from parsers.text.patterns import Match, Pattern
from parsers.vocabulary import alternatives

# Version 2, also as mistyped: Verison 2
_VERSION = rf"v[eirs]{{3,4}}(?:i?on|\.)? ?(?P<version>{VERSION})"

# ABC/ABCF: current Version 0
_LEAD = rf"(?:<codes>:? )?(?:(?:current )?{_VERSION} )?\b"
# adjusted contract size
_ADJUSTED_SIZE = rf"(?:adjusted|new|angepasste|neue) {SIZE}"
# Contract size ABC
_PLAIN_SIZE = (
    rf"(?<!standard[ -]){SIZE}(?= ?(?::|old|alt|<code>|<number> ?<arrow>|(?:option|future) <code>|of version))"
)
# ABCF: 100 -> 125.0000
_NO_LABEL = rf"(?:<codes>|(?:lepo )?{_VERSION}):?(?= (?:size )?<number> ?<arrow> ?(?:\d+[.,]\d{{4}}|(?:lepo )?version))"
_OPENING = Pattern(rf"{_LEAD}(?:{_ADJUSTED_SIZE}|{_PLAIN_SIZE})|{_NO_LABEL}")

#: `2. Exercises` numbers a heading.
_NOT_A_HEADING = r"(?!\. \p{Lu}(?<=(?<![.,])\b\d\. .))"
_SYMBOLS = {
    "W": rf"{_VERSION} ?<arrow> ?(?P<version>{VERSION})(?= ?:)",  # Version 0-->1:
    "V": _VERSION,
    "A": r"<arrow>|(?:to|auf|new|neu):?(?= \d)",  # -->
    "L": r"lepos?\b",
    "N": rf"(?P<size><number>)(?!\p{{L}}){_NOT_A_HEADING}[¹²³]?",  # 125.0000
    "C": "<codes>",  # ABC/ABCF
    "K": alternatives("kinds"),  # Dividend Futures
}
_FILLER = (
    rf"{SIZE}|- |(?:adjusted(?! (?:series|exercise|strike))|current|new|old|for|of|the|in|from|is|and|now|series|size"
    r"|angepasste|aktuelle|bisherige|neue?|alte?|für|der|von|und|serien)\b"
)
_SYMBOL = Pattern(
    rf"[ :.,;|()=•]*?(?:{'|'.join(f'(?P<{letter}>{source})' for letter, source in _SYMBOLS.items())}|{_FILLER})"
)

#: A version after the sizes is the new one, unless it opens the next entry.
_LAST_VERSION = "(?:V(?![NAL]))?"
_OLD_TO_NEW = f"V?L?NAL?V?L?N{_LAST_VERSION}"  # Version 0: 100 -> Version 1: 125
_VERSIONS_AFTER_SIZES = "NVAL?NV"  # 100 Version 0 -> 125 Version 1
_VERSIONS_FIRST = "WNAN"  # Version 0-->1: 100 --> 125
_NEW_OF_VERSION = f"[VW]A?V?L?N(?![AN]){_LAST_VERSION}"  # Version 0 --> 125 Version 1
_NEW_ALONE = "(?<!N)N(?![AVN])"  # 125
_ENTRY = re.compile(f"L?(?:{_OLD_TO_NEW}|{_VERSIONS_AFTER_SIZES}|{_VERSIONS_FIRST}|{_NEW_OF_VERSION}|{_NEW_ALONE})")

_FOUR_DECIMALS = Pattern(r"[.,]\d{4}$")
_ANY_SIZE = Pattern(r"(?:\bsizes?|\w*grö(?:ß|ss)en?)\b(?:[^.]|\.(?=\d)){0,70}?<number>(?<=[.,]\d{4})")


class _Symbol(NamedTuple):
    letter: str
    match: Match


def read_lots(notice: NoticeText, claims: Claims, taken: list[Span]) -> list[Span]:
    """Claim every size outside the spans that are `taken`, and return the spans that were read."""
    read: list[Span] = []

    def is_open(match: Match) -> bool:
        return not any(start < match.end() <= end for start, end in (*taken, *read))

    for opening in notice.find(_OPENING):
        if is_open(opening) and not notice.is_example(opening.end()):
            symbols = takewhile(lambda symbol: is_open(symbol.match), _symbols(notice.text, opening.start()))
            read += _read_list(notice, claims, list(symbols))
    for size in notice.find(_ANY_SIZE):
        if is_open(size) and not (notice.is_example(size.end()) or notice.stops_near(size.end())):
            claims.unread.append(unread(notice, "contracts", size, "an adjusted size could not be read"))
    return read


def _symbols(text: str, start: int) -> Iterator[_Symbol]:
    while match := _SYMBOL.match(text, start):
        if letter := next((letter for letter in _SYMBOLS if match[letter]), None):
            if letter in "NC" and ROW.match(text, match.start(letter)):
                return
            yield _Symbol(letter, match)
        start = match.end()


def _read_list(notice: NoticeText, claims: Claims, symbols: list[_Symbol]) -> list[Span]:
    letters = "".join(symbol.letter for symbol in symbols)
    entries = list(_ENTRY.finditer(letters))
    if not entries:
        return []
    start = symbols[0].match.start()
    codes, kind, reached = [code_in_force(notice, start)], kind_in_force(notice, start), 0
    for entry in entries:
        before, parts, reached = symbols[reached : entry.start()], symbols[entry.start() : entry.end()], entry.end()
        for letter, match in before:
            if letter == "K":
                codes, kind = [None], next(iter(kinds_in(notice.text, match.span())), None)
            codes = [*match.captures("code")] or codes
        span = parts[0].match.start(parts[0].letter), parts[-1].match.end()
        lot = _lot(notice, parts)._replace(kind=kind, lepo=any(letter == "L" for letter, _ in (*before, *parts)))
        # A lone size where the text stops may be the old one, with the new one still to come.
        stops_here = entry is entries[-1] and notice.stops_near(symbols[-1].match.end())
        cut = notice.is_cut(span[1]) or (stops_here and not lot.before)
        for code in codes:
            slot = 0 if code or lot.version is not None or lot.lepo else span[0]
            claims.lots.append(notice.claim(lot._replace(code=code, slot=slot), span, cut=cut))
    taken = {index for entry in entries for index in range(*entry.span())}
    for index, (letter, match) in enumerate(symbols):
        is_size = letter == "N" and _FOUR_DECIMALS.search(match["size"])
        if is_size and index not in taken and not notice.stops_near(match.end()):
            claims.unread.append(unread(notice, "contracts", match, "an adjusted size could not be read"))
    # An arrow outside the entries stays unread, and is reported with the rows.
    spans = [(symbols[entry.start()].match.start(), symbols[entry.end() - 1].match.end()) for entry in entries]
    return spans if "A" in _ENTRY.sub("", letters) else [(start, symbols[-1].match.end())]


def _lot(notice: NoticeText, parts: list[_Symbol]) -> Lot:
    sizes = [notice.figure(match, "size") for letter, match in parts if letter == "N"]
    versions = [int(version) for _, match in parts for version in match.captures("version")]
    return Lot(
        before=sizes[0] if len(sizes) > 1 else (),
        after=sizes[-1],
        version=versions[0] if versions else None,
        version_after=versions[1] if len(versions) > 1 else None,
    )
