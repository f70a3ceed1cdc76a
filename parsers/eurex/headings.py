"""The products that a figure is about when only a heading above it says so."""

from normalise.record import Kind
from parsers.common.named_events import kinds_in
from parsers.eurex.factor import FACTOR_NAME
from parsers.patterns import Match, Pattern
from parsers.text.notice import NoticeText

#: A capital S after `size` starts a code, where the space before it is missing.
SIZE = r"(?:cont?r?a?cts?[ -]?size(?-i:s|(?<=E)S)?|kontraktgrö(?:ß|ss)en?|trading units?|lot sizes?)"
#: Also directly after a word, where the typist has left the space out: `sizeABCF`.
_GLUED = r"(?-i:(?<=[a-z])(?P<code>[A-Z][A-Z0-9]{2,3})\b)(?: ?[/,] ?<codes>)?"
# ABC-ABCF
_HYPHENATED = r"(?-i:\b(?P<code>[A-Z][A-Z0-9]{2,3})-(?=[A-Z][A-Z0-9]{2,3}\b))<codes>"
CODES = f"(?:<codes>|{_GLUED}|{_HYPHENATED})"

# Option: ABC
_KIND_AND_CODES = r"(?:(?P<option>(?-i:Option))|(?-i:Future))(?:s|en)? ?:(?: <codes>)?"
# R-Factor ABCB
_OWN_FACTOR = rf"(?P<factor>{FACTOR_NAME}) <codes>"
_PRODUCT_HEADING = Pattern(f"{_KIND_AND_CODES}|{_OWN_FACTOR}", backwards=True)

# Dividend Futures
_KIND = r"(?-i:\b(?:Option(?:en|s)?|(?:(?:Dividend(?:en)?|Total [Rr]eturn|Tracking)[ -][Ff]|F)utures?))"
# `:`, ` 1. `, ` • ` or ` Contracts Adjusted`
_BEFORE_ITS_TEXT = r" ?:|\s\d\.\s|\s[•-] |(?: contracts?)?\s(?-i:Adjusted)"
# (ABCF), and the end of the line
_ALONE_ON_A_LINE = r"(?<=\n[\w -]{1,30})(?: \(<codes>\))?\n"
#: Matched on the text with its line breaks.
_KIND_HEADING = Pattern(f"{_KIND}(?={_BEFORE_ITS_TEXT}|{_ALONE_ON_A_LINE})", backwards=True)
_REACH = 20_000


def product_heading(notice: NoticeText, offset: int) -> Match | None:
    """The last heading before `offset` that opens a product's figures. It has the `code` of each that it names."""
    return _PRODUCT_HEADING.search(notice.text, offset - _REACH, offset)


def kind_in_force(notice: NoticeText, offset: int) -> Kind | None:
    """The kind of product that the last heading before `offset` names."""
    heading = _KIND_HEADING.search(notice.document.text, offset - _REACH, offset)
    return next(iter(kinds_in(notice.text, heading.span())), None) if heading else None
