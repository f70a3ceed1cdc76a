from decimal import Decimal

import pytest
from pydantic import ValidationError

from normalise.amend import accept, amend
from normalise.assess import assess
from normalise.checks import CHECKS
from normalise.checks.reading import languages_agree
from normalise.names import akin_company, same_company, without_legal_form
from normalise.record import Evidence, Record


def stated(*, ocr=False, **changes):
    """A reverse split whose every value is stated once."""
    fields = {
        "company": "Lumen",
        "event_type": "reverse_split",
        "ratio": {"old": "10", "new": "1"},
        "factor": "10",
        "cum_date": "2021-05-14",
        "contracts": [{"kind": "future", "lot_before": "1000", "lot_after": "100"}],
        **changes,
    }
    evidence = [
        Evidence(field=name, kind="stated", value=str(value), ocr=ocr) for name, value in fields.items() if value
    ]
    return assess(Record(id="x", venue="eurex", evidence=evidence, **fields))


PAYMENT = {"expiry": "2021-06", "strike": "2", "put_call": "call", "amount": "0.5"}
FAULTS = {
    "factor_follows_from_terms": {"ratio": {"old": "12", "new": "1"}},
    "factor_suits_event": {"event_type": "split"},
    "ratio_suits_event": {"other_events": ["capital_repayment"], "ratio": {"old": "1", "new": "10"}},
    "factor_is_confirmed": {"ratio": None, "contracts": []},
    "assumed_formula": {
        "event_type": "capital_repayment",
        "factor": None,
        "terms": {"cash": "1", "closing_price": "10"},
    },
    "basket_follows_from_ratio": {
        "method": "basket",
        "factor": None,
        "terms": {"basket": [{"name": "Grid", "quantity": "0.2"}]},
    },
    "lot_follows_from_factor": {"contracts": [{"lot_before": "1000", "lot_after": "101"}]},
    "strikes_follow_from_factor": {"series": [{"strike_before": "20", "strike_after": "210"}]},
    "series_lots_follow_from_factor": {
        "series": [{"strike_before": "2", "strike_after": "20", "lot_before": "50", "lot_after": "6"}]
    },
    "prices_follow_from_factor": {
        "settlement_prices": [{"expiry": "2021-06", "price_before": "1.5000", "price_after": "15.1"}]
    },
    "versions_rise_by_one": {"contracts": [{"version": 0, "version_after": 2}]},
    "payments_follow_the_rounding": {
        "contracts": [{"kind": "option", "lot_before": "1004", "lot_after": "100"}],
        "rounding": {"lot": 0},
        "equalisation_payments": [PAYMENT],
    },
    "payments_are_within_a_share": {
        "terms": {"closing_price": "2"},
        "equalisation_payments": [PAYMENT | {"amount": "21"}],
    },
    "payments_are_on_listed_series": {"equalisation_payments": [PAYMENT | {"expiry": "2021-04"}]},
    "ex_date_follows_cum_date": {"ex_date": "2021-05-18"},
    "ex_date_is_near_publication": {"published": "2022-05-12"},
    "factor_is_not_premature": {"event_type": "special_dividend", "published": "2021-05-12", "contracts": []},
    "isin_check_digit": {"isin": "IT0000072726"},
    "scanned_values_are_confirmed": {"ocr": True},
}


def test_a_sound_record_is_ready_and_assessing_it_again_changes_nothing():
    record = stated()
    assert (record.status, record.findings, str(record.ex_date)) == ("ready", (), "2021-05-17")
    assert assess(record) == record


@pytest.mark.parametrize("code", [check.__name__ for check in CHECKS if check is not languages_agree])
def test_every_check_can_fail(code):
    record = stated(**FAULTS[code])
    assert code in {finding.code for finding in record.findings}
    assert record.status != "ready"


def test_an_ex_date_on_a_weekend_needs_a_person():
    assert stated(cum_date=None, ex_date="2021-05-16").status == "review"


def test_a_factor_that_only_follows_from_one_statement_waits_for_the_venue():
    record = stated(factor=None, contracts=[])
    assert (record.factor, record.status) == (10, "pending")


def test_a_float_is_refused():
    with pytest.raises(ValidationError, match="never a float"):
        stated(factor=0.1)


def open_rights():
    terms = {"subscription_price": "8.09"}
    return stated(
        event_type="rights_issue",
        ratio={"old": "5", "new": "13"},
        factor=None,
        terms=terms,
        contracts=[{"kind": "future", "lot_before": "100"}],
    )


def test_a_price_completes_a_pending_record_and_another_replaces_it():
    record = amend(
        amend(open_rights(), {"terms.closing_price": "20"}, "first"), {"terms.closing_price": "26.16"}, "desk"
    )
    assert (record.status, record.factor, record.contracts[0].lot_after) == (
        "ready",
        Decimal("0.50112555"),
        Decimal("199.5508"),
    )
    assert [(item.kind, item.rule) for item in record.evidence_for("terms.closing_price")] == [("operator", "desk")]


def test_an_operators_figure_is_checked_like_any_other():
    assert amend(stated(), {"factor": "11"}, "typo").status == "review"


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("status", "ready"),
        ("colour", "red"),
        ("contracts.7.lot_after", "1"),
        ("factor", "abc"),
        ("factor", "0"),
        ("factor", "NaN"),
        ("ratio", "10"),
        ("ex_date", "tomorrow"),
    ],
)
def test_a_bad_change_is_refused_by_name(path, value):
    with pytest.raises(ValueError, match=path):
        amend(stated(), {path: value}, "desk")


def test_accepting_covers_the_errors_seen_and_no_later_one():
    accepted = accept(stated(**FAULTS["strikes_follow_from_factor"]), "checked with the venue")
    assert (accepted.status, assess(accepted).status) == ("ready", "ready")
    assert amend(accepted, {"ex_date": "2021-05-19"}, "desk").status == "review"
    assert accept(open_rights(), "desk").status == "pending"


def test_names():
    assert same_company("Lumen-Werke Zürich A.G.", "LUMEN WERKE ZURICH")
    assert not same_company("Lumen", "Lumen Energy")
    assert akin_company("Officine Lumen Riunite", "OLR")
    assert [without_legal_form(name) for name in ("Lumen SE & Co. KGaA", "Lumen & Co.", "AG")] == [
        "Lumen",
        "Lumen & Co.",
        "AG",
    ]


@pytest.mark.parametrize(
    ("lots", "decimals", "arithmetic"),
    [
        (("1006", "100.6"), 0, "1006 / 10 = 101, but the notice prints 100.6 (lots are rounded to whole shares)"),
        (("1006", "101"), 0, "1006 / 10 = 101 (lots are rounded to whole shares)"),
        (("1000", "100"), 0, "1000 / 10 = 100"),
        (("1006", "101"), 4, "1006 / 10 = 100.6000, but the notice prints 101"),
    ],
)
def test_the_arithmetic_says_when_a_lot_is_rounded_to_whole_shares(lots, decimals, arithmetic):
    contract = {"kind": "future", "lot_before": lots[0], "lot_after": lots[1]}
    record = stated(contracts=[contract], rounding={"lot": decimals})
    assert f"future: {arithmetic}" in [check.arithmetic for check in record.checks]
