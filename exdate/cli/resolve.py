"""`exdate resolve`."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Annotated

import typer

from exdate.cli.deciding import Assignments, By, Confirm, CumPrice, Factor, changes_from, decide
from exdate.cli.options import DEFAULT_WORKSPACE, Workspace
from exdate.errors import ExdateError

if TYPE_CHECKING:
    from exdate.deciding.instruction import Action


def command(
    id: Annotated[str, typer.Argument(metavar="ID", help="The id of a stored notice.")],
    assignments: Assignments = None,
    factor: Factor = None,
    cum_price: CumPrice = None,
    ex_price: Annotated[
        str | None, typer.Option(metavar="PRICE", help="The theoretical price without the entitlement.")
    ] = None,
    accept: Annotated[bool, typer.Option("--accept", help="Vouch for the record: its errors become warnings.")] = False,
    reject: Annotated[bool, typer.Option("--reject", help="Never book this notice.")] = False,
    acknowledge: Annotated[
        bool, typer.Option("--acknowledge", help="The desk has dealt with the alert. The record does not change.")
    ] = False,
    undo: Annotated[bool, typer.Option("--undo", help="Take back the last decision on this notice.")] = False,
    confirm: Confirm = False,
    by: By = None,
    why: Annotated[str, typer.Option(metavar="REASON", help="Why. Needed except with --undo.")] = "",
    workspace: Workspace = DEFAULT_WORKSPACE,
) -> None:
    """Record a decision on a notice, check it again and bring the outputs up to date.

    Example: exdate resolve borsa_italiana:2010:2481 --factor 0.963548 --by ada --why "K from the clearing house"
    """
    changes = changes_from(
        assignments, {"factor": factor, "terms.closing_price": cum_price, "terms.ex_price": ex_price}
    )
    actions = _actions(
        {"amend": bool(changes), "accept": accept, "reject": reject, "acknowledge": acknowledge, "undo": undo}
    )
    decide(workspace, id, actions, changes, by=by, why=why, confirmed=confirm)


def _actions(asked: "Mapping[Action, bool]") -> "tuple[Action, ...]":
    actions = tuple(action for action, wanted in asked.items() if wanted)
    if not actions:
        raise ExdateError(
            "nothing to decide: give --set, --factor, --cum-price, --accept, --reject, --acknowledge or --undo"
        )
    if len(actions) > 1 and actions != ("amend", "accept"):
        raise ExdateError(
            "--reject, --acknowledge and --undo each stand alone; only --accept goes together with new values"
        )
    return actions
