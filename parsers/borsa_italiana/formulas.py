"""The formulas of an Avviso: the coefficient K, the lot and the figures that go into them.

A converter may drop a fraction's bar, move its parts, or set words of the row's label between them. So a formula is
not parsed: its result is what stands after an `=` and is no operand of anything.
"""

from collections import Counter

from normalise.claims import Amount, Claim, Claims, Lot, Role, StatedRatio
from normalise.figures import read_count, read_figure
from normalise.record import Kind
from parsers.borsa_italiana.lots import kind_of_section
from parsers.common.statements import unread
from parsers.patterns import Match, Pattern
from parsers.text.notice import NoticeText, Span, is_within

_OPERATOR = r"(?:[×*·∙/:]|x\b)"
#: `= 455`, where nothing after the figure makes it a part of a further step.
_RESULT = Pattern(
    rf"""[=≈≅] \ ? (?P<value><number>) [¹²³]?+
         (?! \ ?(?:{_OPERATOR}|[-+]) \ ?(?:[\d(]|[A-Z]\b|P[ec]) | \ ?[×*·∙]  # an operand
           | /\p{{L}}{{1,8}}\ ?=                                            # a numerator
           | \ <number>\ ?= | (?<=\D1)\ \w{{1,4}}\ ?=                       # a numerator that lost its bar
         )""",
    verbose=True,
)
_ONLY_FIGURES = Pattern(r"[^\p{L}]*$")

#: `Aex = 500 × 1/K = 2000`
_LOT = Pattern(
    rf"""(?-i:\bA) [_\ ]? e\ ?x \ ?=
         (?: \ ? (?: <number> | {_OPERATOR} | [=≈≅()¹²³] | (?:lot(?:to|\ size)?|A\ ?c\ ?u\ ?m)\b
                   | (?-i:[\p{{Lu}}']+\b) )                                 # a variable, or a word of the label
         ){{1,40}}""",
    verbose=True,
)
#: `= 500 ×`
_TIMES = rf" ?{_OPERATOR}(?<!\D1 ?/)"
#: `Aex = 500 1 K` and `Aex = 500 = 2000 K`, where a converter has lost the multiplication sign and the bar.
_TIMES_LOST = r"(?<=x ?= ?[\d.,]+)(?= 1\b| K\b| ?= ?\d+ K\b)"
_OLD_LOT_IN_FORMULA = Pattern(rf"= ?(?:1 )?(?P<before><number>)[¹²³]?(?:{_TIMES}|{_TIMES_LOST})")
#: `A = 500`, `Acum = lot before the adjustment = 500`
_OLD_LOT_BELOW = Pattern(r"(?-i:\bA)(?: ?c ?u ?m)? ?= ?(?:[^=\d.]{0,70}= ?)?(?P<before><number>)")

_K = Pattern(r"(?<![×x*/·] ?)(?-i:\bK) ?=")
_END_OF_K = Pattern(r"\b(dove|where|(?-i:[AE]) ?e ?x|lotto|lot|con|with)\b|[▪•]|[.;] ")
#: `D =`, `T1 =`: a dividend, or an input of a valuation. Neither stands in the fraction for K.
_OTHER_VARIABLE = r"D[a-z_]{0,6}|[KSETrtσ]\d?"
#: `Pex =`, `N =`. Only after a bar is this a new definition: without one, it is the denominator.
_VARIABLE_OF_K = r"(?<=/[^=]{1,40})(?:P ?[a-z_]{0,6}|[VNO])"
#: Where the formula for K ends because the definition of a variable follows it with no sign between.
_NEXT_VARIABLE = Pattern(rf"(?<=[\w)]) (?-i:{_OTHER_VARIABLE}|{_VARIABLE_OF_K}) ?=")
_CURRENCY = Pattern(r" ?<currency>")
_LONGEST_K = 220
#: `V/N = 1/4`
_SHARES_IN_K = Pattern(r"[VO] ?/? ?N ?= ?(?P<old><number>)(?: ?/ ?| (?=\S+ ?=))(?P<new><number>)")

_NAME_OF_K = r"coefficiente?(?: di rettifica)?(?: K)?|K coefficient|(?-i:\bK)"
#: `K: 0.25`, `K is set at 0.25`
_IS = r" ?:| is(?: (?:set|fixed) at)?| è(?: (?:determinato|fissato) (?:in|a))?"
#: `Coefficiente K 0,250000`, a label beside its value
_BESIDE = r"(?<=coefficiente?(?: K)?)(?= \d+[.,]\d{6}\b)"
#: `K, rounded to six decimals, is equal to 0.25`, unless a lot, a price or a dividend is what is equal
_EQUAL_TO = r"[^.=]{0,60}? (?:pari a|equal to)(?<!(?:lott?o?|prezzo|price|dividendo?)\b[^.]{0,45})"
_K_IN_WORDS = Pattern(
    rf"(?:{_NAME_OF_K})(?:{_IS}|{_BESIDE}|{_EQUAL_TO}):? (?P<value><number>)(?! ?(?:<currency>|azioni|shares|[/×]))"
)
#: `V = old shares = 1; N = new shares = 4`
_SHARES_BELOW = Pattern(
    r"""(?-i:\b[VO]) \ ?=\ ? (?: [^=\d.]{0,60} [=(]\ ? )? (?P<old><number>) [^=]{0,60}?
        (?-i:\bN) \ ?=\ ? (?: [^=\d.]{0,60} [=(]\ ? )? (?P<new><number>)""",
    verbose=True,
)

#: `Pcum = `
_PRICE_VARIABLE = r"(?<![-+/(=] ?)(?-i:\bP) ?(?:(?P<cum>c ?u ?m)|e ?x) ?= ?"
#: `Last price with the right (Pcum): `
_PRICE_IN_LABEL = r"\((?-i:P)(?:(?P<cum>cum)|ex)\):? (?=\d|<currency>)"
#: `Prezzo teorico ex diritto: `, `Cum-rights price: `
_PRICE_IN_WORDS = (
    r"\b(?:prezzo (?:teorico )?(?:(?P<cum>cum)|ex)(?: diritto)?|(?:(?P<cum>cum)|ex)(?:[ -]rights?)? price)"
    r": (?=<currency>)"
)
#: `price with the right = `, `closing price of 14 May 2021 = `, but not the definition of the next variable
_MEANING = r"[^=\d.▪•]{0,60}(?:<date> ?)?(?<!\b(?-i:[A-Z])\w{0,3} ?)= ?"
_PRICE = Pattern(
    rf"(?:{_PRICE_VARIABLE}|{_PRICE_IN_LABEL}|{_PRICE_IN_WORDS})(?:{_MEANING})?"
    r"(?:<currency> ?)?(?P<value><number>)(?! ?[-+×*/])"
)


def read_formulas(notice: NoticeText, claims: Claims) -> None:
    read = _read_lots(notice, claims)
    for start in notice.find(_K):
        if not is_within(start.start(), read):
            read.append(_read_k(notice, claims, start))
    for match in notice.find(_K_IN_WORDS):
        _claim_factor(notice, claims, match, match.span("value"))
    claims.ratio += (_ratio(notice, match) for match in notice.find(_SHARES_BELOW))
    for match in notice.find(_PRICE):
        if not (is_within(match.start(), read) or notice.is_example(match.start())):
            role: Role = "closing_price" if match["cum"] else "ex_price"
            claims.amounts.append(notice.figure_claim(Amount(role, read_figure(match["value"])), match.span()))


def _result(text: str, start: int, end: int) -> Match | None:
    """The end of the chain of equations. A word after a result starts something else."""
    last = None
    for result in _RESULT.finditer(text, start, end + 12):
        if result.start() >= end or (last and not _ONLY_FIGURES.match(text, last.end(), result.start())):
            break
        last = result
    return last


def _claim_factor(notice: NoticeText, claims: Claims, match: Match, span: Span) -> None:
    if not (readings := read_figure(match["value"])):
        claims.unread.append(unread(notice, "factor", match, "the coefficient is no number"))
    elif not (notice.is_example(span[0]) or notice.recalls(span[0])):
        claims.factor.append(notice.figure_claim(readings, span))


def _ratio(notice: NoticeText, match: Match) -> Claim[StatedRatio]:
    return notice.figure_claim(StatedRatio(notice.figure(match, "old"), notice.figure(match, "new")), match.span())


def _read_k(notice: NoticeText, claims: Claims, start: Match) -> Span:
    text = notice.text
    stop = _END_OF_K.search(text, start.end(), start.end() + _LONGEST_K)
    end = stop.start() if stop else start.end() + _LONGEST_K
    if variable := _NEXT_VARIABLE.search(text, start.end(), end):
        end = variable.start()
    if shares := _SHARES_IN_K.search(text, start.end(), end):
        claims.ratio.append(_ratio(notice, shares))
    if (result := _result(text, start.end() - 1, end)) and not _CURRENCY.match(text, result.end()):
        end = result.end("value")
        _claim_factor(notice, claims, result, (start.start(), end))
    return start.start(), end


def _read_lots(notice: NoticeText, claims: Claims) -> list[Span]:
    """The nth formula of the Italian half and the nth of the English half are about the same lot."""
    text, read = notice.text, []
    seen: Counter[tuple[str, Kind | None]] = Counter()
    for match in notice.find(_LOT):
        before = _OLD_LOT_IN_FORMULA.search(text, *match.span())
        after = _result(text, before.end() if before else match.start(), match.end())
        span = match.start(), max(after.end("value") if after else 0, before.end() if before else 0) or match.end()
        read.append(span)
        kind = kind_of_section(notice, match.start())
        place = notice.language(match.start()), kind
        lot = Lot(
            read_count(before["before"] if before else ""),
            read_count(after["value"] if after else ""),
            kind,
            slot=seen[place],
        )
        if before or after:
            seen[place] += 1
            claims.lots.append(notice.figure_claim(lot, span))
        if not before and (below := _OLD_LOT_BELOW.search(text, span[1], span[1] + 250)):
            old_lot = lot._replace(before=read_count(below["before"]), after=())
            claims.lots.append(notice.figure_claim(old_lot, below.span()))
    return read
