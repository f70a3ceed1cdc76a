"""Undoes a body's Content-Encoding. httpx would accept a stream that is cut off, and expand one without limit."""

import gzip
import io
import zlib
from collections.abc import Sequence

from ingest.fetch.errors import LastingError

ACCEPTED = "gzip, deflate"

#: Some servers put a character set or a mail's term where the compression belongs.
_PLAIN = frozenset({"", "identity", "none", "binary", "8bit", "utf-8", "utf8", "iso-8859-1"})
_MAX_LAYERS = 3
#: The low half of the first byte of zlib's wrapper, which some servers leave out.
_ZLIB_METHOD = 8


class GarbledError(Exception):
    """The compressed stream is cut off or damaged."""


def expanded(body: bytes, encodings: Sequence[str], limit: int) -> bytes:
    """The plain body, or else more than `limit` bytes. No layer is expanded further than that."""
    layers = [name.lower() for name in encodings if name.lower() not in _PLAIN]
    if len(layers) > _MAX_LAYERS or not set(layers) <= {"gzip", "x-gzip", "deflate"}:
        raise LastingError(f"the site sent an encoding that was not asked for ({', '.join(layers)[:60]})")
    for layer in reversed(layers):
        if len(body) > limit:
            break
        try:
            body = _inflated(body, limit) if layer == "deflate" else _gunzipped(body, limit)
        except (EOFError, OSError, zlib.error) as error:
            raise GarbledError(f"its {layer} stream is not whole") from error
    return body


def _gunzipped(body: bytes, limit: int) -> bytes:
    with gzip.GzipFile(fileobj=io.BytesIO(body)) as stream:
        return stream.read(limit + 1)


def _inflated(body: bytes, limit: int) -> bytes:
    is_wrapped = bool(body) and body[0] & 0x0F == _ZLIB_METHOD
    stream = zlib.decompressobj(zlib.MAX_WBITS if is_wrapped else -zlib.MAX_WBITS)
    plain = stream.decompress(body, limit + 1)
    if len(plain) <= limit and (not stream.eof or stream.unused_data.strip(b"\0")):
        raise EOFError
    return plain
