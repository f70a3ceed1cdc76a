"""report.html and the folder beside it: what an operator verifies the night's notices from."""

from exdate.report.site import write_report

__all__ = ["write_report"]
