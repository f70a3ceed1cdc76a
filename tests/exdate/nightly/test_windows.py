"""Windows by simulation: its times, and files that cannot be replaced while they are open."""

import os
from datetime import timedelta
from pathlib import Path
from types import SimpleNamespace

import pytest

from exdate import files
from exdate.nightly import intake
from exdate.store.database import open_store
from tests.exdate.nightly import stand_in
from tests.exdate.nightly.desk import LATER
from tests.exdate.nightly.test_job import B1, FIVE, book_of
from tests.normalise.linking.records import split

OUTPUTS = ("records.jsonl", "records.csv", "adjusted-positions.csv", "bookings.csv", "report.html", "summary.json")


class Listed:
    """An entry of a directory listing, whose ctime is that of the file's creation."""

    def __init__(self, entry):
        self.path = os.fspath(entry)

    def __fspath__(self):
        return self.path

    def stat(self):
        status = Path(self.path).stat()
        return SimpleNamespace(st_size=status.st_size, st_mtime_ns=status.st_mtime_ns, st_ctime_ns=1)


@pytest.fixture
def in_excel(monkeypatch):
    """The paths that can be neither replaced nor renamed."""
    held = set()

    def refusing(move):
        def moved(source, target):
            if held & {Path(source), Path(target)}:
                raise PermissionError(13, "Access is denied")
            return move(source, target)

        return moved

    for name in ("replace", "rename"):
        monkeypatch.setattr(os, name, refusing(getattr(os, name)))
    monkeypatch.setattr(files, "_PAUSES_SECONDS", ())
    return held


def test_a_listing_with_other_times_than_stat_leaves_no_file_unfinished(desk, monkeypatch):
    walk = intake.walk
    monkeypatch.setattr(intake, "walk", lambda *arguments: map(Listed, walk(*arguments)))
    monkeypatch.setattr(intake, "_CLOCK_GRAIN_NS", 0)
    desk.put("a.txt", split())
    summary = desk.run()
    assert (summary.new, summary.files["unfinished"]) == ((B1,), 0)
    monkeypatch.setattr(intake, "members_of", lambda *_: pytest.fail("a known file was opened"))
    assert desk.run().exit_status == 0


@pytest.mark.parametrize(("pause", "statuses"), [(timedelta(days=1), [0, 1]), (timedelta(seconds=5), [0, 0, 1])])
def test_a_download_that_never_ends_comes_to_need_a_person(desk, pause, statuses):
    download = desk.put("a.txt.crdownload", split())
    assert [desk.run(LATER + pause * turn).exit_status for turn in range(len(statuses))] == statuses
    assert (desk.codes, desk.summary["needs_a_person"][0]["subject"]) == (["unfinished"], download.name)
    download.rename(desk.inbox / "a.txt")
    assert (desk.run().exit_status, desk.statuses) == (0, ["ready"])


def test_a_file_that_never_stops_growing_comes_to_need_a_person(desk, monkeypatch):
    def overtaken(member):
        desk.put("a.txt", f"{member.data.decode()} ")
        return stand_in.attempt_member(member)

    monkeypatch.setattr(intake, "attempt_member", overtaken)
    desk.put("a.txt", split())
    assert [desk.run(LATER + timedelta(days=turn)).exit_status for turn in range(2)] == [0, 1]


@pytest.mark.parametrize("name", [*OUTPUTS, f"nights/{LATER.date()}/bookings.csv"])
def test_an_output_that_is_open_is_named_and_the_others_are_written(desk, in_excel, name):
    def contents():
        return {each: (desk.workspace / each).read_bytes() for each in {*OUTPUTS, name}}

    book = book_of(desk)
    desk.put("a.txt", split())
    desk.run(book=book)
    before = contents()
    desk.put("a.txt", split(**FIVE))
    in_excel.add(desk.workspace / name)
    summary = desk.run(book=book)
    assert [each for each, data in contents().items() if data == before[each]] == [name]
    assert [need.subject for need in summary.needs_a_person if need.code == "stale"] == [name]
    in_excel.clear()
    assert "stale" not in [need.code for need in desk.run(book=book).needs_a_person]
    assert (contents()[name] != before[name], list(desk.workspace.rglob("*.draft"))) == (True, [])


def test_bookings_that_could_not_be_replaced_are_to_be_found_under_their_date(desk, in_excel):
    desk.put("a.txt", split())
    in_excel.add(desk.workspace / "bookings.csv")
    (need,) = desk.run(book=book_of(desk)).needs_a_person
    assert len(desk.rows(f"{need.reason.split()[-1]}/bookings.csv")) == 2


def test_a_stale_output_alone_gives_status_1_and_a_decision_names_it_too(desk, in_excel):
    desk.put("a.txt", split())
    in_excel.add(desk.workspace / "records.csv")
    assert desk.run().exit_status == 1
    assert "records.csv: it is stale" in desk.resolve(B1, "--reject").stderr


def test_a_file_that_a_scanner_holds_for_a_moment_is_waited_for(tmp_path, in_excel, monkeypatch):
    in_excel.add(path := tmp_path / "out.csv")
    monkeypatch.setattr(files, "_PAUSES_SECONDS", (1,))
    monkeypatch.setattr(files.time, "sleep", lambda seconds: seconds and in_excel.clear())
    with files.replacing(path) as draft:
        draft.write_text("new")
    assert path.read_text() == "new"


@pytest.mark.skipif(not Path("/proc/self/fd").is_dir(), reason="open files are listed only on Linux")
def test_a_run_moves_and_removes_no_file_that_it_has_open(desk, monkeypatch):
    def checked(change):
        def changed(*paths, **options):
            opened = {os.path.realpath(link) for link in Path("/proc/self/fd").iterdir()}
            assert not opened & {str(path) for path in paths if str(path).startswith(str(desk.workspace))} - {lock}
            return change(*paths, **options)

        return changed

    lock = str(desk.workspace / "lock")
    for name in ("replace", "rename", "unlink"):
        monkeypatch.setattr(os, name, checked(getattr(os, name)))
    for notice in (split(), split(**FIVE)):
        desk.put("a.txt", notice)
        desk.run(book=book_of(desk))
    names = [path.name for path in desk.workspace.rglob("*")]
    assert "1-mending.csv" in names
    assert not [name for name in names if set(name) & set('<>:"\\|?*') or name.endswith((".", " "))]


def test_no_path_of_this_machine_is_needed_to_mend_after_a_move(desk, tmp_path):
    desk.put("a.txt", split())
    desk.run(book=book_of(desk))
    with open_store(desk.workspace) as store:
        ((kept,),) = store.execute("SELECT book FROM postings")
    assert (str(tmp_path) in kept, "\\" in kept) == (False, False)
    desk.workspace = desk.workspace.rename(tmp_path / "moved")
    desk.put("a.txt", split(**FIVE))
    desk.run()
    assert len(desk.rows("alerts/1-mending.csv")) == 2
