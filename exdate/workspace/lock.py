"""One writer at a time."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from exdate.errors import ExdateError

_LOCK_NAME = "lock"
PATIENCE_SECONDS = 30


class WorkspaceBusyError(ExdateError):
    """Another command is writing to the workspace."""


@contextmanager
def locked(
    workspace: Path, on_wait: Callable[[str], None] = lambda _: None, *, patience: float | None = None
) -> Iterator[None]:
    """Be the only writer, after waiting at most `patience` seconds. The lock ends with its process, even if killed."""
    patience = PATIENCE_SECONDS if patience is None else patience
    lock = FileLock(workspace / _LOCK_NAME)
    try:
        workspace.mkdir(parents=True, exist_ok=True)
        is_ours = _acquire(lock, 0)
        if not is_ours and patience:
            on_wait(f"Another exdate is using {workspace}; waiting for it.")
            is_ours = _acquire(lock, patience)
    except OSError as error:
        raise ExdateError(f"cannot use {workspace} as the workspace: {error.strerror}") from error
    if not is_ours:
        raise WorkspaceBusyError(f"another exdate is still using {workspace}; try again when it has finished")
    try:
        yield
    finally:
        lock.release()


def _acquire(lock: FileLock, seconds: float) -> bool:
    try:
        lock.acquire(timeout=seconds)
    except Timeout:
        return False
    return True
