"""Mail in its transport form (.eml, .mbox, and web pages saved as .mht): the body, and every other part."""

import email
import email.errors
import email.header
import email.parser
import email.policy
import html
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from email.message import Message
from typing import Any, cast

from ingest.containers.part import Part
from ingest.decoding import decode
from ingest.document import UnreadableError
from ingest.sniffing import ZIP_SIGNATURE

#: Only a mail program writes these. A circular too may open with a date, a sender and a subject.
_TRANSPORT_FIELDS = frozenset({"content-type", "content-transfer-encoding", "mime-version", "received", "message-id"})
_LONGEST_HEADER = 500_000
_UTF16_MARKS = (b"\xff\xfe", b"\xfe\xff")
#: A byte order mark, empty lines, or the count of bytes with which Apple Mail opens a file.
_LEAD_IN = re.compile(rb"(?:\xef\xbb\xbf)?\s*(?:\d+ *\n)?")
_FIRST_LINE = re.compile(rb"From |[!-9;-~]+:")
_HEADER_TO_LAST_MIME_FIELD = re.compile(rb"(?:[^\r\n]+\r?\n)+(?=content-t[\w-]+:)", re.I)
_STRAY_LINE = re.compile(rb"\n(?![!-9;-~]+:|[ \t]|\Z)")
_NEXT_IN_MAILBOX = re.compile(rb"^(?=From \S+ .*\d:\d\d.*\r?\n[\w.-]+:)", re.M)
_SOFT_LINE_BREAK = re.compile(r"=[ \t]*(?:\r\n?|\n)")

_ENCODINGS = frozenset({"", "7bit", "8bit", "binary", "quoted-printable", "base64", "x-uuencode", "uuencode", "x-uue"})
#: Parts that are the mail's own machinery, or a saved web page's.
_MACHINERY = re.compile(r"/(?:x-)?(?:pkcs7-signature|pgp-signature|pgp-keys|applefile|css|javascript|font-\w+)$|^font/")
_WITHHELD = {
    "application/pgp-encrypted": "the mail is encrypted: save the notice from the program that can open it",
    "message/partial": "the mail is one piece of a split message: save the notice from your mail program",
    "message/external-body": "the mail only points to a file that is kept elsewhere",
}
_PDF_OR_ZIP = (b"%PDF", ZIP_SIGNATURE)
#: In pixels. A picture in a mail that is narrower or lower than this is a logo.
_SMALLEST_PAGE = (400, 200)
#: Mail programs put a line about MIME before the first part. A longer text there is read as a part of its own.
_LONGEST_REMARK = 300

_UNSHOWN_MARKUP = re.compile(r"<(style|script|title)\b.*?(?:</\1\s*>|\Z)|<!--.*?(?:-->|\Z)|<[^<>]*>", re.I | re.S)
#: What a mail program adds to the plain twin of an HTML body: addresses of links, and names of pictures.
_LINKS_AND_PICTURES = re.compile(r"<[^<>\s]*>|\[[^\[\]]{0,300}\]|\b(?:https?|mailto|cid|tel):\S+")
_WORD = re.compile(r"[^\W_]+")


class _Policy(email.policy.Compat32):
    """The older policy, which accepts a malformed field. The default one raises."""

    def header_fetch_parse(self, name: str, value: str) -> str:
        return " ".join(decode(value.encode("utf-8", "surrogateescape")).split())


class _MimePart(Message):
    def declared_type(self) -> str:
        return super().get_content_type()

    def get_content_type(self) -> str:
        """Keeps the parser out of a forwarded mail, which is then a file like any other, whatever its encoding."""
        declared = self.declared_type()
        return "application/octet-stream" if declared.startswith("message/") else declared

    def set_payload(self, payload: Any, charset: Any = None) -> None:
        """Mends soft line breaks. Python's decoder misses one with spaces after it, and stops at one with a bare CR."""
        if isinstance(payload, str) and self.transfer_encoding() == "quoted-printable":
            payload = _SOFT_LINE_BREAK.sub("=\n", payload)
        super().set_payload(payload, charset)

    def transfer_encoding(self) -> str:
        return self.get("content-transfer-encoding", "").lower()


def is_mail(data: bytes) -> bool:
    head = _mended(data[:_LONGEST_HEADER]) if data.startswith(_UTF16_MARKS) else _from_first_field(data)
    if not _FIRST_LINE.match(head):
        return False
    fields = email.parser.BytesHeaderParser().parsebytes(_mended(head[:_LONGEST_HEADER]))
    return any(name.lower() in _TRANSPORT_FIELDS for name in fields)


def body(data: bytes) -> str:
    """The text of the mail itself, as HTML or plain."""
    with _parsed(data) as message:
        leaf = _body_among(_leaves(message))
        if leaf is None:
            raise UnreadableError("the mail is empty: it has neither text nor an attachment")
        return _text(leaf)


def parts(data: bytes) -> Iterator[Part]:
    """The mail itself if it has a body or nothing else, and then its other parts."""
    if data.startswith(b"From ") and len(mails := _NEXT_IN_MAILBOX.split(data)[1:]) > 1:
        yield from (Part(f"mail-{number}.eml", mail) for number, mail in enumerate(mails, 1))
        return
    with _parsed(data) as message:
        leaves = _leaves(message)
        own = _body_among(leaves)
        others = [_part(leaf, number) for number, leaf in enumerate(leaves, 1) if leaf is not own]
        others += _outside_the_parts(message)
    if own is not None or not others:
        yield Part("", data)
    yield from others


def _from_first_field(data: bytes) -> bytes:
    lead_in = _LEAD_IN.match(data)
    return data[lead_in.end() :] if lead_in else data


def _mended(data: bytes) -> bytes:
    """A header line that has lost its indent would end the header, and hide the fields that say how to read on."""
    data = _from_first_field(decode(data).encode() if data.startswith(_UTF16_MARKS) else data)
    header = _HEADER_TO_LAST_MIME_FIELD.match(data, 0, _LONGEST_HEADER)
    if header is None or b"\n--" in header[0]:
        return data
    return _STRAY_LINE.sub(b"\n ", header[0]) + data[header.end() :]


@contextmanager
def _parsed(data: bytes) -> Iterator[_MimePart]:
    try:
        yield cast(_MimePart, email.message_from_bytes(_mended(data), _MimePart, policy=_Policy()))
    except UnreadableError:
        raise
    except Exception as error:  # the email package parses fields when they are asked for, and raises what it meets
        raise UnreadableError(f"the mail is damaged ({type(error).__name__})") from error


def _leaves(message: _MimePart) -> list[_MimePart]:
    """The parts that may say something: no decoration, and no plain twin of an HTML body."""
    leaves = [leaf for leaf in message.walk() if not leaf.is_multipart() and not _is_decoration(leaf)]
    pages = " ".join(_shown(leaf) for leaf in leaves if _is_running_text(leaf) and _is_html(leaf))
    return [leaf for leaf in leaves if _is_html(leaf) or not (_is_running_text(leaf) and _repeats(leaf, pages))]


def _body_among(leaves: list[_MimePart]) -> _MimePart | None:
    texts = list(filter(_is_running_text, leaves))
    return next(filter(_is_html, texts), texts[0] if texts else None)


def _is_html(leaf: _MimePart) -> bool:
    return leaf.get_content_type() == "text/html"


def _is_text(leaf: _MimePart) -> bool:
    return leaf.get_content_type() in ("text/plain", "text/html") and not _fault(leaf)


def _is_running_text(leaf: _MimePart) -> bool:
    """A part without a type counts as plain text, even if it is a PDF."""
    is_attached = _name(leaf) or leaf.get_content_disposition() == "attachment"
    return _is_text(leaf) and not is_attached and not _payload(leaf).startswith(_PDF_OR_ZIP)


def _is_decoration(leaf: _MimePart) -> bool:
    if _MACHINERY.search(leaf.get_content_type()):
        return True
    if leaf.get_content_maintype() == "image":
        return "content-location" in leaf or leaf.get_content_subtype() == "svg+xml" or _is_logo(_payload(leaf))
    return _is_text(leaf) and not _shown(leaf).strip()


def _is_logo(data: bytes) -> bool:
    from PIL import Image

    with suppress(Exception), Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "GIF", "BMP", "WEBP")) as picture:
        return picture.width < _SMALLEST_PAGE[0] or picture.height < _SMALLEST_PAGE[1]
    return False  # The reader of pictures will say what is wrong with it.


def _shown(leaf: _MimePart) -> str:
    text = _text(leaf)
    return html.unescape(_UNSHOWN_MARKUP.sub("", text)) if _is_html(leaf) else text


def _repeats(leaf: _MimePart, pages: str) -> bool:
    """Whether plain text has no word that the HTML lacks. Without its tags, the HTML may run two words together."""
    words = set(_WORD.findall(_LINKS_AND_PICTURES.sub(" ", _text(leaf)).lower()))
    pages = pages.lower()
    return bool(pages) and all(word in pages for word in words.difference(_WORD.findall(pages)))


def _part(leaf: _MimePart, number: int) -> Part:
    name = _name(leaf) or f"part-{number}"
    if fault := _fault(leaf):
        return Part(name, UnreadableError(fault))
    payload = _payload(leaf)
    if _is_text(leaf) and not payload.startswith(_PDF_OR_ZIP) and _text(leaf) != decode(payload):
        payload = _text(leaf).encode()  # Only the mail says how the bytes are to be read.
    return Part(name, payload)


def _fault(leaf: _MimePart) -> str | None:
    encoding = leaf.transfer_encoding()
    if encoding not in _ENCODINGS:
        return f"this part of the mail has an unknown encoding ({encoding[:40]})"
    _payload(leaf)  # Decoding is what finds the defect.
    if any(isinstance(defect, email.errors.InvalidBase64LengthDefect) for defect in leaf.defects):
        return "this part of the mail is cut off or damaged"
    if leaf.get_content_maintype() == "multipart":
        return "the mail is damaged: its parts cannot be told apart"
    return _WITHHELD.get(leaf.declared_type())


def _outside_the_parts(message: _MimePart) -> Iterator[Part]:
    """What a damaged mail has between its parts, or lacks at its end."""
    for holder in filter(_MimePart.is_multipart, message.walk()):
        for text in (holder.preamble, holder.epilogue):
            if text and len(text.strip()) > _LONGEST_REMARK:
                yield Part("between-parts", text.encode("utf-8", "surrogateescape"))
    defects = (defect for part in message.walk() for defect in part.defects)
    if any(isinstance(defect, email.errors.CloseBoundaryNotFoundDefect) for defect in defects):
        yield Part("rest", UnreadableError("the mail is cut off, so parts may be missing: save it again"))


def _name(leaf: _MimePart) -> str:
    """A malformed name is no reason to lose the file."""
    with suppress(LookupError, ValueError, TypeError, email.errors.HeaderParseError):
        name = leaf.get_filename("")
        return str(email.header.make_header(email.header.decode_header(name))) if "=?" in name else name
    return "attachment"


def _payload(leaf: _MimePart) -> bytes:
    payload = leaf.get_payload(decode=True)
    return payload if isinstance(payload, bytes) else b""


def _text(leaf: _MimePart) -> str:
    charset = leaf.get_content_charset()
    text = _payload(leaf).decode("utf-7", "replace") if charset == "utf-7" else decode(_payload(leaf), charset)
    if str(leaf.get_param("delsp")).lower() == "yes":  # RFC 3676: such a space marks a break inside a word or line
        return re.sub(r" \r?\n", "", text)
    return text
