"""Mail in its transport form (.eml, and web pages saved as .mht): the body and the attachments."""

import email
import email.policy
import re
from email.message import EmailMessage

from ingest.decoding import decode
from ingest.document import UnreadableError

_HEADER = re.compile(rb"(?:From .*\n)?(?:[\w-]+:.*\n(?:[ \t]+\S.*\n)*)+")
_MIME_FIELD = re.compile(rb"^(?:content-type: *multipart/|content-transfer-encoding: *(?:quoted|base64))", re.I | re.M)


def is_encoded(data: bytes) -> bool:
    """Whether this is a mail whose body cannot be read as it stands."""
    header = _HEADER.match(data, 0, 100_000)
    return bool(header and _MIME_FIELD.search(header[0]))


def body(data: bytes) -> str:
    part = _message(data).get_body(("html", "plain"))
    if part is None:
        raise UnreadableError("the mail has no text")
    return decode(_payload(part), part.get_content_charset())


def attachments(data: bytes) -> list[tuple[str, bytes]]:
    """The attached files by name, without the logos and other pictures that are part of the message."""
    if not is_encoded(data):
        return []
    return [
        (part.get_filename() or "attachment", _payload(part))
        for part in _message(data).walk()
        if not part.is_multipart() and (part.is_attachment() or part.get_content_type() == "application/pdf")
    ]


def _message(data: bytes) -> EmailMessage:
    try:
        return email.message_from_bytes(data, EmailMessage, policy=email.policy.default)
    except (RecursionError, ValueError, IndexError) as error:
        raise UnreadableError("the mail is damaged") from error


def _payload(part: email.message.Message) -> bytes:
    payload = part.get_payload(decode=True)
    return payload if isinstance(payload, bytes) else b""
