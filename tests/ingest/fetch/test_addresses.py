import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ingest.fetch.addresses import host_of, resolve, stem_of, within
from ingest.fetch.errors import LastingError

SAFE = re.compile(r"[A-Za-z0-9][A-Za-z0-9-]{0,95}")


@settings(derandomize=True, max_examples=200, deadline=None)
@given(
    st.lists(st.sampled_from(["../", "%2e", "%2F", "\\", ".", "\0", "CON", "é" * 99, "a" * 99, "?", "/"]) | st.text())
)
def test_any_address_gives_a_safe_name(parts):
    for pattern in (None, re.compile("(.*)")):
        assert SAFE.fullmatch(stem_of("/" + "".join(parts), pattern))


def test_addresses_that_differ_at_all_get_different_names_on_any_file_system():
    addresses = ["/2023/1.pdf", "/2024/1.pdf", "/get?id=1", "/get?id=2", "/A.pdf", "/a.pdf"]
    assert len({stem_of(address, None).lower() for address in addresses}) == len(addresses)


def test_a_key_outlives_title_query_and_session():
    addresses = ["/x/Old-Title-42", "/x/New-7-Title--42/", "/x/Old-42?from=search", "/x/Old-42;jsessionid=A1"]
    assert {stem_of(address, re.compile(r"-(\d+)/?$")) for address in addresses} == {"42"}


@pytest.mark.parametrize(
    "address",
    ["ftp://a.invalid/", "//a.invalid/", "https://a.invalid@b.invalid/", "http://[", "http://a.invalid:99999/"],
)
def test_odd_addresses_have_no_host(address):
    with pytest.raises(LastingError):
        host_of(address)


@pytest.mark.parametrize(
    "address", ["https://a.invalid/x?y=1", "https://a.invalid//b.invalid/x", "https://a.invalid.b.invalid/x"]
)
def test_a_remembered_address_leads_back_to_the_same_place(address):
    assert resolve("https://a.invalid", within("https://a.invalid", address)) == address
