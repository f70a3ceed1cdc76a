"""Trading days of the venues.

The holidays are a table that tools/holidays.py writes from exchange-calendars. Asking that library directly would
import pandas, which costs every worker, and every quiet night, two seconds.
"""

import json
from datetime import date, timedelta
from functools import cache
from importlib.resources import files

from normalise.venues import Venue


@cache
def _holidays() -> dict[str, dict[str, str]]:
    table: dict[str, dict[str, str]] = json.loads(files("normalise.venues").joinpath("holidays.json").read_bytes())
    return table


def covers(venue: Venue, day: date) -> bool:
    """Whether the holidays of that year are known. In other years every weekday counts as a trading day."""
    return str(day.year) in _holidays()[venue]


def is_trading_day(venue: Venue, day: date) -> bool:
    return day.weekday() < 5 and day.isoformat()[5:] not in _holidays()[venue].get(str(day.year), "")


def next_trading_day(venue: Venue, day: date) -> date:
    return _step(venue, day, timedelta(days=1))


def previous_trading_day(venue: Venue, day: date) -> date:
    return _step(venue, day, timedelta(days=-1))


def _step(venue: Venue, day: date, step: timedelta) -> date:
    day += step
    while not is_trading_day(venue, day):
        day += step
    return day
