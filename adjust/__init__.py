"""Record and positions to adjusted positions. No I/O and no text."""
