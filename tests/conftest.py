"""Fixtures for every test."""

import os

import pytest

from ingest import cache
from tests.loopback import NetworkGuard
from tests.sites import serving


def pytest_configure(config):
    """The tests share one cache of compiled patterns, apart from the user's own."""
    os.environ["XDG_CACHE_HOME"] = str(config.rootpath / ".pytest_cache" / "user")


@pytest.fixture
def cache_folder(tmp_path, monkeypatch):
    """An empty cache, for this process only."""
    monkeypatch.setattr(cache, "user_cache_path", lambda name, appauthor: tmp_path / "cache" / name)
    cache._folder.cache_clear()
    yield tmp_path / "cache" / "exdate"
    cache._folder.cache_clear()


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
