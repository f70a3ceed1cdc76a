import pytest

from exdate.review import facsimile
from tests.exdate.nightly.desk import desk
from tests.exdate.report.browsing import browser
from tests.exdate.review.visiting import Visitor

__all__ = ["browser", "desk"]


@pytest.fixture
def visitor(desk, monkeypatch):
    monkeypatch.setattr(facsimile, "map_isolated", lambda function, jobs, **_: map(function, jobs))
    return Visitor(desk.workspace)
