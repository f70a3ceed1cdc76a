"""Moved to exdate.reading.workers."""

from exdate.reading.workers import core_count, map_isolated

__all__ = ["core_count", "map_isolated"]
