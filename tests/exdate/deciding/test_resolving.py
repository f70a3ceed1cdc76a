import pytest

from exdate.errors import ExdateError
from exdate.nightly import intake, job
from tests.exdate.nightly import stand_in
from tests.exdate.nightly.test_job import B1, B2, FIVE, book_of, rows
from tests.normalise.linking.records import ISIN, result, rights, split


@pytest.fixture
def waiting(desk):
    desk.put("rights.txt", rights())
    desk.run()
    return desk


def states(desk, id=B1):
    return [decision.state for decision in desk.notices[id].decisions]


@pytest.mark.parametrize(
    "flags", [("--factor", "0.9"), ("--cum-price", "4"), ("--cum-price", "4", "--ex-price", "3.6")], ids=str
)
def test_a_figure_completes_a_record_for_good(waiting, flags):
    done = waiting.resolve(B1, *flags)
    assert (done.exit_code, "pending → ready" in done.stdout) == (0, True)
    for _ in range(2):
        record = waiting.records[B1]
        assert (record["status"], record["factor"], record["contracts"][0]["lot_after"]) == ("ready", "0.9", "556")
        assert all(
            "ada" in it["rule"] and "checked" in it["rule"] for it in record["evidence"] if it["kind"] == "operator"
        )
        waiting.run()


def test_a_decision_reaches_the_book_and_can_be_undone(waiting):
    waiting.run(book=book_of(waiting))
    untouched = waiting.records
    waiting.resolve(B1, "--factor", "0.9")
    assert rows(waiting.workspace / "adjusted-positions.csv")[0]["new_lot"] == "556"
    waiting.exdate("resolve", B1, "--undo")
    assert (waiting.records, states(waiting), waiting.notices[B1].revision) == (untouched, ["undone"], 3)
    assert rows(waiting.workspace / "adjusted-positions.csv")[0]["new_lot"] != "556"


def test_the_checks_run_again(desk):
    desk.put("split.txt", split())
    desk.run()
    assert (desk.resolve(B1, "--factor", "7").exit_code, desk.statuses) == (1, ["review"])


def test_a_changed_notice_reopens_the_decision_until_it_is_made_again(waiting):
    waiting.resolve(B1, "--factor", "0.9")
    waiting.put("rights.txt", rights(terms={"subscription_price": "3"}))
    assert (waiting.run().exit_status, waiting.records[B1]["factor"], states(waiting)) == (1, None, ["reopened"])
    waiting.resolve(B1, "--factor", "0.95")
    assert (waiting.statuses, states(waiting)) == (["ready"], ["reopened", "active"])


def test_neither_new_bytes_nor_another_form_reopens_it(waiting):
    waiting.resolve(B1, "--factor", "0.9")
    waiting.put("rights.txt", rights().model_dump_json(indent=1))
    waiting.put("copy.txt", rights(company="ALFA S.p.A."))
    waiting.run()
    assert (waiting.statuses, states(waiting)) == (["ready"], ["active"])


def test_a_new_parser_does_not_reopen_it_even_with_new_values_and_id(waiting, monkeypatch):
    def better(member):
        return stand_in.attempt_member(member._replace(data=rights(B2, isin=ISIN).model_dump_json().encode()))

    waiting.resolve(B1, "--factor", "0.9")
    monkeypatch.setattr(job, "PARSER_VERSION", "next")
    monkeypatch.setattr(intake, "attempt_member", better)
    waiting.run()
    assert (waiting.statuses, waiting.records[B2]["isin"], states(waiting, B2)) == (["ready"], ISIN, ["active"])


def test_a_published_result_wins_over_a_supplied_factor(waiting):
    waiting.resolve(B1, "--factor", "0.91")
    waiting.put("result.txt", result())
    waiting.run()
    assert [record["factor"] for record in waiting.records.values()] == ["0.9", "0.9"]


def test_accepting_covers_the_errors_of_the_day_only(desk):
    desk.put("milan.txt", split())
    desk.put("eurex.txt", split("eurex:2024:1", ex_date="2024-06-11"))
    desk.run()
    desk.resolve(B1, "--accept")
    desk.run()
    assert desk.statuses == ["ready", "review"]
    desk.put("eurex.txt", split("eurex:2024:1", **FIVE))
    desk.run()
    assert desk.statuses == ["review", "review"]


def test_setting_the_disputed_value_settles_two_forms(desk):
    desk.put("a.txt", split())
    desk.put("b.txt", split(ex_date="2024-06-17"))
    desk.run()
    desk.resolve(B1, "--set", "ex_date=2024-06-17")
    assert (desk.statuses, desk.records[B1]["cum_date"]) == (["ready"], "2024-06-14")


def test_a_rejected_notice_takes_no_part(desk):
    desk.put("a.txt", split())
    desk.put("b.txt", split(B2, **FIVE))
    desk.run(book=book_of(desk))
    assert desk.statuses == ["review", "review"]
    desk.resolve(B2, "--reject")
    assert desk.statuses == ["ready", "cancelled"]
    assert rows(desk.workspace / "adjusted-positions.csv")[0]["new_lot"] == "50"


def test_a_decision_on_a_superseded_notice_goes_to_its_successor(desk):
    desk.put("a.txt", split(condition="if approved"))
    desk.put("b.txt", split(B2, stage="correction"))
    desk.run()
    assert desk.statuses == ["pending", "pending"]
    desk.resolve(B1, "--set", "condition=")
    assert (desk.statuses, states(desk, B2)) == (["ready", "ready"], ["active"])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([B1], "nothing to decide"),
        ([B1, "--set", "factor"], "FIELD=VALUE"),
        ([B1, "--set", "colour=red"], "not a field"),
        ([B1, "--factor", "-1"], "above 0"),
        ([B1, "--factor", "1", "--set", "factor=2"], "twice"),
        ([B1, "--factor", "1", "--reject"], "stand alone"),
        ([B1, "--accept"], "no error to accept; the notice gives no factor"),
        ([B1, "--set", "ex_date=30.04.2026"], "as YYYY-MM-DD"),
        ([B1, "--undo"], "no decision to undo"),
        (["borsa_italiana:2024:11", "--accept"], f"did you mean {B1}"),
    ],
)
def test_a_decision_that_makes_no_sense_is_refused(waiting, arguments, message):
    with pytest.raises(ExdateError, match=message):
        waiting.resolve(*arguments)
    assert states(waiting) == []


def test_values_and_their_acceptance_are_undone_together(desk):
    desk.put("split.txt", split())
    desk.run()
    desk.resolve(B1, "--set", "isin=" + ISIN)
    assert desk.resolve(B1, "--factor", "7", "--accept").exit_code == 0
    desk.exdate("resolve", B1, "--undo")
    assert (desk.records[B1]["factor"], states(desk)) == ("10", ["active", "undone", "undone"])


def test_an_operators_figure_is_not_put_down_to_the_notice(desk):
    desk.put("split.txt", split())
    desk.run()
    said = desk.resolve(B1, "--factor", "7").stdout
    assert "10 old / 1 new = 10, but the operator gives 7" in said
    assert "500 / 7 = 71, but the notice prints 50" in said


def test_accepting_a_misprint_says_that_it_is_booked(desk):
    desk.put("split.txt", split(contracts=[{"kind": "future", "lot_before": "500", "lot_after": "60"}]))
    desk.run()
    said = desk.resolve(B1, "--accept").stdout
    assert "Accepted: future: 500 / 10 = 50, but the notice prints 60" in said
    assert "booked as they stand" in said


def test_a_book_that_the_decision_does_not_reach_is_named(waiting):
    waiting.run(book=book_of(waiting))
    assert "before this decision" not in waiting.resolve(B1, "--factor", "0.8").stderr
    waiting.run()
    assert "adjusted-positions.csv is from before this decision" in waiting.resolve(B1, "--factor", "0.9").stderr


def test_an_upgrade_replays_decisions_even_if_no_reading_changes(waiting, monkeypatch):
    waiting.resolve(B1, "--factor", "0.9")
    monkeypatch.setattr("normalise.linking.rulings.note_of", lambda decision: "worded anew")
    for parser, is_replayed in ((job.PARSER_VERSION, False), ("next", True)):
        monkeypatch.setattr("exdate.nightly.settling.PARSER_VERSION", parser)
        waiting.run()
        assert any(item["rule"] == "worded anew" for item in waiting.records[B1]["evidence"]) == is_replayed
