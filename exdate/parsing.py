"""Moved to exdate.reading.in_process."""

from exdate.reading.in_process import parse

__all__ = ["parse"]
