"""An event is booked on Monday 10 June 2024, and then its notice changes."""

import shutil
from collections import Counter
from decimal import Decimal

import pytest

from exdate.nightly.rehearsing import rehearse
from exdate.nightly.settling import settle
from exdate.store.alerts import open_alerts
from exdate.store.database import transaction, trial
from exdate.store.decisions import add_decision
from exdate.workspace.views import load_overview
from normalise.linking.rulings import Decision
from tests.exdate.nightly.desk import LATER
from tests.normalise.linking.records import FUTURE, split

B1, B2, B3 = (f"borsa_italiana:2024:{number}" for number in (1, 2, 3))
BEFORE, AFTER = "HOUSE,Alfa,future,2,500,3", "HOUSE,Alfa,future,20,50,3"


def correction(id=B2, factor=10, **fields):
    terms = {"ratio": {"old": factor, "new": 1}, "factor": factor, "contracts": [FUTURE | {"lot_after": 500 // factor}]}
    return split(id, **{"stage": "correction", "published": "2024-06-12", "related_notices": [B1]} | terms | fields)


@pytest.fixture
def booked(desk):
    desk.configure(positions="book.csv", book_date="previous_trading_day")
    desk.put("a.txt", split())
    assert desk.night(10, BEFORE).exit_code == 0
    return desk


def alerts(desk):
    return load_overview(desk.workspace).alerts


def gist(lines):
    return [(line["action"], int(line["quantity"]), int(line["lot"])) for line in lines]


def holding(*bookings):
    """The contracts by lot, once these have been posted to the position of BEFORE."""
    contracts = Counter({500: 3})
    for line in (line for lines in bookings for line in lines):
        contracts[int(line["lot"])] += int(line["quantity"])
    return {lot: count for lot, count in contracts.items() if count}


@pytest.mark.parametrize("day", [11, 12, 28])
def test_a_correction_stays_until_it_is_acknowledged_however_late_it_comes(booked, day):
    booked.put("b.txt", correction(factor=5))
    for night in (day, day + 1):
        assert booked.night(night, "HOUSE,Other,future,1,100,1").exit_code == 1
    (alert,) = alerts(booked)
    assert (alert.notice, alert.cause, "from 10 to 5" in alert.headline) == (B2, "corrected", True)
    assert gist(alert.made) == [("close", -3, 500), ("open", 3, 50)]
    assert gist(alert.mending) == [("close", -3, 50), ("open", 3, 100)]
    assert Decimal(alert.mending[1]["price"]) == 10
    assert booked.rows("alerts/1-mending.csv") == list(alert.mending)
    assert booked.rows("alerts/1-made.csv") == booked.rows("nights/2024-06-10/bookings.csv")
    booked.resolve(B2, "--acknowledge")
    assert booked.night(day + 2, "HOUSE,Alfa,future,10,100,3").exit_code == 0


def test_a_second_correction_is_mended_on_top_of_the_first_with_new_ids(booked):
    booked.put("b.txt", correction(factor=5))
    booked.night(12, AFTER)
    booked.put("c.txt", correction(B3, published="2024-06-13", related_notices=[B2]))
    booked.night(13, AFTER)
    first, second = alerts(booked)
    assert (first.notice, second.notice, gist(second.made)) == (B3, B3, [("close", -3, 500), ("open", 3, 100)])
    assert holding(first.made, first.mending, second.mending) == {50: 3}
    ids = [line["id"] for line in (*first.made, *first.mending, *second.mending)]
    assert len(set(ids)) == len(ids)


def test_a_cancellation_takes_the_bookings_back_even_without_the_export(booked):
    shutil.rmtree(booked.workspace / "nights")
    booked.put("b.txt", correction(stage="cancellation"))
    booked.night(12, AFTER)
    (alert,) = alerts(booked)
    assert (alert.cause, holding(alert.made, alert.mending)) == ("cancelled", {500: 3})


def test_a_correction_without_the_export_still_lists_what_was_made(booked):
    shutil.rmtree(booked.workspace / "nights")
    booked.put("b.txt", correction(factor=5))
    booked.night(12, AFTER)
    booked.night(13, AFTER)
    (alert,) = alerts(booked)
    assert (alert.cause, len(alert.made), alert.mending, "is gone" in alert.headline) == ("corrected", 2, (), True)


def test_an_event_that_is_put_off_is_taken_back_and_booked_on_its_new_day(booked):
    booked.put("b.txt", correction(ex_date="2024-06-17"))
    booked.night(12, AFTER)
    (alert,) = alerts(booked)
    assert (alert.cause, holding(alert.made, alert.mending)) == ("moved", {500: 3})
    booked.resolve(B2, "--acknowledge")
    assert booked.night(17, BEFORE).exit_code == 0
    again = booked.rows("bookings.csv")
    assert gist(again) == [("close", -3, 500), ("open", 3, 50)]
    assert not {line["id"] for line in again} & {line["id"] for line in alert.made}


def test_an_event_moved_to_a_day_that_has_passed_stays_booked(booked):
    booked.put("b.txt", correction(ex_date="2024-06-11"))
    booked.night(13, AFTER)
    (alert,) = alerts(booked)
    assert (alert.cause, holding(alert.made, alert.mending)) == ("moved", {50: 3})


def test_an_event_moved_to_before_the_export_is_not_taken_back(booked):
    booked.put("b.txt", correction(ex_date="2024-06-07"))
    booked.night(13, AFTER)
    (alert,) = alerts(booked)
    assert (alert.cause, len(alert.made), alert.mending) == ("moved", 2, ())


def test_a_doubt_stays_after_it_has_cleared(booked):
    other = booked.put("other-form.txt", split(contracts=[FUTURE | {"lot_after": "51"}]))
    booked.night(12, AFTER)
    other.unlink()
    assert (booked.night(13, AFTER).exit_code, booked.statuses) == (1, ["ready"])
    (alert,) = alerts(booked)
    assert (alert.cause, len(alert.made), alert.mending) == ("doubted", 2, ())


def test_a_rejection_and_its_undoing_each_say_what_to_post(booked):
    booked.resolve(B1, "--reject")
    booked.resolve(B1, "--undo")
    rejected, restored = alerts(booked)
    assert holding(rejected.made, rejected.mending) == {500: 3}
    assert holding(rejected.made, rejected.mending, restored.mending) == {50: 3}


def test_a_correction_that_changes_no_booking_wakes_nobody(booked):
    booked.put("b.txt", correction())
    assert (booked.night(12, AFTER).exit_code, alerts(booked)) == (0, ())
    booked.put("c.txt", correction(B3, 5, published="2024-06-13", related_notices=[B2]))
    booked.night(13, AFTER)
    assert [alert.notice for alert in alerts(booked)] == [B3]


def test_a_correction_before_the_booking_is_no_alert(desk):
    desk.configure(positions="book.csv", book_date="previous_trading_day")
    desk.put("a.txt", split())
    desk.night(7, BEFORE)
    desk.put("b.txt", correction(factor=5, published="2024-06-07"))
    assert (desk.night(10, BEFORE).exit_code, holding(desk.rows("bookings.csv"))) == (0, {100: 3})


def test_an_alert_is_raised_in_a_run_without_a_book(booked):
    booked.put("b.txt", correction(factor=5))
    assert [(need.kind, need.code) for need in booked.run().needs_a_person] == [("alert", "corrected")]


def test_a_rehearsal_shows_the_book_and_the_alert_and_changes_no_file(booked):
    def files():
        return {path: path.read_bytes() for path in booked.workspace.rglob("*") if path.is_file()}

    before, basis = files(), [source.digest for source in booked.notices[B1].sources]
    with trial(booked.workspace) as store:
        assert gist(rehearse(store, booked.workspace, LATER).bookings) == [("close", -3, 500), ("open", 3, 50)]
        with transaction(store):
            add_decision(store, B1, Decision("reject", {}, "ada", "wrong", LATER), basis, ())
            settle(store, LATER)
        rehearsal = rehearse(store, booked.workspace, LATER)
        assert (rehearsal.adjusted, rehearsal.bookings) == (0, [])
        assert [alert.cause for alert in open_alerts(store)] == ["cancelled"]
    assert files() == before
