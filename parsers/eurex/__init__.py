"""Eurex: the circular, the information sheet, and the three web forms, in German or English."""

from normalise.claims import Claim, Claims, newest, whole
from parsers.common.lot_tables import read_lot_tables
from parsers.common.statements import read_common
from parsers.eurex import triage
from parsers.eurex.citations import read_citations
from parsers.eurex.factor import read_factor
from parsers.eurex.lot_sentences import read_lot_sentences
from parsers.eurex.lots import read_lots
from parsers.eurex.masthead import drop_footer, find_masthead, read_masthead, read_page_date
from parsers.eurex.products import read_products
from parsers.eurex.reference import read_reference_tables
from parsers.eurex.sections import rank_sections
from parsers.eurex.series import read_rows, report_unread
from parsers.eurex.series_tables import read_tables
from parsers.eurex.subject import read_subject
from parsers.eurex.title import find_title
from parsers.text.notice import NoticeText
from parsers.venue import Unrelated, VenueParser


def read(notice: NoticeText) -> list[Claims] | Unrelated:
    head = find_masthead(notice.text)
    drop_footer(notice, head.match.end() if head else 0)
    title = find_title(notice, head)
    if not triage.is_adjustment(notice.text, head, title):
        start = title.company[0] if title.company else title.events[0]
        about = notice.text[start : title.events[1]][:140].strip()
        return Unrelated(f"a Eurex notice that adjusts no contract for a corporate action: “{about}”")
    claims = Claims("eurex", form=head.form if head else "page")
    rank_sections(notice, claims, title.events if title.company else (title.events[0], title.events[0]))
    start = read_masthead(notice, claims, head) if head else 0
    read_subject(notice, claims, title)
    read_factor(notice, claims)
    read_products(notice, claims)
    read_reference_tables(notice, claims)
    _read_results(notice, claims)
    read_common(notice, claims, start)
    read_citations(notice, claims)
    if head:
        read_page_date(notice, claims, head)
    return [claims]


def _read_results(notice: NoticeText, claims: Claims) -> None:
    read = read_rows(notice, claims) + read_tables(notice, claims) + read_lot_tables(notice, claims)
    read += read_lot_sentences(notice, claims)
    report_unread(notice, claims, read + read_lots(notice, claims, read))
    # On the web, figures in a part of their own, and adjusted lots and series anywhere, are the result.
    factors = [claim for claim in claims.factor if claim.rank or claims.form == "newsboard"]
    figures: list[Claim[object]] = [*factors, *claims.lots, *claims.series]
    if claims.form in ("page", "newsboard"):
        claims.stage += (Claim("result", figure.source, figure.rank) for figure in newest(whole(figures))[:1])


PARSER = VenueParser(triage.masthead, triage.sounds_like, triage.dismiss, read)
