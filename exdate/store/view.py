"""Moved to exdate.workspace.views."""

from exdate.workspace.views import stored_notice

__all__ = ["stored_notice"]
