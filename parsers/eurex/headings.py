"""The product that a figure is about when only a heading above it says so."""

from normalise.record import Kind
from parsers.common.named_events import kinds_in
from parsers.text.notice import NoticeText
from parsers.text.patterns import Pattern

SIZE = r"(?:contracts?[ -]sizes?|kontraktgrö(?:ß|ss)en?|trading units?|lot sizes?)"
_CODE = Pattern(
    r"(?:(?P<factor>R[ -]{0,3}fa[ck]tor) |(?-i:Option|Future)(?:s|en)? ?: )<codes>|(?-i:Option|Future)(?:s|en)? ?:",
    backwards=True,
)
#: Matched on the text with its line breaks, since a heading may be a line with nothing else to mark it.
_KIND = Pattern(
    r"(?-i:\b(?:Option(?:en|s)?|(?:Dividend(?:en)?[ -][Ff]|F)utures?))"
    r"(?=:|\s\d\.\s|\s[•-] |(?<=\n[\w -]{1,30})(?: \(<codes>\))?\n)",
    backwards=True,
)
_REACH = 20_000


def code_in_force(notice: NoticeText, offset: int, *, own_factor_only: bool = False) -> str | None:
    """The product that the last heading before `offset` opens: `Option: ABCD`, or `R-Factor ABCG:`."""
    heading = _CODE.search(notice.text, offset - _REACH, offset)
    if heading is None or (own_factor_only and not heading["factor"]):
        return None
    return heading["code"] if len(heading.captures("code")) == 1 else None


def kind_in_force(notice: NoticeText, offset: int) -> Kind | None:
    """The kind of product that the last heading before `offset` names."""
    heading = _KIND.search(notice.document.text, offset - _REACH, offset)
    return next(iter(kinds_in(notice.text, heading.span())), None) if heading else None
