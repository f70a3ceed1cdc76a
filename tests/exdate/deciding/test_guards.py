import shlex

import pytest

from exdate.deciding.plausibility import doubt_about_factor
from exdate.errors import ExdateError
from exdate.report.remedies import remedies
from normalise.amend import amend
from tests.normalise.linking.records import notice, rights, split

ID = "borsa_italiana:2024:1"
MISPRINTED = split(contracts=[{"kind": "future", "lot_before": "500", "lot_after": "60"}])


def dividend(**fields):
    terms = {"currency": "EUR", "special_dividend": "1"}
    return notice(ID, event_type="special_dividend", terms=terms, ex_date="2024-06-10", **fields)


@pytest.mark.parametrize(
    "record",
    [
        rights(),
        MISPRINTED,
        split(isin="IT0000000016"),
        split(ex_date=None),
        split(company=None, event_type=None),
        split(condition="if approved"),
        split(series=[{"strike_before": "20", "strike_after": after} for after in ("200", "210")]),
        notice(ID, event_type="spin_off", method="basket", ex_date="2024-06-10"),
    ],
)
def test_no_suggested_command_runs_with_a_placeholder_in_it(desk, record):
    desk.put("notice.txt", record)
    desk.run()
    commands = [shlex.split(remedy.command)[1:-2] for remedy in remedies(desk.notices[ID], desk.workspace)]
    assert commands
    for words in commands:
        with pytest.raises(ExdateError, match="still the placeholder"):
            desk.exdate(*words)
        if any(word.partition("=")[2] or word in ("K", "PRICE") for word in words):
            with pytest.raises(ExdateError, match="still the placeholder"):
                desk.exdate(*words[:-1], "a real reason")
    assert desk.notices[ID].decisions == ()


@pytest.mark.parametrize(
    ("record", "changes", "is_doubted"),
    [
        (rights(), {"factor": "0.9"}, False),
        (rights(), {"factor": "0.8"}, False),
        (rights(), {"factor": "0.79"}, True),
        (rights(), {"factor": "1.1"}, True),
        (rights(), {"factor": "963548"}, True),
        (rights(), {"terms.closing_price": "4"}, False),
        (rights(), {"terms.closing_price": "0.4"}, True),
        (split(), {"factor": "7"}, False),
        (split(), {"factor": "0.1"}, True),
        (dividend(), {"factor": "0.95"}, False),
        (dividend(), {"factor": "0.095"}, True),
        (dividend(factor="0.3"), {"company": "Alfa Uno"}, False),
    ],
)
def test_which_factors_are_far_from_the_terms(record, changes, is_doubted):
    assert bool(doubt_about_factor(amend(record, changes, "checked"))) == is_doubted


def test_a_far_factor_is_recorded_only_when_confirmed_and_is_asked_about_once(desk):
    desk.put("rights.txt", rights())
    desk.run()
    with pytest.raises(ExdateError, match=r"0\.09 is far from .* 0\.8 to 1\. Nothing was recorded.*--confirm"):
        desk.resolve(ID, "--factor", "0.09")
    assert (desk.notices[ID].decisions, desk.notices[ID].record.factor) == ((), None)
    desk.resolve(ID, "--factor", "0.09", "--confirm")
    desk.resolve(ID, "--set", "company=Alfa Uno")
    assert (desk.records[ID]["factor"], desk.records[ID]["company"]) == ("0.09", "Alfa Uno")


def test_a_decision_needs_its_reason(desk):
    desk.put("split.txt", MISPRINTED)
    desk.run()
    with pytest.raises(ExdateError, match="--why is missing"):
        desk.exdate("resolve", ID, "--accept", "--why", " ")
