"""Every venue has a whole profile."""

import json
from datetime import date
from importlib.resources import files
from typing import get_args

import pytest

from normalise.record import Kind, Venue
from normalise.rounding import convention
from normalise.venues import BOOK_NAMES, PROFILES
from normalise.venues.calendars import covers
from tools.holidays import closed_weekdays


@pytest.mark.parametrize("venue", get_args(Venue))
def test_a_book_may_call_a_venue_by_its_id_its_name_or_its_mic(venue):
    profile = PROFILES[venue]
    for name in (venue, profile.name, profile.mic):
        assert BOOK_NAMES["".join(filter(str.isalnum, name.lower()))] == venue


@pytest.mark.parametrize("kind", get_args(Kind))
@pytest.mark.parametrize("venue", get_args(Venue))
def test_a_venue_has_its_rules(venue, kind):
    days = [each.since for each in PROFILES[venue].series[kind].conventions]
    assert days == sorted(days)
    assert convention(venue, kind, date(2000, 1, 3)).factor > 0
    assert covers(venue, date(2030, 1, 1))


def test_eurex_option_lots_are_whole_from_the_day_on_which_it_rounded_them():
    day = PROFILES["eurex"].series["option"].lot_rounding.day
    assert convention("eurex", "option", date(2025, 11, 13)).lot == 4
    assert convention("eurex", "option", day).lot == 0
    assert convention("eurex", "future", day).lot == 4


def test_the_holiday_table_is_what_exchange_calendars_gives():
    assert json.loads(files("normalise.venues").joinpath("holidays.json").read_bytes()) == closed_weekdays()
