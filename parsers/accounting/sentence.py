"""One sentence, word by word: each is read, routine or not understood."""

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from string import ascii_lowercase

from normalise.dates import MONTHS, read_date
from normalise.figures import NUMBER, read_figure
from parsers.accounting.read import WORD, Read
from parsers.accounting.routine import Routine, Topic
from parsers.accounting.spelling import neighbours, parts, respelt
from parsers.common.statements import DATE
from parsers.text.notice import NoticeText, Span
from parsers.text.patterns import Match, Pattern
from parsers.vocabulary import LANGUAGES, number_words, ordinals

#: `www.lumen.example/ir`, `desk@lumen.example`
_ADDRESS = re.compile(r"(?:https?:|www\.)\S+|(?<!\S)\S+@ ?\S+|(?<!\S)[\w.-]+\.(?:com|de|it|ch|eu|net|org)\b\S*")
_NO_FIGURE = Pattern(
    r"""(?:\+|\b(?:tel|fax|phone)\w*[.:\ ]+) \d [\d\ ()/-]{6,22}   # +39 02 1234 567
      | (?<=^|[:.]\ |(?:options|optionen|futures)\ ) \(? \d\d? [.)] (?=\ (?-i:\p{Lu})|$)  # 2. Exercises
      | \b 1 \ ?/?\ ? (?-i:[KR]) \b | [×*] \ ? 1 \b | \b1 (?=\ Aex)                  # 1/K, which may have lost its bar
      | \b \d\d? : \d\d \ ? (?:CES?T|MES?Z|[ap]\.?m|Uhr)             # 17:30 CET""",
    verbose=True,
)
_PERCENTAGE = Pattern(r"<number> ?(%|percent|per cent|prozent|per cento)|\b20\d\d\b")
#: `18th of October`, a date without its year
_DAY = Pattern(rf"\b\d\d?(st|nd|rd|th|\.)? (of )?({'|'.join(MONTHS)})\b|\b({'|'.join(MONTHS)}) \d\d?(st|nd|rd|th)?\b")
#: `Frankfurt, 12 May 2021`, or a date alone above an older part of a page
_DATELINE = Pattern(r"^((frankfurt|eschborn|zürich|milano)[\w/ ]{0,9}[,:] )?<date>(?=$| (?-i:\p{Lu}))")
_ON_A_DAY = Pattern(r"(?<!(effect|effective|payable|paid|place) )\b(on|dated|am|vom|del|il) <date>")
_NUMBER = Pattern(NUMBER)
_ISIN = re.compile(r"[A-Z]{2}[A-Z0-9]{9}\d")
#: `LUM`, `L2UM`, `S1`, `RPTTA111`, but no expiry such as `SEP21`
_CODE = re.compile(r"(?![A-Z]{3}\d\d$)(?:(?=\d?[A-Z])[A-Z0-9]{2,5}|RPT[A-Z]{2}\d{3})")
_CLAUSE = re.compile(r"; |, (?:and|und|ed?) | (?:and|und|e) (?=(?:the|all|die|der|das|alle|il|la|le|i|gli) )")
_COUNTS = frozenset(ordinals()).union(*map(number_words, LANGUAGES))


class Sentence:
    def __init__(self, notice: NoticeText, span: Span, read: Read, routine: Routine) -> None:
        self._notice, self._span, self._read, self._routine = notice, span, read, routine
        self._text = notice.whole_text[span[0] : span[1]]
        self._words = set(WORD.findall(self._text.lower()))
        #: Where a topic or a phrase accounts for a word.
        self._vouched: list[int] = []
        self._matches: dict[Pattern, list[Match]] = {}

    def not_understood(self) -> list[Span]:
        """The words and figures that nothing accounts for or, failing those, a clause that says nothing known."""
        doubtful = self._words - self._routine.plain
        if not doubtful:
            return []
        words = [word for word in WORD.finditer(self._text) if word[0].lower() in doubtful]
        verbs = [word for word in words if word[0].lower() in self._routine.verbs]
        left = [word.span() for word in words if word not in verbs and not self._is_accounted_for(word)]
        if left and self._is_spaced_out(left[0][0]):
            left = []
        start = self._span[0]
        return [(start + a, start + b) for a, b in left or self._bare_statements(verbs)]

    def is_about_the_unsettled(self) -> bool:
        return any(topic.scope.unsettled for topic in self._topics)

    @cached_property
    def _topics(self) -> list[Topic]:
        words = self._spelt_out(self._words)
        is_aside, has_value = words.isdisjoint(self._routine.booked), self._read.has_value(self._span)
        return [
            topic
            for topic in self._routine.topics
            if not any(map(words.isdisjoint, topic.needs))
            and words.isdisjoint(topic.unless)
            and (is_aside or not topic.scope.aside)
            and (has_value or not topic.scope.with_value)
        ]

    def _spelt_out(self, words: set[str]) -> set[str]:
        """The words, with those that their compounds and misprints stand for."""
        return words.union(*map(respelt, filter(str.isalpha, words - self._routine.known)))

    def _is_accounted_for(self, word: re.Match[str]) -> bool:
        printed, at = word[0], word.start()
        lowered = printed.lower()
        is_read = self._read.covers(self._span[0] + at)
        if not printed.isalpha():
            if _ISIN.fullmatch(printed):
                return printed in self._read.isins
            return (
                is_read
                or bool(_CODE.fullmatch(printed))
                or self._is_run_on(printed)
                or self._is_routine_figure(lowered, at)
            )
        # A single letter is a variable or a class of share, and a row of X hides a name.
        if len(set(lowered)) == 1 or (is_read and (lowered in _COUNTS or lowered in self._routine.months)):
            return True
        return (
            self._is_routine(lowered, at)
            or self._is_name(printed, at)
            or self._is_in_address(at)
            or (lowered in self._routine.months and self._is_routine_date(at))
            or self._is_respelt(lowered, at)
            or self._is_misrecognised(lowered, at)
        )

    def _is_spaced_out(self, at: int) -> bool:
        """Whether `at` is in a formula's legend, where an equation editor drops the spaces or sets them anywhere."""
        legend = self._text.rfind("=") + 1
        allowed = self._routine.plain.union(*(topic.words for topic in self._topics))
        pieces = re.split(r"[^\w ]+", self._text[legend:].lower())
        letters = filter(None, (piece.replace(" ", "") for piece in pieces))
        return 0 < legend <= at and all(parts(piece, allowed, shortest=2) for piece in letters)

    def _is_routine(self, word: str, at: int) -> bool:
        topics = [topic for topic in self._topics if word in topic.words]
        if any(topic.needs for topic in topics) or self._is_in_phrase(word, at):
            self._vouched.append(at)
            return True
        # The words that go with any value must stand in its own clause.
        return bool(topics) and self._has_value(*next(clause for clause in self._clauses if at < clause[1]))

    @cached_property
    def _clauses(self) -> list[Span]:
        return list(pairwise([0, *(cut.end() for cut in _CLAUSE.finditer(self._text)), len(self._text)]))

    def _has_value(self, start: int, end: int) -> bool:
        return self._read.has_value((self._span[0] + start, self._span[0] + end))

    def _is_run_on(self, printed: str) -> bool:
        """`sizeLUM2`: a product code after a missing space."""
        code = printed.lstrip(ascii_lowercase)
        return printed.removesuffix(code) in self._routine.plain and code.lower() in self._read.names

    def _is_respelt(self, word: str, at: int) -> bool:
        meant = () if word in self._routine.known else respelt(word)
        harmless = self._routine.plain, self._routine.verbs if self._topics else ()
        return bool(meant) and all(any(it in words for words in harmless) or self._is_routine(it, at) for it in meant)

    def _is_misrecognised(self, word: str, at: int) -> bool:
        """Whether a scan has lost or changed one letter of a word that would be routine here."""
        start = self._span[0] + at
        if word in self._routine.known or not self._notice.document.locate(start, start + len(word)).ocr:
            return False
        meant = neighbours(word)
        return meant.isdisjoint(self._routine.signals) and any(
            each in self._routine.plain or self._is_routine(each, at) for each in meant
        )

    def _is_in_phrase(self, key: str, at: int) -> bool:
        return any(self._match_at(pattern, at) for pattern in self._routine.phrases.get(key, ()))

    def _match_at(self, pattern: Pattern, at: int) -> Match | None:
        if pattern not in self._matches:
            self._matches[pattern] = list(pattern.finditer(self._text))
        return next((match for match in self._matches[pattern] if match.start() <= at < match.end()), None)

    @cached_property
    def _addresses(self) -> list[Span]:
        return [address.span() for address in _ADDRESS.finditer(self._text)]

    def _is_in_address(self, at: int) -> bool:
        return any(start <= at < end for start, end in self._addresses)

    def _is_name(self, printed: str, at: int) -> bool:
        lowered = printed.lower()
        if lowered in self._routine.alarms:
            return False
        is_signal = lowered in self._routine.signals
        if lowered in self._read.names and not (printed.islower() and lowered in self._routine.known):
            return True
        if is_signal or printed.islower():
            return not is_signal and lowered in self._read.firms and lowered not in self._routine.known
        if self._read.covers(self._span[0] + at):
            return True
        # German gives every noun a capital, and any language the first word of a sentence.
        capital_tells = (
            (at > 0 or not printed.istitle()) and not printed.isupper() and self._notice.language(self._span[0]) != "de"
        )
        is_placed = bool(self._topics) or self._read.touches(self._span)
        # A word that opens the sentence is a name if it has its capital inside one too.
        capital_tells |= at == 0 and self._has_value(0, len(self._text)) and f" {printed} " in self._text
        is_code = _CODE.fullmatch(printed) and (is_placed or self._text[at - 1 : at] in ("(", "/"))
        if lowered not in self._routine.known and (is_code or (is_placed and capital_tells)):
            return True
        return self._is_in_phrase("<name>", at) or lowered in self._read.firms

    def _is_routine_figure(self, word: str, at: int) -> bool:
        if word in self._read.names or word in "¹²³" or self._is_in_address(at):
            return True
        if self._match_at(DATE, at):
            return self._is_routine_date(at)
        if self._match_at(_NO_FIGURE, at) or self._is_in_phrase("<number>", at):
            return True
        if any(topic.scope.figures for topic in self._topics):
            return True
        if any(topic.scope.dates == "any" for topic in self._topics) and self._match_at(_DAY, at):
            return True
        if any(topic.scope.percentages for topic in self._topics) and self._match_at(_PERCENTAGE, at):
            return True
        number = self._match_at(_NUMBER, at)
        return bool(number and not number[0].isdigit() and self._read.figures.intersection(read_figure(number[0])))

    def _is_routine_date(self, at: int) -> bool:
        allowed = {topic.scope.dates for topic in self._topics}
        if "any" in allowed or self._is_in_phrase("<date>", at):
            return True
        printed, own = self._match_at(DATE, at), self._read.dates
        if not (printed and own and (day := read_date(printed[0], day_first=True))):
            return False
        is_dateline = self._match_at(_DATELINE, at) or ("past" in allowed and self._match_at(_ON_A_DAY, at))
        return day in own or (bool(is_dateline) and day < max(own))

    def _bare_statements(self, verbs: list[re.Match[str]]) -> Iterator[Span]:
        """Clauses with a verb that give no value and belong to no topic: `The new lot is the old lot`."""
        offsets = [verb.start() for verb in verbs]
        if not offsets:
            return
        lowered = [(verb[0].lower(), verb.start()) for verb in verbs]
        cuts = [cut.end() for cut in _CLAUSE.finditer(self._text, offsets[0], offsets[-1])]
        for start, end in pairwise([0, *cuts, len(self._text)]):
            if any(start <= at < end for at in offsets) and not self._says_something_known(start, end, lowered):
                yield start, end

    def _says_something_known(self, start: int, end: int, verbs: list[tuple[str, int]]) -> bool:
        if self._has_value(start, end):
            return True
        if any(start <= at < end for at in self._vouched):
            return True
        if any(start <= at < end and self._is_in_phrase(word, at) for word, at in verbs):
            return True
        words = self._spelt_out(set(WORD.findall(self._text[start:end].lower())))
        return any(topic.needs and not any(map(words.isdisjoint, topic.needs)) for topic in self._topics)
