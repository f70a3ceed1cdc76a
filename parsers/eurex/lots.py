"""Lists of adjusted contract sizes.

Results are typed by hand, and hardly two agree in their layout. So a list is first reduced to a row of symbols, each
a letter, and its entries are then found among those.
"""

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from normalise.claims import Claim, Claims, Lot
from normalise.record import Kind
from parsers.common.named_events import kinds_in
from parsers.eurex.expiry_rows import PRICE_ROW
from parsers.eurex.headings import CODES, SIZE, kind_in_force, product_heading
from parsers.eurex.series import SERIES_ROW, VERSION
from parsers.patterns import Match, Pattern
from parsers.text.notice import NoticeText, Span
from parsers.vocabulary import alternatives

# Version 2, also as mistyped: Verison 2
_VERSION = rf"(?:v[eirs]{{2,4}}(?:i?ons?|\.)?(?: no\.| number)?[ :]?|v(?=\d\b))(?P<version>{VERSION})"

# ABC/ABCF: current Version 0
_LEAD = rf"(?:<codes>:? )?(?:(?:current )?{_VERSION} )?\b"
# adjusted contract size
_ADJUSTED_SIZE = rf"(?:adjust(?:ed)?|adj\.?|new|angepasste|neue) ?(?:{SIZE}|sizes?\b)"
# Contract size ABC
_OPENS_A_LIST = rf":|old|alt|new|neu|{CODES}|<number> ?<arrow>|(?:option|future) <code>|(?:of )?version|lepo"
_PLAIN_SIZE = rf"(?<!standard[ -]){SIZE}(?= ?(?:{_OPENS_A_LIST}))"
# ABCF: 100 -> 125.0000
_NO_LABEL = rf"(?:<codes>|(?:lepo )?{_VERSION}):?(?= (?:size )?<number> ?<arrow> ?(?:\d+[.,]\d{{4}}|(?:lepo )?version))"
_OPENING = Pattern(rf"{_LEAD}(?:{_ADJUSTED_SIZE}|{_PLAIN_SIZE})|{_NO_LABEL}")

#: `2. Exercises` numbers a heading.
_NOT_A_HEADING = r"(?!\. \p{Lu}(?<=(?<![.,])\b\d\. .))"
# -->, `to`, or an arrow that has lost its shaft or its head
_ARROW = (
    r"<arrow>(?: <arrow>)?|(?:to|auf|new|neu):?(?= \d|(?<=\d\)? \w+) version)"
    r"|(?<=\d ?)(?:>+|-+)(?= ?\d+[.,]\d{4})"
)
_SYMBOLS = {
    "W": rf"{_VERSION} ?<arrow> ?(?P<version>{VERSION})(?= ?[:)])",  # Version 0-->1:
    "V": _VERSION,
    "O": r"(?<=\()(?:old|previously|before|formerly|alt|bisher):? (?P<size><number>)\)",  # (previously 100)
    "A": _ARROW,
    "L": r"lepo(?:'?s)?\b|low exercise price options?",
    "N": rf"(?P<size><number>)(?!(?!version|current|adjusted)\p{{L}}){_NOT_A_HEADING}[¹²³]?",  # 125.0000
    "C": CODES,  # ABC/ABCF
    "K": alternatives("kinds"),  # Dividend Futures
}
# Example AG, in `contract size Example AG (ABC)`
_COMPANY = rf"(?<={SIZE} )<words>(?= \(<codes>\))"
#: Words that may stand in a list without meaning anything.
_FILLER = (
    rf"{SIZE}|{_COMPANY}|- |(?:adjust(?:ed)?(?! (?:series|exercise|strike))|current(?:ly)?|existing|contracts?|shares"
    r"|new(?! \w+ with)|old|for|of|the|in|from|is|and|now|series|size|with|all|each|incl(?:uding)?|flex(?:ible)?|weekly"
    r"|products?|american|european|angepasste|aktuelle|bisherige|neue?|alte?|für|der|von|und|serien)(?:\b|(?=version))"
)
_SYMBOL = Pattern(
    rf"[ :.,;|()=•+]*?(?:{'|'.join(f'(?P<{letter}>{source})' for letter, source in _SYMBOLS.items())}|{_FILLER})"
)

#: A version after the sizes is the new one, unless it opens the next entry.
_LAST_VERSION = "(?:V(?![NAL]))?"
_OLD_TO_NEW = f"V?L?NAL?V?L?N{_LAST_VERSION}"  # Version 0: 100 -> Version 1: 125
_VERSIONS_AFTER_SIZES = "NVAL?NV"  # 100 Version 0 -> 125 Version 1
_VERSIONS_FIRST = "WNAN"  # Version 0-->1: 100 --> 125
_NEW_OF_VERSION = f"[VW]A?V?L?N(?![AN]){_LAST_VERSION}"  # Version 0 --> 125 Version 1
_NEW_THEN_OLD = "NO"  # 125 (previously 100)
_NEW_ALONE = "(?<!N)N(?![AN]|V(?!NA))"  # 125
_LAYOUTS = (_OLD_TO_NEW, _VERSIONS_AFTER_SIZES, _VERSIONS_FIRST, _NEW_OF_VERSION, _NEW_THEN_OLD, _NEW_ALONE)
_ENTRY = re.compile(f"L?(?:{'|'.join(_LAYOUTS)})")
#: What is left of an entry where the file breaks off before the new size.
_HALF_AN_ENTRY = re.compile("[CKLVW]*(?:NV?A?[LV]*)?")


class _Symbol(NamedTuple):
    letter: str
    match: Match


class _Subject(NamedTuple):
    """The products that the next entries are about."""

    codes: list[str]
    kind: Kind | None


def read_lots(notice: NoticeText, claims: Claims, taken: list[Span]) -> None:
    """Claim every size outside the spans that other readers have `taken`."""
    reached = 0

    def is_open(match: Match) -> bool:
        return match.end() > reached and not any(start < match.end() <= end for start, end in taken)

    for opening in notice.find(_OPENING):
        if is_open(opening) and not notice.is_example(opening.end()):
            symbols = takewhile(lambda symbol: is_open(symbol.match), _symbols(notice.text, opening.start()))
            reached = _read_list(notice, claims, list(symbols)) or reached


def _symbols(text: str, start: int) -> Iterator[_Symbol]:
    while match := _SYMBOL.match(text, start):
        if letter := next((letter for letter in _SYMBOLS if match[letter]), None):
            if letter in "NC" and any(row.match(text, match.start(letter)) for row in (SERIES_ROW, PRICE_ROW)):
                return
            yield _Symbol(letter, match)
        start = match.end()


def _read_list(notice: NoticeText, claims: Claims, symbols: list[_Symbol]) -> int | None:
    """Claim the entries, and return where the last one ends."""
    letters = "".join(symbol.letter for symbol in symbols)
    entries = list(_ENTRY.finditer(letters))
    rest = symbols[entries[-1].end() if entries else 0 :]
    if rest and notice.stops_near(rest[-1].match.end()) and _HALF_AN_ENTRY.fullmatch(letters[-len(rest) :]):
        notice.mark_read((rest[0].match.start(), rest[-1].match.end()))
    if not entries:
        return None
    start = symbols[0].match.start()
    heading = product_heading(notice, symbols[0].match.end())
    subject = _Subject(heading.captures("code") if heading else [], kind_in_force(notice, start + 1))
    lots: list[Claim[Lot]] = []
    reached = 0
    for entry in entries:
        label, parts = symbols[reached : entry.start()], symbols[entry.start() : entry.end()]
        subject, reached = _subject_after(notice, label, subject), entry.end()
        span = parts[0].match.start(parts[0].letter), parts[-1].match.end()
        lot = _lot(notice, label, parts)._replace(kind=subject.kind)
        # A lone size where the text stops may be the old one, with the new one still to come.
        stops_here = entry is entries[-1] and notice.stops_near(symbols[-1].match.end())
        cut = notice.is_cut(span[1]) or (stops_here and not lot.before)
        # Two entries without versions are two lots, unless a code or `LEPO` shows that they restate one.
        is_known = lot.version is not None or lot.lepo or any(symbol.letter == "C" for symbol in label)
        slot = 0 if is_known or (subject.codes and entry is entries[0]) else span[0]
        owners: list[str | None] = [*subject.codes] or [None]
        lots += (notice.claim(lot._replace(code=code, slot=slot), span, cut=cut) for code in owners)
    claims.lots += _without_summaries(lots)
    return symbols[entries[-1].end() - 1].match.end()


def _subject_after(notice: NoticeText, label: list[_Symbol], subject: _Subject) -> _Subject:
    """The symbols between two entries may name other products. If they name a kind, the earlier codes lapse."""
    codes = [code for _, match in label for code in match.captures("code")]
    kinds = [kind for letter, match in label if letter == "K" for kind in kinds_in(notice.text, match.span())]
    for letter, match in label:
        if letter == "C":
            notice.mark_read((notice.text.rfind(" ", 0, match.start("C")) + 1, match.end()))
    if kinds:
        return _Subject(codes, kinds[-1])
    return subject._replace(codes=codes or subject.codes)


def _lot(notice: NoticeText, label: list[_Symbol], parts: list[_Symbol]) -> Lot:
    sizes = [notice.figure(match, "size") for wanted in "ON" for letter, match in parts if letter == wanted]
    versions = [int(version) for _, match in parts for version in match.captures("version")]
    letters = "".join(symbol.letter for symbol in parts)
    if len(versions) == 1 and versions[0] and "V" in letters.partition("A")[2]:  # 100 -> Version 1: 125
        versions.insert(0, versions[0] - 1)
    return Lot(
        before=sizes[0] if len(sizes) > 1 else (),
        after=sizes[-1],
        version=versions[0] if versions else None,
        version_after=versions[1] if len(versions) > 1 else None,
        lepo=any(symbol.letter == "L" for symbol in (*label, *parts)),
    )


def _without_summaries(lots: list[Claim[Lot]]) -> list[Claim[Lot]]:
    """A heading may give a new size that the entry below it repeats with its version."""
    in_full = {(claim.value.code, claim.value.after) for claim in lots if claim.value.before}
    return [claim for claim in lots if claim.value.before or (claim.value.code, claim.value.after) not in in_full]
