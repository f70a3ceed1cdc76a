"""A venue has an entry in every table that docs/architecture.md lists under "Adding a venue"."""

from datetime import date
from typing import get_args

import pytest

from adjust.venues import RULES
from exdate import labels
from exdate.book import columns
from exdate.cli import listing
from normalise.calendars import covers
from normalise.conventions import convention
from normalise.record import Kind, Venue


@pytest.mark.parametrize("venue", get_args(Venue))
def test_a_venue_has_its_names(venue):
    assert venue in labels.VENUES
    assert venue in labels.FACTOR_SIGNS
    assert columns.VENUES[venue.replace("_", "")] == venue
    assert venue in get_args(listing.Venue)


@pytest.mark.parametrize("kind", get_args(Kind))
@pytest.mark.parametrize("venue", get_args(Venue))
def test_a_venue_has_its_rules(venue, kind):
    assert (venue, kind) in RULES
    assert convention(venue, kind, date(2000, 1, 3)).factor > 0
    assert covers(venue, date(2030, 1, 1))
