import subprocess
import sys
from itertools import count, islice
from pathlib import Path

import pytest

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
def test_the_quick_jobs_that_were_sent_with_a_bad_one_are_still_done(mishap):
    jobs = [*range(100), mishap, *range(100, 800)]
    answers = list(replies(jobs, workers=2, seconds=1))
    assert [job for job, answer in zip(jobs, answers, strict=True) if job != answer] == [mishap]


def test_jobs_are_drawn_only_as_they_are_needed():
    jobs = count()
    assert list(islice(replies(jobs), 3)) == [0, 1, 2]
    assert next(jobs) < 20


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
