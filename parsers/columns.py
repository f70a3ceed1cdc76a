"""How a column's heading says that it holds the value before the adjustment, or the one after."""

from typing import Literal

from parsers.patterns import Pattern

_BEFORE = (
    r"old|current(?:ly)?|previous|until <date>|before(?: (?:the )?(?:adjustment|split))?"
    r"|alte?r?|bisher(?:iger?)?|vorher|aktuelle?r?|bis <date>|vor(?: (?:der )?anpassung| dem split)"
    r"|attuale|precedente|(?:ante|pre|prima della)[ -]rettifica"
)
_AFTER = (
    r"new|adjusted|(?:as of|from) <date>|after(?: (?:the )?(?:adjustment|split))?"
    r"|neue?r?|künftig(?:er?)?|nachher|angepasste?r?|ab <date>|nach(?: (?:der )?anpassung| dem split)"
    r"|nuovo|rettificato|(?:post|dopo la)[ -]rettifica"
)
BEFORE, AFTER = (rf"\(?(?:{words})\b\)?" for words in (_BEFORE, _AFTER))
AGE = f"(?:{BEFORE}|{AFTER})"

_IS_AFTER = Pattern(AFTER)


def side(age: str) -> Literal["before", "after"]:
    """Of a match of `AGE`."""
    return "after" if _IS_AFTER.match(age) else "before"
