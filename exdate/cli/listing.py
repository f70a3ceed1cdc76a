"""`exdate list`."""

import io
import sys
from datetime import date
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from exdate.cli.options import DEFAULT_WORKSPACE, Workspace, day_option
from exdate.cli.terminal import emit, say
from exdate.errors import ExdateError
from normalise.venues import Venue

if TYPE_CHECKING:
    from exdate.brief import Brief
    from exdate.store.database import Store

Format = Literal["table", "json", "csv"]
Standing = Literal["ready", "pending", "review", "cancelled", "superseded"]


def command(
    company: Annotated[str | None, typer.Option(metavar="NAME", help="A part of the name, old or new.")] = None,
    isin: Annotated[str | None, typer.Option("--isin", metavar="ISIN", help="The old or the new ISIN.")] = None,
    venue: Annotated[Venue | None, typer.Option(help="Only this venue.")] = None,
    status: Annotated[Standing | None, typer.Option(help="Only this status.")] = None,
    since: Annotated[date | None, day_option("--from", "--since", help="Ex dates from this day on.")] = None,
    until: Annotated[date | None, day_option("--to", "--until", help="Ex dates up to this day.")] = None,
    upcoming: Annotated[
        bool, typer.Option("--upcoming", help="Events whose ex date is today or later, without superseded notices.")
    ] = False,
    format: Annotated[Format, typer.Option(help="JSON is one whole record on each line.")] = "table",
    as_json: Annotated[bool, typer.Option("--json", help="Short for --format json.")] = False,
    workspace: Workspace = DEFAULT_WORKSPACE,
) -> None:
    """List the stored notices in order of ex date.

    Example: exdate list --company pirelli --from 2010-01-01 --format csv
    """
    from exdate.store.database import open_store, transaction
    from exdate.workspace.query import Query, select

    if since and until and since > until:
        raise ExdateError(f"--from {since} is after --to {until}")
    query = Query(company, isin, venue, status, since, until, date.today() if upcoming else None)
    format = "json" if as_json else format
    # Printing waits for the transaction's end: a pager left open must not keep the nightly run from writing.
    with open_store(workspace) as store, transaction(store, "DEFERRED"):
        found = select(store, query)
        lines = _data(store, found, format)
    if format == "csv":
        sys.stdout.buffer.write("".join(lines).encode())
    elif format == "json":
        for line in lines:
            emit(line)
    elif found:
        from exdate.cli.layout import notice_table, show

        show(notice_table(found))
    else:
        say("No notice matches.")


def _data(store: "Store", found: "list[Brief]", format: Format) -> list[str]:
    from exdate.nightly.records_csv import write_csv
    from exdate.store.notices import record_json, record_of

    if format == "csv":
        text = io.StringIO()
        write_csv(((record_of(store, brief.id), brief.superseded_by) for brief in found), text)
        return [text.getvalue()]
    return [record_json(store, brief.id) for brief in found] if format == "json" else []
