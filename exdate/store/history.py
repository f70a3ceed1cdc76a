"""Moved to exdate.workspace.history."""

from exdate.workspace.history import history_in

__all__ = ["history_in"]
