"""The engine: records and positions to adjusted positions. It does no I/O, and leaves wording to the application."""
