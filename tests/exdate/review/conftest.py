from threading import Thread

import pytest

from exdate.review import facsimile
from exdate.review.serving import ReviewServer
from tests.exdate.nightly.desk import desk
from tests.exdate.report.browsing import browser
from tests.exdate.review.visiting import Visitor

__all__ = ["browser", "desk"]


@pytest.fixture
def visitor(desk, monkeypatch):
    """Of a server on loopback, which runs in a thread of this process."""
    monkeypatch.setattr(facsimile, "map_isolated", lambda function, jobs, **_: map(function, jobs))
    desk.run()
    server = ReviewServer(desk.workspace, 0, "ada")
    thread = Thread(target=server.run, daemon=True)
    thread.start()
    yield Visitor(server.address)
    server.stop()
    thread.join()
