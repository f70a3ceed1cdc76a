"""`exdate init`."""

from pathlib import Path
from typing import Annotated

import typer

from exdate.cli.options import DEFAULT_INBOX, DEFAULT_WORKSPACE, Encoding, Products, Workspace
from exdate.cli.terminal import say
from exdate.errors import ExdateError


def command(
    folder: Annotated[
        Path | None, typer.Argument(metavar="[FOLDER]", show_default="inbox", help="Where the notices arrive.")
    ] = None,
    positions: Annotated[
        Path | None, typer.Option(metavar="CSV", help="The book. Its columns are mapped as far as they can be told.")
    ] = None,
    prices: Annotated[Path | None, typer.Option(metavar="CSV", help="Prices that complete pending records.")] = None,
    products: Products = None,
    encoding: Encoding = None,
    fetch: Annotated[
        list[str] | None, typer.Option(metavar="SOURCE", help="A source to download from. May be repeated.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace an exdate.toml that is there.")] = False,
    workspace: Workspace = DEFAULT_WORKSPACE,
) -> None:
    """Write a commented exdate.toml into the workspace, so that the scheduled line is `exdate run`.

    Example: exdate init inbox --positions book.csv --fetch borsa_italiana --fetch eurex
    """
    from exdate.book.proposal import propose_mapping
    from exdate.files import replacing
    from exdate.settings import SETTINGS_NAME, Settings
    from exdate.workspace.settings_text import settings_text

    path = workspace / SETTINGS_NAME
    if path.exists() and not force:
        raise ExdateError(f"{path} exists already; edit it, or replace it with --force")
    if folder and folder.is_file() and not positions:
        folder, positions = None, folder
    folder = folder or DEFAULT_INBOX
    if folder.resolve() == workspace.resolve():
        raise ExdateError(f"{folder} cannot be both the input and the workspace; name another --workspace")
    if fetch:
        from exdate.fetching import configured

        configured(fetch, workspace)  # Refuses a source that does not exist.
    mapping = propose_mapping(positions, encoding) if positions else None
    settings = Settings(
        folder=folder,
        fetch=tuple(fetch or ()),
        positions=positions,
        prices=prices,
        products=products,
        encoding=encoding,
    )
    folder.mkdir(parents=True, exist_ok=True)
    with replacing(path) as draft:
        draft.write_text(settings_text(settings, mapping, workspace), encoding="utf-8")
    say(f"Wrote {path}. Notices go into {folder}.")
    for absent in (each for each in (prices, products) if each and not each.is_file()):
        say(f"{absent} does not exist yet, and a run needs it.", "yellow")
    if mapping:
        say("Check book_date there: it takes the book to show the close of the trading day before the run.")
        if mapping.missing:
            say(f"Under [columns], give the book's header for: {', '.join(mapping.missing)}.", "yellow")
        if mapping.open_questions:
            say(f"Under [columns], say what these headers are: {', '.join(mapping.open_questions)}.", "yellow")
        for name, words in mapping.unknown_values.items():
            say(f"Under [values.{name}], say what these words mean: {', '.join(words[:10])}.", "yellow")
