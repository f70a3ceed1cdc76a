"""Contract sizes that a notice works out, or gives in a sentence. `lots` reads those that stand in a list."""

from normalise.claims import Claims, Lot
from normalise.figures import read_figure
from parsers.common.column_headings import AFTER, BEFORE
from parsers.common.named_events import kinds_in
from parsers.eurex.factor import FACTOR_NAME
from parsers.eurex.headings import SIZE, kind_in_force
from parsers.patterns import Match, Pattern
from parsers.text.notice import NoticeText, Span

_OLD_SIZE = rf"(?:{SIZE} (?:alt|old)|(?:old|alte) {SIZE})"
_NEW_SIZE = rf"(?:{SIZE} (?:neu|new)|(?:new|neue) {SIZE})"
_OWN_SIZE = rf"(?<!standard[ -]?){SIZE}"
_OLD = r"(?:bisher )?(?P<before><number>)(?: shares| aktien)?"
_NEW = r"(?P<after><number>)"
#: A formula that was typeset may have spaces around its comma.
_QUOTIENT = r"(?P<after>\d+ , \d{4}|<number>)"

# Kontraktgröße alt 100 / R-Faktor 0,8 = 125,0000 Kontraktgröße neu
_DIVISION = (
    rf"{_OLD_SIZE}:? \(?(?P<before><number>)\)?(?: ?[/:÷]? ?{FACTOR_NAME} \(?<number>\)?)?"
    rf" ?= ?(?:{_NEW_SIZE}:? )?{_QUOTIENT}(?: {_NEW_SIZE})?"
)
# old contract size / R-factor = 100 / 0.8 = 125.0000
_FORMULA_THEN_DIVISION = rf"{_OLD_SIZE} ?/ ?{FACTOR_NAME} ?= ?{_OLD} ?/ ?<number> ?= ?{_NEW}"
# The contract size rises from 100 shares to 125
_FROM_TO = rf"{_OWN_SIZE}[^.:]{{0,90}}? (?:from|von) {_OLD} (?:to|auf) {_NEW}"
# The contract size is 125 instead of 100
_NEW_INSTEAD_OF_OLD = rf"{_OWN_SIZE}[^.:\d]{{0,60}} {_NEW} (?:shares |aktien )?(?:instead of|(?:an)?statt) {_OLD}"
# Ein Kontrakt umfasst statt 100 Aktien künftig 125
_INSTEAD_OF_OLD_NEW = rf"(?:{_OWN_SIZE}|kontrakt\b)[^.:\d]{{0,40}} (?:an)?statt {_OLD} (?:künftig|nun|jetzt) {_NEW}"
# The contract size of 100 becomes 125
_BECOMES = rf"{_OWN_SIZE} of {_OLD} becomes {_NEW}"
# Contract size ABCF: before 100, after 125
_BEFORE_AND_AFTER = rf"{_OWN_SIZE}(?:[^.:]{{0,40}}:| <code>) {BEFORE} {_OLD}[,;] {AFTER} {_NEW}"

_WORKED = Pattern(f"{_DIVISION}|{_FORMULA_THEN_DIVISION}")
_IN_WORDS = Pattern("|".join((_FROM_TO, _NEW_INSTEAD_OF_OLD, _INSTEAD_OF_OLD_NEW, _BECOMES, _BEFORE_AND_AFTER)))


def read_lot_sentences(notice: NoticeText, claims: Claims) -> list[Span]:
    """Claim the sizes, and return the spans that were read."""
    read: list[Span] = []
    for pattern in (_WORKED, _IN_WORDS):
        # A worked size ends in no full stop, so the next one may seem to share its sentence.
        previous_end = 0
        for match in notice.find(pattern):
            lot = _lot(notice, match, max(notice.sentence(match.start())[0], previous_end))
            claims.lots.append(notice.figure_claim(lot, (match.start(), max(match.end("before"), match.end("after")))))
            read.append(match.span())
            previous_end = match.end()
    return read


def _lot(notice: NoticeText, match: Match, opening: int) -> Lot:
    """The lot is of the one kind that the words from `opening` on name or, if they name none, of the heading's."""
    kinds = list(kinds_in(notice.text, (opening, match.end())))
    after = read_figure(match["after"].replace(" ", ""), notice.language(match.start()))
    kind = kinds[0] if kinds else kind_in_force(notice, match.start())
    return Lot(notice.figure(match, "before"), after, kind if len(kinds) < 2 else None, match.groupdict().get("code"))
