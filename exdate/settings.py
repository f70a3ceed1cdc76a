"""exdate.toml: what a desk would otherwise repeat on every command line."""

import codecs
import os
import re
import tomllib
from contextlib import suppress
from datetime import date
from difflib import get_close_matches
from itertools import accumulate
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator, model_validator
from stdnum import isin

from exdate.errors import ExdateError
from normalise.stocks import Stock
from normalise.venues import PROFILES
from normalise.venues.calendars import previous_trading_day

SETTINGS_NAME = "exdate.toml"

#: Whose close an export shows: the last trading day before the run, or the day of the run.
DateRule = Literal["previous_trading_day", "today"]
Watch = Literal["all", "book"]

_PATHS = ("folder", "positions", "prices", "products")
_MOVE_UP = "move it above the first line in square brackets"
_NOTIFY_LINE = re.compile(r"^[ \t]*notify[ \t]*=", re.MULTILINE)


class StockAliases(BaseModel):
    """One stock under several names."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    names: tuple[str, ...] = Field(min_length=1)
    isin: str | None = None

    @field_validator("isin")
    @classmethod
    def _is_an_isin(cls, text: str) -> str:
        if not isin.is_valid(text):
            raise ValueError(f"{text} is not an ISIN; look for a typing error")
        return str(isin.compact(text))

    @model_validator(mode="after")
    def _ties_two_things(self) -> Self:
        if len(self.names) < 2 and not self.isin:
            raise ValueError("give a second name or an isin")
        return self


class Settings(BaseModel):
    """The defaults are those of a workspace without the file."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    folder: Path | None = None
    fetch: tuple[str, ...] = ()
    positions: Path | None = None
    prices: Path | None = None
    products: Path | None = None
    encoding: str | None = None
    book_date: DateRule | None = None
    watch: Watch = "all"
    #: Apprise addresses, with `${NAME}` still in the place of each secret.
    notify: tuple[str, ...] = Field(default=(), repr=False)
    #: The desk's header for a column of exdate's.
    columns: dict[str, str] = Field(default_factory=dict)
    #: By column, exdate's word for a word of the desk's.
    values: dict[str, dict[str, str]] = Field(default_factory=dict)
    stocks: tuple[StockAliases, ...] = ()

    @field_validator(*_PATHS, mode="before")
    @classmethod
    def _is_a_path(cls, text: object) -> object:
        if isinstance(text, str) and any(character < " " for character in text):
            raise ValueError("a backslash between double quotes is an escape; put the path in single quotes")
        if text == "":
            raise ValueError("it is empty; give a path or remove the line")
        return text

    @field_validator("columns", "values", mode="before")
    @classmethod
    def _holds_no_setting(cls, table: object) -> object:
        """In TOML, a line that is added at the end of the file belongs to the last table."""
        if isinstance(table, dict):
            for keys in (table, *(inner for inner in table.values() if isinstance(inner, dict))):
                if strays := [key for key in keys if key in cls.model_fields]:
                    raise ValueError(f"{strays[0]} is a setting of its own; {_MOVE_UP}")
        return table

    @property
    def listings(self) -> tuple[Stock, ...]:
        return tuple(Stock(frozenset(each.names), frozenset(filter(None, [each.isin]))) for each in self.stocks)

    def date_of_book(self, today: date) -> date | None:
        """The date of the rows that have none, in a run on `today`. A day counts if any venue traded on it."""
        if self.book_date == "previous_trading_day":
            return max(previous_trading_day(venue, today) for venue in PROFILES)
        return today if self.book_date else None


def load_settings(workspace: Path) -> Settings:
    """Raises `ExdateError` for a file that is not wholly understood."""
    path = workspace / SETTINGS_NAME
    try:
        settings = Settings.model_validate(_table(path))
    except ValidationError as error:
        # Never the value itself, which may be an address with a password in it.
        problems = (_problem(each["loc"], each["type"], each["msg"]) for each in error.errors())
        raise ExdateError(f"{path}: {'; '.join(problems)}") from None
    given = {key: getattr(settings, key) for key in _PATHS}
    return settings.model_copy(update={key: _located(it, workspace) for key, it in given.items() if it})


def addresses_to_notify(workspace: Path) -> tuple[str, ...]:
    """Reads `notify` alone, so that the desk can be notified of a mistake elsewhere in the file."""
    try:
        text = _text(workspace / SETTINGS_NAME)
    except ExdateError:
        return ()
    if line := _NOTIFY_LINE.search(text):
        # The list may run over several lines.
        for lines in accumulate(text[line.start() :].splitlines(keepends=True)):
            with suppress(tomllib.TOMLDecodeError, ValidationError):
                return Settings(notify=tomllib.loads(lines)["notify"]).notify
    return ()


def _text(path: Path) -> str:
    try:
        data = path.read_bytes()
    except (FileNotFoundError, NotADirectoryError):
        return ""
    except OSError as error:
        raise ExdateError(f"cannot read {path}: {error.strerror}") from None
    # Notepad and PowerShell begin a file with a byte order mark.
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return data.decode("utf-16" if is_wide else "utf-8-sig")
    except UnicodeDecodeError:
        raise ExdateError(f"{path} is not UTF-8; save it again in that encoding") from None


def _table(path: Path) -> dict[str, Any]:
    text = _text(path)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        hint = "; a path with backslashes goes in single quotes" if "\\" in text else ""
        raise ExdateError(f"{path} is not valid TOML: {error}{hint}") from None


def _problem(place: tuple[int | str, ...], kind: str, message: str) -> str:
    key = ".".join(str(part + 1) if isinstance(part, int) else part for part in place)
    if kind == "extra_forbidden" and place[-1] in Settings.model_fields:
        return f"{place[-1]} is a setting of its own; {_MOVE_UP}"
    if kind == "extra_forbidden":
        known = list((StockAliases if len(place) > 1 else Settings).model_fields)
        close = get_close_matches(str(place[-1]), known, n=1)
        return f"unknown key {key} ({f'did you mean {close[0]}?' if close else 'the keys are ' + ', '.join(known)})"
    if kind == "tuple_type":
        return f"{key} must be a list, in square brackets"
    return f"{key}: {message.removeprefix('Value error, ').replace('Input should', 'it must')}"


def _located(path: Path, workspace: Path) -> Path:
    """A relative path starts at the workspace, unless it is found only from the working directory."""
    path = path.expanduser()
    joined = workspace / path
    # Messages should name book.csv, not exdate-out/../book.csv. Only a link makes those two different files.
    short = Path(os.path.normpath(joined))
    if path.exists() and not joined.exists():
        return path
    return short if short.resolve() == joined.resolve() else joined
