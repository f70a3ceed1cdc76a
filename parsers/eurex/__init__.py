"""Eurex: the circular, the information sheet, and the three web forms, in German or English."""

from normalise.claims import Claim, Claims, newest, whole
from parsers.common.lot_tables import read_lot_tables
from parsers.common.statements import read_common
from parsers.eurex import triage
from parsers.eurex.citations import read_citations
from parsers.eurex.closing_prices import read_closing_prices
from parsers.eurex.expiry_rows import read_equalisation_payments, read_settlement_prices
from parsers.eurex.factor import read_factor
from parsers.eurex.lot_sentences import read_lot_sentences
from parsers.eurex.lots import read_lots
from parsers.eurex.masthead import Masthead, drop_footer, find_masthead, read_masthead, read_page_date
from parsers.eurex.one_stock import narrowed, without_other_results
from parsers.eurex.posts import read_post_title
from parsers.eurex.products import read_products
from parsers.eurex.reference import read_reference_tables
from parsers.eurex.sections import rank_sections
from parsers.eurex.series import read_series
from parsers.eurex.series_tables import read_series_tables
from parsers.eurex.several_stocks import several_stocks
from parsers.eurex.subject import read_subject
from parsers.eurex.tendered_line import read_tendered_line
from parsers.eurex.title import Title, find_title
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
    claims = _ranked(notice, head, title)
    if not (stocks := several_stocks(notice, title)):
        return [_read_into(claims, notice, head, title)]
    views = [(stock, without_other_results(notice, stock, stocks)) for stock in stocks]
    return [narrowed(_read_into(_ranked(view, head, title), view, head, title), stock) for stock, view in views]


def _ranked(notice: NoticeText, head: Masthead | None, title: Title) -> Claims:
    """New claims, with the notice's parts ranked. Every later claim takes its rank from its part."""
    claims = Claims("eurex", form=head.form if head else "page")
    rank_sections(notice, claims, title.events if title.company else (title.events[0], title.events[0]))
    return claims


def _read_into(claims: Claims, notice: NoticeText, head: Masthead | None, title: Title) -> Claims:
    start = read_masthead(notice, claims, head) if head else 0
    read_subject(notice, claims, title)
    read_factor(notice, claims)
    read_closing_prices(notice, claims)
    read_products(notice, claims)
    read_reference_tables(notice, claims)
    _read_results(notice, claims)
    if claims.form == "newsboard":
        read_post_title(notice, claims, (start, max(title.events[1], notice.line_end(title.events[0]))))
    read_common(notice, claims, start)
    read_tendered_line(notice, claims)
    read_citations(notice, claims)
    if head:
        read_page_date(notice, claims, head)
    return claims


def _read_results(notice: NoticeText, claims: Claims) -> None:
    read = read_series(notice, claims) + read_settlement_prices(notice, claims)
    read += read_series_tables(notice, claims) + read_lot_tables(notice, claims) + read_lot_sentences(notice, claims)
    read_lots(notice, claims, read)
    read_equalisation_payments(notice, claims)
    # A page or a post is a result if it gives adjusted figures. A page's factor alone may be only announced, unless
    # it stands in a later part or beside a closing price.
    has_close = any(claim.value.role == "closing_price" for claim in claims.amounts)
    factors = [claim for claim in claims.factor if claim.rank or has_close or claims.form == "newsboard"]
    rows = [*claims.series, *claims.settlement_prices, *claims.equalisation_payments]
    figures: list[Claim[object]] = [*factors, *claims.lots, *rows]
    if claims.form in ("page", "newsboard"):
        claims.stage += (Claim("result", figure.source, figure.rank) for figure in newest(whole(figures))[:1])


PARSER = VenueParser(triage.masthead, triage.sounds_like, triage.dismiss, read)
