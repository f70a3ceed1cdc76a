"""The sources and the manners of the client: built-in defaults, overridden key by key from a TOML file."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from importlib.resources import files
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import soupsieve
from pydantic import AfterValidator, BaseModel, ConfigDict, Field, StringConstraints, ValidationError, model_validator

from ingest import limits
from ingest.decoding import decode
from ingest.fetch.addresses import host_of, is_device_name
from ingest.fetch.errors import ConfigError, FetchError


def _selector(text: str) -> str:
    try:
        soupsieve.compile(text)
    except (soupsieve.SelectorSyntaxError, NotImplementedError):
        raise ValueError(f"{text!r} is not a CSS selector") from None
    return text


def _address(text: str) -> str:
    try:
        host_of(text)
    except FetchError as error:
        raise ValueError(str(error)) from None
    return text


def _host(text: str) -> str:
    if "/" in text:
        raise ValueError(f"{text!r} is not a host: write NAME or NAME:PORT")
    return host_of(_address(f"https://{text}"))


def _folder_name(name: str) -> str:
    if is_device_name(name):
        raise ValueError(f"Windows allows no folder named {name!r}")
    return name


def _one_group(pattern: re.Pattern[str]) -> re.Pattern[str]:
    if pattern.groups != 1:
        raise ValueError("the pattern must have one group, around the key")
    return pattern


Selector = Annotated[str, AfterValidator(_selector)]
Address = Annotated[str, AfterValidator(_address)]
KeyPattern = Annotated[re.Pattern[str], AfterValidator(_one_group)]
Days = Annotated[int, Field(ge=0, le=36500)]
Seconds = Annotated[float, Field(ge=0, le=86400)]
#: A source's name is also the name of its folder.
Name = Annotated[str, StringConstraints(pattern=r"^[a-z0-9][a-z0-9_-]{0,63}$"), AfterValidator(_folder_name)]


class _TomlTable(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class Manners(_TomlTable):
    """How the client behaves towards every site."""

    contact: Annotated[str, StringConstraints(pattern=r"^[ -~]*$")] = ""
    delay_seconds: Seconds = 1
    timeout_seconds: Annotated[Seconds, Field(gt=0)] = 30
    download_seconds: Annotated[Seconds, Field(gt=0)] = 300
    retries: Annotated[int, Field(ge=0, le=10)] = 3
    backoff_seconds: Seconds = 2
    max_wait_seconds: Seconds = 120
    max_megabytes: Annotated[float, Field(gt=0, le=1000)] = limits.MAX_FILE_BYTES / limits.MEGABYTE


class _SourceKeys(_TomlTable):
    hosts: tuple[Annotated[str, AfterValidator(_host)], ...] = ()
    lookback_days: Days = 30
    refetch_days: Days = 120
    revisit_days: Days = 400
    max_pages: Annotated[int, Field(ge=1)] = 2000
    page_key: KeyPattern | None = None
    page_body: Selector | None = None
    page_date: Selector | None = None
    page_details: Selector | None = None
    attachments: Selector | None = None
    attachment_key: KeyPattern | None = None
    attachment_types: tuple[str, ...] = ("pdf",)


class Archive(_SourceKeys):
    """One static page a year, with a table of date, label and link."""

    kind: Literal["archive"]
    site: Address
    listing: Annotated[str, StringConstraints(pattern=r"\{year\}")]
    table: Selector
    date_formats: tuple[str, ...]


class Search(_SourceKeys):
    """A paged search whose hits lead to pages that are edited in place."""

    kind: Literal["search"]
    site: Address
    listing: str
    results: Selector
    hit: Selector
    hit_date: Selector
    date_formats: tuple[str, ...]
    next_page: Selector
    next_page_attribute: str
    page_parameter: str
    from_parameter: str
    to_parameter: str
    parameter_date_format: str


class Feed(_SourceKeys):
    """An RSS or Atom feed."""

    kind: Literal["feed"]
    address: Address


class AddressList(_SourceKeys):
    """Addresses given in the configuration, or one to a line in a file."""

    kind: Literal["list"]
    addresses: tuple[Address, ...] = ()
    file: Path | None = None

    @model_validator(mode="after")
    def _has_addresses(self) -> Self:
        if not self.addresses and self.file is None:
            raise ValueError("a list needs `addresses` or `file`")
        return self


SourceConfig = Archive | Search | Feed | AddressList


class Config(_TomlTable):
    http: Manners = Manners()
    kinds: dict[Literal["archive", "search", "feed", "list"], dict[str, Any]]
    groups: dict[Name, tuple[str, ...]]
    sources: dict[Name, Annotated[SourceConfig, Field(discriminator="kind")]]

    @model_validator(mode="before")
    @classmethod
    def _names_differ(cls, tables: dict[str, Any]) -> dict[str, Any]:
        groups, sources = tables["groups"], tables["sources"]
        if isinstance(groups, dict) and isinstance(sources, dict) and (both := groups.keys() & sources.keys()):
            raise ValueError(f"{min(both)} is a group; configure its sources: {groups[min(both)]}")
        return tables

    def select(self, names: Iterable[str]) -> dict[str, SourceConfig]:
        """The named sources, each once. A group stands for its members."""
        chosen = [member for name in names for member in ((name,) if name in self.sources else self._members(name))]
        return {name: self.sources[name] for name in chosen}

    def _members(self, group: str) -> tuple[str, ...]:
        if group not in self.groups:
            known = ", ".join(sorted({*self.sources, *self.groups}))
            raise ConfigError(f"There is no source named {group!r}. The sources are: {known}.")
        for member in self.groups[group]:
            if member not in self.sources:
                raise ConfigError(f"The group {group!r} names {member!r}, which is not a source.")
        return self.groups[group]


def load_config(path: Path | None) -> Config:
    """The built-in configuration, with the keys of the file at `path` laid over it."""
    tables = tomllib.loads(files(__package__).joinpath("sources.toml").read_text(encoding="utf-8"))
    if path is not None:
        tables = _overlay(tables, _read(path))
    kinds = tables["kinds"]
    if isinstance(kinds, dict) and isinstance(tables["sources"], dict):
        folder = path.parent if path else Path()
        tables["sources"] = {name: _completed(table, kinds, folder) for name, table in tables["sources"].items()}
    try:
        return Config.model_validate(tables)
    except ValidationError as error:
        faults = "; ".join(
            f"{_key(fault['loc'])}: {fault['msg'].removeprefix('Value error, ')}" for fault in error.errors()
        )
        raise ConfigError(f"{path}: {faults}") from None


def _read(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(text := decode(path.read_bytes()))
    except OSError as error:
        raise ConfigError(f"{path} cannot be read: {error.strerror}.") from None
    except ValueError as error:
        hint = " Put a path with backslashes in single quotes." if re.search(r'"(?:\w:|\\)\\', text) else ""
        raise ConfigError(f"{path} is not TOML: {error}.{hint}") from None


def _overlay(base: Mapping[str, Any], over: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in over.items():
        old = base.get(key)
        # A source that is given another kind is a new source: the keys of the old kind would be errors.
        alike = isinstance(old, dict) and isinstance(value, dict) and value.get("kind") in (None, old.get("kind"))
        merged[key] = _overlay(base[key], value) if alike else value
    return merged


def _completed(source: object, kinds: Mapping[str, Any], folder: Path) -> object:
    """The source with the shared keys of its kind, and its file found from the configuration's folder."""
    if not isinstance(source, dict):
        return source
    shared = kinds.get(str(source.get("kind")))
    table = {**shared, **source} if isinstance(shared, dict) else dict(source)
    if isinstance(table.get("file"), str):
        table["file"] = folder / table["file"]
    return table


def _key(location: tuple[int | str, ...]) -> str:
    # pydantic puts the kind of a source after its name; the file has no such level.
    parts = location[:2] + location[3:] if location[:1] == ("sources",) else location
    return ".".join(map(str, parts)) or "sources"
