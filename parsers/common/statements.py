"""Statements that both venues word alike: dates, ISINs, names, the method and the rounding."""

import re
from collections.abc import Iterator
from datetime import date
from typing import Literal, cast

from ingest.document import UNREADABLE
from normalise.claims import Claim, Claims, Day, NamedIsin, Rounded, Unread
from normalise.dates import read_date
from normalise.event_types import EXCHANGES
from normalise.record import Method
from parsers.common.baskets import read_baskets
from parsers.common.prose import read_prose
from parsers.common.share_classes import classes_of_contracts
from parsers.patterns import DATE, ISIN, Match, Pattern
from parsers.text.notice import NoticeText
from parsers.vocabulary import cues, names, ordinals, statement, words

_CUE_REACH = 110
_NAME_GAP = 16
_CONTEXT = 45
_DAMAGED_FIGURE = Pattern(rf"\d[.,]?{UNREADABLE}|{UNREADABLE}[.,]?\d|[=:] ?{UNREADABLE}")
_ARTICLE = re.compile(r"^.*\b(?:The|Die|Der|La) ")
_DAYS: tuple[Literal["cum_date", "ex_date"], ...] = ("cum_date", "ex_date")
_ROUNDED: tuple[Rounded, ...] = ("factor", "price", "lot")


def read_common(notice: NoticeText, claims: Claims, start: int) -> None:
    """Everything from `start` on that needs no knowledge of the venue. The events must have been claimed."""
    read_prose(notice, claims, start)
    claims.outlook += (notice.claim("called_off", match.span()) for match in notice.statements("revokes"))
    claims.days += _days(notice, start)
    claims.method += _methods(notice)
    claims.share_class += classes_of_contracts(notice)
    claims.rounding += _rounding(notice)
    _read_isins(notice, claims)
    read_baskets(notice, claims)
    if any(event in EXCHANGES or event == "reference_change" for claim in claims.events for event in claim.value):
        claims.new_company += (notice.name(m) for m in notice.statements("new_company"))
    claims.unread += (Unread("evidence", gap) for gap in notice.document.gaps)
    if UNREADABLE in notice.text and (damage := _DAMAGED_FIGURE.search(notice.text)):
        what = "a figure has a character that the file does not define"
        claims.unread.append(unread(notice, "evidence", damage, what))


def unread(notice: NoticeText, field: str, match: Match, what: str) -> Unread:
    before = notice.text[max(match.start() - _CONTEXT, 0) : match.start()].split(" ", 1)[-1]
    after = notice.text[match.end() : match.end() + _CONTEXT].rsplit(" ", 1)[0]
    return Unread(field, f"{what}: “{before}{match[0]}{after}”")


def date_of(notice: NoticeText, match: Match, group: str | int = 0) -> date | None:
    return read_date(match[group], day_first=notice.language(match.start(group)) != "en")


def _has_role(role: str, text: str, value: Match, start: int = 0) -> bool:
    before, after = cues(role)
    return bool(
        before.match(text, max(start, value.start() - _CUE_REACH), value.start()) or after.match(text, value.end())
    )


def _days(notice: NoticeText, start: int) -> Iterator[Claim[Day]]:
    text = notice.text
    for match in notice.find(DATE, start):
        opening = notice.sentence(max(match.start() - 2, 0))[0]
        role = next((role for role in _DAYS if _has_role(role, text, match, opening)), None)
        if role:
            # A date in an aside is another event's, or the one first planned: only a fallback.
            aside = statement("aside").search(text, opening, notice.sentence(match.start())[1])
            rank = -1 if aside or notice.recalls(match.start()) else None
            yield notice.claim(Day(role, date_of(notice, match)), match.span(), rank=rank)
        elif _has_role("effective", text, match, opening) and not _dates_something_else(text, match, opening):
            yield notice.claim(Day("ex_date", date_of(notice, match), explicit=False), match.span())


def _dates_something_else(text: str, day: Match, opening: int) -> bool:
    """A payment, a booking, the new shares' right to a dividend, or a change to the rules of trading."""
    is_bookkeeping = statement("bookkeeping").search(text, max(opening, day.start() - _CUE_REACH), day.start())
    is_other = statement("other_business").search(text, opening, day.end() + _CONTEXT)
    return bool(is_bookkeeping or is_other) or _has_role("entitlement", text, day, opening)


def _methods(notice: NoticeText) -> Iterator[Claim[Method]]:
    """A method that is named only under a condition is a fallback, and one that is ruled out is none."""
    for match in notice.find(names("methods")):
        start, end = notice.sentence(match.start())
        is_negated = words("NOT").search(notice.text, max(start, match.start() - 25), min(end, match.end() + 15))
        if not (is_negated or _has_role("denied", notice.text, match, start)):
            hypothetical = words("IF").search(notice.text, start, end)
            yield notice.claim(cast(Method, match.lastgroup), match.span(), rank=-1 if hypothetical else None)


def _rounding(notice: NoticeText) -> Iterator[Claim[tuple[Rounded, int]]]:
    """What is rounded is the last thing that the sentence names before it."""
    for match in notice.statements("rounding"):
        places = 0 if match["whole"] else ordinals().get(match["places"].lower())
        start = notice.sentence(match.start())[0]
        named = [
            (m.start(), name)
            for name in _ROUNDED
            for m in statement(f"of_{name}").finditer(notice.text, start, match.start())
        ]
        if places is not None and named:
            yield notice.claim((max(named)[1], places), match.span())


def _read_isins(notice: NoticeText, claims: Claims) -> None:
    for match in notice.find(ISIN):
        claim = notice.claim(match[0], match.span())
        claims.printed_isins.append(claim)
        if _has_role("product_isin", notice.text, match):
            claims.isins_of_products.add(claim.value)
        if _has_role("new_isin", notice.text, match):
            claims.isins_of_new_shares.append(claim)
        elif _has_role("kept_isin", notice.text, match):
            claims.kept_isin.append(claim)
        elif _has_role("old_isin", notice.text, match):
            claims.isin.append(claim)
        # The name's own full stop may seem to end a sentence, so the search starts in the sentence a little earlier.
        start = max(notice.sentence(max(match.start() - _NAME_GAP, 0))[0], match.start() - _CUE_REACH)
        for named in statement("named_isin").finditer(notice.text, start, match.end()):
            if named.start("isin") == match.start():
                name = notice.name(named).value
                # The article that opens a sentence may or may not be part of the name.
                for each in dict.fromkeys((name, _ARTICLE.sub("", name))):
                    claims.named_isins.append(notice.claim(NamedIsin(each, match[0]), match.span()))
