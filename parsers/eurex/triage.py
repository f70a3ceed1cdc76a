"""Whether a text is Eurex's, and whether it adjusts contracts for a corporate action."""

from parsers.common.named_events import first_event_word
from parsers.common.signs import GIVES_A_RESULT, names_an_adjustment
from parsers.eurex.factor import FACTOR_NAME, R_FACTOR
from parsers.eurex.masthead import Masthead, find_masthead
from parsers.eurex.products import BRACKETED_CODES
from parsers.eurex.title import Title
from parsers.patterns import Pattern
from parsers.venue import TELLING_PAGE, Unrelated
from parsers.vocabulary import names, statement

_OWN_WORDS = Pattern(r"\beurex\b|(above[ -]mentioned|affected) contracts|(oben genannten|o\. ?g\.) kontrakte")
_ANY_ADJUSTMENT = Pattern(f"adjust|anpassung|angepasst|{FACTOR_NAME}")
_NEW_PRODUCTS = Pattern(r"\b(introduction|admission|einführung|zulassung|listing of)\b")
#: `Index Total Return Future`, `DAX options`: a member's event moves the index, and no contract is adjusted.
_ON_AN_INDEX = Pattern(r"\b(index[ -](\w+ ){0,2}|(DAX|SMI|STOXX)\W{1,3})(future|option|derivat)")
_ON_A_STOCK = Pattern(
    r"""(stock|equity|aktien)[\ -]?(option|future) | (options?|futures|contracts?)\ on\ (the\ )?shares
      | auf\ (die\ )?aktien | contract\ size | kontraktgrö | R[\ -]{0,3}fa[ck]tor
      | adjustment\ result | (mentioned|affected)\ contracts""",
    verbose=True,
)
#: `the above-mentioned contracts will change`, `effects this transaction will have on the Eurex option`
_CONTRACTS_CHANGE = (
    r"above[ -]mentioned contracts will (change|be (adjusted|settled))"
    r"|adjustment (of|to) the (above[ -]mentioned|eurex (stock |equity )?option)|effects this transaction will have on"
)
#: `adjusted Version 1 contract size 105`, `Adjusted exercise prices: 560 0 -> 489 1`
_ADJUSTED_FIGURES = r"adjusted (version \d|exercise prices|strikes)[^>]{0,60}(>|size \d)"
#: `Equalization Payments. LUM JUN26 48.00 P = -0.05`
_PAYMENTS = r"equali[sz]ation payments?\b.{0,60}\b[CP] ?= ?-?\d"
#: `booked at a Fair Value Price`
_AT_FAIR_VALUE = r"booked at an? fair value price"
#: What only the body of a Eurex adjustment says, and so marks one that has lost its title too.
_BODY = Pattern(f"{_CONTRACTS_CHANGE}|{_ADJUSTED_FIGURES}|{_PAYMENTS}|{_AT_FAIR_VALUE}")
_FIRST_LINES = 150


def masthead(text: str) -> int | None:
    head = find_masthead(text)
    return head.match.start() if head else None


def sounds_like(text: str) -> bool:
    """A page that was copied without its head."""
    announced = _OWN_WORDS.search(text) and statement("consequence").search(text) and first_event_word(text)
    if announced or R_FACTOR.search(text) or _BODY.search(text):
        return True
    signs = (_OWN_WORDS, GIVES_A_RESULT, BRACKETED_CODES, statement("announcer"))
    return any(sign.search(text) for sign in signs) and names_an_adjustment(text)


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
    """A title may rule an adjustment out, but not against a body that gives figures or says that contracts change."""
    if head and head.form in ("page", "info"):
        return True
    if R_FACTOR.search(text) and head and head.form == "newsboard":
        return True
    if _ON_AN_INDEX.search(text, title.events[0], title.events[1] + _FIRST_LINES) and not _ON_A_STOCK.search(text):
        return False
    if _has_the_form(text, head, title):
        return True
    is_a_launch = _NEW_PRODUCTS.search(text, *title.events) and not _ANY_ADJUSTMENT.search(text)
    return not is_a_launch and names_an_adjustment(text)


def _has_the_form(text: str, head: Masthead | None, title: Title) -> bool:
    if head is None:
        # A text about no company that goes through all the methods explains the procedure.
        methods = {match.lastgroup for match in names("methods").finditer(text)}
        return bool(title.company or statement("announcer").search(text)) or len(methods) < 3
    # A correction or a result may say no more of its event than the number of the first circular.
    event = first_event_word(text, *title.events) or statement("follow_up").search(text, *title.events)
    if title.company and event and not _NEW_PRODUCTS.search(text, title.events[0], event.start()):
        return True
    # A title in another shape, or about a product range, needs the body to say that a company's contracts change.
    lists_products = BRACKETED_CODES.search(text) and not _NEW_PRODUCTS.search(text, *title.events)
    on_a_company = title.company or statement("announcer").search(text) or lists_products
    says_so = R_FACTOR.search(text) or (statement("consequence").search(text) and first_event_word(text))
    return bool(says_so and (on_a_company or (event and R_FACTOR.search(text))))
