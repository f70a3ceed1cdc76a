"""Whether a text is Eurex's, and whether it adjusts contracts for a corporate action."""

from parsers.common.named_events import first_event_word
from parsers.eurex.factor import R_FACTOR
from parsers.eurex.masthead import Masthead, find_masthead
from parsers.eurex.products import BRACKETED_CODES
from parsers.eurex.title import Title
from parsers.text.patterns import Pattern
from parsers.venue import TELLING_PAGE, Unrelated
from parsers.vocabulary import names, statement

_OWN_WORDS = Pattern(r"\beurex\b|(above[ -]mentioned|affected) contracts|(oben genannten|o\. ?g\.) kontrakte")
_ANY_ADJUSTMENT = Pattern(r"adjust|anpassung|angepasst|R[ -]{0,3}fa[ck]tor")
_NEW_PRODUCTS = Pattern(r"\b(introduction|admission|einführung|zulassung|listing of)\b")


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
    is_summary = head and head.form == "circular" and len(text) > TELLING_PAGE
    if is_summary and not (
        first_event_word(text) or statement("follow_up").search(text) or _ANY_ADJUSTMENT.search(text)
    ):
        return Unrelated("a Eurex circular that names no corporate action")
    return None


def is_adjustment(text: str, head: Masthead | None, title: Title) -> bool:
    if head is None:
        # A text about no company that goes through all the methods explains the procedure.
        methods = {match.lastgroup for match in names("methods").finditer(text)}
        return bool(title.company or statement("announcer").search(text)) or len(methods) < 3
    if head.form in ("page", "info"):
        return True
    # A correction or a result may say no more of its event than the number of the first circular.
    event = first_event_word(text, *title.events) or statement("follow_up").search(text, *title.events)
    if title.company and event and not _NEW_PRODUCTS.search(text, title.events[0], event.start()):
        return True
    # A title in another shape, or about a product range, needs the body to say that a company's contracts change.
    lists_products = BRACKETED_CODES.search(text) and not _NEW_PRODUCTS.search(text, *title.events)
    on_a_company = title.company or statement("announcer").search(text) or lists_products
    says_so = R_FACTOR.search(text) or (statement("consequence").search(text) and first_event_word(text))
    return bool(says_so and (on_a_company or (event and R_FACTOR.search(text))))
