"""One spelling for each character, whichever way a file encodes it."""

import re
import unicodedata

from ingest.document import UNREADABLE
from ingest.traced import Traced

#: The Symbol and Wingdings fonts reach us in the private use area, at their own code plus U+F000.
_SYMBOL_FONT = {chr(0xF000 + ord(same)): same for same in " !#%&()+,./0123456789:;<=>?[]_{|}"} | {
    "\uf02a": "*",
    "\uf02d": "-",
    "\uf0a3": "≤",
    "\uf0a7": "▪",
    "\uf0ae": "→",
    "\uf0b1": "±",
    "\uf0b3": "≥",
    "\uf0b4": "×",
    "\uf0b7": "•",
    "\uf0b8": "÷",
    "\uf0d7": "·",
    "\uf0d8": "•",
    "\uf0de": "⇒",
    "\uf0e0": "→",
    "\uf0fc": "•",
}
_FOLDS = _SYMBOL_FONT | {
    "\u2010": "-",
    "\u2011": "-",
    "\u2212": "-",
    "\u2044": "/",
    "\u2215": "/",
    "\u2217": "*",
    "\u22c5": "·",
    "\u2028": "\n",
    "\u2029": "\n",
}
#: Every character that `fold` may change: odd spaces, accents, subscripts, ligatures, private and wide forms.
_ODD = re.compile(
    "[\xa0\xad\u0300-\u036f\u2000-\u2011\u2028-\u202f\u2044\u205f-\u2069\u2080-\u209c\u210e\u2212\u2215\u2217\u22c5"
    "\u3000\ud800-\uf8ff\ufb00-\ufb06\ufeff-\uff5e\U0001d400-\U0001d7ff]"
)
_SURROGATE_PAIR = re.compile("[\ud800-\udbff][\udc00-\udfff]")
_ACCENTED = re.compile("[^\u0300-\u036f][\u0300-\u036f]+")
_ACCENT = re.compile("[\u0300-\u036f]")
_BROKEN_AT_SOFT_HYPHEN = re.compile("\xad[ \t]*\n[ \t]*")
#: For text that is set raised. Its digits stay raised, and its letters, as in `22nd`, come down to the line.
RAISED = str.maketrans("0123456789()+-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾⁺⁻")


def fold(text: Traced) -> Traced:
    """NFC, plain spaces, and plain letters for ligatures and mathematical ones.

    NFKC is not applied to the whole, since it would turn a lot of 500 with a footnote mark into 5001.
    """
    if not _ODD.search(text.text):
        return text
    text = text.sub(_SURROGATE_PAIR, lambda pair: pair[0].encode("utf-16", "surrogatepass").decode("utf-16"))
    text = text.sub(_BROKEN_AT_SOFT_HYPHEN, "").sub(_ODD, lambda match: _plain(match[0]))
    if _ACCENT.search(text.text):
        text = text.sub(_ACCENTED, lambda match: unicodedata.normalize("NFC", match[0]))
    return text


def _plain(character: str) -> str:
    if character in _FOLDS:
        return _FOLDS[character]
    category = unicodedata.category(character)
    if category == "Cf":
        return ""
    return UNREADABLE if category in ("Co", "Cs", "Cn") else unicodedata.normalize("NFKC", character)


def raised(text: Traced) -> Traced:
    return text.rewritten(text.text.translate(RAISED))
