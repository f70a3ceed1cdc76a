import csv
import json
import os
import zipfile
from datetime import UTC, date, datetime

import pytest

from exdate.errors import ExdateError
from exdate.nightly import intake, job
from exdate.nightly.adjusting import BookPlan
from exdate.workspace.views import load_overview
from tests.exdate.nightly import stand_in
from tests.normalise.linking.records import FUTURE, result, rights, split

B1, B2 = "borsa_italiana:2024:1", "borsa_italiana:2024:2"
FIVE = {"ratio": {"old": "5", "new": "1"}, "factor": "5", "contracts": [FUTURE | {"lot_after": "100"}]}


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def book_of(desk):
    path = desk.inbox / "book.csv"
    path.write_text("venue,company,kind,price,lot,quantity,as_of\nborsa_italiana,Alfa,future,4.00,500,2,2024-06-07\n")
    return BookPlan(path)


def test_a_run_writes_every_output_and_leaves_its_input_alone(desk):
    files = [desk.put("a/split.txt", split(company="=Alfa")), desk.put("other.txt", "news"), desk.put("cut.txt", "{")]
    before = [(path.read_bytes(), path.stat().st_mtime_ns) for path in files]
    summary = desk.run()
    assert (summary.new, summary.exit_status) == ((B1,), 1)
    assert summary.files == {"parsed": 1, "ignored": 1, "failed": 1, "unfinished": 0, "read": 3}
    assert [(need.kind, need.subject) for need in summary.needs_a_person] == [("file", "cut.txt")]
    assert json.loads((desk.workspace / "summary.json").read_text())["records"]["ready"] == 1
    (row,) = rows(desk.workspace / "records.csv")
    assert (row["company"], row["factor"], row["lot_after"], row["ratio_old"]) == ("'=Alfa", "10", "50", "10")
    assert B1 in (desk.workspace / "report.html").read_text("utf-8")
    assert [(path.read_bytes(), path.stat().st_mtime_ns) for path in files] == before


def test_a_quiet_night_opens_no_file_and_rebuilds_no_output(desk, monkeypatch):
    monkeypatch.setattr(intake, "_CLOCK_GRAIN_NS", 0)
    desk.put("split.txt", split())
    desk.run()
    desk.run()
    outputs = [desk.workspace / name for name in ("records.jsonl", "records.csv", "report.html")]
    before = [path.stat().st_mtime_ns for path in outputs]
    monkeypatch.setattr(intake, "members_of", lambda *_: pytest.fail("a known file was opened"))
    summary = desk.run()
    assert (summary.new, summary.changed, summary.exit_status) == ((), {}, 0)
    assert [path.stat().st_mtime_ns for path in outputs] == before
    outputs[0].write_text("spoilt")
    outputs[2].unlink()
    desk.run()
    assert (desk.statuses, outputs[2].exists()) == (["ready"], True)


def test_an_edit_that_keeps_size_and_time_is_a_new_revision(desk):
    path = desk.put("split.txt", split())
    desk.run()
    status = path.stat()
    desk.put("split.txt", split(ex_date="2024-06-17"))
    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))
    changes = desk.run().changed[B1]
    assert ("ex_date", "2024-06-10", "2024-06-17") in [(it.field, it.before, it.after) for it in changes]
    assert (desk.statuses, desk.notices[B1].revision) == (["ready"], 2)


def test_an_edit_that_changes_the_id_leaves_no_duplicate(desk):
    desk.put("page.html", rights("eurex:page:undated", ex_date=None))
    desk.run()
    desk.put("page.html", rights("eurex:page:dated"))
    summary = desk.run()
    assert (list(desk.records), summary.removed) == (["eurex:page:dated"], ("eurex:page:undated",))


def test_records_outlive_their_files(desk):
    data = desk.put("download.pdf", split()).read_bytes()
    desk.run()
    for content in ("{", split(B2, company="Beta")):
        desk.put("download.pdf", content)
        desk.run()
    (desk.inbox / "download.pdf").unlink()
    desk.run()
    assert list(desk.records) == [B1, B2]
    assert desk.notices[B1].sources[0].read() == data


def test_a_moved_folder_is_not_parsed_again(desk):
    desk.put("split.txt", split())
    desk.run()
    desk.inbox = desk.inbox.rename(desk.inbox.with_name("moved"))
    (desk.inbox / "split.txt").rename(desk.inbox / "renamed.txt")
    assert (desk.run().new, desk.parsed) == ((), [])
    assert [source.name for source in desk.notices[B1].sources] == ["renamed.txt"]


def test_copies_and_archives_give_one_record(desk):
    path = desk.put("split.txt", split())
    with zipfile.ZipFile(desk.inbox / "week.zip", "w") as archive:
        archive.write(path, "copy.txt")
    desk.run()
    assert [source.name for source in desk.notices[B1].sources] == ["split.txt", "week.zip/copy.txt"]
    assert desk.parsed == ["split.txt"]


def test_removing_one_of_two_forms_that_disagree_settles_it(desk):
    desk.put("good.txt", split())
    bad = desk.put("bad.txt", split(**FIVE))
    assert (desk.run().exit_status, desk.statuses) == (1, ["review"])
    bad.unlink()
    assert (desk.run().exit_status, desk.records[B1]["factor"]) == (0, "10")


def test_a_form_that_was_archived_away_still_contradicts_a_later_one(desk):
    first = desk.put("first.txt", split())
    desk.run()
    first.unlink()
    desk.put("second.txt", split(**FIVE))
    desk.run()
    assert desk.statuses == ["review"]


def test_a_new_parser_reads_everything_again_and_says_what_changed(desk, monkeypatch):
    gone = desk.put("gone.txt", split())
    desk.put("other.txt", "news")
    desk.run()
    gone.unlink()

    def better(member):
        return stand_in.attempt_member(member._replace(data=member.data.replace(b"Alfa", b"Alfa Holding")))

    monkeypatch.setattr(job, "PARSER_VERSION", "next")
    monkeypatch.setattr(intake, "attempt_member", better)
    summary = desk.run()
    assert sorted(desk.parsed) == ["gone.txt", "other.txt"]
    assert [(it.field, it.after) for it in summary.changed[B1]] == [("company", "Alfa Holding")]
    assert (desk.run().changed, desk.parsed) == ({}, [])


def test_only_a_failure_that_may_pass_is_tried_again(desk):
    desk.put("scan.pdf", "scan")
    desk.put("cut.txt", "{")
    (desk.inbox / "link.txt").symlink_to(desk.inbox.parent / "target.txt")
    assert desk.run().files["failed"] == 3
    (desk.inbox.parent / "target.txt").write_text(split().model_dump_json())
    assert (desk.run().new, desk.parsed) == ((B1,), ["link.txt", "scan.pdf"])


def test_a_workspace_inside_the_folder_is_not_input(desk):
    desk.workspace = desk.inbox / "out"
    desk.put("split.txt", split())
    desk.run()
    assert desk.run().files == {"parsed": 1, "ignored": 0, "failed": 0, "unfinished": 0, "read": 0}
    desk.workspace = desk.inbox
    with pytest.raises(ExdateError, match="both the input and the workspace"):
        desk.run()


def test_a_name_that_is_not_utf8_is_kept(desk):
    desk.put(os.fsdecode(b"societ\xe0.txt"), "news")
    desk.run()
    assert [file.name for file in load_overview(desk.workspace).ignored.first] == ["societ\\xe0.txt"]


@pytest.mark.parametrize(
    ("day", "due", "status"), [(6, False, 0), (7, True, 1), (9, True, 1), (10, True, 1), (11, False, 1)]
)
def test_a_pending_record_needs_a_person_from_the_eve_of_its_ex_date(desk, day, due, status):
    desk.put("rights.txt", rights())
    assert desk.run().exit_status == 0
    summary = desk.run(datetime(2024, 6, day, tzinfo=UTC))
    assert (bool(summary.due), summary.exit_status) == (due, status)


def test_the_book_is_held_until_the_result_and_then_adjusted_once(desk):
    book = book_of(desk)
    desk.put("rights.txt", rights())
    summary = desk.run(book=book)
    assert ([need.kind for need in summary.needs_a_person], summary.files["ignored"]) == (["positions"], 0)
    desk.put("result.txt", result())
    assert desk.run(book=book).exit_status == 0
    (row,) = rows(desk.workspace / "adjusted-positions.csv")
    assert (row["new_price"], row["new_lot"], row["notice"]) == ("3.6000", "556", B2)


def test_a_book_that_cannot_be_read_costs_no_other_output(desk):
    desk.put("split.txt", split())
    summary = desk.run(book=BookPlan(desk.put("book.csv", "no,such\ncolumns,here\n")))
    assert (summary.exit_status, desk.statuses) == (2, ["ready"])
    assert not (desk.workspace / "adjusted-positions.csv").exists()


def test_a_price_is_kept_until_it_is_replaced_or_the_date_moves(desk):
    def factor_after(price):
        desk.run(prices=desk.put("closes.csv", f"company,cum_date,cum_price\n{price}\n"))
        return desk.records[B1]["factor"]

    desk.put("rights.txt", rights())
    assert factor_after("Alfa,2024-06-07,4.00") == "0.9"
    assert factor_after("Beta,2024-06-10,7.00") == "0.9"
    assert factor_after("Alfa,2024-06-07,8.00") == "0.85"
    desk.put("rights.txt", rights(ex_date=date(2024, 6, 17)))
    assert factor_after("Beta,2024-06-10,7.00") is None


def test_a_decision_follows_its_stock_when_a_new_parser_gives_a_notice_several_records(desk, monkeypatch):
    def better(member):
        records = rights(f"{B1}:beta", company="Beta"), rights(f"{B1}:alfa")
        return stand_in.read_member(member).model_copy(update={"records": records}), True

    desk.put("both.txt", rights())
    desk.run()
    desk.resolve(B1, "--factor", "0.9")
    monkeypatch.setattr(job, "PARSER_VERSION", "next")
    monkeypatch.setattr(intake, "attempt_member", better)
    assert desk.run().removed == (B1,)
    assert {id: record["factor"] for id, record in desk.records.items()} == {f"{B1}:alfa": "0.9", f"{B1}:beta": None}


def test_the_reports_whole_list_of_files_follows_the_folder(desk):
    def listed():
        desk.run()
        (script,) = (desk.workspace / "report-files").glob("files-*.js")
        return [name for name, _, _ in json.loads(script.read_text().removeprefix("deliver(").removesuffix(");\n"))]

    names = [f"news-{number:03}.txt" for number in range(250)]
    *_, last = (desk.put(name, "news") for name in names)
    assert listed() == names
    last.rename(last.with_name("other.txt"))
    assert listed() == [*names[:-1], "other.txt"]
