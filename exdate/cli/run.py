"""`exdate run`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from exdate.cli.options import DEFAULT_WORKSPACE, Columns, Encoding, Products, Workers, Workspace, day_option
from exdate.cli.terminal import emit, err, say
from exdate.errors import ExdateError


def command(
    folder: Annotated[
        Path | None, typer.Argument(metavar="[FOLDER]", help="The notices. They are never changed or moved.")
    ] = None,
    positions: Annotated[Path | None, typer.Option(metavar="CSV", help="A position book to adjust.")] = None,
    prices: Annotated[Path | None, typer.Option(metavar="CSV", help="Prices that complete pending records.")] = None,
    products: Products = None,
    encoding: Encoding = None,
    column: Columns = None,
    as_of: Annotated[date | None, day_option(help="The day of the book, for rows that do not say.")] = None,
    through: Annotated[
        date | None, day_option(help="Apply ex dates up to this day, in place of the next trading day.")
    ] = None,
    fetch: Annotated[
        list[str] | None, typer.Option(metavar="SOURCE", help="Download into FOLDER first. May be repeated.")
    ] = None,
    since: Annotated[date | None, day_option(help="With --fetch: what is listed from this day on.")] = None,
    config: Annotated[Path | None, typer.Option(metavar="FILE", help="With --fetch: addresses and selectors.")] = None,
    workers: Workers = None,
    workspace: Workspace = DEFAULT_WORKSPACE,
    as_json: Annotated[bool, typer.Option("--json", help="Print summary.json in place of the table.")] = False,
) -> None:
    """Turn a folder of notices into checked records, a report and adjusted positions.

    What is not given here is taken from exdate.toml in the workspace, which `exdate init` writes.

    Example: exdate run inbox --fetch borsa_italiana --fetch eurex --positions book.csv
    """
    from exdate.cli.layout import show, summary_parts
    from exdate.nightly import job
    from exdate.nightly.adjusting import BookPlan
    from exdate.nightly.telling import telling_of_failure
    from exdate.settings import SETTINGS_NAME, load_settings

    with telling_of_failure(workspace, job.clock(), say):
        settings = load_settings(workspace)
        folder, positions = folder or settings.folder, positions or settings.positions
        sources = tuple(fetch or settings.fetch)
        if not folder:
            raise ExdateError(f"name the FOLDER of notices, or set folder in {workspace / SETTINGS_NAME} (exdate init)")
        if not positions and (as_of or through or column):
            raise ExdateError("--as-of, --through and --column are about a book; give it with --positions")
        if not sources and since:
            raise ExdateError("--since is about downloads; name a source with --fetch")
        book = None
        if positions:
            from exdate.book.read_options import column_pairs

            book = BookPlan(
                positions,
                as_of=as_of or settings.date_of_book(job.clock().date()),
                through=through,
                encoding=encoding or settings.encoding,
                columns=settings.columns | column_pairs(column or []),
                values=settings.values,
                dated_by_rule=bool(settings.book_date and not as_of),
                watch=settings.watch,
            )
        request = job.Request(
            folder,
            workspace,
            book,
            prices=prices or settings.prices,
            fetch=sources,
            since=since,
            config=config,
            workers=workers,
            products=products or settings.products,
            encoding=encoding or settings.encoding,
            stocks=settings.listings,
            notify=settings.notify,
        )
        with _progress_bar() as progress:
            night = job.run(request, progress=progress, tell=say)
    if as_json:
        emit(night.summary.model_dump_json())
    else:
        for part in summary_parts(night.summary, night.briefs, night.outputs):
            show(part)
    if night.book_error:
        raise ExdateError(night.book_error)
    raise typer.Exit(night.summary.exit_status)


@contextmanager
def _progress_bar() -> Iterator[Callable[[int, int], None]]:
    if not err.is_terminal:
        yield lambda done, total: None
        return
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, SpinnerColumn, TimeElapsedColumn

    columns = SpinnerColumn(), "{task.description}", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    with Progress(*columns, console=err, transient=True) as bar:
        task = bar.add_task("Looking for notices", total=None)
        yield lambda done, total: bar.update(
            task, completed=done, total=total, description="Reading" if done < total else "Checking and writing"
        )
