"""From pieces of text with positions to reading order."""
