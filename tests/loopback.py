"""Keeps tests on this machine."""

import ipaddress
import socket

import pytest


def is_loopback(host):
    name = host.decode() if isinstance(host, bytes) else host
    if name in (None, "localhost"):
        return True
    try:
        return ipaddress.ip_address(name).is_loopback
    except ValueError:
        return False


class NetworkGuard:
    def __init__(self):
        self.refused = []

    def install(self, monkeypatch, module=socket):
        for name in ("getaddrinfo", "gethostbyname", "gethostbyname_ex", "gethostbyaddr"):
            monkeypatch.setattr(module, name, self._resolver(getattr(module, name)))
        for name in ("connect", "connect_ex", "sendto"):
            monkeypatch.setattr(module.socket, name, self._connector(getattr(module.socket, name)))

    def require_clean(self):
        if self.refused:
            pytest.fail(f"The test tried to leave this machine: {self.refused}")

    def _admit(self, host):
        if not is_loopback(host):
            self.refused.append(host)
            self.require_clean()

    def _resolver(self, real):
        def guarded(host, *args, **kwargs):
            self._admit(host)
            return real(host, *args, **kwargs)

        return guarded

    def _connector(self, real):
        def guarded(sock, *args):
            # The address of a Unix socket is a path, not a tuple.
            if isinstance(args[-1], tuple):
                self._admit(args[-1][0])
            return real(sock, *args)

        return guarded
