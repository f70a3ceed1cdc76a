"""Options that several commands share."""

from datetime import date
from pathlib import Path
from typing import Annotated, Any

import typer

DEFAULT_WORKSPACE = Path("exdate-out")
DEFAULT_INBOX = Path("inbox")

Workspace = Annotated[
    Path, typer.Option("--workspace", metavar="DIR", help="The folder that holds the store and the outputs.")
]
Workers = Annotated[
    int | None,
    typer.Option(min=1, metavar="N", show_default="one for each core", help="How many files are read at once."),
]
Products = Annotated[
    Path | None, typer.Option(metavar="FILE", help="A product list, which ties codes, names and ISINs together.")
]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="The book's code page, such as cp1252, where it cannot be told.")
]
Columns = Annotated[
    list[str] | None,
    typer.Option(
        "--column", metavar="NAME=HEADER", help="The book's header for a column of exdate's. May be repeated."
    ),
]


def day_option(*flags: str, help: str) -> Any:
    """An option whose value is a date: `Annotated[date | None, day_option(help=...)]`."""
    return typer.Option(*flags, parser=_day, metavar="YYYY-MM-DD", help=help)


def _day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not a date; write it as 2010-07-26") from None
