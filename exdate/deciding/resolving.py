"""Recording an operator's decision and bringing the workspace into line with it."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from exdate.deciding.applying import Resolution, apply
from exdate.deciding.case import case_after
from exdate.deciding.instruction import Instruction
from exdate.errors import ExdateError
from exdate.nightly import job
from exdate.nightly.summing import republish
from exdate.store.database import open_store, require_store, transaction
from exdate.workspace.lock import locked


class UnconfirmedError(ExdateError):
    """The operator's factor is far from what the terms allow, and they have not said that they stand by it."""


def resolve(
    workspace: Path, instruction: Instruction, tell: Callable[[str], None], patience: float | None = None
) -> Resolution:
    """`patience` is how many seconds to wait for a run that holds the workspace."""
    require_store(workspace)
    with locked(workspace, tell, patience=patience), open_store(workspace) as store:
        now = job.clock()
        with transaction(store):
            resolution = apply(store, workspace, instruction, now, tell)
            if resolution.doubt and not instruction.confirmed:
                raise UnconfirmedError(resolution.doubt)
        republish(store, workspace, now, tell)
        # Adjusting the book again may have raised an alert.
        return replace(resolution, after=case_after(store, workspace, resolution.after.id))
