import pytest

from parsers import patterns
from parsers.patterns import Pattern

RUNAWAY = Pattern(r"(a|aa|\w)+\1{9}b$")
LONG = "a" * 20_000 + "b!"


@pytest.mark.parametrize(
    "use",
    [
        lambda: RUNAWAY.search(LONG),
        lambda: RUNAWAY.match(LONG),
        lambda: list(RUNAWAY.finditer(LONG)),
        lambda: list(RUNAWAY.matches_at(LONG, [0], len(LONG))),
    ],
    ids=["search", "match", "finditer", "matches_at"],
)
def test_a_pattern_that_runs_away_on_a_long_text_is_stopped(monkeypatch, use):
    monkeypatch.setattr(patterns, "_SECONDS", 0.01)
    with pytest.raises(TimeoutError):
        use()
