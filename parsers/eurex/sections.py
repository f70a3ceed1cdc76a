"""Pages grow in place: updates are stacked on top and the result is added below. This ranks the parts."""

from datetime import date
from itertools import pairwise

from normalise.claims import Claims
from parsers.common.statements import date_of
from parsers.eurex.factor import R_FACTOR
from parsers.eurex.title import RESULT
from parsers.patterns import Match, Pattern
from parsers.text.notice import NoticeText, Span

_UPDATE_WORD = r"(?:(?P<correction>correction|korrektur|berichtigung)|updated?|aktualisierung|nachtrag|ergänzung)"
# Update 2 as of 14 May 2021, but not the note in a title: (Update 14 May 2021)
_UPDATE = rf"(?<![(-] ?)\b{_UPDATE_WORD}(?: #?\d\b)?[ :(-]+(?:(?:as of|as at|on|of|from|dated|vom|am|per) )?"
# Corrected strikes /
_CORRECTED = r"(?P<correction>(?:corrected|korrigierte[sr]?)\b[^:.]{0,25}?)"
# Adjustment result:, but not the promise `the adjustment result will follow`
_RESULT_HEADING = rf"\b{_CORRECTED}?(?:{RESULT}|corporate action info(?= ?:))(?! (?:will|is|are|wird|werden|can|to)\b)"
# The company Example AG has announced
_ANNOUNCEMENT = r"(?-i:The company|Die Gesellschaft) .{2,80}? (?:has announced|announced|hat)\b"
_PARTS = Pattern(f"{_UPDATE}(?P<date><date>)|(?P<result>{_RESULT_HEADING})|{_ANNOUNCEMENT}")
_DATE_LINE = Pattern(r"(?<=\. )(?P<date><date>)(?= (?-i:[A-Z]))")
_CORRECTION = Pattern(r"\b(correct(ion|ed)|korrektur|korrigiert|berichtigung\b)")


def rank_sections(notice: NoticeText, claims: Claims, title: Span) -> None:
    """The announcement has rank 0 and each newer update a higher one. A correction outranks them all."""
    parts = list(notice.find(_PARTS, title[1]))
    if updates := [part for part in parts if part["date"]]:
        # Below the updates, a date that stands alone heads an older part.
        parts = sorted([*parts, *_DATE_LINE.finditer(notice.text, updates[0].end())], key=lambda part: part.start())
    dated = {part.start(): date_of(notice, part, "date") or date.min for part in parts if part["date"]}
    days = sorted(set(dated.values()))
    claims.updates = dict(enumerate(days, 1))
    newest = len(days) or 1
    sections: list[tuple[int, int]] = []
    rank, update_opens = 0, -1
    for part in parts:
        groups = part.groupdict()
        if part["date"]:
            notice.mark_read(part.span("date"))
            rank, update_opens = days.index(dated[part.start()]) + 1, part.end()
        elif groups["result"]:
            # A result among the updates is as old as its update. One at the foot is as new as any, unless an update
            # above it gives a factor of its own.
            is_at_foot = not dated or part.start() > max(dated)
            rank = newest if is_at_foot and not _is_overtaken(notice, part, sections) else rank
        elif update_opens >= 0 and part.start() - update_opens > 3:
            # The announcement follows the last update with nothing to mark it but its opening words.
            rank, update_opens = 0, -1
        if groups.get("correction"):
            claims.stage.append(notice.claim("correction", part.span()))
        sections.append((part.start(), rank + newest if groups.get("correction") else rank))
    notice.rank_sections(sections)
    for match in _CORRECTION.finditer(notice.text, title[0] - 90, title[1]):
        claims.stage.append(notice.claim("correction", match.span()))


def _is_result(notice: NoticeText, start: int) -> bool:
    part = _PARTS.match(notice.text, start)
    return bool(part and part["result"])


def _is_overtaken(notice: NoticeText, result: Match, sections: list[tuple[int, int]]) -> bool:
    spans = pairwise([*sections, (result.start(), 0)])
    return any(
        rank > sections[-1][1] and R_FACTOR.search(notice.text, start, end) and not _is_result(notice, start)
        for (start, rank), (end, _) in spans
    )
