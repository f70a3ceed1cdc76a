"""Moved to `normalise.venues.rounding`."""

from normalise.venues.rounding import convention, factor_decimals, rounds_alike, stated_decimals

__all__ = ["convention", "factor_decimals", "rounds_alike", "stated_decimals"]
