"""The company and the event. The title names them; the body repeats them, or stands in for a lost title."""

from dataclasses import replace
from itertools import islice
from typing import cast

from normalise.claims import Claim, Claims
from normalise.event_types import EXCHANGES, PRICED, akin
from normalise.names import split_share_class, without_legal_form
from normalise.record import EventType
from parsers.common.named_events import events_in
from parsers.eurex.closing_prices import CLOSE, share_named
from parsers.eurex.title import Title
from parsers.text.notice import NoticeText, trim_name
from parsers.vocabulary import names, statement, words

Events = Claim[tuple[EventType, ...]]


def read_subject(notice: NoticeText, claims: Claims, title: Title) -> None:
    text = notice.text
    if target := offer_target(notice, title):
        claims.company.append(target)
    elif title.company:
        claims.company.append(notice.claim(trim_name(text[slice(*title.company)]), title.company, rank=0))
    if title.company and (share_class := split_share_class(text[slice(*title.company)])[1]):
        claims.share_class.append(notice.claim(share_class, title.company, rank=0))
    if title.isin:
        claims.isin.append(notice.claim(text[slice(*title.isin)], title.isin, rank=0))
    # The company that announces something may be the bidder, so the body's names are only fallbacks.
    announcers = list(islice(notice.statements("announcer"), 2))
    claims.company += (notice.name(match, rank=-1) for match in islice(notice.statements("target"), 1))
    claims.company += (notice.name(match, rank=-2) for match in announcers)
    claims.company += (notice.name(match, rank=-3) for match in islice(notice.statements("subject"), 1))
    has_title = title.company or not (announcers or claims.form == "page")
    titled = events_in(notice, title.events) if has_title else None
    if not titled and title.company and claims.form == "newsboard":
        titled = _short_event(notice, title)
    lead = _first_events_in_body(notice, title.events[1] if titled else 0, titled.value if titled else ())
    if titled and lead and _contradicts(lead.value, titled.value):
        lead = replace(lead, rank=titled.rank)
    claims.events += filter(None, (titled, lead))
    # The price beside the result of a takeover may be the bidder's.
    if not claims.company and not any(EXCHANGES.intersection(claim.value) for claim in claims.events):
        claims.company += _priced_company(notice)


def _priced_company(notice: NoticeText) -> list[Claim[str]]:
    """A bare result names its company only beside the closing price."""
    closes = list(notice.find(CLOSE))
    name = share_named(closes[0]) if len(closes) == 1 else None
    return [notice.claim(name, closes[0].span("name"), rank=-4)] if name else []


def offer_target(notice: NoticeText, title: Title) -> Claim[str] | None:
    """The target, under a title that names the bidder first."""
    return _target_in_title(notice, title) or _target_in_body(notice, title)


def _target_in_body(notice: NoticeText, title: Title) -> Claim[str] | None:
    """`Bidder AG / Example AG: Takeover`, where the body says which of the two is bid for."""
    match = next(notice.statements("target"), None)
    if not (match and title.company):
        return None
    target = notice.name(match, rank=0)
    if without_legal_form(target.value) not in notice.text[slice(*title.company)].partition("/")[2]:
        return None
    notice.mark_read(title.company)
    return target


def _target_in_title(notice: NoticeText, title: Title) -> Claim[str] | None:
    """`Bidder AG: Offer to the shareholders of Example AG`. Titles capitalise any word, so the body must repeat it."""
    found = (statement(key).search(notice.text, *title.events) for key in ("target", "target_in_title"))
    for match in filter(None, found):
        target = notice.name(match, rank=0)
        if notice.text.find(without_legal_form(target.value), title.events[1]) >= 0:
            if title.company:
                notice.mark_read(title.company)
            return target
    return None


def _short_event(notice: NoticeText, title: Title) -> Events | None:
    match = next(notice.find(names("title_events"), *title.events), None)
    return notice.claim((cast(EventType, match.lastgroup),), match.span(), rank=0) if match else None


def _first_events_in_body(notice: NoticeText, body: int, known: tuple[EventType, ...]) -> Events | None:
    for start, end in notice.sentences:
        is_current = end > body and not words("PAST").search(notice.text, start, end)
        if is_current and (events := events_in(notice, (max(start, body), end), rank=-1, known=known)):
            return events
    return None


def _contradicts(body: tuple[EventType, ...], title: tuple[EventType, ...]) -> bool:
    """Whether the body opens with another event than the title's. That is usual for an offer, so it does not count."""
    is_simple = set(title) <= PRICED | {"reference_change"}
    return is_simple and body[0] in PRICED and not any(akin(one, other) for one in body for other in title)
