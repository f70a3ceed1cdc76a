"""The guard is tried on a stand-in for the socket module, so that a broken guard could not send anything either."""

from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from tests.loopback import NetworkGuard

RESOLVERS = ("getaddrinfo", "gethostbyname", "gethostbyname_ex", "gethostbyaddr")


@pytest.fixture
def guarded(monkeypatch):
    real = Mock()
    module = SimpleNamespace(
        **dict.fromkeys(RESOLVERS, real), socket=SimpleNamespace(connect=real, connect_ex=real, sendto=real)
    )
    guard = NetworkGuard()
    guard.install(monkeypatch, module)
    return guard, module, real


@pytest.mark.parametrize("host", ["exchange.invalid", b"exchange.invalid", "192.0.2.1", "2001:db8::1"])
def test_other_hosts_are_neither_resolved_nor_reached(guarded, host):
    guard, module, real = guarded
    for name in RESOLVERS:
        with pytest.raises(pytest.fail.Exception):
            getattr(module, name)(host)
    for connect in vars(module.socket).values():
        with pytest.raises(pytest.fail.Exception):
            connect(None, (host, 443))
    real.assert_not_called()
    with pytest.raises(pytest.fail.Exception, match="tried to leave"):
        guard.require_clean()


def test_loopback_and_unix_sockets_pass(guarded):
    guard, module, real = guarded
    module.getaddrinfo("localhost", 80)
    for address in [("127.0.0.1", 80), ("::1", 80, 0, 0), "a.socket"]:
        module.socket.connect(None, address)
    assert real.call_count == 4
    guard.require_clean()
