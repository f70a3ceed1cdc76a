"""Document to claims: one subpackage for each venue."""

from normalise.claims import Claims
from parsers import borsa_italiana, eurex
from parsers.accounting import account
from parsers.common.corrections import report_missed_changes
from parsers.common.named_events import first_event_word
from parsers.common.signs import names_an_adjustment
from parsers.patterns import Pattern
from parsers.text.notice import NoticeText, flatten
from parsers.venue import TELLING_PAGE, Unrelated, UnsupportedError, VenueParser
from parsers.vocabulary import names

__all__ = ["FOREIGN", "NoticeText", "Unrelated", "UnsupportedError", "account", "dismiss", "read_claims"]

VENUES = (borsa_italiana.PARSER, eurex.PARSER)

FOREIGN = Unrelated("not a notice of Borsa Italiana or Eurex")
#: `Euronext Corporate Action Notice`, in either order, or its number: `CA/2025/123`
_EURONEXT = Pattern(
    r"corporate action notice.{0,3000}?euronext|euronext.{0,3000}?corporate action notice|\bCA/20\d\d/\d+"
)
_ADJUSTS = Pattern(r"\b(adjust(ed|ment)|rettific|anpassung|angepasst|coefficiente?\b|R[ -]{0,2}fa[ck]tor)")
_FACTOR_OR_LOT = Pattern(
    r"\b(lot size|contract size|kontraktgrö|lotto|(adjustment )?(ratio|factor)\b|faktor|coefficient|fair value)"
)
_OTHER_VENUE = Pattern(r"\b(?-i:ICE Futures|OCC|MEFF|CME|Cboe|CBOE|LIFFE|Liffe)\b|options clearing corporation")
_OWN_VENUE = Pattern(r"\b(eurex|borsa italiana)\b")
_MASTHEAD_LENGTH = 300


def _by_masthead(text: str) -> tuple[VenueParser | None, int]:
    """The venue whose masthead comes first: another's may be quoted further down."""
    first, start = None, len(text)
    for venue in VENUES:
        if (offset := venue.masthead(text[: start + _MASTHEAD_LENGTH])) is not None and offset < start:
            first, start = venue, offset
    return first, start if first else 0


def _by_wording(text: str) -> VenueParser | None:
    """The venue of a text that has lost its masthead."""
    if _OTHER_VENUE.search(text) and not _OWN_VENUE.search(text):
        return None
    return next((venue for venue in VENUES if venue.sounds_like(text)), None)


def read_claims(notice: NoticeText) -> list[Claims] | Unrelated:
    """The statements about each stock that a notice adjusts, or why it adjusts none. Raises UnsupportedError."""
    text = notice.text
    venue, notice.start = _by_masthead(text)
    if venue is None and _EURONEXT.search(text, 0, 6000):
        raise UnsupportedError(
            "a Euronext Corporate Action Notice, which is an unsupported format; "
            "enter its event with exdate review or exdate enter"
        )
    if venue := venue or _by_wording(text):
        found = venue.read(notice)
        if isinstance(found, Unrelated):
            return found
        for claims in found:
            report_missed_changes(claims)
        return found
    if not text.startswith(("{", "[")) and (names_an_adjustment(text) or _adjusts_a_lot(text)):
        raise UnsupportedError("it reads like an adjustment notice, but in no layout of Borsa Italiana or Eurex")
    return FOREIGN


def _adjusts_a_lot(text: str) -> bool:
    has_the_words = all(pattern.search(text) for pattern in (_ADJUSTS, _FACTOR_OR_LOT, names("kinds")))
    return has_the_words and bool(first_event_word(text))


def dismiss(first_page: str) -> Unrelated | None:
    """Why the first page alone rules out an adjustment. None means that the whole document must be read."""
    text = flatten(" ".join(first_page.split()))
    if venue := _by_masthead(text)[0]:
        unrelated = venue.dismiss(text)
    else:
        silent = not (any(sign.search(text) for sign in (_ADJUSTS, _EURONEXT, _OWN_VENUE)) or first_event_word(text))
        unrelated = FOREIGN if silent and len(text) > TELLING_PAGE else None
    return unrelated if unrelated and not names_an_adjustment(text) else None
