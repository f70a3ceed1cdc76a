import pytest

from exdate.review import forms
from exdate.workspace.lock import locked
from tests.exdate.deciding.test_acknowledging import open_alerts, raise_alert
from tests.exdate.nightly.test_job import book_of, rows
from tests.exdate.report.views import with_rider
from tests.exdate.review.visiting import ID, MISPRINTED, contents
from tests.exdate.specimens import HOSTILE
from tests.normalise.linking.records import ISIN, rights, split

PREVIEW = "//form[@aria-label='Preview']"


@pytest.fixture
def at(desk, visitor):
    """Runs a night on some records, and opens the first."""

    def at(*records, **request):
        for number, record in enumerate(records):
            desk.put(f"{number}.txt", record)
        desk.run(**request)
        return visitor.open_record()

    return at


@pytest.mark.parametrize("typed", [{"factor": "0,9"}, {"terms.closing_price": "4"}], ids=str)
def test_a_factor_or_a_price_completes_a_record_as_the_command_would(desk, at, typed):
    page = at(rights()).decide("Use my values", typed)
    assert page.text("//*[@role='status']").startswith("Saved. Alfa is ready")
    [decision] = desk.notices[ID].decisions
    assert (decision.by, decision.why, decision.changes, desk.records[ID]["factor"]) == ("ada", "checked", typed, "0.9")


def test_the_preview_shows_the_record_and_the_book_as_they_will_be(desk, at):
    page = at(rights(), book=book_of(desk))
    before = contents(desk.workspace)
    shown = page.press("Use my values", {"factor": "0.9", "why": "checked"}).text(PREVIEW)
    assert all(words in shown for words in ("pending → ready", "Factornone → 0.9", "Adjusted rows0 → 1"))
    assert "556" in page.text(f"{PREVIEW}//table[@class='bookings']")
    assert contents(desk.workspace) == before
    page.press("Save")
    assert rows(desk.workspace / "adjusted-positions.csv")[0]["new_lot"] == "556"
    assert "556" in page.open_record().text("//section[h2[starts-with(., 'Affected')]]")


def test_the_preview_names_the_other_notices_that_would_change(at):
    page = at(split(), split("eurex:2024:1", ex_date="2024-06-11"))
    assert "eurex:2024:1 review → ready" in page.press("Reject the notice", {"why": "wrong"}).text(PREVIEW)


def test_a_misprint_is_offered_its_correction_and_accepting_it_warns(desk, at):
    page = at(MISPRINTED)
    assert page.buttons == ["Correct to 50", "Use my values", "Accept as read", "Reject the notice"]
    assert "booked as they stand" in page.press("Accept as read", {"why": "checked"}).text(PREVIEW)
    page.press("Go back").press("Correct to 50").press("Save")
    assert (desk.statuses, desk.records[ID]["contracts"][0]["lot_after"]) == (["ready"], "50")


def test_accepting_what_was_not_understood_says_what_that_means(desk, at):
    page = at(with_rider()).press("Accept as read", {"why": "checked"})
    assert "as if the words that were not understood changed nothing" in page.text(PREVIEW)
    page.press("Save")
    assert desk.statuses == ["ready"]


def test_strikes_are_entered_in_currency_whatever_the_notice_prints(desk, visitor):
    series = [{"strike_before": before, "strike_after": after} for before, after in (("200", "2000"), ("220", "2300"))]
    desk.put("eurex.txt", split("eurex:2024:1", series=series))
    desk.run()
    page = visitor.open().follow("Decide")
    assert (page.value("series.1.strike_after"), page.buttons[0]) == ("23.00", "Correct to 22.00")
    assert "have 2 decimals" in page.press("Use my values", {"series.1.strike_after": "22.005", "why": "x"}).problem
    assert "23.00 → 22.00" in page.press("Use my values", {"series.1.strike_after": "22"}).text(PREVIEW)
    page.press("Save")
    assert (desk.statuses, desk.records["eurex:2024:1"]["series"][1]["strike_after"]) == (["ready"], "2200")


def test_an_equalisation_payment_can_be_corrected(desk, at):
    payment = {"expiry": "2024-09", "strike": "2", "put_call": "put", "amount": "-1.25"}
    at(split(equalisation_payments=[payment])).decide("Use my values", {"equalisation_payments.0.amount": "-1.52"})
    assert desk.records[ID]["equalisation_payments"][0]["amount"] == "-1.52"


def test_a_factor_that_only_the_terms_give_is_confirmed_with_one_button(desk, at):
    page = at(split(factor=None, contracts=[{"kind": "future", "lot_before": "500"}], event_type="merger"))
    assert desk.statuses == ["pending"]
    page.decide("Confirm the factor 10")
    assert (desk.statuses, desk.records[ID]["factor"]) == (["ready"], "10")


def test_a_condition_is_cleared_with_one_button(desk, at):
    at(split(condition="if approved")).decide("The condition is met")
    assert desk.statuses == ["ready"]


def test_a_rejection_is_undone_without_a_reason(desk, at):
    page = at(MISPRINTED).decide("Reject the notice")
    assert (desk.statuses, page.open_record().buttons) == (["cancelled"], ["Undo the last decision"])
    page.press("Undo the last decision").press("Save")
    assert desk.statuses == ["review"]


@pytest.mark.parametrize("id", [ID, "eurex:2024:9"], ids=["stored", "gone"])
def test_an_alert_is_acknowledged(desk, at, id):
    page = at(split())
    raise_alert(desk, id)
    assert "the factor was 5" in page.open().follow("Acknowledge").text()
    page.decide("Acknowledge")
    assert (open_alerts(desk), page.text("//h1")) == ([], "Nothing needs a person")


def test_a_far_factor_is_saved_only_with_its_box_ticked(desk, at):
    page = at(rights()).decide("Use my values", {"factor": "0.09"})
    assert (page.status, "0.09 is far from" in page.text(PREVIEW), desk.statuses) == (422, True, ["pending"])
    page.press("Save", {"confirmed": "yes"})
    assert desk.records[ID]["factor"] == "0.09"


@pytest.mark.parametrize(
    ("typed", "problem", "marked"),
    [
        ({"factor": "0.9", "why": " "}, "Reason is missing", ["why"]),
        ({"factor": "nine"}, "Factor cannot be 'nine'", ["factor"]),
        ({"ex_date": "30.04.2026"}, "Ex date cannot be '30.04.2026'", ["ex_date"]),
        ({"ratio.new": ""}, "New shares is missing", ["ratio.new"]),
        ({}, "no value was changed", []),
    ],
)
def test_a_mistake_is_named_and_what_was_typed_is_kept(at, typed, problem, marked):
    page = at(rights()).press("Use my values", {"why": "checked"} | typed)
    assert (page.status, problem in page.problem) == (422, True)
    assert page.page.xpath("//*[@aria-invalid][not(ancestor::details[not(@open)])]/@name") == marked
    assert {name: page.value(name) for name in typed} == typed


def test_what_changed_since_the_preview_is_not_accepted_unseen(desk, at):
    page = at(MISPRINTED).press("Accept as read", {"why": "checked"})
    desk.put("0.txt", split(contracts=[{"kind": "future", "lot_before": "500", "lot_after": "70"}]))
    desk.run()
    assert (page.press("Save").status, desk.statuses) == (409, ["review"])
    assert (page.value("contracts.0.lot_after"), page.value("why")) == ("70", "checked")


def test_while_a_run_holds_the_lock_only_saving_waits(desk, at, monkeypatch):
    monkeypatch.setattr(forms, "_PATIENCE_SECONDS", 0)
    page = at(MISPRINTED, book=book_of(desk))
    with locked(desk.workspace):
        page.open().follow("Decide").decide("Accept as read")
        assert (page.status, "A run is using the workspace" in page.problem, desk.statuses) == (503, True, ["review"])
    page.press("Save")
    assert desk.statuses == ["ready"]


def test_a_record_that_stays_open_is_shown_again_and_leads_to_the_next(at):
    page = at(MISPRINTED, split("eurex:2024:1", company="Beta", isin="IT0000000016"))
    page.decide("Use my values", {"isin": ISIN})
    assert (page.text("//h1"), page.text("//*[@role='status']")) == ("Alfa review", "Saved. Alfa is in review")
    assert page.follow("Next open item").text("//h1") == "Beta review"


def test_a_notices_words_stay_text_and_do_not_count_as_changed(desk, at):
    page = at(rights(company="Alfa <img src=x>", condition=HOSTILE))
    assert not page.page.xpath("//img")
    assert not page.press("Use my values", {"factor": "0.9", "why": HOSTILE}).page.xpath("//img")
    page.press("Save")
    assert desk.notices[ID].decisions[0].changes == {"factor": "0.9"}


def test_an_unknown_id_gets_a_hint(at):
    page = at(split()).open_record("borsa_italiana:2024:11")
    assert (page.status, f"did you mean {ID}" in page.problem) == (404, True)
