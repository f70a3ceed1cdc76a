"""One profile for each venue. This module imports little, so that `exdate --help` can name the venues quickly."""

from typing import Literal

from normalise.venues import borsa_italiana, eurex
from normalise.venues.profile import VenueProfile

Venue = Literal["borsa_italiana", "eurex"]

PROFILES: dict[Venue, VenueProfile] = {"borsa_italiana": borsa_italiana.PROFILE, "eurex": eurex.PROFILE}

#: The venue that a book means by a name, which is given as lower-case letters and digits.
BOOK_NAMES: dict[str, Venue] = {
    name: venue for venue, profile in PROFILES.items() for name in (*profile.book_names, *profile.share_market_names)
}
