"""Fixtures for every test."""

import os

import pytest

from tests.loopback import NetworkGuard
from tests.sites import serving


@pytest.fixture(autouse=True)
def only_loopback(monkeypatch):
    """Fail any test that resolves or connects to an address other than loopback, even if it swallows the error."""
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    guard = NetworkGuard()
    guard.install(monkeypatch)
    yield
    guard.require_clean()


@pytest.fixture
def server():
    with serving() as server:
        yield server
