"""What the parsers of both venues read alike."""
