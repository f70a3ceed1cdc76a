import pytest

import parsers


@pytest.fixture(autouse=True)
def _reading_alone(request, monkeypatch):
    """A test of one wording surrounds it with any words it likes. Whether they are routine is for `accounting`."""
    if request.path.parent.name != "accounting" and "accounted" not in request.fixturenames:
        monkeypatch.setattr(parsers, "account", lambda _notice, _stocks, records: tuple(records))


@pytest.fixture
def accounted():
    """For a test that needs the words which were not read to be reported."""
