"""What a PKCS #7 envelope holds: a mail that S/MIME has wrapped whole, or a `.p7m` file. No signature is checked."""

from collections.abc import Iterator
from typing import NamedTuple

from ingest.containers.part import Part
from ingest.document import UnreadableError

#: The object identifiers of the kinds of envelope: 1.2.840.113549.1.7.*, and 1.2.840.113549.1.9.16.1.23.
_PKCS7 = bytes.fromhex("06092a864886f70d0107")
_SIGNED = _PKCS7 + b"\x02"
_AUTHENTICATED_AND_ENCRYPTED = bytes.fromhex("060b2a864886f70d0109100117")
_SEQUENCE, _CONSTRUCTED, _LONG_FORM = b"\x30", 0x20, 0x80
_HEAD = 24


class _Element(NamedTuple):
    """A value in ASN.1's basic encoding: either octets or further elements."""

    octets: bytes
    children: "list[_Element]"
    end: int

    def flattened(self) -> bytes:
        return self.octets + b"".join(child.flattened() for child in self.children)


def is_envelope(data: bytes) -> bool:
    return data.startswith(_SEQUENCE) and (_PKCS7 in data[:_HEAD] or _AUTHENTICATED_AND_ENCRYPTED in data[:_HEAD])


def parts(data: bytes) -> Iterator[Part]:
    """Nothing, for a signature that is apart from what it signs."""
    if _SIGNED not in data[:_HEAD]:
        raise UnreadableError("the mail or file is encrypted: save the notice from the program that can open it")
    try:
        _, wrapper = _element(data, 0).children
        _version, _algorithms, encapsulated, *_ = wrapper.children[0].children
        contents = [element.flattened() for element in encapsulated.children[1:]]
    except (IndexError, ValueError, RecursionError) as error:
        raise UnreadableError("the signed file is cut off or damaged") from error
    for content in contents:
        yield Part("signed", content)


def _element(data: bytes, start: int) -> _Element:
    tag, length = data[start], data[start + 1]
    position = start + 2
    is_open_ended = length == _LONG_FORM
    if length >= _LONG_FORM:
        digits = length - _LONG_FORM
        length = int.from_bytes(data[position : position + digits])
        position += digits
    end = position + length
    if end > len(data):
        raise ValueError("the element is longer than the file")
    if not tag & _CONSTRUCTED:
        return _Element(data[position:end], [], end)
    children = []
    while position < end or (is_open_ended and not data.startswith(b"\0\0", position)):
        children.append(_element(data, position))
        position = children[-1].end
    return _Element(b"", children, position + 2 if is_open_ended else end)
