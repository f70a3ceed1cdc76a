"""Proxies and certificates, as a bank's machine sets them."""

import socket
import socketserver
import ssl
import threading
import urllib.request
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from ipaddress import ip_address

import httpx
import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from ingest.fetch.proxies import proxy_for
from tests.sites import Answer, pdf, serving

PROXY = "http://127.0.0.1:3128"


@pytest.fixture(autouse=True)
def _notice(server, monkeypatch):
    server.pages["/a.pdf"] = pdf("a")
    for name in ("SSL_CERT_FILE", "SSL_CERT_DIR"):
        monkeypatch.delenv(name, raising=False)


def fetch(night, address, **http):
    night.configure(f'[sources.mine]\nkind = "list"\naddresses = ["{address}"]', **http)
    return night("mine")


def test_the_environment_chooses_the_proxy(night, server, monkeypatch):
    with serving() as proxy:
        proxy.pages["/a.pdf"] = pdf("by proxy")
        monkeypatch.setenv("HTTP_PROXY", proxy.url)
        monkeypatch.setenv("NO_PROXY", "::1/128,10.0.0.0/8")
        assert night.of_list("/a.pdf").new[0].read_bytes() == pdf("by proxy")
        assert [request.target for request in proxy.requests] == [f"{server.url}/robots.txt", f"{server.url}/a.pdf"]
        assert server.requests == []

        monkeypatch.setenv("NO_PROXY", "::1/128,127.0.0.0/8")
        assert night("mine").changed[0].read_bytes() == pdf("a")
        assert len(proxy.requests) == 2


@pytest.mark.parametrize(
    ("rules", "exempt", "not_exempt"),
    [
        ("::1/128", "[::1]", "[::2]"),
        ("[::1]:8080", "[::1]:8080", "[::1]"),
        ("localhost, 192.0.2.0/24", "192.0.2.7", "198.51.100.7"),
        ("Example.ORG", "files.example.org", "badexample.org"),
        (".example.org", "example.org", "example.org.invalid"),
        ("*.example.org:80", "a.example.org", "a.example.org:81"),
        ("http://example.org https://example.net", "example.org", "example.net"),
        ("10.0.0.0/99,,[,example.org", "example.org", "10.0.0.1"),
    ],
)
def test_no_proxy(monkeypatch, rules, exempt, not_exempt):
    monkeypatch.setenv("ALL_PROXY", PROXY)
    monkeypatch.setenv("NO_PROXY", rules)
    assert [proxy_for(httpx.URL(f"http://{host}/")) for host in (exempt, not_exempt)] == [None, PROXY]


def test_the_exceptions_in_the_windows_settings_are_obeyed(monkeypatch):
    monkeypatch.setattr(urllib.request, "getproxies", lambda: {"http": PROXY})
    monkeypatch.setattr(urllib.request, "proxy_bypass", lambda host: host == "intranet")
    assert [proxy_for(httpx.URL(f"http://{host}/")) for host in ("intranet", "example.org")] == [None, PROXY]


def test_a_proxy_that_refuses_a_tunnel_is_named(night, server, monkeypatch):
    with serving() as proxy:
        monkeypatch.setenv("HTTPS_PROXY", proxy.url)
        assert "the proxy refused" in fetch(night, f"https://{server.host}/a.pdf", retries=0).errors[0]
        assert [request.target for request in proxy.requests] == [server.host]


@pytest.mark.parametrize("setting", ["socks4://desk:secret@127.0.0.1:1", "http://desk:secret@[", "http://"])
def test_an_unusable_proxy_fails_only_the_sources_that_need_it(night, monkeypatch, setting):
    monkeypatch.setenv("ALL_PROXY", setting)
    (error,) = night.of_list("/a.pdf").errors
    assert "ALL_PROXY cannot be used" in error
    assert "secret" not in error
    monkeypatch.setenv("NO_PROXY", "*")
    assert len(night("mine").new) == 1


@contextmanager
def socks_proxy(converse):
    class Handler(socketserver.BaseRequestHandler):
        def handle(self):
            converse(self.request)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Handler) as proxy:
        threading.Thread(target=proxy.serve_forever, args=(0.005,), daemon=True).start()
        try:
            yield f"127.0.0.1:{proxy.server_address[1]}"
        finally:
            proxy.shutdown()


@pytest.mark.parametrize("scheme", ["socks5", "socks5h", "socks"])
def test_a_socks_proxy_is_used(night, server, monkeypatch, scheme):
    ports = []

    def relay(client):
        client.recv(99)
        client.sendall(b"\5\0")
        ports.append(int.from_bytes(client.recv(99)[-2:]))
        client.sendall(b"\5\0\0\1" + bytes(6))
        with socket.create_connection(server.server_address) as site:
            site.sendall(client.recv(9999))
            while answer := site.recv(9999):
                client.sendall(answer)

    with socks_proxy(relay) as proxy:
        monkeypatch.setenv("ALL_PROXY", f"{scheme}://{proxy}")
        assert night.of_list("/a.pdf").new[0].read_bytes() == pdf("a")
    assert ports == [server.server_port] * 2


def test_a_silent_socks_proxy_is_given_up(night, monkeypatch):
    with socks_proxy(lambda client: client.recv(99) and client.recv(99)) as proxy:
        monkeypatch.setenv("ALL_PROXY", f"socks5://{proxy}")
        assert "no SOCKS 5 answer" in night.of_list("/a.pdf", retries=0, timeout_seconds=0.2).errors[0]


@pytest.fixture
def root(tmp_path):
    """A certificate for loopback that signs itself, in a file with its key."""
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = x509.Name.from_rfc4514_string("CN=Example Bank")
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - timedelta(1), now + timedelta(1))
    builder = builder.add_extension(x509.SubjectAlternativeName([x509.IPAddress(ip_address("127.0.0.1"))]), False)
    pem = serialization.Encoding.PEM
    secret = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    path = tmp_path / "root.pem"
    path.write_bytes(builder.sign(key, hashes.SHA256()).public_bytes(pem) + secret)
    return path


@pytest.fixture
def secure(root):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(root)
    with serving(context) as site:
        site.pages["/a.pdf"] = pdf("a")
        yield site


def test_an_unknown_certificate_is_refused_with_the_remedy_and_the_remedy_works(night, secure, root, monkeypatch):
    (error,) = fetch(night, f"{secure.url}/a.pdf").errors
    assert "If a proxy inspects TLS" in error
    assert ("tried" in error, secure.requests) == (False, [])
    monkeypatch.setenv("SSL_CERT_FILE", str(root))
    assert len(night("mine").new) == 1


def test_the_certificates_of_the_system_are_trusted(night, secure, root, monkeypatch):
    monkeypatch.setattr(ssl.SSLContext, "set_default_verify_paths", lambda self: self.load_verify_locations(root))
    paths = ssl.get_default_verify_paths()._replace(cafile=str(root))
    monkeypatch.setattr(ssl, "get_default_verify_paths", lambda: paths)
    assert len(fetch(night, f"{secure.url}/a.pdf").new) == 1


def test_a_missing_certificate_file_is_named(night, secure, monkeypatch, tmp_path):
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "gone.pem"))
    assert "gone.pem) cannot be used: No such file" in fetch(night, f"{secure.url}/a.pdf").errors[0]


def test_a_redirect_to_plain_http_is_not_followed(night, server, secure, root, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", str(root))
    secure.pages["/a.pdf"] = Answer(status=302, headers={"Location": f"{server.url}/a.pdf"})
    assert "from https to plain http" in fetch(night, f"{secure.url}/a.pdf").errors[0]
    assert server.requests == []
