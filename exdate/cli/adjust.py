"""`exdate adjust`: one notice applied to a book."""

import sys
import tempfile
from dataclasses import asdict
from datetime import date
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from exdate.cli.options import DEFAULT_WORKSPACE, Columns, Encoding, Products, Workspace, day_option
from exdate.cli.terminal import say
from exdate.errors import ExdateError

if TYPE_CHECKING:
    from adjust.completion import Inputs
    from adjust.history import History
    from normalise.record import Record


def _figure(text: str) -> Decimal:
    from exdate.book.spelling import NUMBER, number_readings

    readings = {text} if NUMBER.fullmatch(text) else set(number_readings(text).values())
    if len(readings) != 1 or (figure := Decimal(readings.pop())) <= 0:
        raise typer.BadParameter(f"{text!r} is not one number above zero; write it as 14.20")
    return figure


def _figure_option(metavar: str, help: str) -> Any:
    return typer.Option(parser=_figure, metavar=metavar, help=help)


def command(
    notice: Annotated[str, typer.Argument(metavar="NOTICE", help="A notice file, or the id of a stored record.")],
    positions: Annotated[Path, typer.Option(metavar="BOOK", help="The position book: CSV or .xlsx.")],
    factor: Annotated[Decimal | None, _figure_option("K", "The factor, if the notice publishes none.")] = None,
    cum_price: Annotated[Decimal | None, _figure_option("P", "The share's close on the cum date.")] = None,
    ex_price: Annotated[Decimal | None, _figure_option("P", "Its theoretical price without the entitlement.")] = None,
    offered_price: Annotated[
        Decimal | None, _figure_option("P", "The close of the share that an offer pays in.")
    ] = None,
    dividend_disadvantage: Annotated[
        Decimal | None, _figure_option("D", "The dividend that the new shares of a rights issue go without.")
    ] = None,
    as_of: Annotated[date | None, day_option(help="The date of the rows that have no as_of.")] = None,
    through: Annotated[
        date | None, day_option(help="The last ex date to apply; by default the next trading day.")
    ] = None,
    products: Products = None,
    column: Columns = None,
    encoding: Encoding = None,
    workspace: Workspace = DEFAULT_WORKSPACE,
) -> None:
    """Apply one notice to a position book, and print the adjusted book as CSV.

    Example: exdate adjust notice.pdf --positions book.csv > adjusted.csv
    """
    from adjust.completion import Inputs
    from exdate.book.adjusting import BookOptions, adjust_book
    from exdate.book.product_list import read_products
    from exdate.book.read_options import column_pairs
    from exdate.settings import load_settings

    settings = load_settings(workspace)
    products, encoding = products or settings.products, encoding or settings.encoding
    options = BookOptions(
        as_of=as_of,
        through=through,
        listings=(*settings.listings, *(read_products(products, encoding) if products else ())),
        columns=settings.columns | column_pairs(column or []),
        values=settings.values,
        encoding=encoding,
    )
    records = _records(notice, workspace, Inputs(factor, cum_price, ex_price, offered_price, dividend_disadvantage))
    history = None if Path(notice).exists() else _history(workspace, notice)
    # A book can prove unreadable in its last row, and half a book must not reach the next program.
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace", newline="") as spool:
        summary = adjust_book(positions, records, spool, options, single_notice=True, history=history)
        spool.seek(0)
        sys.stdout.buffer.writelines(iter(partial(spool.buffer.read, 1 << 20), b""))
        sys.stdout.buffer.flush()
    stocks = ", ".join(dict.fromkeys(f"{each.company or each.isin or each.id} on {each.venue}" for each in records))
    if summary.anonymous:
        say(f"The book gives no code, company or isin, so every row is taken to be on the notice's stock: {stocks}")
    for message in summary.messages:
        say(message)
    if summary.counts == {"unaffected": summary.rows} and not summary.in_book:
        say(f"No row matches the notice, which is about {stocks}")
    say(summary.headline, "yellow" if summary.needs_a_person else "")
    if summary.needs_a_person:
        raise typer.Exit(1)


def _records(notice: str, workspace: Path, inputs: "Inputs") -> "list[Record]":
    from exdate.book.prices import supplied
    from exdate.workspace.finding import find_notice
    from normalise.linking.events import link_events

    found = find_notice(notice, workspace)
    result = found.result
    for successor in filter(None, (each.superseded_by for each in found.notices)):
        say(f"{notice} is superseded by {successor}, whose values it shows. Book only one of the two.", "yellow")
    if not result.records:
        raise ExdateError(f"{notice} gives no adjustment ({result.outcome}): {result.reason}")
    if any(asdict(inputs).values()) and len(events := link_events(result.records)) > 1:
        raise ExdateError(f"{notice} holds {len(events)} events, and your figures can be for only one; name one notice")
    try:
        return [supplied(record, inputs, "given to exdate adjust") for record in result.records]
    except ValueError as error:
        raise ExdateError(str(error)) from error


def _history(workspace: Path, id: str) -> "History":
    """The history of one stored notice. A superseded one shows its successor's values, so it gets that history."""
    from adjust.history import History
    from exdate.store.database import open_store
    from exdate.store.notices import briefs
    from exdate.workspace.history import history_in

    with open_store(workspace) as store:
        whole = history_in(store, briefs(store))
    former = whole.former.get(whole.heirs.get(id, id), ())
    return History({id: former}, {record.id: id for record in former})
