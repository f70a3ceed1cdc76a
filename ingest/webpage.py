"""What a web site puts round a notice, or sends in its place."""

import re
from typing import TYPE_CHECKING

from ingest.document import UnreadableError

if TYPE_CHECKING:
    from bs4 import Tag

_UNSHOWN = frozenset(
    {"title", "noscript", "template", "svg", "iframe", "object", "canvas", "select", "textarea", "button", "dialog"}
    | {"nav", "annotation", "annotation-xml", "del"}
)
_ROLES = frozenset({"navigation", "banner", "contentinfo", "search", "dialog", "alertdialog", "menu", "menubar"})
_FURNITURE_NAME = re.compile(
    r"""(?:^|[\s_-]) (?: cookies?\w* | consent | onetrust | breadcrumbs? | nav | navbar | navigation | menu | footer
    | sr-only | visually-?hidden | skip-?links? | market-?status | katex-html ) (?:$|[\s_-])""",
    re.I | re.X,
)
_HIDDEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden", re.I)
_CONTENT = ("main", "article", "h1")
_ERROR = re.compile(
    r"""\b(?: (?:error|errore|fehler|http|status)(?:\ code)?\W{0,3}[45]\d\d | [45]\d\d\W{0,3}(?:error|errore|fehler)
    | (?:[45]\d\d\W{1,3})? (?: not\ found | forbidden | unauthori[sz]ed | bad\ (?:request|gateway)
      | too\ many\ requests | (?:internal\ )?server\ error | service\ (?:temporarily\ )?unavailable
      | gateway\ time-?out )
    | access\ ?denied | request\ (?:was\ )?(?:rejected|blocked|unsuccessful) | captcha | just\ a\ moment
    | attention\ required | verify\ (?:that\ )?you\ are\ (?:a\ )?human | checking\ your\ browser | enable\ javascript
    | page\ (?:\w+\ ){0,5}(?:not\ be\ found|cannot\ be\ found|not\ exist) | under\ maintenance | session\ expired
    | an\ error\ (?:has\ )?occurred | something\ went\ wrong | nosuchkey
    | pagina\ non\ (?:trovata|disponibile) | accesso\ negato | servizio\ non\ disponibile
    | nicht\ gefunden | zugriff\ verweigert | wartungsarbeiten
    )\b | ^\s*(?:[45]\d\d|error|errore|fehler)\s*$""",
    re.I | re.X,
)
_SHORT_PAGE = 600
_OPENING = 120


def is_furniture(tag: "Tag") -> bool:
    """Whether an element is unseen, or the site's rather than the notice's."""
    if tag.name in _UNSHOWN:
        return True
    if tag.name in ("html", "body", "main", "tr", "td", "th"):
        return tag.name != "body" and _is_hidden(tag)
    names = " ".join(str(value) for key in ("class", "id") for value in tag.get_attribute_list(key))
    if tag.name == "footer" or tag.get("role") in _ROLES or _FURNITURE_NAME.search(names):
        # A wrapper round the whole page may be called "has-footer" or "nav-closed", and a heading after its words.
        is_container = tag.name not in ("h1", "h2", "h3", "h4", "p", "table")
        return is_container and not (tag.find(_CONTENT) or tag.find(class_=re.compile("richtext|tagline")))
    return _is_hidden(tag)


def _is_hidden(tag: "Tag") -> bool:
    return tag.has_attr("hidden") or bool(_HIDDEN.search(str(tag.get("style", ""))))


def refuse_error_page(title: str, text: str) -> None:
    """A long page is an error only if its title or its opening says so: a notice may use any of these words."""
    text = " ".join(text[:20_000].split())
    error = _ERROR.search(title) or _ERROR.search(text if len(text) < _SHORT_PAGE else text[:_OPENING])
    if error:
        raise UnreadableError(
            f'the file is a web server\'s HTML error page ("{error[0].strip()}"), not a notice: download it again'
        )
