"""The figures and dates that may stand in a sentence without having been read."""

from normalise.dates import MONTHS, read_date
from normalise.figures import read_figure
from parsers.accounting.sentence import Sentence
from parsers.patterns import DATE, NUMBER, Pattern

_NO_QUANTITY = Pattern(
    r"""(?: \+ | \b(?:tel|fax|phone)\w*[.:\ ]+ ) \d [\d\ ()/-]{6,22}                      # +39 02 1234 567
      | (?<=^|[:.]\ |(?:options|optionen|futures)\ ) \(? \d\d? [.)] (?=\ (?-i:\p{Lu})|$)  # 2. Exercises
      | \b 1 \ ?/?\ ? (?-i:[KR]) \b | [×*] \ ? 1 \b | \b 1 (?=\ Aex)                      # 1/K, with or without its bar
      | \b \d\d? : \d\d \ ? (?:CES?T|MES?Z|[ap]\.?m|Uhr)                                  # 17:30 CET""",
    verbose=True,
)
_PERCENTAGE_OR_YEAR = Pattern(r"<number> ?(%|percent|per cent|prozent|per cento)|\b20\d\d\b")
#: `EUR 500 million`, `its 150th year`: never an amount for one share.
_OF_THE_COMPANY = Pattern(r"<number>(?: ?(?:[mb]illion|bn|mio|mrd|milliard|milion|miliard)|(?:st|nd|rd|th|°|-jährig))")
#: `R = (4 / 5) * (1 - 20.00 / S) + 20.00 / S`
_FORMULA = Pattern(r"\b(?-i:R)(?:[ -]fa[ck]tor)? ?= ?\(.*[*×x] ?\(1 ?-.*")
_MONTH = f"(?:{'|'.join(MONTHS)})"
#: `18th of October`, `October 18`
_DAY_WITHOUT_YEAR = Pattern(rf"\b\d\d?(st|nd|rd|th|\.)? (of )?{_MONTH}\b|\b{_MONTH} \d\d?(st|nd|rd|th)?\b")
_MONTH_AND_YEAR = Pattern(rf"\b{_MONTH} 20\d\d\b")
#: `Frankfurt, 12 May 2021`, or a date alone above an older part of a page
_DATELINE = Pattern(r"^((frankfurt|eschborn|zürich|milano)[\w/ ]{0,9}[,:] )?<date>(?=$| (?-i:\p{Lu}))")
#: `decided on 12 May 2021`, but not `to take effect on 12 May 2021`
_ON_A_DAY = Pattern(r"(?<!(effect|effective|payable|paid|place|as) )\b(on|of|dated|am|vom|del|il) <date>")


def is_routine_figure(sentence: Sentence, at: int) -> bool:
    """It is no quantity, its words give it a harmless role, or it repeats one of the record's."""
    if sentence.match_at(_NO_QUANTITY, at) or sentence.is_in_address(at):
        return True
    if sentence.match_at(DATE, at):
        return is_routine_date(sentence, at)
    if sentence.is_in_phrase("<number>", at):
        return True
    if sentence.match_at(_OF_THE_COMPANY, at) and sentence.is_in_aside(at):
        return True
    for scope in (topic.scope for topic in sentence.topics):
        if (
            scope.figures == "any"
            or (scope.figures == "percentages" and sentence.match_at(_PERCENTAGE_OR_YEAR, at))
            or (scope.dates in ("in_time", "any") and sentence.match_at(_DAY_WITHOUT_YEAR, at))
        ):
            return True
    number = sentence.match_at(NUMBER, at)
    if number and number[0].isdigit():
        return bool(sentence.match_at(_FORMULA, at)) and int(number[0]) in sentence.read.share_counts
    return bool(number and sentence.read.figures.intersection(read_figure(number[0])))


def is_routine_date(sentence: Sentence, at: int) -> bool:
    """It is one of the record's own, or an earlier one whose role the words make plain."""
    allowed = {topic.scope.dates for topic in sentence.topics}
    if "any" in allowed:
        return True
    printed = sentence.match_at(DATE, at)
    if "in_time" in allowed:
        month = sentence.match_at(_MONTH_AND_YEAR, at)
        day = read_date(printed[0], day_first=True) if printed else read_date(f"1 {month[0]}") if month else None
        return not (day and sentence.read.is_too_late(day))
    if not (printed and (day := read_date(printed[0], day_first=True))):
        return False
    if day in sentence.read.dates:
        return True
    has_a_role = (
        sentence.is_in_phrase("<date>", at)
        or sentence.match_at(_DATELINE, at)
        or ("past" in allowed and sentence.match_at(_ON_A_DAY, at))
    )
    return bool(has_a_role) and day < sentence.read.horizon
