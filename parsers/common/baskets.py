"""A basket that is given as a table, as a sum, or as the formula of its price. `prose` reads one in words."""

from collections.abc import Iterator
from itertools import pairwise

from normalise.claims import Claim, Claims, Holding, NamedIsin
from normalise.figures import read_figure
from parsers.patterns import Pattern
from parsers.text.notice import NoticeText

#: `Grid SE  DE000EXMP028  0.25`. Matched on the text with its cells and lines, which alone show where a name starts.
_ROW = Pattern(r"(?<=[\n\t])(?P<name>[^\n\t]{2,60})\s(?P<isin><isin>)\s(?P<quantity><number>)(?=\n|$)")
#: `basket price = (1 x Lumen price) + (0.25 x Grid price)`
_PRICE_FORMULA = Pattern(
    r"""\bbasket[\ -]?(?:price|preis) [^(]{0,80}?
        (?P<formula> (?: \( (?P<quantity><number>) \ ?[x×*]\ ? (?P<name>[^()]{2,40}?) (?:[\ -](?:price|preis|kurs))? \)
                         (?:\ ?\+\ ?)? ){2,6} )""",
    verbose=True,
    needs=("basket",),
)
# 0.25 x Grid SE (DE000EXMP028)
_TERM = r"(?P<quantity><number>)(?: ?[x×*])? <name>(?:[ -]shares?)?(?: \((?:ISIN:? )?<isin>\))?"
_ONE_TERM = Pattern(_TERM)
# a basket of 1 x Lumen AG + 0.25 x Grid SE
_SUM = Pattern(
    rf"\bbasket\b[^.\d]{{0,60}}(?P<formula>{_TERM}(?:(?: \+ |, | and | (?=<number> ?[x×*])){_TERM}){{1,5}})",
    needs=("basket",),
)


def read_baskets(notice: NoticeText, claims: Claims) -> None:
    """Call it once the factor and the methods have been claimed."""
    # Beside a factor, such a formula is that of an older basket, which the factor adjusts.
    if not claims.factor:
        _read_price_formulas(notice, claims)
    if any(claim.value == "basket" for claim in claims.method):
        _read_table(notice, claims)
        if not claims.basket:
            claims.basket += _sums(notice)


def _read_price_formulas(notice: NoticeText, claims: Claims) -> None:
    for match in notice.find(_PRICE_FORMULA):
        if holdings := _holdings(match.captures("name"), match.captures("quantity")):
            cut = notice.stops_near(match.end())
            claims.method.append(notice.claim("basket", match.span()))
            claims.basket.append(notice.claim(holdings, match.span("formula"), rank=-1, cut=cut))


def _holdings(names: list[str], quantities: list[str]) -> tuple[Holding, ...]:
    readings = [read_figure(quantity) for quantity in quantities]
    return tuple(Holding(name, each[0]) for name, each in zip(names, readings, strict=True)) if all(readings) else ()


def _sums(notice: NoticeText) -> Iterator[Claim[tuple[Holding, ...]]]:
    for match in notice.find(_SUM):
        terms = list(_ONE_TERM.finditer(notice.text, *match.span("formula")))
        if holdings := _holdings([notice.name(term).value for term in terms], [term["quantity"] for term in terms]):
            yield notice.claim(holdings, match.span("formula"), cut=notice.stops_near(match.end()))


def _read_table(notice: NoticeText, claims: Claims) -> None:
    rows = list(_ROW.finditer(notice.document.text))
    holdings = _holdings([row["name"] for row in rows], [row["quantity"] for row in rows])
    if len(holdings) > 1 and all(after.start() == before.end() + 1 for before, after in pairwise(rows)):
        claims.basket.append(notice.figure_claim(holdings, (rows[0].start(), rows[-1].end()), alone=True))
        claims.named_isins += (
            notice.claim(NamedIsin(row["name"], row["isin"]), row.span(), alone=True) for row in rows
        )
