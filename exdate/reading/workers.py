"""Worker processes with a deadline for each job, so that a hang or a crash costs one job only.

The standard pools cannot stop one job, and one dead worker breaks them. pebble's breaks if an idle worker dies.
"""

import gc
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from typing import Any, Generic, NamedTuple, TypeVar

from exdate.errors import ExdateError

Job = TypeVar("Job")
Output = TypeVar("Output")

#: How far the workers may run ahead of the oldest unfinished job. It bounds the replies held in memory.
_AHEAD = 512
_SECONDS_TO_START = 120
#: Windows cannot wait for many more pipes at once.
_MOST_WORKERS = 60


class _Task(NamedTuple, Generic[Job]):
    number: int
    job: Job


class _LostJobError(Exception):
    """The worker will give no reply to its job."""


def core_count() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def map_isolated(
    function: Callable[[Job], Output],
    jobs: Iterable[Job],
    *,
    instead: Callable[[Job, str], Output],
    seconds: float,
    workers: int | None = None,
) -> Generator[Output, None, None]:
    """Like `map`, in other processes. Where a job hangs, crashes or raises, `instead(job, reason)` is its reply."""
    crew: list[_Worker[Job]] = [_Worker(function, seconds) for _ in range(min(workers or core_count(), _MOST_WORKERS))]
    tasks = (_Task(number, job) for number, job in enumerate(jobs))
    replies: dict[int, Output] = {}
    turn = 0
    try:
        waiting = next(tasks, None)
        while waiting or replies or any(worker.task for worker in crew):
            for worker in crew:
                if waiting and not worker.task and waiting.number < turn + _AHEAD:
                    worker.assign(waiting)
                    waiting = next(tasks, None)
            # Replies are handed on only now, so that the workers are busy while the caller is.
            while turn in replies:
                yield replies.pop(turn)
                turn += 1
            replies.update(_collect(crew, instead))
    finally:
        for worker in crew:
            worker.stop()


def _collect(crew: "list[_Worker[Job]]", instead: Callable[[Job, str], Output]) -> Iterator[tuple[int, Output]]:
    """Wait until a worker answers, dies or runs out of time. Gives the numbers and replies of the jobs that ended."""
    busy = {worker: worker.task for worker in crew if worker.task}
    if not busy:
        return
    now = time.monotonic()
    heard = wait([worker.pipe for worker in busy], max(min(worker.deadline for worker in busy) - now, 0))
    for worker, task in busy.items():
        try:
            if worker.pipe in heard:
                yield from worker.listen(task)
            elif worker.deadline <= now:
                raise _LostJobError(f"reading it took more than {worker.seconds:g} s")
        except _LostJobError as error:
            worker.stop()
            yield task.number, instead(task.job, str(error))


class _Worker(Generic[Job]):
    """The parent's end of one process, which is started when there is a job for it, and again after it has died."""

    def __init__(self, function: Callable[[Job], Any], seconds: float) -> None:
        self.seconds = seconds
        self.task: _Task[Job] | None = None
        self.deadline = 0.0
        self._function = function
        self._process: multiprocessing.process.BaseProcess | None = None
        self._is_listening = False

    def assign(self, task: _Task[Job]) -> None:
        if self._process is None or not self._process.is_alive():
            self.stop()
            self._start()
        self.task = task
        if self._is_listening:
            self._send(task)

    def _start(self) -> None:
        # Not fork: a child must inherit neither the store's connection nor the workspace's lock.
        context = multiprocessing.get_context("spawn")
        self.pipe, far_end = context.Pipe()
        arguments = (far_end, self._function, self.seconds, gc.get_threshold())
        process = context.Process(target=_serve, args=arguments, daemon=True)
        process.start()
        far_end.close()
        self._process = process
        self.deadline = time.monotonic() + _SECONDS_TO_START

    def _send(self, task: _Task[Job]) -> None:
        with suppress(OSError):  # It has died, which `listen` reports.
            self.pipe.send(task.job)
        self.deadline = time.monotonic() + self.seconds

    def listen(self, task: _Task[Job]) -> Iterator[tuple[int, Any]]:
        """The number of the task and the reply to it. A process's first message only says that it is up."""
        try:
            reply, error = self.pipe.recv()
        except (EOFError, OSError):
            raise self._death() from None
        if error:
            raise _LostJobError(error)
        if self._is_listening:
            self.task = None
            yield task.number, reply
        else:
            self._is_listening = True
            self._send(task)

    def _death(self) -> Exception:
        assert self._process is not None
        self._process.join(1)
        status = self._process.exitcode
        if status == 1 and not self._is_listening:
            return ExdateError("a worker process could not start; set EXDATE_DEBUG=1 to see why")
        return _LostJobError(f"the reader crashed ({_cause_of_death(status)})")

    def stop(self) -> None:
        if self._process and self._process.pid:
            _kill_group(self._process.pid)
            self._process.kill()
            self._process.join()
            self.pipe.close()
        self._process, self.task, self._is_listening = None, None, False


def _cause_of_death(status: int | None) -> str:
    """A negative status is a signal. Windows has large codes instead, which are looked up in hexadecimal."""
    if status and -signal.NSIG < status < 0:
        return signal.strsignal(-status) or f"signal {-status}"
    return f"exit status {status:#x}" if status and status > 255 else f"exit status {status}"


def _kill_group(leader: int) -> None:
    """A worker leads a process group, so that an OCR engine which it has started ends with it."""
    if hasattr(os, "killpg"):
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(leader, signal.SIGKILL)


def _serve(pipe: Connection, function: Callable[[Any], Any], seconds: float, thresholds: tuple[int, int, int]) -> None:
    if hasattr(os, "setpgid"):
        os.setpgid(0, 0)
    # Windows sends Ctrl-C to every process of the console. The parent ends its workers, and blames no file for it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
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
