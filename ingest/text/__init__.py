"""Plain text, and text as converters and mail programs leave it."""
