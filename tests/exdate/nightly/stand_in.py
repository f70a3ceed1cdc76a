"""A reader whose notices are records in JSON, so that the tests of the nightly job do not wait for the parsers.

`python -m tests.exdate.nightly.stand_in` is the command line with this reader in its workers.
"""

import os
import signal
import time

from exdate.cli import main
from exdate.nightly import intake
from exdate.reading.batch import failure
from exdate.result import Result
from normalise.record import Record

_real_read_job = intake.read_job


def read_member(member):
    if member.data.startswith(b"hang"):
        time.sleep(600)
    if member.data.startswith(b"crash"):
        os.kill(os.getpid(), signal.SIGSEGV)
    if member.data.startswith(b"scan"):
        return failure(member, "this scan needs Tesseract")
    if not member.data.startswith(b"{"):
        return Result(source=member.name, outcome="ignored", reason="not about an adjustment")
    try:
        return Result(source=member.name, outcome="parsed", records=(Record.model_validate_json(member.data),))
    except ValueError:
        return failure(member, "the file is cut off")


def attempt_member(member):
    return read_member(member), not member.data.startswith(b"scan")


def read_job(job):
    """For a worker process."""
    intake.attempt_member = attempt_member
    return _real_read_job(job)


def die_at_step(last, beginnings=("INSERT", "UPDATE", "DELETE", "COMMIT", "CREATE")):
    """SIGKILL this process at its n-th statement that begins so. The renaming of an output counts as a commit."""
    import sqlite3
    from itertools import count

    steps, connect, replace = count(1), sqlite3.connect, os.replace

    def step(statement="COMMIT"):
        if statement.startswith(beginnings) and next(steps) == last:
            os.kill(os.getpid(), signal.SIGKILL)

    def traced(*args, **options):
        connection = connect(*args, **options)
        connection.set_trace_callback(step)
        return connection

    sqlite3.connect = traced
    os.replace = lambda *paths: step() or replace(*paths)


if __name__ == "__main__":
    from tests.exdate.nightly import stand_in

    intake.read_job = stand_in.read_job
    if step := os.environ.get("DIE_AT_STEP"):
        die_at_step(int(step))
    if statement := os.environ.get("DIE_AT_STATEMENT"):
        die_at_step(1, statement)
    main()
