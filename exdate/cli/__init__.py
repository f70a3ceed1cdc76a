"""The command line. Each command is the function `command` of its own module."""

import gc
import os
import sys
from importlib import import_module
from typing import Annotated

import typer

from exdate.cli.help_pages import Command, Group
from exdate.cli.terminal import say, settle_encodings
from exdate.errors import ExdateError

#: The name of each command and its module, in the order of the help.
COMMANDS: dict[str, str] = {
    "run": "run",
    "init": "init",
    "parse": "parse",
    "adjust": "adjust",
    "reconcile": "reconcile",
    "explain": "explain",
    "list": "listing",
    "review": "review",
    "resolve": "resolve",
    "enter": "enter",
    "export": "export",
    "fetch": "fetch",
    "schema": "schema",
}

app = typer.Typer(
    name="exdate", cls=Group, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode="rich"
)
for _name, _module in COMMANDS.items():
    app.command(_name, cls=Command)(import_module(f"{__name__}.{_module}").command)


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"exdate {version('exdate')}")
        raise typer.Exit


@app.callback()
def _exdate(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Turn Borsa Italiana and Eurex adjustment notices into checked records and adjusted positions.

    Exit status: 0, nothing needs a person; 1, finished, but something does; 2, could not run.
    """


def main() -> None:
    """Run the command line. Whatever stops it becomes a message and exit status 2."""
    # Records are many small objects without cycles, and at the usual threshold the collector keeps rescanning them.
    gc.set_threshold(50_000)
    settle_encodings()
    try:
        app(prog_name="exdate")
    except ExdateError as error:
        message = str(error)
    except OSError as error:
        message = ": ".join(str(part) for part in (error.filename, error.strerror or error) if part)
    except Exception as error:
        if os.environ.get("EXDATE_DEBUG"):
            raise
        message = f"internal error ({type(error).__name__}: {error}). Set EXDATE_DEBUG=1 to see where."
    else:
        return
    say(f"exdate: {message}", "red")
    sys.exit(2)
