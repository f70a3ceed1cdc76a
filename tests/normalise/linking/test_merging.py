from itertools import permutations

import pytest

from normalise.findings import error, marked
from normalise.linking.merging import Form, is_edition_of, merge
from tests.normalise.linking.records import FUTURE, ISIN, OTHER_ISIN, codes_of, result, rights, split

PAGE = "eurex:page:2024-06-10:alfa:rights_issue"
FIVE = {"ratio": {"old": "5", "new": "1"}, "factor": "5", "contracts": [FUTURE | {"lot_after": "100"}]}


def merged(*records):
    forms = [Form(f"file{place}", str(place), record) for place, record in enumerate(records)]
    first, *others = (merge(order) for order in permutations(forms))
    assert all(other == first for other in others)
    return first[0]


def test_a_null_is_no_disagreement_and_is_filled():
    record = merged(split(isin=ISIN, contracts=[]), split(factor="10.000000"))
    assert (record.status, record.isin, record.contracts[0].lot_after) == ("ready", ISIN, 50)


@pytest.mark.parametrize(
    "other",
    [
        FIVE,
        {"ex_date": "2024-06-11"},
        {"isin": OTHER_ISIN},
        {"company": "Beta"},
        {"stage": "cancellation"},
        {"contracts": [{"kind": "future", "lot_before": "1000", "lot_after": "100"}]},
    ],
    ids=str,
)
def test_forms_that_disagree_go_to_review(other):
    record = merged(split(isin=ISIN), split(**other))
    assert record.status == "review"
    assert any("file0" in finding.message and "file1" in finding.message for finding in record.findings)


def test_a_form_that_breaks_off_before_the_condition_does_not_hide_it():
    assert merged(split(isin=ISIN, new_isin=OTHER_ISIN), split(condition="if approved")).status == "pending"


def test_a_doubtful_scan_yields_to_a_clean_form():
    doubt = [error("unconfirmed", "ex_date", "read once, by OCR")]
    assert merged(marked(split(ocr=True), doubt), split()) == split()
    assert merged(marked(split(ocr=True, ex_date="2024-06-18", published=None), doubt), split()).status == "ready"
    assert ("forms_disagree", "error") in codes_of(merged(split(ocr=True, **FIVE), split()))


def test_a_later_state_of_a_page_succeeds_the_earlier():
    later = result(PAGE, published=None, ex_date="2024-06-10", terms={"subscription_price": "3"}, contracts=[])
    record = merged(rights(PAGE, published=None), later)
    assert (record.stage, record.terms.subscription_price, record.ratio) == ("result", 3, rights().ratio)
    assert ("forms_disagree", "error") not in codes_of(record)


@pytest.mark.parametrize(
    ("old", "new", "edited"),
    [
        (rights("eurex:page:undated", ex_date=None), rights(PAGE), True),
        (rights(PAGE), rights("eurex:page:moved", ex_date="2024-06-17"), True),
        (rights(PAGE), rights("eurex:page:renamed", company="Alpha"), True),
        (split(), split("borsa_italiana:2024:7"), True),
        (rights(PAGE), rights("eurex:page:next-year", ex_date="2025-06-09"), False),
        (split(), split("borsa_italiana:2024:7", company="Beta"), False),
        (split(), split("borsa_italiana:2024:7", contracts=[{"kind": "option"}]), False),
        (rights(), result(), False),
    ],
)
def test_an_edit_is_told_from_a_file_name_used_again(old, new, edited):
    assert is_edition_of(new, old) is edited
