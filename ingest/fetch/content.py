"""Whether a download is what it should be, and whether it says anything new."""

import io
import re
import warnings
import zipfile

from bs4 import BeautifulSoup, ParserRejectedMarkup, UnusualUsageWarning

from ingest import limits
from ingest.document import UnreadableError
from ingest.fetch.addresses import resolve
from ingest.fetch.config import SourceConfig
from ingest.fetch.errors import FetchError, LastingError
from ingest.sniffing import ZIP_SIGNATURE
from ingest.webpage import refuse_error_page

_FORMS = {"pdf": "a PDF", "zip": "a zip archive", "html": "a web page", "txt": "text"}
_MARKUP = re.compile(rb"<(?:!doctype\s+html|html|head|body|div|p|h1|table)[\s>]", re.IGNORECASE)
_OPENING = re.compile(rb"<html[\s>]", re.IGNORECASE)
_CLOSING = re.compile(rb"</html\s*>", re.IGNORECASE)
#: How far from either end of a file its marks are looked for.
_MARGIN = 2048
_CLOSED_FOR_NOW = re.compile(
    r"""\b(?: (?:scheduled|planned|site|system|for|undergoing)\ maintenance | maintenance\ (?:mode|work|window)
    | back\ (?:soon|shortly) | (?:temporarily|currently)\ (?:unavailable|offline|down)
    | in\ manutenzione | manutenzione\ (?:programmata|in\ corso) | wartungs(?:modus|fenster) )\b
    | ^\W*(?:maintenance|manutenzione|wartung)\W*$""",
    re.IGNORECASE | re.VERBOSE,
)
#: A shorter text that mentions maintenance is a maintenance page. A shorter saved text may be replaced by anything.
_FEW_WORDS = 60
#: An edit adds to a notice or changes it. It does not leave less than this share of its words.
_LEAST_KEPT = 1 / 3


def _form_of(data: bytes) -> str:
    """The extension that suits the bytes, whatever the address or the Content-Type claimed."""
    head = data[:_MARGIN]
    if head.startswith(ZIP_SIGNATURE):
        return "zip"
    if b"%PDF-" in head and not _MARKUP.search(head.partition(b"%PDF-")[0]):
        return "pdf"
    return "html" if _MARKUP.search(head) or _OPENING.search(data) else "txt"


def verify(data: bytes, expected: str | None, *, must_close: bool) -> str:
    """The form of a whole download. `must_close` is for a page whose closing tag is the only proof that it is whole."""
    if not data.strip():
        raise FetchError("the download is empty")
    form = _form_of(data)
    if expected in _FORMS and form != expected:
        raise FetchError(f"expected {_FORMS[expected]}, but the site sent {_FORMS[form]}")
    if form == "txt":
        _require_no_error_page("", data[:_MARGIN].decode(errors="replace"))
    if form == "html" and len(data) > limits.MAX_TEXT_BYTES:
        raise LastingError(f"the page is larger than {limits.MAX_TEXT_BYTES // limits.MEGABYTE} MB")
    if (
        (form == "pdf" and b"%%EOF" not in data.rstrip(b"\0 \r\n")[-_MARGIN:])
        or (form == "zip" and not zipfile.is_zipfile(io.BytesIO(data)))
        or (form == "html" and must_close and _OPENING.search(data) and not is_closed(data))
    ):
        raise FetchError(f"the download was cut off: it is {_FORMS[form]} without its end")
    return form


def is_closed(page: bytes) -> bool:
    return _CLOSING.search(page) is not None


def parse_page(data: bytes) -> BeautifulSoup:
    try:
        with warnings.catch_warnings(action="ignore", category=UnusualUsageWarning):
            return BeautifulSoup(data, "lxml")
    except (ValueError, ParserRejectedMarkup):
        raise FetchError("the page is garbled: it cannot be read as HTML") from None


def base_of(page: BeautifulSoup, address: str) -> str:
    """The address that the page's relative links start from."""
    base = page.select_one("base[href]")
    return resolve(address, str(base["href"])) if base else address


def require_notice(page: BeautifulSoup, source: SourceConfig) -> None:
    """Refuse a page without the parts of a notice: sites answer 200 with error and maintenance pages."""
    if source.page_body is None:
        _require_no_error_page(page.title.get_text() if page.title else "", page.get_text(" "))
    for key, selector in (("page_body", source.page_body), ("page_date", source.page_date)):
        if selector and not page.select_one(selector):
            raise FetchError(
                f"the page is not a notice, or its structure has changed: nothing matches {key} ({selector})"
            )


def _require_no_error_page(title: str, text: str) -> None:
    try:
        refuse_error_page(title, text)
    except UnreadableError:
        raise FetchError("the site sent an error page in place of the notice") from None
    words = text.split()
    if _CLOSED_FOR_NOW.search(title) or (len(words) < _FEW_WORDS and _CLOSED_FOR_NOW.search(" ".join(words))):
        raise FetchError("the site sent a maintenance page in place of the notice")


def require_edition(data: bytes, held: bytes, form: str) -> None:
    """Refuse a page or a text that has lost most of the saved one. This catches error pages in any wording."""
    new, old = (
        set((parse_page(each).get_text(" ") if form == "html" else each.decode(errors="replace")).split())
        for each in (data, held)
    )
    if len(old) >= _FEW_WORDS and len(old & new) < _LEAST_KEPT * len(old) and len(new) < len(old):
        raise FetchError("the page has lost most of the saved notice; if it is right, remove the saved file")


def attachments_of(page: BeautifulSoup, address: str, source: SourceConfig) -> list[str]:
    links = page.select(source.attachments) if source.attachments else []
    base = base_of(page, address)
    return list(dict.fromkeys(resolve(base, str(link["href"])) for link in links if link.get("href")))


def substance_of(page: BeautifulSoup, source: SourceConfig) -> list[str]:
    """What the page says. Tokens, scripts and menus differ from one request to the next, and are no edit."""
    selectors = filter(None, (source.page_body, source.page_date, source.page_details, source.attachments))
    parts = page.select(", ".join(selectors)) if source.page_body else [page]
    # A figure that is struck through has been edited, though the words are the same.
    struck = [tag for part in parts for tag in part.select("s, del, strike, [style*=line-through]")]
    return [" ".join(tag.get_text(" ").split()) for tag in (*parts, *struck)]
