"""The promise itself: whatever happens to a notice, its record is right or it is not `ready`."""

import random
import re
from pathlib import Path

import pytest

from tests.parsers.events import CASES
from tests.parsers.notices import facts, result_of

ROOT = Path(__file__).parents[2]
CORPUS = ROOT.parent / "shared" / "corpus"
CRITICAL = ("company", "event_type", "method", "ratio", "factor", "cum_date", "ex_date", "isin", "new_isin")


def texts_in(folder):
    return {f"{folder.name}/{path.name}": path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.txt"))}


#: Complete notices, which state every critical figure twice or tie it to another by arithmetic.
COMPLETE = (
    {name: case[1] for name, case in CASES.items()}
    | texts_in(ROOT / "samples" / "notices")
    | texts_in(CORPUS / "reference")
)
#: Eurex's web pages print some figures once, where no reader could notice a misprint: see docs/checks.md.
WEB = {name: text for name, text in texts_in(CORPUS / "public").items() if "-other-" not in name}


def ready_facts(text):
    records = result_of(text).records
    return facts(records[0]) if records and records[0].status == "ready" else None


def misprints(text, spans, rng):
    for start, end in spans:
        place = rng.choice([index for index in range(start, end) if text[index].isdigit()])
        digit = rng.choice([digit for digit in "0123456789" if digit != text[place]])
        yield text[:place] + digit + text[place + 1 :], text[max(place - 30, 0) : place + 10]


def numbers_in(text):
    return [
        match.span()
        for match in re.finditer(r"(?<![A-Z])\b\d+(?:[.,]\d+)?\b(?! shares?\b(?<=Grid 24 share)|(?<=Grid 24))", text)
    ]


@pytest.mark.parametrize("name", COMPLETE)
def test_a_misprint_is_outvoted_or_stops_the_record(name):
    text, rng = COMPLETE[name], random.Random(name)
    truth = facts(result_of(text).records[0])
    spans = numbers_in(text)
    for damaged, where in misprints(text, rng.sample(spans, min(len(spans), 70)), rng):
        if found := ready_facts(damaged):
            assert truth["status"] == "ready", where
            assert {key: found[key] for key in (*CRITICAL, "lots")} == {
                key: truth[key] for key in (*CRITICAL, "lots")
            }, where


@pytest.mark.parametrize("name", WEB)
def test_a_misprint_on_a_web_page_changes_no_figure_that_the_page_can_confirm(name):
    text, rng = WEB[name], random.Random(name)
    if not (truth := ready_facts(text)):
        assert result_of(text).records[0].status in ("pending", "review", "cancelled")
        return
    proved = any(check["code"] == "factor_follows_from_terms" and check["passed"] for check in truth["checks"])
    keys = ("lots", "ratio", "factor") if proved else ("lots",)
    spans = numbers_in(text)
    for damaged, where in misprints(text, spans[:25] + rng.sample(spans, min(len(spans), 10)), rng):
        if found := ready_facts(damaged):
            assert {key: found[key] for key in keys} == {key: truth[key] for key in keys}, where


@pytest.mark.parametrize("name", COMPLETE | WEB)
def test_a_notice_that_is_cut_off_says_less_but_nothing_wrong(name):
    text, rng = (COMPLETE | WEB)[name], random.Random(name)
    truth = result_of(text).records[0]
    inside_figures = [rng.randrange(start, end + 1) for start, end in numbers_in(text)]
    for end in rng.sample(range(len(text)), 10) + rng.sample(inside_figures, min(len(inside_figures), 15)):
        for record in result_of(text[:end]).records:
            if record.status == "ready":
                assert all(getattr(record, key) in (None, getattr(truth, key)) for key in CRITICAL), text[:end][-60:]
                for side in ("lot_before", "lot_after"):
                    lots = {getattr(contract, side) for contract in record.contracts}
                    assert lots <= {None, *(getattr(contract, side) for contract in truth.contracts)}, text[:end][-60:]
