"""The company and the event. The title names them; the body repeats them, or stands in for a lost title."""

from dataclasses import replace
from itertools import islice

from normalise.claims import Claim, Claims
from normalise.event_types import PRICED, akin
from normalise.record import EventType
from parsers.common.named_events import events_in
from parsers.eurex.title import Title
from parsers.text.notice import NoticeText, trim_name
from parsers.vocabulary import words

Events = Claim[tuple[EventType, ...]]


def read_subject(notice: NoticeText, claims: Claims, title: Title) -> None:
    text = notice.text
    if title.company:
        claims.company.append(notice.claim(trim_name(text[slice(*title.company)]), title.company, rank=0))
    if title.isin:
        claims.isin.append(notice.claim(text[slice(*title.isin)], title.isin, rank=0))
    # The company that announces something may be the bidder, so the body's names are only fallbacks.
    announcers = list(islice(notice.statements("announcer"), 2))
    claims.company += (notice.name(match, rank=-1) for match in announcers)
    claims.company += (notice.name(match, rank=-2) for match in islice(notice.statements("subject"), 1))
    has_title = title.company or not (announcers or claims.form == "page")
    titled = events_in(notice, title.events) if has_title else None
    lead = _first_events_in_body(notice, title.events[1] if titled else 0, titled.value if titled else ())
    if titled and lead and _contradicts(lead.value, titled.value):
        lead = replace(lead, rank=titled.rank)
    claims.events += filter(None, (titled, lead))


def _first_events_in_body(notice: NoticeText, body: int, known: tuple[EventType, ...]) -> Events | None:
    for start, end in notice.sentences:
        is_current = end > body and not words("PAST").search(notice.text, start, end)
        if is_current and (events := events_in(notice, (max(start, body), end), rank=-1, known=known)):
            return events
    return None


def _contradicts(body: tuple[EventType, ...], title: tuple[EventType, ...]) -> bool:
    """The story of an offer may name any event; the story of a split or a dividend should name its own."""
    is_simple = set(title) <= PRICED | {"reference_change"}
    return is_simple and body[0] in PRICED and not any(akin(one, other) for one in body for other in title)
