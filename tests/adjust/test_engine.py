from datetime import date

import pytest

from tests.adjust.builders import ISIN, position, record, take

IDEM = "borsa_italiana"
UNCHANGED, HALVED = ("20", "100"), ("10.00", "200.0000")


def nightly(*records, kind="option", period=None, **fields):
    held = position(kind, **{"company": "Acme", "as_of": "2021-01-04", **fields})
    return take(held, *records, single_notice=False, **(period or {}))


@pytest.mark.parametrize(
    ("names", "result"),
    [
        ({"code": "ACM"}, "adjusted"),
        ({"isin": ISIN, "company": "ACM ORD"}, "adjusted"),
        ({"company": "ACME WORKS & C. S.p.A."}, "adjusted"),
        ({"company": "Acme"}, "similar_name"),
        ({"company": "Acme Wroks"}, "similar_name"),
        ({"company": "Acme Works", "isin": "DE0005785638"}, "other_isin"),
        ({"company": "Acme Works", "code": "ACM3"}, "other_code"),
        ({"company": "Zenith", "code": "ACM"}, "other_company"),
        ({"isin": "IT0005252140"}, "has_new_isin"),
        ({}, "no_stock"),
        ({"company": "Acme Works", "venue": IDEM}, "unaffected"),
        ({"company": "Acme Bank"}, "unaffected"),
        ({"company": "Acme Works", "code": "ACMG"}, "unaffected"),
    ],
)
def test_matching(names, result):
    contracts = [{"kind": "option", "code": "ACM"}, {"kind": "future", "code": "ACMF", "new_code": "ACMG"}]
    notice = record(
        company="Acme Works AG", isin=ISIN, new_isin="IT0005252140", notice_number="1/21", contracts=contracts
    )
    taken = nightly(notice, **{"company": None, **names})
    assert (taken.holds or [taken.course.outcome]) == [result]
    assert taken.terms == (HALVED if result == "adjusted" else UNCHANGED)


def test_another_number_in_a_name_is_no_typing_error():
    assert nightly(record(company="Holding 21"), company="Holding 22").course.outcome == "unaffected"


def test_an_isin_finds_an_avviso_through_the_name_that_another_notice_gives_it():
    taken = nightly(record(isin=ISIN), record(venue=IDEM), company=None, isin=ISIN, venue=IDEM)
    assert taken.after.notices == ("borsa_italiana:2021:1",)


def test_a_row_that_cannot_be_compared_with_the_chosen_notice_is_doubtful():
    assert take(position(code="ACM"), record(venue=IDEM)).holds == ["not_comparable"]


def test_without_a_venue_two_venues_are_doubtful_unless_the_code_tells():
    both = record(contracts=[{"code": "ACM"}]), record(venue=IDEM)
    assert nightly(*both).holds == ["both_venues"]
    assert take(nightly(both[0]).after, record(2, IDEM, ex_date="2022-03-01")).holds == ["both_venues"]
    assert nightly(*both, code="ACM").after.notices == ("eurex:2021:1",)
    assert nightly(*both, venue=IDEM).terms == ("10.0000", "200")


def test_a_futures_avviso_does_not_adjust_options():
    futures = record(1, IDEM, contracts=[{"kind": "future"}])
    options = record(2, IDEM, contracts=[{"kind": "option"}])
    asked = take(position(), futures)
    assert (asked.terms, asked.holds, asked.course.needs_a_person) == (UNCHANGED, ["other_kind"], False)
    assert nightly(futures).holds == ["no_notice_for_kind"]
    assert nightly(futures, options).after.notices == (options.id,)
    assert nightly(futures, options, kind="future").after.notices == (futures.id,)


def test_a_eurex_page_reaches_the_products_that_it_does_not_list():
    taken = nightly(record(contracts=[{"kind": "option", "code": "ACM"}]), kind="future", venue="eurex")
    assert (taken.course.outcome, taken.assumptions) == ("adjusted", ["assumed_product"])


def test_events_apply_in_order_with_rounding_at_each_step():
    later = record(1, IDEM, event_type="split", factor="0.1", ex_date="2022-03-01")
    earlier = record(2, IDEM, event_type="reverse_split", factor="11")
    taken = nightly(later, earlier, lot="5000", strike="1")
    assert (taken.terms, taken.after.as_of, taken.after.suffix) == (("1.1000", "4550"), date(2022, 3, 1), "Y")


@pytest.mark.parametrize(
    "announcement",
    [
        {"factor": "0.49999999"},
        {"factor": None, "status": "pending"},
        {"factor": None, "ex_date": None, "status": "pending", "condition": "if accepted"},
        {"ex_date": "2021-02-22"},
        {"event_type": "bonus_issue"},
        {"status": "review"},
    ],
)
def test_an_announcement_and_its_result_adjust_once(announcement):
    result = record(2, stage="result", published="2021-02-26")
    taken = nightly(record(1, published="2021-02-01", **announcement), result)
    assert (taken.terms, taken.after.notices, taken.holds) == (HALVED, (result.id,), [])


def test_equal_factors_a_year_apart_are_two_events():
    assert nightly(record(1), record(2, ex_date="2022-03-01")).terms == ("5.00", "400.0000")


def test_rival_factors_hold_the_row_until_one_is_a_correction():
    assert nightly(record(1), record(2, factor="0.25")).holds == ["review"]
    assert nightly(record(1), record(2, factor="0.25", stage="correction")).terms[0] == "5.00"


def test_a_cancellation_calls_its_announcement_off_and_holds_nothing_back():
    called_off = record(2, stage="cancellation", status="cancelled", factor=None, ex_date=None, published="2021-02-20")
    taken = nightly(record(1, published="2021-02-01"), called_off)
    assert (taken.terms, taken.course.outcome, taken.course.needs_a_person) == (UNCHANGED, "cancelled", False)
    assert nightly(record(1, published="2021-02-01"), called_off, record(3, ex_date="2022-03-01")).terms == HALVED
    assert take(position(), called_off).course.needs_a_person


@pytest.mark.parametrize("status", ["pending", "review"])
def test_a_blocked_event_holds_back_later_events_and_the_date(status):
    taken = nightly(record(1), record(2, ex_date="2022-03-01", status=status), record(3, ex_date="2023-03-01"))
    assert (taken.terms, taken.after.as_of, taken.holds) == (HALVED, date(2021, 3, 1), [status, "waiting"])
    assert (taken.course.outcome, taken.course.needs_a_person) == (status, True)


def test_the_events_of_one_day_go_together():
    dividend = record(2, event_type="special_dividend", factor="0.8")
    assert nightly(record(1), dividend).terms == ("8.00", "250.0000")
    assert nightly(record(1), dividend.model_copy(update={"status": "pending"})).terms == UNCHANGED
    assert take(take(position(), record(1)).after, dividend).holds == ["second_of_the_day"]


@pytest.mark.parametrize(
    ("later", "holds"),
    [
        ({"stage": "result", "factor": "0.49999999"}, []),
        ({"stage": "correction", "factor": "0.25"}, ["revised"]),
        ({"stage": "cancellation", "status": "cancelled"}, ["revised"]),
        ({"stage": "correction", "ex_date": "2021-03-08"}, ["postponed"]),
    ],
)
def test_a_notice_that_arrives_after_its_event_was_applied(later, holds):
    adjusted = nightly(record(1)).after
    for records in ([record(2, **later)], [record(1), record(2, **later)]):
        taken = take(adjusted, *records, single_notice=False)
        assert (taken.after, taken.holds, taken.course.needs_a_person) == (adjusted, holds, bool(holds))


def test_an_open_offer_is_marked_but_an_undated_result_needs_a_person():
    offer = record(2, event_type="takeover", ex_date=None, status="pending", condition="if", published="2021-01-10")
    taken = nightly(record(1), offer)
    assert (taken.terms, taken.holds, taken.course.needs_a_person) == (HALVED, ["conditional"], False)
    undated = record(ex_date=None, status="pending", stage="result", published="2021-02-26")
    assert nightly(undated).course.needs_a_person
    assert nightly(undated, as_of="2021-06-01").course.outcome == "unaffected"


@pytest.mark.parametrize(
    ("as_of", "period", "outcome"),
    [
        ("2021-02-26", {"today": date(2021, 2, 26)}, "adjusted"),  # Friday night, for Monday
        ("2021-02-25", {"today": date(2021, 2, 25)}, "not_due"),
        ("2021-02-25", {"today": date(2021, 2, 25), "through": date(2021, 3, 1)}, "adjusted"),
        ("2021-03-01", {}, "unaffected"),
        ("2021-03-01", {"as_of": date(2020, 1, 1)}, "unaffected"),
        (None, {"as_of": date(2020, 1, 1)}, "adjusted"),
        (None, {"today": date(2021, 2, 26)}, "adjusted"),
        (None, {"through": date(2021, 3, 1)}, "adjusted"),
        (None, {"today": date(2021, 3, 1)}, "doubtful"),
        (None, {"today": date(2021, 3, 30)}, "doubtful"),
    ],
)
def test_which_events_a_row_needs(as_of, period, outcome):
    course = nightly(record(), as_of=as_of, period=period).course
    assert (course.outcome, course.needs_a_person) == (outcome, outcome == "doubtful")


def test_a_row_without_a_date_takes_tomorrows_event_and_says_that_it_skips_history():
    taken = nightly(record(1, ex_date="2010-07-26"), record(2, ex_date="2024-06-04"), as_of=None)
    assert (taken.terms, [remark.code for remark in taken.course.passed]) == (HALVED, ["assumed_included"])
