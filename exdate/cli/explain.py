"""`exdate explain`."""

from typing import Annotated

import typer

from exdate.cli.options import DEFAULT_WORKSPACE, Workspace
from exdate.cli.terminal import out, print_line


def command(
    notice: Annotated[str, typer.Argument(metavar="NOTICE", help="A file, or the id of a stored notice.")],
    workspace: Workspace = DEFAULT_WORKSPACE,
) -> None:
    """Show the quotes and the sums behind a record, or the reason for ignoring a file.

    Example: exdate explain eurex:2010:140
    """
    from exdate.cli.explanation import explanation
    from exdate.workspace.finding import find_notice

    found = find_notice(notice, workspace)
    result = found.result
    if result.outcome != "parsed":
        print_line(f"{result.source}: {result.outcome}: {result.reason}")
    for item in found.notices:
        for line in explanation(item, marked=out.color_system is not None):
            out.print(line, soft_wrap=True)
    if result.outcome == "failed" or any(record.status == "review" for record in result.records):
        raise typer.Exit(1)
