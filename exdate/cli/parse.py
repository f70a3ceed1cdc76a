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
    from exdate.reading.batch import members_under, read_as_lines

    needs_a_person = False
    with closing(read_as_lines(members_under(paths), workers)) as lines:
        for line in lines:
            emit(line.json)
            needs_a_person |= line.needs_a_person
    raise typer.Exit(int(needs_a_person))
