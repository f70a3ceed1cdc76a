from tests.exdate.report.browsing import browser

__all__ = ["browser"]
