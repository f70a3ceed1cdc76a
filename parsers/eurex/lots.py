"""Adjusted contract sizes.

Results are typed by hand, and hardly two agree in their layout. So a list of sizes is first reduced to symbols, and
its entries are then found among those: C product codes, K a kind, L LEPO, V a version, W `Version 0-->1`,
N a number, A an arrow.
"""

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from normalise.claims import Claims, Lot
from normalise.figures import read_figure
from parsers.common.column_headings import AFTER, BEFORE
from parsers.common.named_events import kinds_in
from parsers.common.statements import unread
from parsers.eurex.headings import code_in_force, kind_in_force
from parsers.eurex.rows import ROW, VERSION
from parsers.text.notice import NoticeText, Span
from parsers.text.patterns import Match, Pattern
from parsers.vocabulary import alternatives

_SIZE = r"(?:contracts?[ -]sizes?|kontraktgrö(?:ß|ss)en?|trading units?|lot sizes?)"
_OLD_SIZE = rf"(?:{_SIZE} (?:alt|old)|(?:old|alte) {_SIZE})"
_OWN_SIZE = rf"(?<!standard[ -]?){_SIZE}"
_VERSION = rf"v[eirs]{{3,4}}(?:i?on|\.)? ?(?P<version>{VERSION})"
_HEADING = Pattern(
    rf"(?:<codes>:? )?(?:(?:current )?{_VERSION} )?\b(?:(?:adjusted|new|angepasste|neue) {_SIZE}"
    rf"|(?<!standard[ -]){_SIZE}(?= ?(?::|old|alt|<code>|<number> ?<arrow>|(?:option|future) <code>|of version)))"
    rf"|(?:<codes>|(?:lepo )?{_VERSION}):?(?= (?:size )?<number> ?<arrow> ?(?:\d+[.,]\d{{4}}|(?:lepo )?version))"
)
_SYMBOLS = {
    "W": rf"{_VERSION} ?<arrow> ?(?P<version>{VERSION})(?= ?:)",
    "V": _VERSION,
    "A": r"<arrow>|(?:to|auf|new|neu):?(?= \d)",
    "L": r"lepos?\b",
    "N": r"(?P<size><number>)(?![\p{L}]|\. \p{Lu}(?<=(?<![.,])\b\d\. .))[¹²³]?",
    "C": "<codes>",
    "K": alternatives("kinds"),
}
_FILLER = (
    rf"{_SIZE}|- |(?:adjusted(?! (?:series|exercise|strike))|current|new|old|for|of|the|in|from|is|and|now|series|size"
    r"|angepasste|aktuelle|bisherige|neue?|alte?|für|der|von|und|serien)\b"
)
_SYMBOL = Pattern(
    rf"[ :.,;|()=•]*?(?:{'|'.join(f'(?P<{letter}>{source})' for letter, source in _SYMBOLS.items())}|{_FILLER})"
)
_ENTRY = re.compile(
    r"""L? (?: V?L?NAL?V?L?N (?:V(?![NAL]))?   # Version 0: 100 -> Version 1: 200, or with the new version last
             | NVAL?NV                          # 100 Version 0 -> 200 Version 1
             | WNAN                             # Version 0-->1: 100 --> 200
             | [VW]A?V?L?N (?![AN]) (?:V(?![NAL]))?  # Version 0 --> 200 Version 1
             | (?<!N) N (?![AVN])               # 200
        )""",
    re.VERBOSE,
)
#: A circular works the futures' size out: `Kontraktgröße alt 1000 / R-Faktor 11 = 90,9091 Kontraktgröße neu`.
_WORKED = Pattern(
    rf"{_OLD_SIZE}:? \(?(?P<before><number>)\)?"
    r"(?: ?[/:÷]? ?R[ -]{0,3}fa[ck]tor \(?<number>\)?)? ?= ?"
    rf"(?:(?:{_SIZE} (?:neu|new)|(?:new|neue) {_SIZE}):? )?"
    rf"(?P<after>\d+ , \d{{4}}|<number>)(?: {_SIZE} (?:neu|new)| new {_SIZE})?"
    rf"|{_OLD_SIZE} ?/ ?R[ -]{{0,3}}fa[ck]tor ?= ?"
    r"(?P<before><number>) ?/ ?<number> ?= ?(?P<after><number>)"
)
_IN_WORDS = Pattern(
    rf"{_OWN_SIZE}[^.:]{{0,90}}? (?:from|von) (?:bisher )?(?P<before><number>) "
    r"(?:shares |aktien )?(?:to|auf) (?P<after><number>)"
    rf"|{_OWN_SIZE}[^.:\d]{{0,60}} (?P<after><number>) (?:shares |aktien )?(?:instead of|(?:an)?statt)"
    r" (?:bisher )?(?P<before><number>)"
    rf"|(?:{_OWN_SIZE}|kontrakt\b)[^.:\d]{{0,40}} (?:an)?statt (?:bisher )?(?P<before><number>) (?:aktien )?"
    r"(?:künftig|nun|jetzt) (?P<after><number>)"
    rf"|{_OWN_SIZE} of (?P<before><number>) (?:shares )?becomes (?P<after><number>)"
    rf"|{_OWN_SIZE}(?:[^.:]{{0,40}}:| <code>) {BEFORE} (?P<before><number>)[,;] {AFTER} (?P<after><number>)"
)
_FOUR_DECIMALS = Pattern(r"[.,]\d{4}$")
_ANY_SIZE = Pattern(r"(?:\bsizes?|\w*grö(?:ß|ss)en?)\b(?:[^.]|\.(?=\d)){0,70}?<number>(?<=[.,]\d{4})")


class _Symbol(NamedTuple):
    letter: str
    match: Match


def read_lots(notice: NoticeText, claims: Claims, taken: list[Span]) -> list[Span]:
    """Claim every size outside the spans that are `taken`, and return the spans that were read."""
    read: list[Span] = []
    for pattern in (_WORKED, _IN_WORDS):
        reached = 0
        for match in notice.find(pattern):
            _read_sentence(notice, claims, match, reached)
            read.append(match.span())
            reached = match.end()

    def is_open(match: Match) -> bool:
        return not any(start < match.end() <= end for start, end in (*taken, *read))

    for heading in notice.find(_HEADING):
        if is_open(heading) and not notice.is_example(heading.end()):
            symbols = takewhile(lambda symbol: is_open(symbol.match), _symbols(notice.text, heading.start()))
            read += _read_list(notice, claims, list(symbols))
    for size in notice.find(_ANY_SIZE):
        if is_open(size) and not (notice.is_example(size.end()) or notice.stops_near(size.end())):
            claims.unread.append(unread(notice, "contracts", size, "an adjusted size could not be read"))
    return read


def _read_sentence(notice: NoticeText, claims: Claims, match: Match, after_last: int) -> None:
    """A worked size ends in no full stop, so the kinds that are named before the last one are not this one's."""
    kinds = kinds_in(notice.text, (max(notice.sentence(match.start())[0], after_last), match.end()))
    kind = kind_in_force(notice, match.start()) if not kinds else next(iter(kinds)) if len(kinds) == 1 else None
    after = read_figure(match["after"].replace(" ", ""), notice.language(match.start()))
    lot = Lot(notice.figure(match, "before"), after, kind, match.groupdict().get("code"))
    claims.lots.append(notice.figure_claim(lot, (match.start(), max(match.end("before"), match.end("after")))))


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
