"""A long result comes out on the newsboard in several posts. The later ones hold only rows."""

from normalise.claims import Claims
from parsers.eurex.title import PART, RESULT
from parsers.patterns import Pattern
from parsers.text.notice import NoticeText, Span

_PART = Pattern(PART)
_RESULT = Pattern(RESULT)
_ROMAN = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")


def read_post_title(notice: NoticeText, claims: Claims, title: Span) -> None:
    """The first post keeps the id that a result in one post has. Call it once the rows are read."""
    # A post whose rows are in no known layout is still dated as a result.
    if not claims.stage and (result := _RESULT.search(notice.text, *title)):
        claims.stage.append(notice.claim("result", result.span()))
    if match := _PART.search(notice.text, *title):
        notice.mark_read(match.span())
        printed = match["part"]
        number = str(_ROMAN.index(printed) + 1) if printed in _ROMAN else printed.lstrip("0")
        claims.part = None if number == "1" else f"part-{number}"
