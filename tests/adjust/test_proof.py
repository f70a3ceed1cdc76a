"""A row's lot, version, suffix, strike and expiry, held against what the notice prints."""

from datetime import date
from decimal import Decimal

import pytest

from tests.adjust.builders import ISIN, position, record, take

IDEM = "borsa_italiana"
CUM, EX = "2021-02-26", "2021-03-01"


def series(*rows):
    names = ("strike_before", "version_before", "strike_after")
    return [dict(zip(names, row, strict=True)) | {"version_after": row[1] + 1} for row in rows]


def option(version, before, after, **fields):
    return {"kind": "option", "code": "ACM", "version": version, "lot_before": before, "lot_after": after, **fields}


BONUS = record(
    event_type="bonus_issue",
    factor="0.8",
    contracts=[
        option(0, "100", "125"),
        option(1, "104.5", "130.625"),
        {"kind": "future", "code": "ACMF", "lot_before": "100", "lot_after": "125", "new_code": "ACMG"},
    ],
    series=series(("2000", 0, "1600"), ("2200", 0, "1760"), ("3000", 0, "2400"), ("1914", 1, "1531")),
)
SPLIT = record(factor="0.25", series=series(("2000", 0, "500"), ("3000", 0, "750")))
AVVISO = record(
    venue=IDEM,
    contracts=[{"lot_before": "500", "lot_after": "1000", "series_suffix": "X", "new_standard_lot": "100"}],
)


def verdict(taken):
    return (taken.holds or [remark.code for remark in taken.course.passed] or [taken.course.outcome])[0]


def nightly(*records, kind="option", today=date(2021, 6, 1), **fields):
    return take(position(kind, **{"company": "Acme", **fields}), *records, single_notice=False, today=today)


@pytest.mark.parametrize("as_of", [None, CUM])
@pytest.mark.parametrize(
    ("strike", "version", "lot", "expected"),
    [
        ("20", 0, "100", "adjusted"),
        ("26", 0, "100", "adjusted"),  # a series that the page leaves out
        ("24", 0, "100", "adjusted"),  # likewise, though 24 is a new strike too
        ("19.14", 1, "104.5", "adjusted"),
        ("16", 1, "125", "already_adjusted"),
        ("16", None, "125", "already_adjusted"),
        ("15.31", 2, "130.625", "already_adjusted"),
        ("17.60", 0, "100", "fits_neither"),  # only the strike is new
        ("22", 1, "125", "fits_neither"),  # only the strike is old
        ("20", 1, "100", "fits_neither"),
        ("16", 0, "125", "fits_neither"),
        ("20", 0, "500", "fits_neither"),
        ("20", 5, "111.1111", "fits_neither"),
        ("0.70", 0, "100", "fits_neither"),
    ],
)
def test_an_option(strike, version, lot, expected, as_of):
    taken = take(position(strike=strike, version=version, lot=lot, as_of=as_of), BONUS)
    assert verdict(taken) == expected
    assert (taken.terms != (strike, lot), taken.course.needs_a_person) == (expected == "adjusted", "fits" in expected)


@pytest.mark.parametrize(
    ("lot", "suffix", "expected"),
    [
        ("500", None, "adjusted"),
        ("1000", "X", "already_adjusted"),
        ("1000", None, "already_adjusted"),
        ("500", "X", "fits_neither"),
        ("1000", "Y", "fits_neither"),
    ],
)
def test_an_idem_future(lot, suffix, expected):
    assert verdict(take(position("future", lot, suffix=suffix), AVVISO)) == expected


def test_a_suffix_counts_in_a_series_code_too():
    verdicts = [
        verdict(take(position("future", "500", code=code, company="Acme"), AVVISO)) for code in ("AC1F", "AC1FX")
    ]
    assert verdicts == ["adjusted", "fits_neither"]


@pytest.mark.parametrize(("company", "expected"), [("Acme", "fits_neither"), ("Acmex Group", "adjusted")])
def test_a_ticker_that_ends_in_the_new_suffix_beside_the_old_lot(company, expected):
    notice = AVVISO.model_copy(update={"company": company})
    assert verdict(take(position("future", "500", code="ACMEX", company=company), notice)) == expected


def test_a_strike_far_from_all_old_ones_is_not_old_though_the_new_ones_are_near():
    split = record(factor="0.05", contracts=[option(0, "10", "200")], series=series(("48000", 0, "2400")))
    verdicts = [verdict(take(position(strike=strike, lot="10", version=0), split)) for strike in ("500", "25")]
    assert verdicts == ["adjusted", "fits_neither"]


def test_a_new_lot_that_the_notice_leaves_to_arithmetic_is_recognised():
    notice = record(venue=IDEM, factor="0.963548", contracts=[{"lot_before": "500", "series_suffix": "X"}])
    assert verdict(take(position("future", "519"), notice)) == "already_adjusted"


def test_terms_on_both_sides_need_a_date_before_the_cum_day():
    futures = [{"code": "ACMF", "lot_before": "100", "lot_after": "200"}, {"code": "ACME", "lot_after": "400"}]
    verdicts = [
        verdict(take(position("future", "200", as_of=day), record(contracts=futures)))
        for day in (None, CUM, "2021-02-25")
    ]
    assert verdicts == ["fits_both", "fits_both", "adjusted"]


@pytest.mark.parametrize("lot", ["125", "625", "3125"])
def test_a_lot_that_may_be_the_result_of_a_standard_one_is_not_adjusted_on_trust(lot):
    assert verdict(take(position(lot=lot, version=1), record(factor="0.8"))) == "fits_both"


def test_a_lot_that_the_event_does_not_change_is_no_sign_of_it():
    notice = record(
        venue=IDEM, factor="0.998", contracts=[{"lot_before": "100", "lot_after": "100", "series_suffix": "X"}]
    )
    assert verdict(take(position("future"), notice)) == "adjusted"
    assert verdict(take(position("future", suffix="X"), notice)) == "already_adjusted"


def test_a_row_that_shows_a_later_result_has_the_earlier_events_and_takes_the_rest():
    first = record(2, ex_date="2020-03-02", factor="0.95693780", contracts=[option(0, "100", "104.5")])
    last = record(3, ex_date="2021-05-03")
    taken = nightly(first, BONUS, last, strike="15.31", version=2, lot="130.625", as_of="2020-01-02")
    assert (taken.after.notices, taken.terms, taken.holds) == ((last.id,), ("7.66", "261.2500"), [])


def test_a_missing_event_shows_in_the_lot():
    first = record(2, ex_date="2020-03-02", factor="0.9")
    assert nightly(first, BONUS, version=0, as_of="2020-01-02").holds == ["fits_neither"]


def test_a_new_isin_or_code_shows_a_change_of_reference_data():
    contracts = [{"kind": "option", "code": "ACM", "new_code": "ZEN", "renamed": True}]
    notice = record(method="none", factor=None, isin=ISIN, new_isin="IT0005252140", contracts=contracts)
    assert {verdict(take(position(**names), notice)) for names in ({"code": "ZEN"}, {"isin": "IT0005252140"})} == {
        "already_adjusted"
    }


@pytest.mark.parametrize(
    ("notice", "fields", "is_held"),
    [
        (BONUS, {"kind": "future", "code": "ACMF"}, True),
        (BONUS, {"kind": "future", "code": "ACMF", "lot": "125"}, False),
        (BONUS, {"kind": "future", "code": "ACMF", "as_of": "2023-03-01"}, False),
        (BONUS, {"kind": "future", "code": "ACMG"}, False),
        (BONUS, {"kind": "future"}, False),
        (BONUS, {"strike": "19.14", "version": 1, "lot": "104.5"}, True),
        (BONUS, {"strike": "20", "version": 0}, False),  # a new standard series
        (SPLIT, {"version": 0}, True),
        (SPLIT, {"version": 0, "as_of": "2021-05-20"}, True),
        (record(series=series(("2000", 0, "1000"))), {"version": 0}, True),
        (record(series=series(("2000", 0, "1000"))), {"version": 0, "as_of": "2021-05-20"}, False),  # shares can double
        (AVVISO, {"kind": "future", "lot": "500"}, True),
        (AVVISO, {"kind": "future", "lot": "100"}, False),
    ],
)
def test_a_row_after_the_event_is_held_only_if_its_terms_are_provably_old(notice, fields, is_held):
    assert nightly(notice, **{"as_of": EX, **fields}).holds == (["outdated_terms"] if is_held else [])


@pytest.mark.parametrize(("as_of", "holds"), [(EX, []), ("2021-03-02", ["still_open"]), ("2021-05-03", [])])
def test_a_row_that_outlives_its_settlement_at_fair_value(as_of, holds):
    assert nightly(record(event_type="takeover", method="fair_value", factor=None), as_of=as_of).holds == holds


def test_an_undated_row_that_expires_tonight_is_not_held_for_the_next_days_event():
    assert verdict(nightly(BONUS, expiry=CUM, today=date.fromisoformat(CUM))) == "expires_first"


@pytest.mark.parametrize(
    ("expiry", "as_of", "expected"),
    [
        ("2025-12-19", CUM, "adjusted"),
        (EX, CUM, "adjusted"),
        ("2026-12-18", CUM, "not_yet_listed"),
        ("2021-02-19", CUM, "expired"),
        ("2021-02-19", None, "expired"),
        (CUM, CUM, "expires_first"),
    ],
)
def test_the_contract_must_have_been_listed(expiry, as_of, expected):
    assert verdict(take(position(expiry=expiry, as_of=as_of), BONUS)) == expected


def test_an_undated_notice_does_not_reach_rows_of_years_later():
    undated = record(ex_date=None, status="pending", published="2019-01-10")
    assert (nightly(undated, as_of="2019-03-01").holds, nightly(undated, as_of="2021-03-01").holds) == (["pending"], [])


@pytest.mark.parametrize(
    ("new_lot", "as_of", "holds"),
    [("103.0728", "2025-06-02", ["pending"]), ("103.0728", "2026-06-01", []), ("103", "2026-06-01", ["pending"])],
)
def test_option_lots_with_a_fraction_date_a_notice_that_has_no_date_at_all(new_lot, as_of, holds):
    undated = record(ex_date=None, status="pending", factor="0.97018779", contracts=[option(0, "100", new_lot)])
    assert nightly(undated, as_of=as_of, today=date(2026, 6, 1)).holds == holds


def test_a_step_says_what_bears_it_out():
    (step,) = take(position(code="ACM", version=0), BONUS).course.steps
    assert (step.matched_by.code, step.borne_out_by.detail) == ("by_code", "lot,version,strike")
    assert take(position(as_of=CUM), record()).course.steps[0].borne_out_by.code == "date_alone"


COLLAPSED = {
    "factor": "0.4",
    "terms": {"closing_price": "0.035"},
    "series": series(("4", 0, "2"), ("11", 0, "4"), ("35", 0, "14"), ("110", 0, "44"), ("140", 0, "56")),
}


def test_a_lepo_shows_the_strike_decimals_of_a_share_that_has_collapsed():
    lepo = option(0, "100", "625", lepo=True)
    taken = take(position(strike="0.11", version=0), record(contracts=[lepo], **COLLAPSED))
    assert (taken.terms[0], taken.assumptions) == ("0.04", ["decimals_from_lepo"])


def test_without_a_lepo_the_close_and_the_strike_dispute_the_decimals():
    assert take(position(strike="0.11", version=0), record(**COLLAPSED)).holds == ["disputed_decimals"]
    assert take(position(strike="0.11", strike_decimals=2), record(**COLLAPSED)).terms[0] == "0.04"


def test_without_a_close_the_strike_shows_the_decimals():
    taken = take(position(strike="200", version=0), record(factor="0.984", series=series(("2000", 0, "1968"))))
    assert (taken.terms[0], taken.assumptions) == ("196.8", ["decimals_from_strike"])


def test_only_a_penny_strike_shows_more_than_the_usual_decimals():
    notice = record(series=series(("5000", 0, "2500")))
    assert take(position(strike="0.5", version=0), notice).terms[0] == "0.2500"
    assert take(position(strike="5", version=0), notice).holds == ["fits_neither"]


def test_a_dividend_future_has_the_decimals_that_are_printed_for_it():
    prices = [{"code": "A2CM", "expiry": "2021-12", "price_before": "1.1300", "price_after": "1.1173"}]
    notice = record(
        factor="0.98875945", contracts=[{"code": "A2CM", "lot_after": "1011.3683"}], settlement_prices=prices
    )
    assert take(position("dividend_future", "1000", price="1.25"), notice).after.price == Decimal("1.2359")
    assert take(position("dividend_future", price="1.25"), record()).assumptions == ["assumed_price_decimals"]
