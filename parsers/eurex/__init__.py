"""Eurex: the circular, the information sheet, and the three web forms, in German or English."""

from dataclasses import replace
from itertools import islice

from normalise.claims import Claim, Claims, newest, whole
from normalise.events import PRICED, akin
from normalise.reconcile.identity import notice_id
from parsers.eurex.factor import R_FACTOR, read_factor
from parsers.eurex.lots import read_lots
from parsers.eurex.masthead import CIRCULAR, Masthead, drop_footer, find_masthead, read_masthead, read_page_date
from parsers.eurex.products import BRACKETED_CODES, read_products
from parsers.eurex.reference import read_reference_tables
from parsers.eurex.rows import read_rows, report_unread
from parsers.eurex.sections import rank_sections
from parsers.eurex.tables import read_tables
from parsers.eurex.title import Title, find_title
from parsers.events import events_in, first_event_word
from parsers.notice import Notice, trim_name
from parsers.patterns import Pattern
from parsers.statements import read_common
from parsers.venue import Unrelated, VenueParser
from parsers.vocabulary import names, statement, words

_OWN_WORDS = Pattern(r"\beurex\b|(above[ -]mentioned|affected) contracts|(oben genannten|o\. ?g\.) kontrakte")
_ANY_ADJUSTMENT = Pattern(r"adjust|anpassung|angepasst|R[ -]{0,3}fa[ck]tor")
_NEW_PRODUCTS = Pattern(r"\b(introduction|admission|einführung|zulassung|listing of)\b")
_CITED = Pattern(CIRCULAR.replace("e ?u ?r ?e ?x[ -]?", r"(?<!clearing[ -])\b"))
_RULE = Pattern(
    r"""(?<![\d.]) (?P<section> [1-4] (?:\.[1-9]\d?){2,3} ) (?!\.?\d)
        (?: (?:\ ?|,\ |\ and\ |\ und\ ) \((?P<clause>\d{1,2})\)
          | ,?\ (?:abs\.|absatz|paragraph|para\.)\ ?\(?(?P<clause>\d{1,2})\)? )*""",
    verbose=True,
)


def masthead(text: str) -> int | None:
    head = find_masthead(text)
    return head.match.start() if head else None


def sounds_like(text: str) -> bool:
    """A page that was copied without its head."""
    announced = _OWN_WORDS.search(text) and statement("consequence").search(text) and first_event_word(text)
    return bool(announced or R_FACTOR.search(text))


def dismiss(text: str) -> Unrelated | None:
    """The first page of a circular sums it up, so one that names no event and no adjustment has none."""
    head = find_masthead(text)
    if (
        head
        and head.form == "circular"
        and len(text) > 400
        and not (first_event_word(text) or _ANY_ADJUSTMENT.search(text))
    ):
        return Unrelated("a Eurex circular that names no corporate action")
    return None


def read(notice: Notice) -> Claims | Unrelated:
    head = find_masthead(notice.text)
    drop_footer(notice, head.match.end() if head else 0)
    title = find_title(notice, head)
    if not _is_adjustment(notice.text, head, title):
        start = title.company[0] if title.company else title.events[0]
        about = notice.text[start : title.events[1]][:140].strip()
        return Unrelated(f"a Eurex notice that adjusts no contract for a corporate action: “{about}”")
    claims = Claims("eurex", form=head.form if head else "page")
    rank_sections(notice, claims, title.events if title.company else (title.events[0], title.events[0]))
    start = read_masthead(notice, claims, head) if head else 0
    _read_subject(notice, claims, title)
    read_factor(notice, claims)
    read_products(notice, claims)
    read_reference_tables(notice, claims)
    _read_results(notice, claims)
    read_common(notice, claims, start)
    _read_citations(notice, claims)
    if head:
        read_page_date(notice, claims, head)
    return claims


def _is_adjustment(text: str, head: Masthead | None, title: Title) -> bool:
    if head is None:
        # A text about no company that goes through all the methods explains the procedure.
        methods = {match.lastgroup for match in names("methods").finditer(text)}
        return bool(title.company or statement("announcer").search(text)) or len(methods) < 3
    if head.form in ("page", "info"):
        return True
    event = first_event_word(text, *title.events)
    if title.company and event and not _NEW_PRODUCTS.search(text, title.events[0], event.start()):
        return True
    # A title in another shape, or about a product range, needs the body to say that a company's contracts change.
    lists_products = BRACKETED_CODES.search(text) and not _NEW_PRODUCTS.search(text, *title.events)
    on_a_company = title.company or statement("announcer").search(text) or lists_products
    says_so = R_FACTOR.search(text) or (statement("consequence").search(text) and first_event_word(text))
    return bool(says_so and (on_a_company or (event and R_FACTOR.search(text))))


def _read_subject(notice: Notice, claims: Claims, title: Title) -> None:
    """The title names the company and the event. The body repeats them, or stands in for a title that is lost."""
    text = notice.text
    if title.company:
        claims.company.append(notice.claim(trim_name(text[slice(*title.company)]), title.company, rank=0))
    if title.isin:
        claims.isin.append(notice.claim(text[slice(*title.isin)], title.isin, rank=0))
    announcers = list(notice.statements("announcer"))
    claims.company += (notice.name(match, rank=-1) for match in announcers[:2])
    claims.company += (notice.name(m, rank=-2) for m in islice(notice.statements("subject"), 1))
    titled = events_in(notice, title.events) if title.company or (not announcers and claims.form != "page") else None
    body = title.events[1] if titled else 0
    spans = (
        (max(start, body), end)
        for start, end in notice.sentences
        if end > body and not words("PAST").search(text, start, end)
    )
    lead = next(
        (claim for span in spans if (claim := events_in(notice, span, rank=-1, known=titled.value if titled else ()))),
        None,
    )
    if titled and lead and lead.value[0] in PRICED and not any(akin(a, b) for a in lead.value for b in titled.value):
        # The body contradicts the title, unless it only tells the story of an offer.
        lead = replace(lead, rank=0 if set(titled.value) <= PRICED | {"reference_change"} else -1)
    claims.events += filter(None, (titled, lead))


def _read_results(notice: Notice, claims: Claims) -> None:
    read = read_rows(notice, claims) + read_tables(notice, claims)
    report_unread(notice, claims, read + read_lots(notice, claims, read))
    # On the web, figures in a part of their own, and adjusted lots and series anywhere, are the result.
    factors = [claim for claim in claims.factor if claim.rank or claims.form == "newsboard"]
    figures: list[Claim[object]] = [*factors, *claims.lots, *claims.series]
    if claims.form in ("page", "newsboard"):
        claims.stage += (Claim("result", figure.source, figure.rank) for figure in newest(whole(figures))[:1])


def _read_citations(notice: Notice, claims: Claims) -> None:
    for match in notice.find(_CITED):
        if cited := notice_id("eurex", match["number"].replace(" ", ""), None):
            claims.related_notices.append(notice.claim(cited, match.span()))
    for match in notice.find(_RULE):
        for clause in match.captures("clause") or [""]:
            rule = match["section"] + (f"({clause})" if clause else "")
            claims.rule_references.append(notice.figure_claim(rule, match.span()))


PARSER = VenueParser(masthead, sounds_like, dismiss, read)
