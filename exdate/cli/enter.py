"""`exdate enter`."""

from typing import Annotated

import typer

from exdate.cli.deciding import Assignments, By, Confirm, CumPrice, Factor, changes_from, decide
from exdate.cli.options import DEFAULT_WORKSPACE, Workspace


def command(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="The notice: a path, or a failed file's name as the run lists it.")
    ],
    venue: Annotated[str, typer.Option("--venue", metavar="VENUE", help="Whose rules apply, such as eurex.")],
    company: Annotated[str, typer.Option(metavar="NAME", help="The company whose share is the underlying.")],
    event: Annotated[str, typer.Option("--event", metavar="EVENT", help="Such as split or rights_issue.")],
    why: Annotated[str, typer.Option(metavar="REASON", help="Where the values come from.")],
    isin: Annotated[str | None, typer.Option("--isin", metavar="ISIN", help="The share's, before the event.")] = None,
    ex_date: Annotated[str | None, typer.Option(metavar="YYYY-MM-DD", help="The first day on the new terms.")] = None,
    ratio: Annotated[str | None, typer.Option(metavar="OLD:NEW", help="Old shares to new shares.")] = None,
    factor: Factor = None,
    cum_price: CumPrice = None,
    assignments: Assignments = None,
    confirm: Confirm = False,
    by: By = None,
    workspace: Workspace = DEFAULT_WORKSPACE,
) -> None:
    """Enter by hand the event of a notice that exdate cannot read. It is checked and booked like any other.

    Example: exdate enter scan.pdf --venue eurex --company Alfa --event split --ratio 1:2 --why "typed from the scan"
    """
    from exdate.deciding.hand_entry import named_file

    named = {"venue": venue, "company": company, "event_type": event, "isin": isin, "ex_date": ex_date}
    named |= {"ratio": ratio, "factor": factor, "terms.closing_price": cum_price}
    changes = changes_from(assignments, named)
    decide(workspace, named_file(file, workspace), ("enter",), changes, by=by, why=why, confirmed=confirm)
