"""`exdate parse`."""

from contextlib import closing
from typing import Annotated

import typer

from exdate.cli.options import Workers
from exdate.cli.terminal import emit


def command(
    paths: Annotated[list[str], typer.Argument(metavar="PATH...", help="Files, zip archives or folders.")],
    workers: Workers = None,
) -> None:
    """Read notices and print one line of JSON for each file. Nothing is stored.

    Example: exdate parse inbox/notice.pdf
    """
    from exdate.batch import members_under, read_members

    needs_a_person = False
    with closing(read_members(members_under(paths), workers)) as results:
        for result in results:
            emit(result.model_dump_json())
            needs_a_person |= result.outcome == "failed" or any(record.status == "review" for record in result.records)
    raise typer.Exit(int(needs_a_person))
