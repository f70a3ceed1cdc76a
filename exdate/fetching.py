"""Fetches the named sources into a folder, with the configuration and the memory of a workspace."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import closing, contextmanager
from datetime import date
from pathlib import Path

from exdate.errors import ExdateError
from ingest.fetch.check import Trial, check
from ingest.fetch.config import SourceConfig, load_config
from ingest.fetch.errors import ConfigError, StateError
from ingest.fetch.mirror import SourceReport, mirror
from ingest.fetch.state import State, open_state
from ingest.fetch.web import Client

__all__ = ["SourceReport", "Trial", "check_sources", "fetch_sources"]

CONFIG_NAME = "sources.toml"
STATE_NAME = "fetch.sqlite"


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
    with _configured(list(names), workspace, config) as (client, sources):
        try:
            with open_state(workspace / STATE_NAME) as database:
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
    names: Iterable[str] | None, workspace: Path, *, config: Path | None = None, today: date | None = None
) -> dict[str, list[Trial]]:
    """Try the named sources, or all of them, and write nothing."""
    with _configured(names, workspace, config) as (client, sources):
        return {name: list(check(client, source, today or date.today())) for name, source in sources.items()}


@contextmanager
def _configured(
    names: Iterable[str] | None, workspace: Path, path: Path | None
) -> Iterator[tuple[Client, dict[str, SourceConfig]]]:
    own = workspace / CONFIG_NAME
    try:
        config = load_config(path or (own if own.exists() else None))
        sources = config.sources if names is None else config.select(names)
    except ConfigError as error:
        raise ExdateError(str(error)) from None
    with closing(Client(config.http)) as client:
        yield client, sources
