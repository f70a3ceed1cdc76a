import shlex

import pytest

from exdate.errors import ExdateError
from exdate.report.remedies import entering
from exdate.workspace.views import load_overview
from tests.exdate.nightly.test_job import book_of, rows
from tests.normalise.linking.records import result, split

ID = "borsa_italiana:entered:2024-06-10:alfa:reverse_split"
SPLIT = {
    "--venue": "borsa_italiana",
    "--company": "Alfa",
    "--event": "reverse_split",
    "--ratio": "10:1",
    "--ex-date": "2024-06-10",
    "--by": "ada",
    "--why": "typed from the scan",
}


def enter(desk, *more, file="scan.pdf", **changed):
    flags = SPLIT | {f"--{name.replace('_', '-')}": value for name, value in changed.items()}
    return desk.exdate("enter", file, *(word for pair in flags.items() if pair[1] for word in pair), *more)


def failed(desk):
    return [file.name for file in load_overview(desk.workspace).failed]


@pytest.fixture
def unread(desk):
    desk.put("scan.pdf", "scan of a notice")
    assert desk.run(book=book_of(desk)).exit_status == 1
    return desk


def test_an_entry_is_a_record_like_any_other_and_settles_its_file(unread):
    assert enter(unread).exit_code == 0
    for _ in range(2):
        record = unread.records[ID]
        assert (record["status"], record["factor"], record["cum_date"]) == ("ready", "10", "2024-06-07")
        typed = {it["field"]: it["rule"] for it in record["evidence"] if it["kind"] == "operator"}
        assert typed.keys() == {"company", "event_type", "ratio", "ex_date"}
        assert all("ada" in rule and "typed from the scan" in rule for rule in typed.values())
        assert rows(unread.workspace / "adjusted-positions.csv")[0]["new_lot"] == "50"
        assert (failed(unread), unread.run(book=book_of(unread)).exit_status) == ([], 0)


def test_it_goes_through_the_checks(unread):
    done = enter(unread, "--set", "contracts.0.lot_before=500", "--set", "contracts.0.lot_after=60")
    assert (done.exit_code, unread.statuses) == (1, ["review"])
    assert "500 / 10 = 50, but the operator gives 60" in done.stdout


def test_it_is_corrected_like_any_other_and_withdrawn_by_the_last_undo(unread):
    enter(unread)
    unread.resolve(ID, "--set", "ex_date=2024-06-17")
    assert (unread.records[ID]["ex_date"], unread.records[ID]["cum_date"]) == ("2024-06-17", "2024-06-14")
    unread.exdate("resolve", ID, "--undo")
    assert unread.records[ID]["ex_date"] == "2024-06-10"
    assert "is withdrawn" in unread.exdate("resolve", ID, "--undo").stdout
    assert (unread.records, failed(unread)) == ({}, ["scan.pdf"])


def test_the_venues_result_completes_it(unread):
    enter(unread, "--set", "published=2024-06-03", event="rights_issue", ratio="4:1")
    unread.put("result.txt", result())
    unread.run()
    assert {(it["status"], it["factor"], it["ex_date"]) for it in unread.records.values()} == {
        ("ready", "0.9", "2024-06-10")
    }


def test_a_number_of_another_form_is_kept(unread):
    enter(unread, "--set", "notice_number=CA-7/x", "--set", "published=2024-06-10")
    assert unread.records[ID]["notice_number"] == "CA-7/x"


def test_one_file_may_hold_two_events(unread):
    enter(unread)
    enter(unread, company="Beta")
    with pytest.raises(ExdateError, match=r"already been entered for scan\.pdf"):
        enter(unread, ratio="5:1")
    assert [record["company"] for record in unread.records.values()] == ["Alfa", "Beta"]


def test_a_file_outside_the_folder_is_kept_in_the_store(unread, tmp_path):
    (tmp_path / "letter.txt").write_text("a letter")
    enter(unread, file=tmp_path / "letter.txt")
    (tmp_path / "letter.txt").unlink()
    unread.run()
    [source] = unread.notices[ID].sources
    assert (source.name, source.read(), failed(unread)) == ("letter.txt", b"a letter", ["scan.pdf"])


@pytest.mark.parametrize(
    ("changed", "message"),
    [
        ({"file": "other.pdf"}, "neither a file nor"),
        ({"venue": "paris"}, "one of borsa_italiana"),
        ({"event": "party"}, "event_type cannot be 'party'"),
        ({"company": " "}, "company is missing"),
        ({"ratio": "10"}, "OLD:NEW"),
        ({"factor": "0.1"}, "--confirm"),
    ],
)
def test_an_entry_that_makes_no_sense_is_refused(unread, changed, message):
    with pytest.raises(ExdateError, match=message):
        enter(unread, **changed)
    assert (unread.notices, failed(unread)) == ({}, ["scan.pdf"])


def test_the_suggested_command_names_the_file_and_does_not_run_as_it_stands(desk):
    desk.put("-a scan.pdf", "scan of a notice")
    desk.run()
    with pytest.raises(ExdateError, match="still the placeholder"):
        desk.exdate(*shlex.split(entering("-a scan.pdf", desk.workspace).command)[1:-2])


def test_a_notice_that_was_read_is_not_entered_again(unread):
    unread.put("split.txt", split())
    unread.run()
    with pytest.raises(ExdateError, match=r"already been read from split\.txt"):
        enter(unread, "--set", "notice_number=1", "--set", "published=2024-06-03")


@pytest.mark.parametrize(
    ("figures", "is_alone"),
    [
        ({}, True),
        ({"ratio": None, "factor": "10"}, True),
        ({"factor": "10"}, False),
    ],
    ids=str,
)
def test_a_factor_that_rests_on_one_typed_figure_is_pointed_out(unread, figures, is_alone):
    assert ("rests on one typed figure" in enter(unread, **figures).output) == is_alone


def test_a_new_lot_bears_the_factor_out(unread):
    lots = ("kind=future", "lot_before=500", "lot_after=50")
    done = enter(unread, *(f"--set=contracts.0.{lot}" for lot in lots))
    assert (done.exit_code, "rests on one" in done.output) == (0, False)
