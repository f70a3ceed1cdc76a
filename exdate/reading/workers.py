"""Worker processes with a deadline for each job, so that a hang or a crash costs one job only.

The standard pools can do neither: they cannot stop one job, and one dead worker breaks the whole pool.
"""

import gc
import multiprocessing
import os
import pickle
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from typing import Any, Generic, NamedTuple, TypeVar

from exdate.errors import ExdateError

Job = TypeVar("Job")
Reply = TypeVar("Reply")

#: How far the workers may run ahead of the oldest unfinished job. It bounds the replies held in memory.
_AHEAD = 512
_SECONDS_TO_START = 120
#: Quick jobs go to a worker several at a time, or it would spend as long waiting for the next as on doing one.
_BATCH_SECONDS, _BATCH_JOBS, _BATCH_BYTES = 0.1, 32, 2**20


class _Task(NamedTuple, Generic[Job]):
    number: int
    job: Job
    pickled: bytes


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
    backlog = _Backlog(jobs)
    crew: list[_Worker[Job]] = []
    size = workers or core_count()
    replies: dict[int, Reply] = {}
    turn = 0
    try:
        while backlog.waits() or any(worker.tasks for worker in crew):
            while backlog.waits(before=turn + _AHEAD):
                worker = next((worker for worker in crew if not worker.tasks), None)
                if worker is None and len(crew) == size:
                    break
                if worker is None:
                    crew.append(worker := _Worker(function, seconds))
                worker.assign(backlog.take(worker.appetite))
            # Replies are handed on only now, so that the workers are busy while the caller is.
            while turn in replies:
                yield replies.pop(turn)
                turn += 1
            backlog.fill(max(worker.appetite for worker in crew) if crew else 1)
            replies.update(_collect(crew, backlog, instead))
        yield from (replies[index] for index in sorted(replies))
    finally:
        for worker in crew:
            worker.stop()


class _Backlog(Generic[Job]):
    """The jobs that no worker has. Only the next batch of them is drawn."""

    def __init__(self, jobs: Iterable[Job]) -> None:
        self._undrawn = (_Task(number, job, pickle.dumps(job)) for number, job in enumerate(jobs))
        self._drawn: list[_Task[Job]] = []

    def fill(self, count: int) -> None:
        while len(self._drawn) < count and sum(len(task.pickled) for task in self._drawn) < _BATCH_BYTES:
            if not (task := next(self._undrawn, None)):
                return
            self._drawn.append(task)

    def waits(self, before: int = sys.maxsize) -> bool:
        self.fill(1)
        return bool(self._drawn) and self._drawn[0].number < before

    def take(self, count: int) -> list[_Task[Job]]:
        self.fill(count)
        taken, self._drawn = self._drawn[:count], self._drawn[count:]
        return taken

    def put_back(self, tasks: Iterable[_Task[Job]]) -> None:
        self._drawn = sorted([*tasks, *self._drawn], key=lambda task: task.number)


def _collect(
    crew: "list[_Worker[Job]]", backlog: _Backlog[Job], instead: Callable[[Job, str], Reply]
) -> Iterator[tuple[int, Reply]]:
    """Wait until a worker answers, dies or runs out of time. Dead workers leave the crew."""
    busy = [worker for worker in crew if worker.tasks]
    if not busy:
        return
    patience = min(worker.deadline for worker in busy) - time.monotonic()
    heard = wait([worker.pipe for worker in busy], max(patience, 0))
    for worker in busy:
        try:
            if worker.pipe in heard:
                yield from worker.listen()
            elif patience <= 0 and time.monotonic() >= worker.deadline:
                raise _LostJobError(f"reading it took more than {worker.seconds:g} s")
        except _LostJobError as error:
            worker.stop()
            crew.remove(worker)
            if not worker.started and worker.process.exitcode == 1:
                raise ExdateError("a worker process could not start; set EXDATE_DEBUG=1 to see why") from error
            lost, *untouched = worker.tasks
            backlog.put_back(untouched)
            yield lost.number, instead(lost.job, str(error))


class _LostJobError(Exception):
    """The worker will give no reply to its job."""


class _Worker(Generic[Job]):
    """The parent's end of one process. It is sent jobs only while it listens, so sending never blocks for long."""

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
        #: It answers each before it begins the next, so the first is the one that it is doing.
        self.tasks: deque[_Task[Job]] = deque()
        #: How many jobs its next batch may have.
        self.appetite = 1
        self.deadline = time.monotonic() + _SECONDS_TO_START
        self._assigned_at = 0.0

    def assign(self, tasks: Iterable[_Task[Job]]) -> None:
        self.tasks = deque(tasks)
        if self.started:
            self._assigned_at = time.monotonic()
            self.deadline = self._assigned_at + self.seconds
            with suppress(OSError):  # It has died, which `listen` reports.
                self.pipe.send([task.pickled for task in self.tasks])

    def listen(self) -> Iterator[tuple[int, Any]]:
        """The number of a job and the reply to it, unless the message only says that the process is up."""
        try:
            reply, error = self.pipe.recv()
        except (EOFError, OSError):
            self.process.join(1)
            raise _LostJobError(f"the reader crashed ({_cause_of_death(self.process.exitcode)})") from None
        if error:
            raise _LostJobError(error)
        if not self.started:
            self.started = True
            self.assign(self.tasks)
            return
        done, now = self.tasks.popleft(), time.monotonic()
        self.deadline = now + self.seconds
        if not self.tasks:
            was_quick = now - self._assigned_at < _BATCH_SECONDS
            self.appetite = min(2 * self.appetite, _BATCH_JOBS) if was_quick else max(self.appetite // 2, 1)
        yield done.number, reply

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
            for pickled in pipe.recv():
                pipe.send(_attempt(function, pickle.loads(pickled), seconds))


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
