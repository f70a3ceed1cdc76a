"""Write normalise/venues/holidays.json from exchange-calendars: `python -m tools.holidays`."""

import json
from pathlib import Path

import exchange_calendars
import pandas as pd

from normalise.venues import PROFILES

YEARS = range(2000, 2061)


def closed_weekdays() -> dict[str, dict[str, str]]:
    """For each venue and year, the weekdays without a session, as `MM-DD MM-DD ...`."""
    first, last = f"{YEARS[0]}-01-01", f"{YEARS[-1]}-12-31"
    table = {}
    for venue, profile in PROFILES.items():
        sessions = exchange_calendars.get_calendar(profile.calendar, start=first, end=last).sessions
        closed = pd.bdate_range(first, last).difference(sessions)
        table[venue] = {str(year): " ".join(closed[closed.year == year].strftime("%m-%d")) for year in YEARS}
    return table


if __name__ == "__main__":
    target = Path(__file__).parent.parent / "normalise" / "venues" / "holidays.json"
    target.write_text(json.dumps(closed_weekdays(), indent=1) + "\n", encoding="utf-8")
