from datetime import date

import pytest

from exdate.fetching import fetch_sources
from tests.sites import Eurex, Idem, write_config


class Nights:
    """Runs of the fetcher against the loopback server, on the days that a test chooses."""

    def __init__(self, root, server):
        self.server = server
        self.inbox = root / "inbox"
        self.workspace = root / "workspace"
        self.configure()

    def configure(self, more="", **http):
        self.config = write_config(self.workspace / "sources.toml", self.server, more, **http)

    def all(self, *names, today=date(2024, 6, 20), **options):
        self.server.requests.clear()
        self.server.statuses.clear()
        return fetch_sources(names, self.inbox, self.workspace, config=self.config, today=today, **options)

    def __call__(self, name="eurex_corporate_actions", **options):
        (report,) = self.all(name, **options)
        return report

    def of_list(self, *paths, **http):
        self.configure(
            f'[sources.mine]\nkind = "list"\naddresses = {[self.server.url + path for path in paths]}', **http
        )
        return self("mine")

    def files(self):
        return {path.name: path.read_bytes() for path in self.inbox.rglob("*") if path.is_file()}


@pytest.fixture
def night(tmp_path, server):
    return Nights(tmp_path, server)


@pytest.fixture
def eurex(server):
    return Eurex(server)


@pytest.fixture
def idem(server):
    return Idem(server)
