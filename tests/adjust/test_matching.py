"""Classes of share, product lists and tickers."""

import pytest

from exdate import adjust_positions
from normalise.stocks import Stock
from tests.adjust.builders import ISIN, position, record, take

IDEM = "borsa_italiana"
OTHER_ISIN = "DE0005785638"


def outcome(notice, listings=(), **names):
    taken = take(position(as_of="2021-01-04", **names), notice, single_notice=False, listings=listings)
    course = taken.course
    return (taken.holds or [step.matched_by.code for step in course.steps] or [course.uncompared and "uncompared"])[0]


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ({"company": "Acme B"}, "by_name"),
        ({"company": "Acme", "share_class": "B"}, "by_name"),
        ({"company": "Acme", "code": "ACMEB"}, "by_name"),
        ({"company": "Acme A"}, None),
        ({"company": "Acme", "code": "2ACMEA"}, None),
        ({"company": "Acme"}, "class_unknown"),
    ],
)
def test_lettered_classes(names, expected):
    assert outcome(record(venue=IDEM, share_class="B"), **names) == expected


@pytest.mark.parametrize(
    ("share_class", "names", "expected"),
    [
        ("B", {"company": "ACMB"}, "similar_name"),
        ("B", {"company": "AcmB N.V."}, "similar_name"),
        (None, {"company": "ACMB"}, "similar_name"),
        ("B", {"company": "ACMA"}, None),
        ("B", {"company": "ACMX"}, None),
        ("B", {"company": "ACMB", "isin": OTHER_ISIN}, None),
    ],
)
def test_a_class_letter_that_is_joined_to_the_name(share_class, names, expected):
    notice = record(venue=IDEM, company="ACM - Acme Media", isin=ISIN, share_class=share_class)
    assert outcome(notice, **names) == expected


def test_a_notice_on_the_bare_name_does_not_adjust_savings_shares():
    assert outcome(record(venue=IDEM), company="Acme Risp") == "class_unknown"
    assert outcome(record(venue=IDEM, share_class="ordinary"), company="Acme Risp") is None


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"code": "ACMP"}, "by_code"),
        ({"code": "ACMN"}, "sibling_code"),
        ({"code": "ACM"}, "sibling_code"),
        ({"code": "ACMN", "kind": "future"}, "by_name"),
        ({"code": "OPT-4711"}, "by_name"),
    ],
)
def test_a_name_alone_does_not_reach_the_options_on_a_sister_class(fields, expected):
    assert outcome(record(contracts=[{"kind": "option", "code": "ACMP"}]), company="Acme", **fields) == expected


def test_a_product_list_parts_two_classes_of_one_name():
    classes = (Stock.described("Acme", ISIN, "ACMP", "eurex"), Stock.described("Acme", OTHER_ISIN, "ACMN", "eurex"))
    notice = record(contracts=[{"kind": "option", "code": "ACMP"}])
    assert [outcome(notice, classes, isin=isin) for isin in (ISIN, OTHER_ISIN)] == ["by_list", None]


LIST = (Stock.described("Acme", ISIN, "ACM", "eurex"), Stock.described("Zenith", OTHER_ISIN, "ZEN", "eurex"))


@pytest.mark.parametrize(
    ("names", "without", "with_list"),
    [
        ({"isin": ISIN}, "uncompared", "by_list"),
        ({"code": "ACM"}, "uncompared", "by_list"),
        ({"isin": OTHER_ISIN}, "uncompared", None),
        ({"code": "ZEN"}, "uncompared", None),
        ({"code": "XYZ1"}, "uncompared", "uncompared"),
        ({"isin": "IT0005252140"}, "uncompared", "uncompared"),  # perhaps the ISIN of before the split
        ({"company": "Apex Holding", "isin": ISIN}, None, "by_list"),
        ({"company": "Acme", "isin": OTHER_ISIN}, "by_name", "other_isin"),
    ],
)
def test_a_product_list_and_a_notice_that_prints_only_a_name(names, without, with_list):
    assert (outcome(record(), **names), outcome(record(), LIST, **names)) == (without, with_list)


def test_a_product_list_with_a_later_isin_does_not_overrule_the_code():
    assert outcome(record(isin="IT0005252140", contracts=[{"code": "ACM"}]), LIST, code="ACM") == "by_code"


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ({"ticker": "ACM"}, "by_ticker"),
        ({"ticker": "ACME"}, "by_ticker"),
        ({"ticker": "ZEN"}, "uncompared"),
        ({"ticker": "ZEN", "isin": ISIN}, "by_isin"),
        ({"ticker": "ACM", "isin": OTHER_ISIN}, None),
        ({"ticker": "ACM", "company": "Zenith"}, "other_company"),
    ],
)
def test_a_ticker_finds_a_notice_and_rules_none_out(names, expected):
    assert outcome(record(isin=ISIN, contracts=[{"kind": "option", "code": "ACM"}]), **names) == expected


def test_once_one_ticker_matches_the_others_are_other_stocks():
    notice = record(contracts=[{"kind": "option", "code": "ACM"}])
    rows = [position(ticker="ZEN"), position(ticker="ACM")]
    assert [each.status for each in adjust_positions(rows, [notice])] == ["unaffected", "adjusted"]
    assert [each.status for each in adjust_positions(rows[:1], [notice])] == ["doubtful"]


def test_rows_without_a_stock_are_not_taken_for_two_stocks():
    (adjusted,) = adjust_positions([position()], [record(), record(2, company="Zenith", ex_date="2022-03-01")])
    assert (adjusted.status, adjusted.after.lot) == ("doubtful", 100)


def test_two_notices_that_only_the_row_ties_together_do_not_both_adjust():
    by_name, by_isin = record(1), record(2, company=None, isin=ISIN)
    assert take(position(company="Acme", isin=ISIN), by_name, by_isin).holds[0] == "may_repeat"


def test_a_correction_governs_and_holds_a_position_that_took_the_first_factor():
    first = record(1, published="2021-02-26", factor="0.25")
    corrected = record(2, published="2021-03-03", ex_date="2021-03-04", factor="0.2", stage="correction")
    assert adjust_positions([position()], [corrected, first])[0].after.lot == 500
    assert take(take(position(), first).after, first, corrected).holds == ["revised"]
