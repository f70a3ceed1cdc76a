"""Moved to `normalise.venues`."""

from dataclasses import dataclass

from normalise.venues import PROFILES
from normalise.venues.profile import LEPO_STRIKE, USUAL_STRIKE_DECIMALS, SeriesRules
from normalise.venues.rounding import lot_decimals, price_decimals

__all__ = ["LEPO_STRIKE", "RULES", "USUAL_STRIKE_DECIMALS", "lot_decimals", "price_decimals"]


@dataclass(frozen=True)
class _Rules(SeriesRules):
    partial_pages: bool = False


RULES = {
    (venue, kind): _Rules(**vars(rules), partial_pages=profile.partial_pages)
    for venue, profile in PROFILES.items()
    for kind, rules in profile.series.items()
}
