"""Jobs for worker processes that behave badly on request."""

import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

from exdate.reading.workers import map_isolated


def errand(job):
    match job:
        case "sleep":
            time.sleep(600)
        case "spin":  # holds the interpreter's lock throughout
            re.match(r"(a+)+b", "a" * 99)
        case "crash":
            os.kill(os.getpid(), signal.SIGSEGV)
        case "raise":
            raise KeyError("odd")
        case "interrupt":
            signal.raise_signal(signal.SIGINT)
        case "has alarm":
            return hasattr(signal, "alarm")
        case "slow":
            time.sleep(0.3)
        case Path():
            child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"])
            job.with_suffix(".draft").write_text(f"{os.getpid()} {child.pid}")
            job.with_suffix(".draft").rename(job)
            time.sleep(60)
    print("noise from a library")
    return job


def replies(jobs, *, workers=1, seconds=30):
    return map_isolated(errand, jobs, instead=lambda job, reason: reason, seconds=seconds, workers=workers)


def wait_for(condition, seconds=20):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.01)


if __name__ == "__main__":
    list(replies([Path(sys.argv[1])]))
