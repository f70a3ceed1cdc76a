"""Worker processes with a deadline for each job, so that a hang or a crash costs one job only.

The standard pools can do neither: they cannot stop one job, and one dead worker breaks the whole pool.
"""

import gc
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from typing import Any, Generic, TypeVar

from exdate.errors import ExdateError

Job = TypeVar("Job")
Reply = TypeVar("Reply")

#: How far the workers may run ahead of the oldest unfinished job. It bounds the replies held in memory.
_AHEAD = 512
_SECONDS_TO_START = 120


def core_count() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def map_isolated(
    function: Callable[[Job], Reply],
    jobs: Iterable[Job],
    *,
    instead: Callable[[Job, str], Reply],
    seconds: float,
    workers: int | None = None,
) -> Generator[Reply, None, None]:
    """Like `map`, in other processes. Where a job hangs, crashes or raises, `instead(job, reason)` is its reply."""
    queue = enumerate(jobs)
    upcoming = next(queue, None)
    crew: list[_Worker[Job]] = []
    size = workers or core_count()
    replies: dict[int, Reply] = {}
    turn = 0
    try:
        while upcoming or any(worker.task for worker in crew):
            while upcoming and upcoming[0] < turn + _AHEAD:
                worker = next((worker for worker in crew if not worker.task), None)
                if worker is None and len(crew) == size:
                    break
                if worker is None:
                    crew.append(worker := _Worker(function, seconds))
                worker.assign(upcoming)
                upcoming = next(queue, None)
            # Replies are handed on only now, so that the workers are busy while the caller is.
            while turn in replies:
                yield replies.pop(turn)
                turn += 1
            replies.update(_collect(crew, instead))
        yield from (replies[index] for index in sorted(replies))
    finally:
        for worker in crew:
            worker.stop()


def _collect(crew: "list[_Worker[Job]]", instead: Callable[[Job, str], Reply]) -> Iterator[tuple[int, Reply]]:
    """Wait until a worker answers, dies or runs out of time. Dead workers leave the crew."""
    busy = [(worker, worker.task) for worker in crew if worker.task]
    if not busy:
        return
    patience = min(worker.deadline for worker, _ in busy) - time.monotonic()
    heard = wait([worker.pipe for worker, _ in busy], max(patience, 0))
    for worker, (index, job) in busy:
        try:
            if worker.pipe in heard:
                yield from ((index, reply) for reply in worker.listen())
            elif patience <= 0 and time.monotonic() >= worker.deadline:
                raise _LostJobError(f"reading it took more than {worker.seconds:g} s")
        except _LostJobError as error:
            worker.stop()
            crew.remove(worker)
            if not worker.started and worker.process.exitcode == 1:
                raise ExdateError("a worker process could not start; set EXDATE_DEBUG=1 to see why") from error
            yield index, instead(job, str(error))


class _LostJobError(Exception):
    """The worker will give no reply to its job."""


class _Worker(Generic[Job]):
    """The parent's end of one process. It is sent a job only while it listens, so sending never blocks for long."""

    def __init__(self, function: Callable[[Job], Any], seconds: float) -> None:
        # Not fork: a child must inherit neither the store's connection nor the workspace's lock.
        context = multiprocessing.get_context("spawn")
        self.pipe, far_end = context.Pipe()
        self.process = context.Process(
            target=_serve, args=(far_end, function, seconds, gc.get_threshold()), daemon=True
        )
        self.process.start()
        far_end.close()
        self.seconds = seconds
        self.started = False
        self.task: tuple[int, Job] | None = None
        self.deadline = time.monotonic() + _SECONDS_TO_START

    def assign(self, task: tuple[int, Job]) -> None:
        self.task = task
        if self.started:
            self.deadline = time.monotonic() + self.seconds
            with suppress(OSError):  # It has died, which `listen` reports.
                self.pipe.send(task[1])

    def listen(self) -> Iterator[Any]:
        """The reply to the job, unless the message only says that the process is up."""
        try:
            reply, error = self.pipe.recv()
        except (EOFError, OSError):
            self.process.join(1)
            raise _LostJobError(f"the reader crashed ({_cause_of_death(self.process.exitcode)})") from None
        if error:
            raise _LostJobError(error)
        if self.started:
            self.task = None
            yield reply
        elif self.task:
            self.started = True
            self.assign(self.task)

    def stop(self) -> None:
        if self.process.pid:
            _kill_group(self.process.pid)
        self.process.kill()
        self.process.join()
        self.pipe.close()


def _cause_of_death(exit_code: int | None) -> str:
    return (signal.strsignal(-exit_code) if exit_code and exit_code < 0 else None) or f"exit status {exit_code}"


def _kill_group(leader: int) -> None:
    """A worker leads a process group, so that an OCR engine which it has started ends with it."""
    if sys.platform != "win32":
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(leader, signal.SIGKILL)


def _serve(pipe: Connection, function: Callable[[Any], Any], seconds: float, thresholds: tuple[int, int, int]) -> None:
    if sys.platform != "win32":
        os.setpgid(0, 0)
    if not os.environ.get("EXDATE_DEBUG"):  # Libraries warn about odd files, on the streams that we share.
        for stream in (1, 2):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    # The cores are shared out by process, so a numerical library's own threads could only get in the way.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(*thresholds)
    threading.Thread(target=_die_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        pipe.send((None, None))
        while True:
            pipe.send(_attempt(function, pipe.recv(), seconds))


def _attempt(function: Callable[[Any], Any], job: Any, seconds: float) -> tuple[Any, str | None]:
    # Code that hangs while it holds the interpreter's lock also stops `_die_with_parent`. An alarm ends even that.
    alarm = getattr(signal, "alarm", lambda _: 0)
    alarm(int(seconds) + 30)
    try:
        return function(job), None
    except Exception as error:
        return None, f"the reader crashed ({type(error).__name__}: {error})"
    finally:
        alarm(0)


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        _kill_group(os.getpid())
        os._exit(1)
