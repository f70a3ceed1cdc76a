"""Moved to `normalise.venues.calendars`."""

from normalise.venues.calendars import covers, is_trading_day, next_trading_day, previous_trading_day

__all__ = ["covers", "is_trading_day", "next_trading_day", "previous_trading_day"]
