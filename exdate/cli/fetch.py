"""`exdate fetch`."""

import json
from collections.abc import Sequence
from dataclasses import asdict
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from exdate.cli.options import DEFAULT_INBOX, DEFAULT_WORKSPACE, Workspace, day_option
from exdate.cli.terminal import print_line, say
from exdate.errors import ExdateError

#: A redesigned site fails every page in the same way; --json has them all.
_MESSAGES_SHOWN = 20


def command(
    sources: Annotated[
        list[str] | None,
        typer.Argument(metavar="SOURCE...", help="borsa_italiana, eurex, or a source of your configuration."),
    ] = None,
    into: Annotated[
        Path, typer.Option(metavar="FOLDER", help="Each source gets a folder in this one.")
    ] = DEFAULT_INBOX,
    since: Annotated[date | None, day_option(help="Fetch what is listed from this day on.")] = None,
    check: Annotated[
        bool, typer.Option("--check", help="Keep nothing: try each source and say which expectation broke.")
    ] = False,
    config: Annotated[
        Path | None,
        typer.Option(metavar="FILE", show_default="sources.toml in the workspace", help="Addresses and selectors."),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON line for each source.")] = False,
    workspace: Workspace = DEFAULT_WORKSPACE,
) -> None:
    """Download new and edited notices, without reading them.

    Example: exdate fetch borsa_italiana eurex --into inbox --since 2023-01-01
    """
    if check and since:
        raise ExdateError("--check tries the newest pages only; leave out --since.")
    if check:
        sound = _check(sources or None, workspace, config, as_json)
    elif sources:
        sound = _fetch(sources, into, workspace, config, since, as_json)
    else:
        raise ExdateError("Name the sources to fetch, as in: exdate fetch borsa_italiana eurex")
    raise typer.Exit(0 if sound else 1)


def _fetch(
    names: Sequence[str], folder: Path, workspace: Path, config: Path | None, since: date | None, as_json: bool
) -> bool:
    from exdate.fetching import fetch_sources

    open_files = _open_files(folder, workspace)
    reports = fetch_sources(names, folder, workspace, config=config, since=since, open_files=open_files)
    for report in reports:
        if as_json:
            print(json.dumps(asdict(report), default=str))
            continue
        counts = f"{len(report.new)} new, {len(report.changed)} changed, {len(report.unchanged)} unchanged"
        print_line(f"{report.name}: {counts}" + (f", {len(report.errors)} failed" if report.errors else ""))
        for messages, style in ((report.errors, "red"), (report.notes, "dim")):
            for message in messages[:_MESSAGES_SHOWN]:
                say(f"{report.name}: {message}", style)
            if len(messages) > _MESSAGES_SHOWN:
                say(f"{report.name}: and {len(messages) - _MESSAGES_SHOWN} more; --json lists them all", style)
    return not any(report.errors for report in reports)


def _open_files(folder: Path, workspace: Path) -> list[Path]:
    from exdate.store.database import STORE_NAME, open_store
    from exdate.workspace.attention import open_sources

    if not (workspace / STORE_NAME).is_file():
        return []
    with open_store(workspace) as store:
        return [folder / name for name in open_sources(store, date.today())]


def _check(names: Sequence[str] | None, workspace: Path, config: Path | None, as_json: bool) -> bool:
    from exdate.fetching import check_sources

    results = check_sources(names, workspace, config=config)
    for name, trials in results.items():
        if as_json:
            print(json.dumps({"name": name, "trials": [asdict(trial) for trial in trials]}))
            continue
        print_line(name, "bold")
        for trial in trials:
            verdict, style = ("ok", "") if trial.held else ("BROKEN", "red")
            print_line(f"  {verdict:6}  {trial.step:10}  {trial.detail}", style)
    return all(trial.held for trials in results.values() for trial in trials)
