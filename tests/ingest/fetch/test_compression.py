"""Compressed bodies: whole, or refused."""

import gzip
import tracemalloc
import zlib

import pytest

from tests.sites import Answer

TEXT = b"The lot of Example AG becomes 500.\n" * 20


def sent(night, body, encoding, **http):
    night.server.pages["/notice.txt"] = Answer(body, headers={"Content-Encoding": encoding})
    return night.of_list("/notice.txt", retries=0, **http)


@pytest.mark.parametrize(
    ("body", "encoding"),
    [
        (gzip.compress(TEXT), "GZIP"),
        (gzip.compress(TEXT[:99]) + gzip.compress(TEXT[99:]), "x-gzip"),
        (zlib.compress(TEXT), "deflate"),
        (zlib.compress(TEXT, wbits=-15), "deflate"),
        (gzip.compress(zlib.compress(TEXT)), "deflate, gzip"),
        (TEXT, "identity"),
    ],
    ids=["gzip", "two-members", "deflate", "bare-deflate", "twice", "plain"],
)
def test_a_whole_stream_is_expanded(night, body, encoding):
    (path,) = sent(night, body, encoding).new
    assert path.read_bytes() == TEXT


@pytest.mark.parametrize(
    ("body", "encoding", "cause"),
    [
        (gzip.compress(TEXT)[:-12], "gzip", "gzip stream is not whole"),
        (gzip.compress(TEXT)[:-2], "gzip", "gzip stream is not whole"),
        (zlib.compress(TEXT)[:-6], "deflate", "deflate stream is not whole"),
        (gzip.compress(gzip.compress(TEXT)[:-12]), "gzip, gzip", "gzip stream is not whole"),
        (TEXT, "br", "not asked for (br)"),
    ],
    ids=["cut", "cut-in-trailer", "cut-deflate", "cut-inside", "unknown"],
)
def test_any_other_is_refused_though_its_length_is_as_declared(night, body, encoding, cause):
    (error,) = sent(night, body, encoding).errors
    assert (cause in error, night.files()) == (True, {})


@pytest.mark.parametrize(("compress", "name"), [(gzip.compress, "gzip"), (zlib.compress, "deflate")])
def test_a_body_encoded_twice_is_not_expanded_beyond_the_limit(night, compress, name):
    body = compress(compress(bytes(20_000_000)))
    sent(night, TEXT, "identity")  # What is imported at the first request does not count.
    tracemalloc.start()
    try:
        (error,) = sent(night, body, f"{name}, {name}", max_megabytes=0.1).errors
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert "larger than max_megabytes" in error
    assert peak < 3_000_000
