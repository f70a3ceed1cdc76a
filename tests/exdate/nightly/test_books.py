"""A book beside a store whose notices change, and what a run says of it."""

import csv
from datetime import date

import pytest

from exdate.nightly.adjusting import BookPlan
from tests.normalise.linking.records import FUTURE, ISIN, OTHER_ISIN, rights, split

B1, B2 = "borsa_italiana:2024:1", "borsa_italiana:2024:2"
HEADER = "company,kind,price,lot,as_of\n"
UNADJUSTED = HEADER + "Alfa,future,2,500,2024-06-07\n"
COPIED = "Alfa,future,20,50,2024-06-10\n"
CORRECTION = {"stage": "correction", "published": "2024-06-11", "related_notices": [B1]}
FIVE_FOR_ONE = {"ratio": {"old": "5", "new": "1"}, "factor": "5", "contracts": [FUTURE | {"lot_after": "100"}]}


def run(desk, text, **period):
    path = desk.inbox.with_name("book.csv")
    path.write_text(text)
    summary = desk.run(book=BookPlan(path, **period))
    return summary, list(csv.DictReader(output(desk).splitlines()))


def output(desk):
    return (desk.workspace / "adjusted-positions.csv").read_text()


def statuses(desk, text):
    return [row["adjustment_status"] for row in run(desk, text)[1]]


@pytest.mark.parametrize("how", ["corrected", "corrected the same night", "edited"])
def test_a_copied_row_is_not_adjusted_again_after_a_postponement(desk, how):
    desk.put("a.txt", split())
    if how != "corrected the same night":
        desk.run()
    if how == "edited":
        desk.put("a.txt", split(ex_date="2024-06-17"))
    else:
        desk.put("b.txt", split(B2, ex_date="2024-06-17", **CORRECTION))
    rows = [(50, "10"), (50, "14"), (500, "10"), (50, "07"), (50, "17")]
    book = HEADER + "".join(f"Alfa,future,20,{lot},2024-06-{day}\n" for lot, day in rows)
    assert statuses(desk, book) == ["doubtful", "doubtful", "adjusted", "unaffected", "unaffected"]
    first = output(desk)
    run(desk, first)
    assert output(desk) == first
    by_id = desk.exdate("adjust", B1, "--positions", desk.inbox.with_name("book.csv"))
    assert (by_id.exit_code, "the ex date was 2024-06-10" in by_id.stderr) == (1, True)


def test_a_lot_proves_nothing_if_the_notice_gives_it_both_before_and_after(desk):
    contracts = [FUTURE | {"lot_after": "50"}, FUTURE | {"lot_before": "50", "lot_after": "5"}]
    desk.put("a.txt", split(contracts=contracts))
    desk.put("b.txt", split(B2, ex_date="2024-06-17", contracts=contracts, **CORRECTION))
    assert statuses(desk, HEADER + COPIED) == ["doubtful"]


def test_a_copied_row_must_fit_a_corrected_factor(desk):
    desk.put("a.txt", split())
    desk.put("b.txt", split(B2, **FIVE_FOR_ONE, **CORRECTION))
    assert statuses(desk, HEADER + COPIED + "Alfa,future,10,100,2024-06-10\n") == ["doubtful", "unaffected"]


def test_a_copied_row_with_the_lot_of_a_cancelled_event_is_held(desk):
    desk.put("a.txt", split())
    desk.put("b.txt", split(B2, **CORRECTION | {"stage": "cancellation"}))
    assert statuses(desk, HEADER + COPIED + "Alfa,future,2,500,2024-06-10\n") == ["doubtful", "unaffected"]


@pytest.mark.parametrize(("decision", "told"), [("--reject", "now rejected"), ("--undo", "now pending")])
def test_own_output_is_held_once_its_notice_is_withdrawn(desk, decision, told):
    desk.put("a.txt", rights())
    desk.run()
    desk.resolve(B1, "--factor", "0.9")
    assert statuses(desk, UNADJUSTED) == ["adjusted"]
    first = output(desk)
    desk.resolve(B1, decision)
    summary, (row,) = run(desk, first)
    assert (summary.exit_status, row["adjustment_status"], row["new_lot"]) == (1, "doubtful", "556")
    assert told in row["held_because"]


def test_own_output_is_held_once_its_notice_is_in_review(desk):
    desk.put("a.txt", split())
    run(desk, UNADJUSTED)
    desk.put("other-form.txt", split(**FIVE_FOR_ONE))
    assert "now in review" in run(desk, output(desk))[1][0]["held_because"]


def test_a_row_that_cannot_be_compared_is_told_of_once_and_not_held(desk):
    book = "code,isin,kind,price,lot,as_of\n" + f"ALF,{ISIN},future,2,500,2024-06-07\n" * 2
    desk.put("a.txt", split())
    summary, rows = run(desk, book)
    (need,) = summary.needs_a_person
    assert (summary.exit_status, summary.positions["held"]) == (1, 0)
    assert need.reason.startswith("2 of 2 rows were not compared")
    for text in (need.reason, rows[0]["held_because"]):
        assert f"exdate resolve {B1} --set isin=" in text
    assert run(desk, book, through=date(2024, 6, 7))[0].exit_status == 0
    desk.resolve(B1, "--set", f"isin={ISIN}")
    assert statuses(desk, book) == ["adjusted"] * 2


def test_an_uncompared_notice_is_not_taken_for_one_whose_id_begins_its_own(desk):
    desk.put("a.txt", split(company="Beta", isin=OTHER_ISIN))
    desk.put("b.txt", split(id=f"{B1}0", notice_number="10"))
    summary, _ = run(desk, f"isin,kind,price,lot,as_of\n{ISIN},future,2,500,2024-06-07\n")
    assert [(need.code, need.instances) for need in summary.needs_a_person] == [("uncompared", (f"{B1}0",))]


@pytest.mark.parametrize("row", [f",{OTHER_ISIN}", "BET,"])
def test_another_notice_can_show_that_the_row_is_on_another_stock(desk, row):
    contracts = [FUTURE | {"code": "BET", "lot_after": "50"}]
    desk.put("a.txt", split())
    desk.put("b.txt", split(B2, company="Beta", isin=OTHER_ISIN, ex_date="2024-06-05", contracts=contracts))
    assert run(desk, f"code,isin,kind,price,lot,as_of\n{row},future,2,500,2024-06-07\n")[0].exit_status == 0


def test_the_summary_gives_only_reasons_for_held_rows_and_counts_the_rest(desk):
    names = ["Alfa", "Beta", "Gamma", "Delta", "Omega"]
    desk.put("off.txt", split("borsa_italiana:2024:9", company="Zeta", stage="cancellation"))
    for number, name in enumerate(names, 1):
        desk.put(f"{name}.txt", rights(f"borsa_italiana:2024:{number}", company=name))
    summary, _ = run(desk, HEADER + "".join(f"{name},future,2,500,2024-06-07\n" for name in ["Zeta", *names]))
    (need,) = summary.needs_a_person
    assert need.reason.startswith(f"5 of 6 rows were held back; {B1}: the notice is pending")
    assert need.reason.endswith("; and 2 more in adjusted-positions.csv")
    assert ("--prices or exdate resolve" in need.reason, "exdate adjust" in need.reason) == (True, False)


def test_one_row_is_counted_in_the_singular(desk):
    desk.put("a.txt", split())
    assert "1 row, 1 adjusted" in desk.exdate("run", desk.inbox, "--positions", desk.put("b.csv", UNADJUSTED)).stdout


@pytest.mark.parametrize(
    ("row", "told"),
    [
        ("borsa_italiana:2024:77,,,4", "row 2 was not used: there is no notice borsa_italiana:2024:77"),
        (",Alfa,2024-06-06,4", f"row 2 was not used for {B1}: its cum date is 2024-06-07"),
        (f"{B2},,,4", f"row 2 was not used: the status of {B2} is ready"),
        (f"{B1},,,4", None),
        (",Alfa,2024-06-06,4\n,Alfa,2024-06-07,4\n,Gamma,2024-06-07,4", None),
    ],
)
def test_a_price_that_reaches_no_record_is_told_of_on_every_run(desk, row, told):
    desk.put("a.txt", rights())
    desk.put("b.txt", split(B2, company="Beta"))
    prices = desk.put("closes.csv", f"notice,company,cum_date,cum_price\n{row}\n")
    for _ in range(2):
        said = desk.exdate("run", desk.inbox, "--prices", prices).stderr
        assert told in said if told else not said
