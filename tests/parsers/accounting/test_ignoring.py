"""`ignored` needs evidence: what is left of an adjustment never passes as something else."""

import json
from pathlib import Path

import pytest

import parsers
from tests.parsers.notices import result_of

CORPUS = Path(__file__).parents[4] / "shared" / "corpus"
ADJUSTMENTS = [
    labels.with_name(name)
    for labels in sorted(CORPUS.glob("*/expected.json"))
    for name, label in json.loads(labels.read_text(encoding="utf-8")).items()
    if label and name.endswith(".txt")
]


@pytest.mark.parametrize("path", ADJUSTMENTS, ids=lambda path: path.name)
def test_a_real_adjustment_is_not_ignored_without_its_first_lines(path):
    lines = [line for line in path.read_text(encoding="utf-8").splitlines() if line.strip()]
    for lost in range(4):
        text = "\n\n".join(lines[lost:])
        assert result_of(text).outcome != "ignored", lost
    assert parsers.dismiss("\n".join(lines)[:1000]) is None


@pytest.mark.parametrize(
    "text",
    [
        "Lumen Works plc plans a rights issue, which concerns the options on its shares.",
        "The ISIN of the above-mentioned contracts will change tomorrow.",
        "Adjusted exercise prices: 560 0 -> 489 1",
        "Equalisation payments\n\nLUM JUN26 48.00 P = -0.05",
    ],
)
def test_a_scrap_of_an_adjustment_goes_to_a_person(text):
    result = result_of(text)
    assert result.outcome == "failed" or result.records[0].status in ("review", "pending")


def test_a_first_page_that_names_the_venue_but_has_no_masthead_rules_nothing_out():
    page = "This letter is about our opening hours. " * 12
    assert parsers.dismiss(page) is not None
    assert parsers.dismiss(f"{page} Eurex has ended trading in four products.") is None


def test_a_euronext_notice_says_how_to_enter_its_event():
    assert "exdate enter" in result_of("Euronext Corporate Action Notice CA/2021/17: stock split").reason
