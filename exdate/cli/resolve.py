"""`exdate resolve`."""

import getpass
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from exdate.cli.options import DEFAULT_WORKSPACE, Workspace
from exdate.cli.terminal import inert, say
from exdate.errors import ExdateError

if TYPE_CHECKING:
    from exdate.deciding.resolving import Action

#: The fields whose figures the engine follows even where the arithmetic gives others.
_PUBLISHED = ("factor", "contracts", "series", "settlement_prices")


def command(
    id: Annotated[str, typer.Argument(metavar="ID", help="The id of a stored notice.")],
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="FIELD=VALUE", help="Set a field, or clear it with no value. May be repeated."),
    ] = None,
    factor: Annotated[str | None, typer.Option(metavar="K", help="The factor, K or R.")] = None,
    cum_price: Annotated[str | None, typer.Option(metavar="PRICE", help="The close on the cum date.")] = None,
    ex_price: Annotated[
        str | None, typer.Option(metavar="PRICE", help="The theoretical price without the entitlement.")
    ] = None,
    accept: Annotated[bool, typer.Option("--accept", help="Vouch for the record: its errors become warnings.")] = False,
    reject: Annotated[bool, typer.Option("--reject", help="Never book this notice.")] = False,
    undo: Annotated[bool, typer.Option("--undo", help="Take back the last decision on this notice.")] = False,
    by: Annotated[str | None, typer.Option(metavar="NAME", show_default="your login", help="Who decides.")] = None,
    why: Annotated[str, typer.Option(metavar="REASON", help="Why. Needed except with --undo.")] = "",
    workspace: Workspace = DEFAULT_WORKSPACE,
) -> None:
    """Record a decision on a notice, check it again and bring the outputs up to date.

    Example: exdate resolve borsa_italiana:2010:2481 --factor 0.963548 --by ada --why "K from the clearing house"
    """
    from exdate.cli.layout import changes_line, notice_table, show
    from exdate.deciding.resolving import resolve
    from exdate.reading.batch import printable_name

    named = {"factor": factor, "terms.closing_price": cum_price, "terms.ex_price": ex_price}
    changes = _changes([printable_name(text) for text in settings or []], named)
    actions = _actions({"amend": bool(changes), "accept": accept, "reject": reject, "undo": undo})
    if not undo and not why.strip():
        raise ExdateError("say why, with --why REASON: the record keeps it as evidence")
    who, why = printable_name((by or "").strip() or _login()), printable_name(why.strip())
    outcome = resolve(workspace, id, actions, changes, by=who, why=why, tell=say)

    show(notice_table([outcome.brief]))
    if outcome.changes:
        show(inert(f"Changed: {changes_line(outcome.changes)}"))
    for finding in outcome.accepted:
        show(inert(f"Accepted: {finding.message}", "yellow"))
    if any(finding.field in _PUBLISHED for finding in outcome.accepted):
        show(inert("These figures are booked as they stand. To mend a misprint, --undo and then --set it.", "yellow"))
    for obstacle in outcome.brief.obstacles:
        show(inert(f"Still open: {obstacle}", "yellow"))
    raise typer.Exit(int(outcome.needs_a_person))


def _changes(settings: Sequence[str], named: Mapping[str, str | None]) -> dict[str, str | None]:
    pairs = [(path, value) for path, value in named.items() if value is not None]
    for text in settings:
        path, equals, value = text.partition("=")
        if not equals:
            raise ExdateError(f"--set takes FIELD=VALUE, such as ex_date=2010-03-01, not {text!r}")
        pairs.append((path.strip(), value))
    changes = {path: None if value.strip() in ("", "null") else value.strip() for path, value in pairs}
    if len(changes) < len(pairs):
        raise ExdateError("a field is given twice; give each once")
    return changes


def _actions(asked: "Mapping[Action, bool]") -> "list[Action]":
    actions = [action for action, wanted in asked.items() if wanted]
    if not actions:
        raise ExdateError("nothing to decide: give --set, --factor, --cum-price, --accept, --reject or --undo")
    if len(actions) > 1 and actions != ["amend", "accept"]:
        raise ExdateError("--reject and --undo each stand alone; only --accept goes together with new values")
    return actions


def _login() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        raise ExdateError("say who decides, with --by NAME") from None
