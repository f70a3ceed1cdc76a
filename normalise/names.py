"""Company names, compared without case, accents, punctuation or legal form."""

import re
import unicodedata
from functools import lru_cache

LEGAL_FORMS = frozenset(
    {"ab", "ag", "as", "asa", "bv", "co", "corp", "corporation", "gmbh", "inc", "kgaa", "limited", "ltd"}
    | {"nv", "oy", "oyj", "plc", "sa", "sapa", "sas", "sca", "scpa", "se", "spa"}
)
_TRAILING_FORM = re.compile(r"(?:,? (?:& Co\.? (?=KG))?(?P<form>[\w./]+))$")
_AND_COMPANY = re.compile(r" (?:&|e) c\b\.?(?= s\.?p|$)")
_SPELLINGS = str.maketrans({"ß": "ss", "ø": "o", "æ": "ae", ".": None})


@lru_cache(maxsize=1 << 14)
def name_words(name: str) -> tuple[str, ...]:
    """The words that identify a company."""
    letters = unicodedata.normalize("NFKD", _AND_COMPANY.sub("", name.lower()).translate(_SPELLINGS))
    words = re.findall(r"[^\W_]+", "".join(char for char in letters if not unicodedata.combining(char)))
    return tuple(word for word in words if word not in LEGAL_FORMS) or tuple(words)


def is_legal_form(word: str) -> bool:
    return re.sub(r"[./,]", "", word.lower()) in LEGAL_FORMS - {"co"}


def without_legal_form(name: str) -> str:
    """`Example SE & Co. KGaA` is `Example`. The venues print the form, or leave it out, as they please."""
    while (last := _TRAILING_FORM.search(name)) and is_legal_form(last["form"]):
        name = name[: last.start()]
    return name


@lru_cache(maxsize=1 << 14)
def name_key(name: str) -> str:
    """Equal for two spellings of one name, however they are spaced or hyphenated."""
    return "".join(name_words(name))


def same_company(one: str, other: str) -> bool:
    return name_key(one) == name_key(other)


def similar_company(one: str, other: str) -> bool:
    """One name opens the other, word for word: a short form of it, or else a sister company or another share class."""
    short, long = sorted((one, other), key=lambda name: len(name_key(name)))
    words = name_words(long)
    return name_key(short) in {"".join(words[:count]) for count in range(1, len(words) + 1)}


def akin_company(one: str, other: str) -> bool:
    """Loose enough for the names that one notice uses for one company: a shared word, a part, or the initials."""
    short, long = sorted((one, other), key=lambda name: len(name_key(name)))
    words = name_words(long)
    initials = "".join(word[0] for word in words)
    shares_a_word = any(len(word) > 2 and word in words for word in name_words(short))
    return shares_a_word or name_key(short) in name_key(long) or name_key(short) == initials
