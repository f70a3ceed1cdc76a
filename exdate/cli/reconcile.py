"""`exdate reconcile`: two books compared."""

import sys
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from exdate.cli.options import DEFAULT_WORKSPACE, Workspace
from exdate.cli.terminal import say

if TYPE_CHECKING:
    from adjust.history import History
    from exdate.book.opening import Book
    from exdate.book.read_options import ReadOptions
    from exdate.reconciling.breaks import Reconciliation
    from normalise.record import Record


def command(
    ours: Annotated[Path, typer.Argument(metavar="OURS", help="The book that exdate adjusted.")],
    theirs: Annotated[Path, typer.Argument(metavar="THEIRS", help="The clearer's export: CSV or .xlsx.")],
    column: Annotated[
        list[str] | None, typer.Option(metavar="NAME=HEADER", help="The header of THEIRS for a column, as lot=CtrSz.")
    ] = None,
    products: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A product list, for books that name stocks in different ways.")
    ] = None,
    encoding: Annotated[str | None, typer.Option(metavar="NAME", help="The code page of a CSV book.")] = None,
    workspace: Workspace = DEFAULT_WORKSPACE,
) -> None:
    """Compare an adjusted book with the clearer's, and print each break as a line of CSV.

    Example: exdate reconcile exdate-out/adjusted-positions.csv clearer.csv
    """
    from exdate.book.product_list import read_products
    from exdate.book.quoting import csv_line
    from exdate.book.read_options import ReadOptions, column_pairs
    from exdate.reconciling.breaks import Break, Reconciliation
    from exdate.settings import load_settings

    if workspace == DEFAULT_WORKSPACE:
        workspace = next(filter(_has_store, (*ours.absolute().parents[:3], workspace)), workspace)
    settings = load_settings(workspace)
    options = ReadOptions(columns=settings.columns, values=settings.values, encoding=encoding or settings.encoding)
    books = _opened(ours, options, {}), _opened(theirs, options, column_pairs(column or []))
    product_list = products or settings.products
    listings = (*settings.listings, *(read_products(product_list, options.encoding) if product_list else ()))
    reconciliation = Reconciliation(*books, *_notices(workspace), listings)

    explanations: Counter[str] = Counter()
    sys.stdout.buffer.write(csv_line(Break._fields).encode())
    for found in reconciliation.breaks():
        explanations[found.explanation] += 1
        sys.stdout.buffer.write(csv_line(found).encode(errors="replace"))
    sys.stdout.buffer.flush()
    for warning in (*books[0].warnings, *books[1].warnings):
        say(warning, "yellow")
    _sum_up(reconciliation, explanations)
    if explanations:
        raise typer.Exit(1)


def _opened(path: Path, desks: "ReadOptions", columns: dict[str, str]) -> "Book":
    """The `[columns]` of exdate.toml are applied to whichever book has those headers."""
    from dataclasses import replace

    from exdate.book.mapping import UnfitMappingError
    from exdate.book.opening import Book
    from exdate.reconciling.breaks import REQUIRED

    try:
        return Book(path, replace(desks, columns=columns or desks.columns), REQUIRED)
    except UnfitMappingError:
        return Book(path, replace(desks, columns=columns), REQUIRED)


def _has_store(workspace: Path) -> bool:
    from exdate.store.database import STORE_NAME

    return (workspace / STORE_NAME).is_file()


def _notices(workspace: Path) -> "tuple[list[Record], History | None]":
    """The stored notices and their history. The default workspace need not exist."""
    from exdate.store import notices
    from exdate.store.database import open_store
    from exdate.workspace.history import history_in

    if workspace == DEFAULT_WORKSPACE and not _has_store(workspace):
        return [], None
    with open_store(workspace) as store:
        briefs = notices.briefs(store)
        records = [notices.abridged_record(store, brief.id) for brief in briefs if not brief.superseded_by]
        return records, history_in(store, briefs)


def _sum_up(reconciliation: "Reconciliation", explanations: Counter[str]) -> None:
    from exdate.labels import counted

    ours, theirs, comparison = reconciliation.ours, reconciliation.theirs, reconciliation.comparison
    if not_compared := [*comparison.one_sided, *([] if comparison.by_stock else ["the stock"])]:
        say(f"Not compared, as a book does not give it: {', '.join(not_compared)}", "yellow")
    if ours.accounts and theirs.accounts and ours.accounts.keys().isdisjoint(theirs.accounts):
        say("The books have no account in common; map the clearer's under [values.account] in exdate.toml", "yellow")
    if ours.passed or theirs.passed:
        say(f"Shares, index products and other venues are left out: {ours.passed:,} + {theirs.passed:,} rows")
    total = explanations.total()
    counts = ", ".join(
        f"{count:,} {name.replace('_', ' ') or 'unexplained'}" for name, count in explanations.most_common()
    )
    result = f"{counted(total, 'break')} ({counts})" if total else "no break"
    say(f"Rows: {ours.rows:,} of ours against {theirs.rows:,} of theirs; {result}", "yellow" if total else "")
