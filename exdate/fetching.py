"""Fetches the named sources into a folder, with the configuration and the memory of a workspace."""

from collections.abc import Collection, Iterable
from contextlib import closing
from datetime import date
from pathlib import Path

from exdate.errors import ExdateError
from ingest.fetch.check import Trial, check
from ingest.fetch.config import Manners, SourceConfig, load_config
from ingest.fetch.errors import ConfigError, StateError
from ingest.fetch.mirror import SourceReport, mirror
from ingest.fetch.state import State, open_state
from ingest.fetch.web import Client

_CONFIG_NAME = "sources.toml"
_STATE_NAME = "fetch.sqlite"


def fetch_sources(
    names: Iterable[str],
    folder: Path,
    workspace: Path,
    *,
    config: Path | None = None,
    since: date | None = None,
    open_files: Collection[Path] = (),
    today: date | None = None,
) -> list[SourceReport]:
    """Bring `folder/<source>/` up to date for each source; `open_files` are fetched again however old they are.

    Only a request that cannot be understood raises `ExdateError`. Whatever else goes wrong is in the reports.
    """
    today = today or date.today()
    if since and since > today:
        raise ExdateError(f"--since {since} is in the future.")
    manners, sources = configured(names, workspace, config)
    try:
        with closing(Client(manners)) as client, open_state(workspace / _STATE_NAME) as database:
            return [
                mirror(
                    client,
                    State(database, name),
                    source,
                    folder / name,
                    since=since,
                    open_files=open_files,
                    today=today,
                )
                for name, source in sources.items()
            ]
    except StateError as error:
        return [SourceReport(name, errors=[str(error)]) for name in sources]


def check_sources(
    names: Iterable[str] | None, workspace: Path, *, config: Path | None = None
) -> dict[str, list[Trial]]:
    """Try the named sources, or all of them, and write nothing."""
    manners, sources = configured(names, workspace, config)
    with closing(Client(manners)) as client:
        return {name: list(check(client, source, date.today())) for name, source in sources.items()}


def configured(
    names: Iterable[str] | None, workspace: Path, path: Path | None = None
) -> tuple[Manners, dict[str, SourceConfig]]:
    """The named sources, or all. Raises `ExdateError` for an unknown name or a faulty configuration."""
    own = workspace / _CONFIG_NAME
    try:
        config = load_config(path or (own if own.exists() else None))
        return config.http, config.sources if names is None else config.select(names)
    except ConfigError as error:
        raise ExdateError(str(error)) from None
