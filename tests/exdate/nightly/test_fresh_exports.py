"""A fresh export without dates each night, around an ex date of Monday 10 June 2024."""

import os
from datetime import datetime

import pytest

from exdate.errors import ExdateError
from exdate.overview import HeldRows
from exdate.workspace.views import load_overview
from tests.exdate.nightly.test_job import FIVE
from tests.normalise.linking.records import FUTURE, ISIN, rights, split

B1 = "borsa_italiana:2024:1"
BEFORE, AFTER = "HOUSE,Alfa,future,2,500,3", "HOUSE,Alfa,future,20,50,3"
MISPRINT = {"contracts": [FUTURE | {"lot_after": "51"}]}
OLD = {"published": "2013-06-03", "ex_date": "2013-06-10"}


@pytest.fixture
def mornings(desk):
    desk.configure(positions="book.csv", book_date="previous_trading_day")
    return desk


def day_of(desk):
    return load_overview(desk.workspace).day


@pytest.mark.parametrize(("rule", "booked_on"), [("previous_trading_day", 10), ("today", 7)])
def test_the_event_is_booked_once_from_the_close_of_its_cum_day(desk, rule, booked_on):
    desk.configure(positions="book.csv", book_date=rule)
    desk.put("a.txt", split())
    for day in (6, 7, 10, 11, 12):
        assert desk.night(day, AFTER if day > booked_on else BEFORE).exit_code == 0
        assert len(desk.rows("bookings.csv")) == desk.summary["bookings"] == (2 if day == booked_on else 0)
        assert (day_of(desk).going_ex, day_of(desk).tomorrow.count) == (({B1: 1}, 2) if day == 7 else ({}, 0))
    night = f"nights/2024-06-{booked_on:02}"
    assert [line["action"] for line in desk.rows(f"{night}/bookings.csv")] == ["close", "open"]
    assert desk.rows(f"{night}/adjusted-positions.csv")[0]["new_lot"] == "50"


def test_a_second_run_of_a_day_does_not_overwrite_what_the_first_booked(mornings):
    mornings.put("a.txt", split())
    for row in (BEFORE, BEFORE, AFTER):
        mornings.night(10, row)
    kept = sorted(path.name for path in (mornings.workspace / "nights/2024-06-10").glob("bookings*"))
    assert (kept, len(mornings.rows("nights/2024-06-10/bookings.1.csv"))) == (["bookings.1.csv", "bookings.csv"], 2)


@pytest.mark.parametrize("why", ["a lost night", "a late notice"])
def test_an_event_that_passed_unbooked_is_an_alert_with_the_bookings_of_its_cum_day(mornings, why):
    if why == "a lost night":
        mornings.put("a.txt", split())
    mornings.night(7 if why == "a lost night" else 10, BEFORE, "DONE,Alfa,future,2,500,1")
    mornings.put("a.txt", split())
    for day in (11, 12):
        mornings.night(day, BEFORE, "DONE,Alfa,future,20,50,1", "NEW,Alfa,future,20,500,7")
        assert (mornings.codes, mornings.rows("bookings.csv")) == (["missed"], [])
    lines = mornings.rows("alerts/1-mending.csv")
    assert [(line["account"], line["lot"]) for line in lines] == [("HOUSE", "500"), ("HOUSE", "50")]


def test_an_event_that_the_desk_booked_by_itself_is_no_alert_until_it_is_corrected(mornings):
    mornings.night(10, BEFORE)
    mornings.put("a.txt", split())
    assert mornings.night(11, AFTER).exit_code == 0
    mornings.put("a.txt", split(**FIVE))
    mornings.night(12, AFTER)
    assert "corrected" in mornings.codes


def test_an_event_from_before_the_first_export_is_taken_as_booked(mornings):
    mornings.put("a.txt", split())
    assert [mornings.night(day, BEFORE).exit_code for day in (11, 12)] == [0, 0]


def test_as_of_wins_over_the_rule_and_makes_up_for_a_lost_night(mornings):
    mornings.put("a.txt", split())
    assert mornings.night(11, BEFORE, flags=("--as-of", "2024-06-07")).exit_code == 0
    assert len(mornings.rows("bookings.csv")) == 2


def test_an_export_that_was_not_renewed_needs_a_person(mornings):
    mornings.night(6, BEFORE)
    os.utime(mornings.workspace / "book.csv", (datetime(2024, 6, 5, 22).timestamp(),) * 2)
    assert mornings.night(6).exit_code == 0
    assert (mornings.night(7).exit_code, mornings.codes) == (1, ["old_export"])


def test_an_export_without_rows_needs_a_person(mornings):
    mornings.night(6, BEFORE)
    (mornings.workspace / "book.csv").write_text("company,kind,price,lot,quantity\n")
    assert (mornings.night(7).exit_code, mornings.codes) == (1, ["empty_export"])


def test_a_decision_adjusts_the_export_of_the_last_run_and_not_tomorrows(mornings):
    mornings.put("a.txt", rights())
    mornings.night(10, BEFORE)
    (mornings.workspace / "book.csv").write_text("company,kind,price,lot,quantity\nAlfa,future,2,500,99\n")
    mornings.resolve(B1, "--factor", "0.9")
    assert [line["quantity"] for line in mornings.rows("bookings.csv")] == ["-3", "3"]


def test_a_factor_is_not_missed_before_the_morning_of_the_ex_date(mornings):
    mornings.put("a.txt", rights())
    assert [mornings.night(day, BEFORE).exit_code for day in (7, 10)] == [0, 1]


def test_held_rows_are_given_by_event_and_account(mornings):
    mornings.put("a.txt", rights())
    night = mornings.night(10, BEFORE, BEFORE, "CLIENT,Alfa,future,2,500,1", "CLIENT,Beta,future,2,many,1")
    held = day_of(mornings).held
    assert [HeldRows(it.notice, it.account, it.rows, ()) for it in held] == [
        HeldRows(B1, "CLIENT", 1, ()),
        HeldRows(B1, "HOUSE", 2, ()),
        HeldRows(None, None, 1, ()),
    ]
    assert ("pending" in held[0].reasons[0], len(held[2].reasons), "many" in held[2].reasons[0]) == (True, 1, True)
    assert "\n    Alfa (rights issue): 3 rows (1 in account CLIENT, 2 in account HOUSE)\n" in night.stdout


def test_a_due_event_on_no_row_is_listed_and_needs_nobody(mornings):
    mornings.put("a.txt", split(company="Beta"))
    assert (mornings.night(10, BEFORE).exit_code, mornings.summary["unmatched"]) == (0, [B1])


@pytest.mark.parametrize(
    ("fields", "needs_a_person"),
    [
        ({"ex_date": "2024-06-24"}, [True, True]),
        ({"company": "Beta"}, [False, False]),
        (OLD, [False, False]),
        ({"company": None}, [True, False]),
        ({"company": None, **OLD}, [False, False]),
        ({"company": None, "published": None, "ex_date": None}, [True, False]),
        ({"company": None, "isin": ISIN, "ex_date": "2024-06-24"}, [True, True]),
    ],
    ids=["held", "not held", "held, long ago", "unknown", "unknown, long ago", "unknown, undated", "not comparable"],
)
def test_watching_the_book_now_and_two_months_later(desk, fields, needs_a_person):
    desk.configure(positions="book.csv", book_date="previous_trading_day", watch="book")
    desk.put("a.txt", split(**MISPRINT | fields))
    for month, needed in zip((6, 8), needs_a_person, strict=True):
        desk.night(5, AFTER, month=month)
        assert ("review" in desk.codes, bool(desk.notices[B1].attention)) == (needed, needed)
        assert B1 in (desk.workspace / "report.html").read_text("utf-8")


def test_without_watch_an_old_doubt_needs_a_person(mornings):
    mornings.put("a.txt", split(company="Beta", **MISPRINT | OLD))
    assert (mornings.night(5, AFTER).exit_code, mornings.codes) == (1, ["review"])


def test_one_unreadable_export_does_not_wake_the_old_doubts(desk):
    desk.configure(positions="book.csv", book_date="previous_trading_day", watch="book")
    desk.put("a.txt", split(company="Beta", **MISPRINT | OLD))
    desk.night(5, AFTER)
    (desk.workspace / "book.csv").write_text("no,book\n1,2\n")
    with pytest.raises(ExdateError):
        desk.night(6)
    assert (desk.summary["exit_status"], desk.codes) == (2, ["unreadable"])


@pytest.mark.parametrize("by", ["products", "stocks"])
def test_a_product_list_or_an_alias_ties_a_name_to_an_isin(desk, by):
    aliases = f'[[stocks]]\nnames = ["Alfa"]\nisin = "{ISIN}"' if by == "stocks" else ""
    desk.configure(aliases, positions="book.csv", book_date="previous_trading_day")
    products = desk.put("products.csv", f"venue,code,company,isin\nborsa_italiana,ALF,Alfa,{ISIN}\n")
    desk.put("a.txt", split())
    (desk.workspace / "book.csv").write_text(f"isin,kind,price,lot,quantity\n{ISIN},future,2,500,3\n")
    assert desk.night(10, flags=("--products", products) if by == "products" else ()).exit_code == 0
    assert desk.summary["positions"]["adjusted"] == 1


def test_the_desks_headers_words_and_code_page_are_used(desk):
    mapping = '[columns]\nlot = "Stückelung"\n[values.kind]\nTK = "future"'
    desk.configure(mapping, positions="book.csv", book_date="previous_trading_day", encoding="cp1252")
    desk.put("a.txt", split())
    (desk.workspace / "book.csv").write_text("company,kind,price,Stückelung\nAlfa,TK,2,500\n", "cp850")
    assert desk.night(10, flags=("--encoding", "cp850")).exit_code == 0
    assert desk.rows("adjusted-positions.csv")[0]["new_lot"] == "50"


def test_the_folder_may_lie_in_the_workspace(desk):
    desk.inbox = desk.workspace / "inbox"
    desk.put("a.txt", split())
    assert desk.run().new == (B1,)
