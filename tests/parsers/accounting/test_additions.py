"""Words added to a sound notice stop `ready` if they change its meaning, and only then."""

import pytest

from tests.parsers.accounting.sound import NOTICES, additions, notice
from tests.parsers.notices import facts, record_of


@pytest.mark.parametrize("name", NOTICES)
def test_the_notice_is_ready_by_itself(name):
    assert record_of(notice(name)).status == "ready"


@pytest.mark.parametrize(("name", "place", "words"), additions("riders.toml"))
def test_a_rider_stops_ready(name, place, words):
    assert record_of(notice(name, **{place: words})).status != "ready"


@pytest.mark.parametrize(("name", "place", "words"), additions("harmless.toml"))
def test_harmless_words_pass(name, place, words):
    found = facts(record_of(notice(name, **{place: words})))
    assert (found["status"], found["errors"]) == ("ready", [])
