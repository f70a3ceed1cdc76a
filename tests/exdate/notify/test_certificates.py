"""A bank's servers, and its proxy, have certificates that only the system knows."""

import ssl

import pytest

from tests.ingest.fetch.test_transport import root

__all__ = ["root"]


@pytest.fixture
def tls(root):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(root)
    return context


@pytest.mark.parametrize("kind", ["webhook", "mailbox"])
def test_a_message_waits_until_the_system_trusts_the_certificate(desk, request, root, monkeypatch, kind):
    receiver = request.getfixturevalue(kind)
    desk.configure(notify=[receiver.address])
    desk.put("cut.txt", "{")
    desk.night(3)
    assert (desk.summary["undelivered"], receiver.take()) == (1, [])
    monkeypatch.setenv("SSL_CERT_FILE", str(root))  # Where OpenSSL looks for the system's certificates.
    desk.night(4)
    assert (desk.summary["undelivered"], len(receiver.take())) == (0, 1)
