"""Small containers for the tests."""

import io
import zipfile
from email.message import EmailMessage

from ingest.containers.unpacking import expand
from tests.ingest.pdf.making import annotated, stream

PDF = annotated(b"")


def outcomes(data):
    return {name: content if isinstance(content, bytes) else str(content) for name, content in expand("a", data)}


def zipped(members, method=zipfile.ZIP_STORED):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, method)
    return output.getvalue()


def mail_with(content, kind="application/octet-stream", *, body="See the file.", **options):
    message = EmailMessage()
    message["From"] = "desk@example.org"
    message.set_content(body)
    message.add_attachment(content, "x-kind", "x-kind", **options)
    message.set_boundary(f"edge{len(content)}")
    return bytes(message).replace(b"x-kind/x-kind", kind.encode(), 1)


def holding(content, **options):
    """A PDF with one attachment."""
    names = b"/Names<</EmbeddedFiles<</Names[(n.pdf)<</Type/Filespec/F(n.pdf)/EF<</F 6 0 R>>>>]>>>>"
    return annotated(b"", stream(content), catalog=names, **options)


def signed(content):
    """As Outlook writes it: of no stated length, and with the content in pieces."""

    def open_ended(tag, *elements):
        return tag + b"\x80" + b"".join(elements) + b"\0\0"

    pkcs7 = bytes.fromhex("06092a864886f70d0107")
    pieces = [b"\x04\x82" + len(piece).to_bytes(2) + piece for piece in (content[:9], content[9:])]
    encapsulated = open_ended(b"\x30", pkcs7 + b"\x01", open_ended(b"\xa0", open_ended(b"\x24", *pieces)))
    envelope = open_ended(b"\x30", b"\x02\x01\x01", b"\x31\x00", encapsulated, b"\x31\x00")
    return open_ended(b"\x30", pkcs7 + b"\x02", open_ended(b"\xa0", envelope))
