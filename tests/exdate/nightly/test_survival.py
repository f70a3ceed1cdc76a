"""The nightly job in processes of its own, with things going wrong."""

import errno
import json
import os
import resource
import signal
import subprocess
from contextlib import contextmanager

import pytest

from exdate import files
from exdate.errors import ExdateError
from exdate.nightly import intake, job
from exdate.reading.workers import map_isolated
from exdate.store import database
from exdate.workspace import lock
from tests.exdate.nightly import stand_in
from tests.exdate.nightly.desk import STAND_IN, Desk
from tests.exdate.nightly.test_job import B1, book_of
from tests.normalise.linking.records import result, rights, split

OUTPUTS = ("records.jsonl", "records.csv", "adjusted-positions.csv")


def fill(desk):
    desk.put("rights.txt", rights())
    desk.put("result.txt", result())
    desk.put("other.txt", "news")
    for number in range(3, 7):
        desk.put(f"{number}.txt", split(f"eurex:2024:{number}", company=f"Stock {number}"))
    return book_of(desk)


def outputs(desk):
    return {name: (desk.workspace / name).read_bytes() for name in OUTPUTS if (desk.workspace / name).exists()}


@pytest.fixture
def start(pytestconfig):
    def start(desk, environment=(), **options):
        command = [*STAND_IN, "run", desk.inbox, "--positions", desk.inbox / "book.csv", "--workspace", desk.workspace]
        options |= {"cwd": pytestconfig.rootpath, "env": os.environ | dict(environment), "text": True}
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return subprocess.Popen([*command, "--json", "--workers", "1"], **options, **pipes)

    return start


@pytest.fixture
def unbroken(desk, tmp_path):
    other = Desk(tmp_path / "unbroken")
    other.run(book=fill(other))
    return outputs(other)


def test_repeated_kills_lose_nothing_and_duplicate_nothing(desk, start, unbroken):
    fill(desk)
    # Later and later: while the store is made, the readings are saved, the notices are settled and outputs are placed.
    left_by_kills = []
    for step in range(4, 200, 4):
        run = start(desk, {"DIE_AT_STEP": str(step)})
        printed = run.communicate()[0]
        if run.returncode != -signal.SIGKILL:
            break
        left_by_kills.append(outputs(desk))
    assert all(left.items() <= unbroken.items() for left in left_by_kills)
    assert left_by_kills[-1], "no kill came as late as the outputs"
    summary = json.loads(printed)
    assert (outputs(desk), len(summary["new"]), summary["exit_status"]) == (unbroken, 6, 0)
    assert {notice.revision for notice in desk.notices.values()} == {1}
    assert not list(desk.workspace.rglob("*.draft"))


def test_two_runs_at_once_take_turns(desk, start, unbroken):
    fill(desk)
    summaries = [json.loads(run.communicate()[0]) for run in [start(desk), start(desk)]]
    assert sorted(len(summary["new"]) for summary in summaries) == [0, 6]
    assert outputs(desk) == unbroken


def test_a_run_gives_up_on_one_that_does_not_finish(desk, monkeypatch):
    monkeypatch.setattr(lock, "PATIENCE_SECONDS", 0.05)
    with lock.locked(desk.workspace), pytest.raises(ExdateError, match="another exdate is still using"):
        desk.run()


def test_a_disk_that_takes_no_more_is_a_message_and_the_next_run_makes_up(desk, start, unbroken):
    book = fill(desk)
    run = start(desk, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (90_000, 90_000)))
    _, message = run.communicate()
    assert (run.returncode, message.startswith("exdate: cannot write"), message.count("\n")) == (2, True, 1)
    assert len(desk.run(book=book).new) == 6
    assert outputs(desk) == unbroken


def full_store(monkeypatch):
    @contextmanager
    def cramped(workspace, create):
        with database.open_store(workspace) as store:
            store.execute("PRAGMA max_page_count = 1")
            yield store

    monkeypatch.setattr(job, "open_store", cramped)


def full_folder(monkeypatch):
    def no_space(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(files.os, "fsync", no_space)


@pytest.mark.parametrize("fill_up", [full_store, full_folder])
def test_a_full_disk_keeps_last_nights_outputs_and_tonights_news(desk, unbroken, fill_up):
    desk.put("rights.txt", rights())
    desk.run(book=book_of(desk))
    last_night, book = outputs(desk), fill(desk)
    with pytest.MonkeyPatch.context() as patch:
        fill_up(patch)
        with pytest.raises(ExdateError, match=r"disk is full|No space left"):
            desk.run(book=book)
    assert outputs(desk) == last_night
    summary = desk.run(book=book)
    assert (outputs(desk), len(summary.new), list(summary.changed)) == (unbroken, 5, [B1])


def test_a_file_that_grows_while_it_is_read_is_left_for_the_next_run(desk, monkeypatch):
    text = split().model_dump_json()
    desk.put("split.txt", text[:50])
    desk.put("next.pdf.crdownload", "{")

    def overtaken(member):
        desk.put("split.txt", text)
        return stand_in.attempt_member(member)

    monkeypatch.setattr(intake, "attempt_member", overtaken)
    summary = desk.run()
    assert (summary.files["unfinished"], summary.files["failed"], summary.exit_status) == (2, 0, 0)
    monkeypatch.setattr(intake, "attempt_member", stand_in.attempt_member)
    assert desk.run().new == (B1,)


def test_a_download_that_paused_leaves_no_record_of_its_first_part(desk, monkeypatch):
    def by_last_line(member):
        return stand_in.attempt_member(member._replace(data=member.data.splitlines()[-1]))

    monkeypatch.setattr(intake, "attempt_member", by_last_line)
    start = rights("eurex:page:cut", company="Al").model_dump_json()
    for text in (start, f"{start}\n{split().model_dump_json()}"):
        desk.put("notice.txt", text)
        desk.run()
    assert list(desk.records) == [B1]


def test_a_hang_and_a_crash_fail_their_files_only_and_are_tried_again(desk, monkeypatch):
    monkeypatch.setattr(intake, "map_isolated", map_isolated)
    monkeypatch.setattr(intake, "read_job", stand_in.read_job)
    monkeypatch.setattr(intake.limits, "MAX_SECONDS", 1)
    for name, content in (("a.pdf", "hang"), ("b.pdf", "crash"), ("c.txt", split())):
        desk.put(name, content)
    hang, crash = (need.reason for need in desk.run(workers=1).needs_a_person)
    assert ("more than 1 s" in hang, "crashed" in crash, desk.statuses) == (True, True, ["ready"])
    assert desk.run(workers=2).files["read"] == 2
