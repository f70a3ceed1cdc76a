import random
from datetime import date, timedelta
from decimal import Decimal

import pytest

from normalise.linking import grouping, links
from normalise.stocks import NO_DIRECTORY
from tests.normalise.linking.records import FUTURE, ISIN, OTHER_ISIN, codes_of, notice, result, rights, split

B1, B2, B3 = (f"borsa_italiana:2024:{number}" for number in (1, 2, 3))
E1, E2 = "eurex:2024:1", "eurex:2024:2"
OPTION = {"kind": "option", "lot_before": "1000", "lot_after": "100"}


def link(records):
    by_id = {record.id: record for record in records}
    return sorted(links.link(map(links.outline, records), by_id.get), key=lambda linked: linked.record.id)


def statuses(*records):
    return [linked.record.status for linked in link(records)]


def booked(*records):
    return [linked.record for linked in link(records) if not linked.superseded_by]


def test_a_result_completes_its_announcement_and_is_booked_in_its_place():
    first, second = link([rights(), result()])
    assert (first.superseded_by, second.superseded_by, first.event, second.event) == (B2, None, B1, B1)
    assert [(it.id, it.relation) for it in first.links] == [(B2, "result")]
    for record in (first.record, second.record):
        assert (record.status, record.factor, record.ex_date) == ("ready", Decimal("0.9"), date(2024, 6, 10))
        assert [(contract.lot_after, contract.series_suffix) for contract in record.contracts] == [(556, "X")]
    assert (first.record.id, first.record.stage) == (B1, "announcement")


def test_borrowed_evidence_names_its_notice_and_points_nowhere():
    first, second = link([rights(), result()])
    (factor,) = first.record.evidence_for("factor")
    (ex_date,) = second.record.evidence_for("ex_date")
    assert (factor.rule, factor.offset, factor.quote) == (f"stated in {B2}", None, "… factor …")
    assert (ex_date.rule, ex_date.offset) == (f"stated in {B1}", None)
    assert first.record.evidence_for("ex_date")[0].offset == 7


def test_a_result_is_checked_against_the_announcements_terms():
    wrong = result(terms={"closing_price": "10"})
    assert wrong.status == "pending"
    assert statuses(rights(), wrong) == ["review", "review"]


def test_a_result_settles_a_condition_and_wins_on_the_factor():
    offer = {"event_type": "takeover", "method": "ratio", "ratio": {"old": "1", "new": "0.55"}}
    announced = notice(E1, published="2024-05-01", factor="1.81818181", condition="if it succeeds", **offer)
    outcome = notice("eurex:page:a", stage="result", factor="1.81818182", ex_date="2024-06-10", **offer)
    assert [(it.record.status, it.record.factor) for it in link([announced, outcome])] == [
        ("ready", Decimal("1.81818182"))
    ] * 2


def test_a_correction_leaves_no_old_figure_ready():
    fixed = {"ratio": {"old": "5", "new": "1"}, "factor": "5", "contracts": [FUTURE | {"lot_after": "100"}]}
    first, second = link([split(), split(B2, stage="correction", **fixed)])
    assert (first.superseded_by, first.record.factor, second.record.factor) == (B2, 5, 5)
    assert any("gave factor as 10" in finding.message for finding in first.record.findings)


def test_a_correction_of_the_terms_does_not_inherit_their_consequences():
    fix = rights(B3, stage="correction", published="2024-06-08", terms={"subscription_price": "3"}, contracts=[])
    (record,) = booked(rights(), result(), fix)
    assert (record.status, record.factor, record.contracts[0].lot_after) == ("pending", None, None)


def test_a_cited_correction_may_move_the_date_far():
    moved = split(B2, stage="correction", ex_date="2024-10-14", related_notices=[B1])
    assert [record.ex_date for record in booked(split(), moved)] == [date(2024, 10, 14)]


def test_a_citation_of_last_years_adjustment_is_no_link():
    later = split("borsa_italiana:2025:1", published="2025-06-02", ex_date="2025-06-09", related_notices=[B1])
    assert len(booked(split(), later)) == 2


def test_a_cancellation_cancels_and_a_renewed_offer_starts_afresh():
    off = notice(B2, stage="cancellation", published="2024-06-05", event_type="reverse_split")
    assert statuses(split(), off) == ["cancelled", "cancelled"]
    assert statuses(split(), off, split(B3, published="2024-06-06")) == ["cancelled", "cancelled", "ready"]


def test_a_cancellation_that_may_be_of_this_event_sends_it_to_review():
    off = notice("borsa_italiana:x", stage="cancellation", event_type="reverse_split")
    assert statuses(split(), off) == ["review", "cancelled"]


def test_options_and_futures_are_one_event_and_both_booked():
    futures, options = link([split(), split(B2, contracts=[OPTION])])
    assert (futures.event, futures.superseded_by, options.superseded_by) == (options.event, None, None)
    assert futures.links[0].relation == "other_products"
    assert statuses(split(), split(B2, contracts=[OPTION], ex_date="2024-06-11")) == ["review", "review"]


def test_two_announcements_of_one_event_are_booked_once_or_not_at_all():
    assert len(booked(split(), split(B2))) == 1
    assert statuses(split(), split(B2, ex_date="2024-06-12")) == ["review", "review"]


def test_the_same_terms_a_few_weeks_later_are_never_booked_twice():
    assert statuses(split(), split(B2, ex_date="2024-07-08")) == ["review", "review"]
    late = result(ex_date="2024-07-08", ratio={"old": "4", "new": "1"})
    assert [(record.id, record.status) for record in booked(rights(), late)] == [(B2, "ready")]


def test_a_correction_settles_only_the_disagreement_that_it_speaks_of():
    rivals = split(), split(B2, ratio={"old": "5", "new": "1"}, factor="5", contracts=[])
    silent = notice(B3, stage="correction", event_type="reverse_split", ex_date="2024-06-10")
    assert statuses(*rivals, silent) == ["review"] * 3
    assert statuses(*rivals, split(B3, stage="correction")) == ["ready"] * 3


def test_a_cancellation_of_some_products_only_is_left_to_a_person():
    both = split(contracts=[OPTION, FUTURE | {"lot_after": "50"}])
    assert statuses(both, split(B2, stage="cancellation")) == ["review", "cancelled"]


def test_two_corrections_in_unknown_order_go_to_review():
    page = {"stage": "correction", "published": None, "contracts": []}
    one, other = split("eurex:page:a", **page), split("eurex:info:a", ex_date="2024-06-11", **page)
    assert statuses(one, other) == ["review", "review"]


@pytest.mark.parametrize(
    "stranger",
    [
        {"company": "Beta"},
        {"company": "Alfa Risparmio"},
        {"isin": OTHER_ISIN},
        {"published": "2024-09-06"},
        {"published": "2024-05-10"},
        {"published": None},
        {"event_type": "special_dividend"},
    ],
    ids=str,
)
def test_a_result_that_is_not_surely_its_own_completes_nothing(stranger):
    assert statuses(rights(isin=ISIN), result(**stranger)) == ["pending", "pending"]


def test_a_result_that_fits_two_classes_of_share_completes_neither():
    assert statuses(rights(isin=ISIN), rights(B3, isin=OTHER_ISIN), result()) == ["pending"] * 3


def test_an_undated_announcement_does_not_join_two_events():
    quarters = [split(id, published=None, ex_date=day) for id, day in ((B2, "2024-06-10"), (B3, "2024-09-09"))]
    assert [record.id for record in booked(split(ex_date=None), *quarters)] == [B2, B3]


def test_the_venues_check_each_other_and_keep_their_own_lots():
    eurex = split(E1, contracts=[OPTION], company="ALFA S.p.A.")
    milan, frankfurt = link([split(), eurex])
    assert (milan.event, frankfurt.event, milan.links[0].relation) == (B1, E1, "other_venue")
    assert [check.field for check in milan.record.checks if check.code == "venues_agree"] == ["ratio", "ex_date"]
    assert (milan.record.contracts, frankfurt.record.contracts) == (split().contracts, eurex.contracts)
    assert statuses(split(), eurex) == ["ready", "ready"]


@pytest.mark.parametrize("other", [{"ex_date": "2024-06-11"}, {"ratio": {"old": "5", "new": "1"}, "factor": "5"}])
def test_venues_that_disagree_go_to_review(other):
    assert statuses(split(), split(E1, contracts=[], **other)) == ["review", "review"]


def test_a_holiday_at_one_venue_explains_a_later_ex_date():
    assert statuses(split(ex_date="2024-08-16"), split(E1, ex_date="2024-08-15")) == ["ready", "ready"]


def test_one_venue_never_completes_the_other():
    assert statuses(rights(), result(E2, ex_date="2024-06-10", contracts=[FUTURE | {"lot_after": "555.5556"}])) == [
        "pending",
        "ready",
    ]


def test_a_like_name_at_the_other_venue_only_warns():
    milan, _ = link([split(), split(E1, company="Alfa Holding", ex_date="2024-06-11")])
    assert (milan.record.status, codes_of(milan.record)) == ("ready", {("venues_disagree", "warning")})


def random_notice(chance, number):
    day = date(2024, 6, 10) + timedelta(weeks=chance.choice([0, 0, 0, 1, 5, 13]))
    venue = chance.choice(["eurex", "borsa_italiana"])
    return chance.choice([split, rights, result])(
        chance.choice([f"{venue}:2024:{number}", f"{venue}:page:n{number}"]),
        company=chance.choice(["Alfa", "Alfa", "Alfa Risparmio"]),
        isin=chance.choice([None, None, ISIN, OTHER_ISIN]),
        stage=chance.choice(["announcement", "announcement", "result", "correction", "cancellation"]),
        published=chance.choice([None, day - timedelta(days=3)]),
        ex_date=chance.choice([None, day, day]),
        related_notices=chance.choice([[], [f"{venue}:2024:{chance.randrange(8)}"]]),
    )


@pytest.mark.parametrize("seed", range(60))
def test_arrival_order_does_not_matter(seed):
    chance = random.Random(seed)
    records = [random_notice(chance, number) for number in range(8)]
    linked = link(records)
    assert link(chance.sample(records, len(records))) == linked
    assert [it.record.id for it in linked] == sorted(record.id for record in records)
    assert {it.superseded_by for it in linked} - {None} <= {it.record.id for it in linked if not it.superseded_by}


@pytest.mark.parametrize("vary", ["company", "ex_date", "number"])
def test_comparisons_grow_in_line_with_the_notices(vary, monkeypatch):
    calls = []
    fit = grouping.fit
    monkeypatch.setattr(grouping, "fit", lambda *arguments: calls.append(1) or fit(*arguments))
    base, records = split(), []
    for n in range(600):
        fields = {"company": f"Banca {n}", "ex_date": date(2001, 1, 1) + timedelta(weeks=2 * n), "number": None}
        update = {"id": f"borsa_italiana:2024:{n}"} | ({vary: fields[vary]} if fields[vary] else {})
        records.append(base.model_copy(update=update))
    grouping.group(records, NO_DIRECTORY)
    assert len(calls) <= 3 * grouping.REACH * len(records)
