"""Names and codes, which no vocabulary can list."""

import re
from string import ascii_lowercase

from parsers.accounting.sentence import Sentence

#: `LUM`, `L2UM`, `S1`, `RPTTA111`, but no expiry such as `SEP21`
_CODE = re.compile(r"(?![A-Z]{3}\d\d$)(?:(?=\d?[A-Z])[A-Z0-9]{2,5}|RPT[A-Z]{2}\d{3})")
_LAST_LATIN_LETTER = "\u024f"


def is_code(sentence: Sentence, printed: str) -> bool:
    """For a word with a digit in it. A missing space may join a code to the word before: `sizeL2UM`."""
    code = printed.lstrip(ascii_lowercase)
    is_apart = code == printed or printed.removesuffix(code) in sentence.routine.plain
    return is_apart and bool(code.lower() in sentence.read.names or _CODE.fullmatch(code))


def is_name(sentence: Sentence, printed: str, at: int) -> bool:
    word, routine, read = printed.lower(), sentence.routine, sentence.read
    if word in routine.alarms or (word in routine.known and printed.islower()):
        return False
    if word in read.names:
        return True
    if word in routine.signals or max(word) > _LAST_LATIN_LETTER:
        return False
    if not printed.islower():
        is_new = word not in routine.known
        if sentence.is_read(at) or (is_new and _looks_like_one(sentence, printed, at)):
            return True
        if sentence.is_in_phrase("<name>", at):
            return True
    return word in read.firms


def _looks_like_one(sentence: Sentence, printed: str, at: int) -> bool:
    """Capitals mark a name only in a sentence that is otherwise understood: alone, they may be a stamp or a heading."""
    is_placed = bool(sentence.topics) or sentence.read.touches((sentence.start, sentence.end))
    if printed.isupper():
        return bool(_CODE.fullmatch(printed)) and (is_placed or sentence.text[at - 1 : at] in ("(", "/"))
    # Any word has a capital at the start of a sentence, and in German so has every noun.
    if at == 0 and printed.istitle():
        return sentence.has_value() and f" {printed} " in sentence.text
    return is_placed and sentence.notice.language(sentence.start) != "de"
