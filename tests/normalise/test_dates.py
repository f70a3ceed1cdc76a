from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from normalise.dates import read_date
from normalise.venues.calendars import next_trading_day, previous_trading_day

GERMAN = [
    "Januar",
    "Februar",
    "März",
    "April",
    "Mai",
    "Juni",
    "Juli",
    "August",
    "September",
    "Oktober",
    "November",
    "Dezember",
]
ITALIAN = [
    "gennaio",
    "febbraio",
    "marzo",
    "aprile",
    "maggio",
    "giugno",
    "luglio",
    "agosto",
    "settembre",
    "ottobre",
    "novembre",
    "dicembre",
]
PRINTERS = [
    lambda d: f"{d.day}. {GERMAN[d.month - 1]} {d.year}",
    lambda d: f"{d.day:02} {ITALIAN[d.month - 1].title()} {d.year}",
    lambda d: f"{d:%B} {d.day}th, {d.year}",
    lambda d: f"{d:%b %d, %Y}",
    lambda d: f"{d:%d-%B-%Y}",
    lambda d: f"{d:%d.%m.%Y}",
    date.isoformat,
]
seeded = settings(derandomize=True, database=None, deadline=None)
days = st.dates(date(2000, 1, 1), date(2060, 12, 31))


@seeded
@given(days, st.sampled_from(PRINTERS))
def test_a_printed_date_reads_back(day, printer):
    assert read_date(printer(day)) == day


@seeded
@given(days, st.sampled_from(PRINTERS), st.integers(1, 8))
def test_a_date_that_is_cut_off_is_not_read(day, printer, lost):
    assert read_date(printer(day)[:-lost]) is None


@pytest.mark.parametrize(
    ("text", "day_first", "expected"),
    [
        ("31 April 2021", False, None),
        ("01/02/2024", False, None),
        ("01/02/2024", True, date(2024, 2, 1)),
        ("02/13/2024", False, date(2024, 2, 13)),
    ],
)
def test_nothing_is_guessed(text, day_first, expected):
    assert read_date(text, day_first=day_first) == expected


def test_each_venue_has_its_own_holidays():
    assert next_trading_day("borsa_italiana", date(2017, 8, 14)) == date(2017, 8, 16)
    assert next_trading_day("eurex", date(2017, 8, 14)) == date(2017, 8, 15)
    assert previous_trading_day("eurex", date(2010, 4, 6)) == date(2010, 4, 1)
