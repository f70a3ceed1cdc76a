"""The formulas of an Avviso: the coefficient K, the lot and the figures that go into them.

A converter may drop a fraction's bar or move its parts, so these patterns rely on what stands after the last `=`.
"""

from collections import Counter
from collections.abc import Iterator

from normalise.claims import Amount, Claim, Claims, Lot, Readings, Role, StatedRatio
from normalise.figures import read_count, read_figure
from normalise.record import Kind
from parsers.events import kinds_in
from parsers.notice import Notice, Span
from parsers.patterns import Match, Pattern
from parsers.statements import unread

_LOT = Pattern(
    r"""(?-i:\bA) [_\ ]? e\ ?x \ ?=\ ? (?: 1\ (?=\d|lot|A) )?
        (?: (?P<before><number>) | lotto | lot(?:\ size)? | A(?:\ ?c\ ?u\ ?m)? ) [¹²³]? \ ?
        (?: [×x*·∙] \ ? (?: \(?1\ ?/\ ?\(?(?:K|<number>)\)?\)? | 1\ K | K\ 1 | 1\b | K\b )? | [/:]\ ?(?:K|<number>) )
        (?: \ ?=\ ? (?P<before><number>) \ ? (?: [×x*·∙]\ ?1\ ?/ | / ) \ ? (?:K|<number>) )?
        (?: \ ?=\ ? <number> (?=\ ?[=≈≅]) )?
        (?: \ ?[=≈≅]\ ? (?P<after><number>) )?""",
    verbose=True,
)
_LOT_IN_WORDS = Pattern(
    r"""\b lot(?:to|\ size)?\b [^.=]{0,60}? \ (?:da|from)\ (?P<before><number>) (?:\ azioni|\ shares)? \ (?:a|to)\ (?P<after><number>)
      | (?: lotto\ rettificato | adjusted\ lot(?:\ size)? ) (?: : | [^.=:]{0,30}?\ (?:pari\ a|equal\ to|di|is|be) ) \ (?P<after><number>)
      | (?-i:\bA) [_\ ]? e\ ?x \ ?=\ ? (?P<after><number>) (?!\ ?[×x*·∙/:\d]|\ lot|\ A\b)""",
    verbose=True,
)
_OLD_LOT = Pattern(r"(?-i:\bA)(?: ?c ?u ?m)? ?= ?(?:[^=\d.]{0,70}= ?)?(?P<before><number>)")
_SECTION = Pattern(r"(contratti (di )?\w+( futures?)?|(stock )?(options?|futures?)( contracts)?) ?:", backwards=True)

_K = Pattern(r"(?<![×x*/·] ?)(?-i:\bK) ?=")
_END_OF_FORMULA = Pattern(r"\b(dove|where|(?-i:[AE]) ?e ?x)\b|[▪•]|[.;] |(?-i:\b\p{Lu}{5,}\b)|\b(lotto|lot|con|with)\b")
_RESULT = Pattern(r"= ?(?P<value><number>)(?! ?[-+×x*/:]\ ?[\d(A-Z])(?! \d+ ?=)")
_SHARES = Pattern(r"[VO] ?/? ?N ?= ?(?P<old><number>)(?: ?/ ?| (?=\S+ ?=))(?P<new><number>)")
_K_IN_WORDS = Pattern(
    r"(coefficiente?( di rettifica)?( K)?|K coefficient|\bK) ?(:|(è |risulta |is )?(pari a|equal to)| is) (?P<value><number>)"
)
_COUNTS = Pattern(
    r"""(?-i:\b[VO]) \ ?=\ ? (?: [^=\d.]{0,60} [=(]\ ? )? (?P<old><number>) [^=]{0,60}?
        (?-i:\bN) \ ?=\ ? (?: [^=\d.]{0,60} [=(]\ ? )? (?P<new><number>)""",
    verbose=True,
)
_PRICE = Pattern(
    r"(?<![-+/(] ?)(?-i:\bP) ?(?:(?P<closing_price>c ?u ?m)|e ?x) ?= ?(?:[^=\d.]{0,60}= ?)?(?:<currency> ?)?(?P<value><number>)(?! ?[-+×*/])"
)


def read_formulas(notice: Notice, claims: Claims) -> None:
    lots = list(notice.find(_LOT))
    claims.lots += _lots(notice, lots)
    for start in notice.find(_K):
        if not any(lot.start() <= start.start() < lot.end() for lot in lots):
            _read_k(notice, claims, start)
    claims.factor += (_factor(notice, match, match.span("value")) for match in notice.find(_K_IN_WORDS))
    claims.ratio += (_ratio(notice, match) for match in notice.find(_COUNTS))
    for match in notice.find(_PRICE):
        role: Role = "closing_price" if match["closing_price"] else "ex_price"
        claims.amounts.append(
            notice.claim(Amount(role, read_figure(match["value"])), match.span(), cut=notice.is_cut(match.end()))
        )


def _factor(notice: Notice, match: Match, span: Span) -> Claim[Readings]:
    return notice.claim(read_figure(match["value"]), span, cut=notice.is_cut(match.end("value")))


def _ratio(notice: Notice, match: Match) -> Claim[StatedRatio]:
    ratio = StatedRatio(notice.figure(match, "old"), notice.figure(match, "new"))
    return notice.claim(ratio, match.span(), cut=notice.is_cut(match.end()))


def _read_k(notice: Notice, claims: Claims, start: Match) -> None:
    text = notice.text
    stop = _END_OF_FORMULA.search(text, start.end(), start.end() + 220)
    end = (
        stop.start()
        if stop
        else text.rfind(" ", start.end(), start.end() + 220)
        if len(text) > start.end() + 220
        else len(text)
    )
    if shares := _SHARES.search(text, start.end(), end):
        claims.ratio.append(_ratio(notice, shares))
    if results := list(_RESULT.finditer(text, start.end() - 1, max(end, start.end()))):
        claims.factor.append(_factor(notice, results[-1], (start.start(), results[-1].end())))
        if not claims.factor[-1].value:
            claims.unread.append(unread(notice, "factor", results[-1], "the coefficient is no number"))


def _lots(notice: Notice, formulas: list[Match]) -> Iterator[Claim[Lot]]:
    """The nth formula of the Italian half and the nth of the English half are about the same lot."""
    seen: Counter[tuple[str, Kind | None]] = Counter()
    for match in formulas:
        kind = _kind_of_section(notice, match.start())
        place = notice.language(match.start()), kind
        lot = Lot(read_count(match["before"] or ""), read_count(match["after"] or ""), kind, slot=seen[place])
        seen[place] += 1
        if lot.before or lot.after:
            yield notice.claim(lot, match.span(), cut=notice.is_cut(match.end()))
        if not lot.before and (old := _OLD_LOT.search(notice.text, match.end(), match.end() + 250)):
            yield notice.claim(
                lot._replace(before=read_count(old["before"]), after=()), old.span(), cut=notice.is_cut(old.end())
            )
    for match in notice.find(_LOT_IN_WORDS):
        if not any(formula.start() == match.start() for formula in formulas):
            lot = Lot(
                read_count(match["before"] or ""), read_count(match["after"]), _kind_of_section(notice, match.start())
            )
            yield notice.claim(lot, match.span(), cut=notice.is_cut(match.end()))


def _kind_of_section(notice: Notice, offset: int) -> Kind | None:
    """In the list form, a lot under `Contratti futures:` is for that kind alone."""
    heading = _SECTION.search(notice.text, offset - 500, offset)
    if heading and notice.language(heading.start()) == notice.language(offset):
        return next(iter(kinds_in(notice.text, heading.span())), None)
    return None
