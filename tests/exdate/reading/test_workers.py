import os
import signal
import subprocess
import sys
from itertools import count, islice
from pathlib import Path

import pytest

from exdate.reading import workers
from tests.exdate.errands import replies, wait_for

pytestmark = pytest.mark.slow


def test_replies_come_in_the_order_of_the_jobs(capfd):
    jobs = ["slow", *range(700)]
    assert list(replies(jobs, workers=2)) == jobs
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("hang", ["sleep", "spin"])
def test_a_hang_costs_one_job_even_with_one_worker(hang):
    assert list(replies([1, hang, 2], seconds=1)) == [1, "reading it took more than 1 s", 2]


def test_a_crash_costs_one_job():
    first, crashed, raised, last = replies([1, "crash", "raise", 2])
    assert (first, last, raised) == (1, 2, "the reader crashed (KeyError: 'odd')")
    assert crashed.startswith("the reader crashed (Segmentation fault")


@pytest.mark.parametrize("mishap", ["crash", "sleep"])
def test_the_jobs_around_a_bad_one_are_still_done(mishap):
    jobs = [*range(100), mishap, *range(100, 800)]
    answers = list(replies(jobs, workers=2, seconds=1))
    assert [job for job, answer in zip(jobs, answers, strict=True) if job != answer] == [mishap]


def test_jobs_are_drawn_only_as_they_are_needed():
    jobs = count()
    assert list(islice(replies(jobs), 3)) == [0, 1, 2]
    assert next(jobs) < 20


def test_a_worker_that_dies_while_idle_costs_no_job():
    worker = workers._Worker(abs, seconds=30)

    def reply(job):
        worker.assign(workers._Task(0, job))
        while not (ended := dict(workers._collect([worker], lambda job, reason: reason))):
            pass
        return ended[0]

    try:
        assert reply(-1) == 1
        worker._process.kill()
        worker._process.join()
        assert reply(-2) == 2
    finally:
        worker.stop()


def test_ctrl_c_in_a_shared_console_is_not_blamed_on_a_file():
    assert list(replies(["interrupt"])) == ["interrupt"]


def test_workers_need_no_signals_or_process_groups(monkeypatch, tmp_path):
    """As on Windows, in the parent and in its workers."""
    missing = {os: ("killpg", "setpgid", "sched_getaffinity"), signal: ("alarm", "SIGKILL")}
    names = [f"{module.__name__}.{name}" for module in missing for name in missing[module]]
    (tmp_path / "sitecustomize.py").write_text(f"import os, signal\ndel {', '.join(names)}")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    for name in missing[os]:
        monkeypatch.delattr(os, name, raising=False)
    answers = replies(["has alarm", "spin", 2], workers=None, seconds=1)
    assert list(answers) == [False, "reading it took more than 1 s", 2]


def test_a_windows_crash_code_is_given_as_it_is_looked_up():
    assert workers._cause_of_death(3221225477) == "exit status 0xc0000005"


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_a_worker_and_its_children_die_with_their_parent(tmp_path, pytestconfig):
    pids = tmp_path / "pids"
    with subprocess.Popen([sys.executable, "-m", "tests.exdate.errands", pids], cwd=pytestconfig.rootpath) as parent:
        wait_for(pids.exists)
        assert all(map(is_running, pids.read_text().split()))
        parent.kill()
    wait_for(lambda: not any(map(is_running, pids.read_text().split())))
