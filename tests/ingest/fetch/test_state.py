"""Kills, a full disk, two runs at once, and state files of other formats."""

import multiprocessing
import os
import signal
import sqlite3
from contextlib import closing
from copy import copy
from datetime import date
from pathlib import Path

import pytest

from ingest.fetch.state import State, open_state

resource = pytest.importorskip("resource")
pytestmark = pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning")

DAY = date(2024, 6, 20)


def in_child(job):
    child = multiprocessing.get_context("fork").Process(target=job)
    child.start()
    child.join()
    return child.exitcode


def publish(eurex, edition, padding=0):
    for key in range(4):
        eurex.publish(
            key, DAY, f"<p>{edition}{' .' * padding}</p>", attachments=[eurex.upload(key, f"{edition} {key}")]
        )


def test_repeated_kills_lose_nothing_and_leave_no_half_file(night, eurex, tmp_path):
    def killed_at(step):
        steps = iter(range(step, -1, -1))

        def mortal(real):
            return lambda *args: real(*args) if next(steps) else os.kill(os.getpid(), signal.SIGKILL)

        # Before each write of the state, and between a file's last byte and its move into place.
        State.save, State.cover, Path.replace = map(mortal, (State.save, State.cover, Path.replace))
        night()

    for edition in ("announced", "final"):
        publish(eurex, edition)
        step = 0
        while (status := in_child(lambda step=step: killed_at(step))) == -signal.SIGKILL:
            visible = [data for name, data in night.files().items() if not name.startswith(".")]
            assert all(data.endswith((b"</html>\n", b"%%EOF\n")) for data in visible)
            assert all(name.endswith(".part") for name in night.files() if name.startswith("."))
            step += 1
        assert (status, step > 8) == (0, True)
        survived = night.files()
        assert [edition.encode() in data for data in survived.values()] == [True] * 8
        unbroken = copy(night)
        unbroken.inbox, unbroken.workspace = tmp_path / edition, tmp_path / f"{edition}-state"
        unbroken()
        assert unbroken.files() == survived


@pytest.mark.parametrize(("room", "cause"), [(1000, "cannot be kept"), (50_000, "cannot be written")])
def test_a_disk_without_room_is_reported_and_made_up(night, eurex, room, cause):
    publish(eurex, "announced")
    night()
    before = night.files()
    publish(eurex, "final", padding=40_000)

    def cramped():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))
        (error,) = night(today=date(2024, 6, 21)).errors
        assert cause in error

    assert in_child(cramped) == 0
    assert night.files() == before
    report = night(today=date(2024, 6, 22))
    assert (len(report.changed), report.errors) == (8, [])


def test_a_second_fetch_stands_back(night, eurex, server):
    publish(eurex, "announced")
    night()
    with open_state(night.workspace / "fetch.sqlite"):
        assert night().errors == ["another exdate is fetching with this workspace"]
    assert server.requests == []


def test_a_newer_format_is_refused_untouched(night):
    path = night.workspace / "fetch.sqlite"
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA user_version = 99")
    before = path.read_bytes()
    assert "format 99, from a newer exdate" in night().errors[0]
    assert path.read_bytes() == before


def test_a_damaged_state_names_the_remedy(night):
    (night.workspace / "fetch.sqlite").write_bytes(b"not a database" * 100)
    assert "delete it and fetch with --since" in night().errors[0]


def test_format_1_opens_whole(night, eurex, server):
    address = eurex.publish(7, date(2020, 1, 7))
    eurex.publish(8, date(2024, 2, 1))
    with closing(sqlite3.connect(night.workspace / "fetch.sqlite")) as database:
        database.executescript(f"""
            CREATE TABLE coverage (source TEXT PRIMARY KEY, earliest TEXT NOT NULL, unread_from TEXT NOT NULL);
            CREATE TABLE item (source TEXT NOT NULL, stem TEXT NOT NULL, facts TEXT NOT NULL,
                PRIMARY KEY (source, stem));
            INSERT INTO coverage VALUES ('eurex_corporate_actions', '2024-01-01', '2024-01-15');
            INSERT INTO item VALUES ('eurex_corporate_actions', '7', '{{"stem": "7", "address": "{address}",
                "page": null, "linked": true, "dated": "2020-01-07", "owed": true, "form": null, "digest": null,
                "etag": null, "modified": null, "changed": null, "checked": null, "failing_since": null}}');
            PRAGMA user_version = 1;
        """)
    assert [path.name for path in night().new] == ["8.html", "7.html"]
