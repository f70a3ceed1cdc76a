import pytest

import parsers


@pytest.fixture(autouse=True)
def _reading_alone(request, monkeypatch):
    """A test of one wording surrounds it with any words it likes. Whether they are routine is for `accounting`."""
    if request.path.parent.name != "accounting":
        monkeypatch.setattr(parsers, "account", lambda _notice, _stocks, records: tuple(records))
