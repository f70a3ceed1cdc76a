"""Company names, compared without case, accents, punctuation or legal form."""

import re
import unicodedata
from difflib import SequenceMatcher
from functools import lru_cache
from string import ascii_lowercase

LEGAL_FORMS = frozenset(
    {"ab", "abp", "ag", "as", "asa", "bv", "co", "corp", "corporation", "gmbh", "inc", "kgaa", "limited", "ltd"}
    | {"nv", "oy", "oyj", "plc", "sa", "sapa", "sas", "sca", "scpa", "se", "spa"}
)
_TRAILING_FORM = re.compile(r"(?:,? (?:& Co\.? (?=KG))?(?P<form>[\w./]+))$")
_E_OF_AN_UMLAUT = re.compile(r"(?<=[aou])e+")
_SPELLINGS = str.maketrans({"ß": "ss", "ø": "o", "æ": "ae", ".": None})
#: The words with which a book or a notice may end a name, for each class of share.
_CLASS_WORDS = {
    "A": "a",
    "B": "b",
    "C": "c",
    "ordinary": "ord ordinary ordinarie ordinaria common st stamm stamme stammaktie stammaktien",
    "preference": "pref pfd preference preferred priv privilegiate vz vzo vorzug vorzuge vorzugsaktie vorzugsaktien",
    "savings": "savings risp rsp rnc risparmio",
    "registered": "reg registered namenaktie namenaktien namensaktie namensaktien",
    "bearer": "bearer inhaberaktie inhaberaktien",
    "participation": "ps participation partizipationsschein partizipationsscheine",
}
_CLASS_OF = {word: share_class for share_class, words in _CLASS_WORDS.items() for word in words.split()}
_BEFORE_A_CLASS = frozenset({"class", "cl", "series", "ser", "serie", "cat", "categoria", "azioni", "di"})
_AFTER_A_CLASS = frozenset({"share", "shares", "shs", "stock", "aktie", "aktien", "certificate", "certificates"})
#: The `& C.` of `Example & C.`, `Example & C. S.p.A.` and `Example & C. azioni ordinarie`.
_AND_COMPANY = re.compile(rf" (?:&|e) c\b\.?(?= s\.?p|$| (?:{'|'.join([*_CLASS_OF, *_BEFORE_A_CLASS])})\b)")
#: Names this alike may be one name mistyped.
_TYPING_ERROR = 0.85


@lru_cache(maxsize=1 << 14)
def name_words(name: str) -> tuple[str, ...]:
    """The words that identify a company."""
    letters = unicodedata.normalize("NFKD", _AND_COMPANY.sub("", name.lower()).translate(_SPELLINGS))
    words = re.findall(r"[^\W_]+", "".join(char for char in letters if not unicodedata.combining(char)))
    return tuple(word for word in words if word not in LEGAL_FORMS) or tuple(words)


def is_legal_form(word: str) -> bool:
    """Also `A/S`, and a form in two languages such as `SA/NV`."""
    letters = re.sub(r"[.,]", "", word.lower())
    forms = LEGAL_FORMS - {"co"}
    return letters.replace("/", "") in forms or set(letters.split("/")) <= forms


def without_legal_form(name: str) -> str:
    """`Example SE & Co. KGaA` is `Example`. The venues print the form, or leave it out, as they please."""
    while (last := _TRAILING_FORM.search(name)) and is_legal_form(last["form"]):
        name = name[: last.start()]
    return name


@lru_cache(maxsize=1 << 14)
def name_key(name: str) -> str:
    """Equal for two spellings of one name, however spaced or hyphenated, and for `Zürich` and `Zuerich`."""
    return _key_of(name_words(name))


def opening_keys(name: str) -> set[str]:
    """The keys of the name's first word, of its first two words, and so on."""
    words = name_words(name)
    return {_key_of(words[:count]) for count in range(1, len(words) + 1)}


def _key_of(words: tuple[str, ...]) -> str:
    return _E_OF_AN_UMLAUT.sub("", "".join(words))


@lru_cache(maxsize=1 << 14)
def split_share_class(name: str) -> tuple[str, str | None]:
    """`Example AG Vz` is the company `example` and the class `preference`."""
    words = list(name_words(name))
    while len(words) > 1 and words[-1] in _AFTER_A_CLASS:
        words.pop()
    # A letter after a letter is the end of spaced initials, as in `Example S p A`.
    if len(words) < 2 or words[-1] not in _CLASS_OF or len(words[-2]) == len(words[-1]) == 1:
        return name, None
    share_class = _CLASS_OF[words.pop()]
    while len(words) > 1 and words[-1] in _BEFORE_A_CLASS:
        words.pop()
    return " ".join(words), share_class


def same_company(one: str, other: str) -> bool:
    return name_key(one) == name_key(other)


def one_opens_the_other(one: str, other: str) -> bool:
    """One name opens the other, word for word: a short form of it, or else a sister company or another share class."""
    short, long = sorted((one, other), key=lambda name: len(name_key(name)))
    return name_key(short) in opening_keys(long)


@lru_cache(maxsize=1 << 14)
def resembling_company(one: str, other: str) -> bool:
    """The names are similar, or one has all the words of the other, or one may be the other mistyped."""
    words, other_words = (set(name_words(name)) - set(ascii_lowercase) for name in (one, other))
    contained = bool(words and other_words) and (words <= other_words or other_words <= words)
    return contained or one_opens_the_other(one, other) or _is_mistyped(*sorted((name_key(one), name_key(other))))


def _is_mistyped(one: str, other: str) -> bool:
    """Names with different numbers in them are different names."""
    same_digits = list(filter(str.isdigit, one)) == list(filter(str.isdigit, other))
    return same_digits and SequenceMatcher(a=one, b=other).ratio() >= _TYPING_ERROR


def name_tokens(name: str) -> set[str]:
    """Keys for an index of names: two that resemble each other share a word, or at least their first letters."""
    return {*name_words(name), name_key(name)[:3]}


def akin_company(one: str, other: str) -> bool:
    """Loose enough for the names that one notice uses for one company: a shared word, a part, or the initials."""
    short, long = sorted((one, other), key=lambda name: len(name_key(name)))
    words = name_words(long)
    initials = "".join(word[0] for word in words)
    shares_a_word = any(len(word) > 2 and word in words for word in name_words(short))
    return shares_a_word or name_key(short) in name_key(long) or "".join(name_words(short)) == initials
