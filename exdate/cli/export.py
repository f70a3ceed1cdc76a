"""`exdate export`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from exdate.cli.options import DEFAULT_WORKSPACE, Workspace
from exdate.cli.terminal import say


def command(
    format: Annotated[
        Literal["iso20022", "xlsx", "ics"], typer.Argument(metavar="FORMAT", help="iso20022, xlsx or ics.")
    ],
    target: Annotated[Path, typer.Argument(metavar="TARGET", help="A folder for iso20022, otherwise a file.")],
    workspace: Workspace = DEFAULT_WORKSPACE,
) -> None:
    """Write the workspace as ISO 20022 messages, a workbook or a calendar of ex dates.

    Example: exdate export xlsx records.xlsx
    """
    from exdate.exports.targets import EXPORTS
    from exdate.workspace.views import load_overview

    say(EXPORTS[format](load_overview(workspace), target, workspace))
