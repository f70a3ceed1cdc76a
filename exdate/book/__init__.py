"""Position books: read as people save them, taken through the engine, and written as CSV."""

from exdate.book.adjusting import BookOptions, adjust_book
from exdate.book.in_memory import AdjustedPosition, adjust_positions
from exdate.book.prices import read_prices, with_prices
from exdate.book.summary import BookSummary

__all__ = [
    "AdjustedPosition",
    "BookOptions",
    "BookSummary",
    "adjust_book",
    "adjust_positions",
    "read_prices",
    "with_prices",
]
