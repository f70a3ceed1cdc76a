"""The rows of an Avviso: the event, the contracts, the rules and the notices that it cites."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from normalise.claims import Claim, Claims, Day, Product, whole
from normalise.figures import read_count
from normalise.reconcile.identity import notice_id
from normalise.record import EventType
from parsers.common.named_events import events_in, kinds_in
from parsers.common.statements import date_of
from parsers.patterns import Pattern
from parsers.text.notice import NoticeText, Span

#: `IMPATTO SUI CONTRATTI DI OPZIONE`, up to the company or the next label
_IMPACT = Pattern(
    r"\b(impatto su\w*|impact on)\b(?P<kinds>(?:(?! su azioni| on |[.:]| (?-i:CONTRATT[OI] OGG)).){0,90})"
)
#: `RAGGRUPPAMENTO LUMEN`, before `: IMPATTO SUI`
_HEADING = Pattern(r"[^.:]{0,140}(?=[:-] ?(impatto su|impact on))", backwards=True)
_EVENT_ROW = Pattern(r"(termini dell' ?operazione|details of the corporate action|corporate action ?:|operazione ?:)")
_KINDS = r"(?:(?:contratti|di|single|stock|dividend|futures?|opzion[ei]|options?|contracts?|and|e|ed),? ){1,10}"
#: `Contratti di opzione su azioni ordinarie Lumen`, `Stock futures on Lumen shares`
_CONTRACTS_ON = Pattern(
    rf"\b(?P<kinds>{_KINDS})(?:(?-i:su(?:lle)? azioni) (?:ordinarie |privilegiate |di risparmio )?(?!contratti )<name>"
    rf"|(?-i:on) <name>(?= (?:ordinary |savings? |preferred )?shares))"
)
_ISIN_AFTER_NAME = Pattern(r"( (\w+ )?shares)? \((codice )?ISIN:? (?P<isin><isin>)")
#: `Società: Lumen S.p.A.`, up to the next label
_COMPANY_ROW = Pattern(
    r"\b(?:societ[aà]'?|company) ?: (?P<name>.{2,80}?)"
    r"(?= (?:contratt|stock |single |sottostante|underlying|corporate action|(?:codice )?ISIN|\w+ ?:)"
    r"| \(ISIN:? (?P<isin><isin>)|$)"
)
#: `ISIN del sottostante: IT0000000015`, but not the new one
_ISIN_ROW = Pattern(r"(?<!\b(nuovo|new)( \w+)? )\bISIN( (del )?sottostante| of the underlying)? ?: (?P<isin><isin>)")
_DATE_ROW = Pattern(
    r"(data di (intervento della|efficacia dell' ?intervento di) rettifica"
    r"|date of the adjustment|adjustment intervention date) (?P<date><date>)"
)
_ARTICLE = Pattern(
    r"""\b [Il1|]A \ ? \. \ ?                                 # a scan may give lA or 1A
        (?P<article> \d+ (?: \.\ ?\d+ ){1,3} ) (?P<bis> [\ -](?:bis|ter) )?
        (?: (?: ,?\ (?:comm[ai]|paragraphs?|par\.)            # comma 1
              | (?<=[\d)]) (?:,|\ e|\ and) (?:\ comma|\ paragraph)? (?=\ \d{1,2}\b[^.\d]) )  # e 3
            \ ? (?P<clause> \d{1,2} (?: ,?\ ? (?:letter[ae]?|lett\.|sub-?paragraph)? \ ? \(? [a-z] \) )? )
        )*""",
    verbose=True,
)
#: `comma` with its number lost
_CLAUSE_TO_COME = Pattern(r",? (comm[ai]|paragraphs?)\b(?! (prim|second|terz|quart|ultim|one|two|three|four))")
#: `Avviso n. 4021 del 12 maggio 2021`
_CITED = Pattern(
    r"(avviso|notice) (di borsa( italiana)? )?(n|no|nr)[.°]? ?(?P<number>\d{1,6})"
    r"\b(,? (del|dell'|dated|of) ?(?P<date><date>))?"
)
_FINAL_K = Pattern(r"\bcoefficient")
_CORRECTS = Pattern(
    r"\b(errata corrige|correzione|corrigendum|correction|replaces (the )?(avviso|notice)"
    r"|sostituisce (l'|il precedente )avviso|rettifica (dell'|del precedente )avviso)"
)


def read_body(notice: NoticeText, claims: Claims, subject: Span | None) -> None:
    claims.events += _events(notice, subject)
    _read_company_rows(notice, claims)
    _read_contracts(notice, claims, subject)
    claims.rule_references += _articles(notice)
    claims.stage += (notice.claim("correction", m.span()) for m in notice.find(_CORRECTS))
    for match in notice.find(_DATE_ROW):
        # Without the words "at the close", this may be the cum date or the ex date.
        day = Day("cum_date", date_of(notice, match, "date"), explicit=False)
        claims.days.append(notice.claim(day, match.span("date")))
    claims.related_notices += _cited(notice, claims)
    factors = whole(claims.factor)
    if factors and claims.related_notices and subject and _FINAL_K.search(notice.text, *subject):
        claims.stage.append(Claim("result", factors[0].source))
    claims.products += _suffixes(notice)
    for match in notice.statements("standard_lot"):
        for lot in read_count(match["lot"])[:1]:
            product = Product(new_standard_lot=lot)
            claims.products.append(notice.claim(product, match.span("lot"), cut=notice.is_cut(match.end())))


def _suffixes(notice: NoticeText) -> Iterator[Claim[Product]]:
    """Of two letters in a sentence the earlier counts. The later is for series that have been adjusted before."""
    for _, matches in groupby(notice.statements("series_suffix"), key=lambda match: notice.sentence(match.start())):
        match = min(matches, key=itemgetter("letter"))
        yield notice.claim(Product(series_suffix=match["letter"]), match.span())


def _cited(notice: NoticeText, claims: Claims) -> Iterator[Claim[str]]:
    """An Avviso that is cited without its date is this year's if its number is lower, as numbers restart each year."""
    own = int(claims.notice_number[0].value) if claims.notice_number else 0
    published = claims.published[0].value if claims.published else None
    for match in notice.find(_CITED):
        day = date_of(notice, match, "date") if match["date"] else published if int(match["number"]) < own else None
        if cited := notice_id("borsa_italiana", match["number"], day):
            yield notice.figure_claim(cited, match.span())


def _events(notice: NoticeText, subject: Span | None) -> list[Claim[tuple[EventType, ...]]]:
    """The subject and each language's heading name the event. The terms rank lower: they may name a side effect."""
    spans: list[Span] = [subject] if subject else []
    for impact in _IMPACT.finditer(notice.text, spans[0][1] if spans else 0):
        if heading := _HEADING.search(notice.text, impact.start() - 150, impact.start() + 12):
            spans.append((max(heading.start(), notice.sentence(heading.end())[0]), heading.end()))
    named = [claim for span in spans if (claim := events_in(notice, span))]
    for row in notice.find(_EVENT_ROW):
        end = min(notice.sentence(row.end() + 1)[1], row.end() + 160)
        if claim := events_in(notice, (row.end(), end), rank=-1 if named and not row[0].endswith(":") else 0):
            named.append(claim)
    return named or [claim for span in notice.sentences if (claim := events_in(notice, span))][:1]


def _read_company_rows(notice: NoticeText, claims: Claims) -> None:
    named = list(notice.find(_COMPANY_ROW))
    claims.company += map(notice.name, named)
    claims.isin += (notice.claim(m["isin"], m.span("isin")) for m in (*notice.find(_ISIN_ROW), *named) if m["isin"])


def _read_contracts(notice: NoticeText, claims: Claims, subject: Span | None) -> None:
    rows = list(notice.find(_CONTRACTS_ON))
    # Only the first row in each language names the company: later ones may name the underlying after the event.
    firsts = {notice.language(match.start()): match for match in reversed(rows)}
    claims.company += (notice.name(m) for m in reversed(firsts.values()))
    isins = filter(None, (_ISIN_AFTER_NAME.match(notice.text, m.end()) for m in reversed(firsts.values())))
    claims.isin += (notice.claim(m["isin"], m.span("isin")) for m in isins)
    spans = [subject or (0, 0), *(match.span("kinds") for match in (*notice.find(_IMPACT), *rows))]
    named = [mention for span in spans for mention in kinds_in(notice.text, span).items()]
    for kind, span in named or kinds_in(notice.text, (0, len(notice.text))).items():
        claims.products.append(notice.claim(Product(kind), span))


def _articles(notice: NoticeText) -> Iterator[Claim[str]]:
    """`IA.9.1.13 comma 1, lettera a)` and `IA.9.1.13 paragraph 1a)` are both `IA.9.1.13(1)(a)`."""
    for match in notice.find(_ARTICLE):
        article = "IA." + match["article"].replace(" ", "") + (match["bis"] or "").replace(" ", "-").lower()
        clauses = [_clause(printed) for printed in match.captures("clause")]
        # After `comma` with no number, the clause is unknown. To cite the whole article instead would be wrong.
        for clause in clauses or ([] if _CLAUSE_TO_COME.match(notice.text, match.end()) else [""]):
            yield notice.figure_claim(article + clause, match.span())


def _clause(printed: str) -> str:
    """`1, lettera a)` as `(1)(a)`, and `3` as `(3)`."""
    number = "".join(filter(str.isdigit, printed))
    return f"({number})({printed[-2].lower()})" if printed.endswith(")") else f"({number})"
