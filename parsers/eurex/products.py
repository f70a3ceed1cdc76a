"""The products that a notice names: their codes and kinds, new codes, standard sizes and reference data."""

from collections.abc import Iterator

from normalise.claims import Claim, Claims, Product, newest
from normalise.figures import read_count
from normalise.names import akin_company, without_legal_form
from normalise.record import Kind
from parsers.common.named_events import kinds_in
from parsers.eurex.headings import kind_in_force
from parsers.patterns import Match, Pattern
from parsers.text.notice import NoticeText, Span
from parsers.vocabulary import alternatives, names

BRACKETED_CODES = Pattern(r"\((?:(?:product )?(?:codes?|ID):? |kürzel:? )?<codes>\)")
#: `Option: ABCD`
_LABELLED = Pattern(rf"{alternatives('kinds')}(?: contracts?)?[ :|]+<codes>(?! (?-i:AG|SE|SA|[A-Z][a-z]+ (?:AG|SE))\b)")
#: A row of the information sheet, whose value may land inside its label: `Futures-Kontrakt auf A2BC Aktiendividenden`.
_SHEET_ROW = Pattern(
    r"""(?P<label> (?:options?|futures?)[\ -]?(?:kontrakte?|contracts?)? \ (?:auf|on) )
        (?: \ (?P<label> aktiendividenden | (?:stock\ )?dividends?(?:\ of\ stocks?)?
                       | aktien | stocks? | shares | equities ) )?
        [\ :|]+ (?=(?P<initial>\w)) <codes>
        # Without a comma or a slash, only the initial shows that a word is another code: `ABCF (cash) ABCP`.
        (?: (?:\ \(\w+\))? ,?\ (?=(?P=initial)\w{3}\b) <codes> )*
        (?: \ (?P<label>(?:aktien|stock\ )?dividend(?:en|s)) )?""",
    verbose=True,
)
#: `Affected products: ABC, ABCF`, `Eurex contracts: ABC`
_LISTED = Pattern(
    r"""(?: (?:einbezogene|betroffene|affected|involved) \ produ[ck]te?s? | products\ (?:involved|affected|concerned)
          | eurex[\ -](?:contracts?|kontrakten?) ) [\ :|]+ <codes>""",
    verbose=True,
)
_CONTRACTS = Pattern(r"\b(contracts (on|in)|kontrakte auf) ")
_SPARED = Pattern(r" (is|are|will|sind|ist) (not|nicht) (be )?(affected|betroffen)")
_ON_COMPANY = Pattern(r"\b(?:on|auf) (?:(?:the|die) )?(?:shares of |aktien der )?<name>(?: shares)? (?=\()")
_CODES = Pattern("<codes>")
#: `on Example-ABC AB ` in `futures on Example-ABC AB (EXMF)`. A name may hold what looks like a code.
_COMPANY_BEFORE_CODES = Pattern(r" (?:on|auf) (?!(?:the )?(?:stock )?dividend)[^()]{1,70}(?=\(<code>)")


def read_products(notice: NoticeText, claims: Claims) -> None:
    successors = [
        notice.claim(Product("future", new_code=m["code"]), m.span("code"))
        for m in notice.statements("new_contract_code")
    ]
    to_come = {claim.value.new_code for claim in successors}
    mentions = [*_bracketed(notice, claims), *_labelled(notice), *_unadjusted(notice)]
    mentions += _sheet_rows(notice) if claims.form == "info" else ()
    claims.products += (claim for claim in mentions if not claim.value.code or claim.value.code not in to_come)
    claims.products += successors
    claims.products += _standard_sizes(notice, to_come)


def _each_code(notice: NoticeText, match: Match, kinds: list[Kind]) -> Iterator[Claim[Product]]:
    """`the option and the future (ABC/ABCF)` lists the codes in the order of their kinds. A single kind is for all."""
    codes = match.captures("code")
    own_kinds = kinds if len(kinds) == len(codes) else [kinds[0] if len(kinds) == 1 else None] * len(codes)
    for kind, code, span in zip(own_kinds, codes, match.spans("code"), strict=True):
        yield notice.figure_claim(Product(kind, code), span)


def _bracketed(notice: NoticeText, claims: Claims) -> Iterator[Claim[Product]]:
    reached = 0
    kinds: list[Kind] = []
    for match in notice.find(BRACKETED_CODES):
        start = max(reached, notice.sentence(match.start())[0], match.start() - 200)
        # `futures on ordinary shares (ABCF) and preference shares (AB3F)`
        goes_on = start == reached and notice.has(names("share_classes"), (start, match.start()))
        kinds = list(kinds_in(notice.text, (start, match.start()))) or (kinds if goes_on else [])
        reached = match.end()
        is_spared = _SPARED.match(notice.text, match.end()) or _is_on_another(notice, claims, start, match)
        if (kinds or _CONTRACTS.search(notice.text, start, match.start())) and not is_spared:
            yield from _each_code(notice, match, kinds)


def _is_on_another(notice: NoticeText, claims: Claims, start: int, codes: Match) -> bool:
    """`the options on Bidder AG (BID)`. Only a legal form shows that the words are a company's name."""
    found = _ON_COMPANY.finditer(notice.text, start, codes.start() + 1)
    name = next((match["name"] for match in found if match.end() == codes.start()), "")
    is_own = not claims.company or any(akin_company(name, claim.value) for claim in newest(claims.company))
    return without_legal_form(name) != name and not is_own


def _labelled(notice: NoticeText) -> Iterator[Claim[Product]]:
    for match in notice.find(_LABELLED):
        kinds = list(kinds_in(notice.text, (match.start(), match.starts("code")[0])))
        yield from _each_code(notice, match, kinds[:1])
    for match in notice.find(_LISTED):
        yield from _each_code(notice, match, [])


def _sheet_rows(notice: NoticeText) -> Iterator[Claim[Product]]:
    for match in _SHEET_ROW.finditer(notice.text, 0, 1500):
        label = " ".join(match.captures("label"))
        yield from _each_code(notice, match, list(kinds_in(label, (0, len(label)))))


def _scope(notice: NoticeText, span: Span) -> list[Product]:
    """The products that some words are about: by their codes if they give any, else by their kinds."""
    words = notice.text[slice(*span)]
    for company in _COMPANY_BEFORE_CODES.finditer(words):
        words = words.replace(company[0], " ")
    kinds = list(kinds_in(words, (0, len(words))))
    codes = [code for match in _CODES.finditer(words) for code in match.captures("code")]
    kind = kinds[0] if len(kinds) == 1 else None
    return [Product(kind, code) for code in codes] or [Product(kind) for kind in kinds]


def _unadjusted(notice: NoticeText) -> Iterator[Claim[Product]]:
    for match in notice.statements("not_adjusted"):
        for product in _scope(notice, match.span("scope")):
            yield notice.claim(product._replace(adjusted=False), match.span())


def _standard_sizes(notice: NoticeText, to_come: set[str | None]) -> Iterator[Claim[Product]]:
    for match in notice.statements("standard_lot"):
        own = _scope(notice, match.span("scope")) if match["scope"] else []
        before = kinds_in(notice.text, (notice.sentence(match.start())[0], match.start()))
        products = own or [Product(kind) for kind in before] or [Product(kind_in_force(notice, match.start()))]
        for lot in read_count(match["lot"])[:1]:
            for product in products:
                code = None if product.code in to_come else product.code
                yield notice.claim(Product(product.kind, code, lot), match.span("lot"), cut=notice.is_cut(match.end()))
