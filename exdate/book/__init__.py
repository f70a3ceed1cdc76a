"""Position books: read as people save them, taken through the engine, and written as CSV."""
