"""What `exdate resolve` and `exdate enter` share: their options, and how a decision is made and reported."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

from exdate.cli.terminal import print_line, say
from exdate.errors import ExdateError

if TYPE_CHECKING:
    from exdate.deciding.applying import Resolution
    from exdate.deciding.instruction import Action
    from exdate.overview import SourceFile

Assignments = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="FIELD=VALUE", help="Set a field, or clear it with no value. May be repeated."),
]
Factor = Annotated[str | None, typer.Option(metavar="K", help="The factor, K or R.")]
CumPrice = Annotated[str | None, typer.Option(metavar="PRICE", help="The close on the cum date.")]
Confirm = Annotated[bool, typer.Option("--confirm", help="Stand by a factor that is far from what the terms allow.")]
By = Annotated[str | None, typer.Option(metavar="NAME", show_default="your login", help="Who decides.")]


def changes_from(assignments: Sequence[str] | None, named: Mapping[str, str | None]) -> dict[str, str | None]:
    """The values of `--set`, and those of the fields that have a flag of their own, by path."""
    from exdate.reading.batch import printable_name

    pairs = [(path, printable_name(value)) for path, value in named.items() if value is not None]
    for text in map(printable_name, assignments or ()):
        path, equals, value = text.partition("=")
        if not equals:
            raise ExdateError(f"--set takes FIELD=VALUE, such as ex_date=2010-03-01, not {text!r}")
        pairs.append((path.strip(), value))
    changes = {path: None if value.strip() in ("", "null") else value.strip() for path, value in pairs}
    if len(changes) < len(pairs):
        raise ExdateError("a field is given twice; give each once")
    return changes


def decide(
    workspace: Path,
    subject: "str | SourceFile",
    actions: "tuple[Action, ...]",
    changes: Mapping[str, str | None],
    *,
    by: str | None,
    why: str,
    confirmed: bool,
) -> NoReturn:
    from exdate.cli.layout import changes_line, notice_table, show
    from exdate.deciding.instruction import FieldError, Instruction, login
    from exdate.deciding.resolving import UnconfirmedError, resolve
    from exdate.reading.batch import printable_name

    by, why = printable_name((by or "").strip() or login()), printable_name(why.strip())
    try:
        instruction = Instruction(
            subject=subject, actions=actions, changes=changes, by=by, why=why, confirmed=confirmed
        )
        resolution = resolve(workspace, instruction, say)
    except UnconfirmedError as error:
        raise ExdateError(f"{error}. Nothing was recorded; if the factor is right, add --confirm") from None
    except FieldError as error:
        raise ExdateError(f"--{error}" if error.path in ("by", "why") else str(error)) from None
    if resolution.brief:
        show(notice_table([resolution.brief]))
    if all(resolution.records) and resolution.changes:
        print_line(f"Changed: {changes_line(resolution.changes)}")
    for line, style in _remarks(resolution):
        print_line(line, style)
    raise typer.Exit(int(resolution.after.needs_a_person))


def _remarks(resolution: "Resolution") -> Iterator[tuple[str, str]]:
    if resolution.before.notice and not resolution.after.notice:
        yield f"The entry {resolution.before.id} is withdrawn.", ""
    yield from ((f"Acknowledged: {alert.headline}", "") for alert in resolution.closed_alerts)
    yield from ((f"Accepted: {finding.message}", "yellow") for finding in resolution.accepted)
    yield from ((caution, "yellow") for caution in resolution.cautions)
    if brief := resolution.brief:
        yield from ((f"Still open: {reason}", "yellow") for reason in brief.obstacles)
    yield from ((f"Alert: {alert.headline}", "red") for alert in resolution.after.alerts)
