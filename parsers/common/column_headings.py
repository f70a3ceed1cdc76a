"""How a column's heading says that it holds the value before the adjustment, or the one after."""

from typing import Literal

from parsers.patterns import Pattern

#: Looser than `<date>`, which would be compiled four times into every pattern that uses these.
_DAY = r"[\w.,/ ]{5,16}?\b20\d\d"
_BEFORE = (
    rf"old|current(?:ly)?|previous|until {_DAY}|before(?: (?:the )?(?:adjustment|split))?"
    rf"|alte?r?|bisher(?:iger?)?|vorher|aktuelle?r?|bis {_DAY}|vor(?: (?:der )?anpassung| dem split)"
    r"|attuale|precedente|(?:ante|pre|prima della)[ -]rettifica"
)
_AFTER = (
    rf"new|adjusted|(?:as of|from) {_DAY}|after(?: (?:the )?(?:adjustment|split))?"
    rf"|neue?r?|künftig(?:er?)?|nachher|angepasste?r?|ab {_DAY}|nach(?: (?:der )?anpassung| dem split)"
    r"|nuovo|rettificato|(?:post|dopo la)[ -]rettifica"
)
BEFORE, AFTER = (rf"\(?(?:{words})\b\)?" for words in (_BEFORE, _AFTER))
AGE = f"(?:{BEFORE}|{AFTER})"

_IS_AFTER = Pattern(AFTER)


def side(age: str) -> Literal["before", "after"]:
    """Which side of the adjustment a match of `AGE` names."""
    return "after" if _IS_AFTER.match(age) else "before"
