"""The lots that an Avviso gives in words. `formulas` reads those that it works out."""

from collections import defaultdict

from normalise.claims import Claims, Lot, Readings
from normalise.figures import read_count
from normalise.record import Kind
from parsers.common.named_events import kinds_in
from parsers.patterns import Match, Pattern
from parsers.text.notice import NoticeText

_LOT = r"lot(?:to| size)?"
_BEFORE, _AFTER = "(?P<before><number>)", "(?P<after><number>)"

#: `the lot goes from 500 shares to 2000`, `il lotto, oggi pari a 500, diventa di 2000`
_FROM_TO = (
    rf"\b(?:{_LOT}|numero di azioni|number of shares)\b(?:[^.=]{{0,70}}?|[^.=:]{{0,110}}:)"
    rf" (?:da|from|(?:attualmente|oggi) (?:pari a|di)|currently|now) {_BEFORE}(?: azioni| shares)?,?"
    rf" (?:a|to|(?:diventa|sarà|passa) (?:pari )?(?:a|di)|becomes|will be) {_AFTER}"
)
#: `Adjusted lot: 2000`, `il lotto rettificato sarà pari a 2000`
_NEW_ALONE = (
    r"(?:lotto (?:rettificato|dopo la rettifica)|adjusted lot(?: size)?|lot after (?:the )?adjustment)"
    rf"(?::|[^.=:]{{0,30}}? (?:pari a|equal to|di|is|be)) {_AFTER}"
)
#: `Current lot: 500`
_OLD_ALONE = (
    r"(?:lotto (?:precedente|attuale|prima della rettifica)|(?:previous|current) lot(?: size)?"
    rf"|lot before (?:the )?adjustment): {_BEFORE}"
)
#: `each future, which now has a lot of 500`
_OLD_IN_PASSING = rf"(?:(?:oggi|attualmente) relativ[oi] a un lotto di|(?:now|currently) has a lot of) {_BEFORE}"
#: `each contract will deliver 2000 shares instead of 500`, unless it is about the standard lot of new series
_INSTEAD_OF = (
    rf"\b(?:{_LOT}|(?:ciascun|ogni) contratto|(?:each|every) contract)\b"
    r"(?<!\b(?:standard|nuove|new)\b[^.]{0,40})(?:(?!standard|nuove|new )[^.=\d]){0,70}?"
    rf"(?: {_AFTER} (?:azioni|shares))?,? (?:anziché|(?:invece|in luogo) d\w+|instead of|rather than)"
    rf"(?: (?:le|the))?(?: (?:attuali|current|present))? {_BEFORE}"
)
_LOT_IN_WORDS = Pattern("|".join([_FROM_TO, _NEW_ALONE, _OLD_ALONE, _OLD_IN_PASSING, _INSTEAD_OF]))
#: `Contratti di opzione:`, `Stock futures contracts:`
_SECTION = Pattern(
    r"(contratti (di )?\w+( futures?)?|(stock |dividend )?(options?|opzioni|futures?)( contracts| su azioni)?) ?:",
    backwards=True,
)
#: `K = 0,9512`
_A_FACTOR = Pattern(r"(?:(?-i:\bK\b)|coefficient)[^.]{0,20}?\d[.,]\d{4}")


def read_lots_in_words(notice: NoticeText, claims: Claims) -> None:
    """Each old lot that one language names is a contract of its own: series that were adjusted before have another."""
    olds: defaultdict[tuple[str, Kind | None], dict[Readings, int]] = defaultdict(dict)
    for match in notice.find(_LOT_IN_WORDS):
        if _is_history(notice, match):
            continue
        kind = kind_of_section(notice, match.start("before" if match["before"] else "after"))
        before, after = read_count(match["before"] or ""), read_count(match["after"] or "")
        slots = olds[notice.language(match.start()), kind]
        slot = slots.setdefault(before, len(slots)) if before and after else 0
        claims.lots.append(notice.figure_claim(Lot(before, after, kind, slot=slot), match.span()))


def _is_history(notice: NoticeText, lots: Match) -> bool:
    """Whether the lots are those of an earlier adjustment: their sentence recalls the factor of that time."""
    factors = _A_FACTOR.finditer(notice.text, *notice.sentence(lots.start()))
    return any(notice.recalls(factor.start()) for factor in factors)


def kind_of_section(notice: NoticeText, offset: int) -> Kind | None:
    """In the list form, a lot under `Contratti futures:` is for that kind alone."""
    heading = _SECTION.search(notice.text, offset - 500, offset)
    if heading and notice.language(heading.start()) == notice.language(offset):
        return next(iter(kinds_in(notice.text, heading.span())), None)
    return None
