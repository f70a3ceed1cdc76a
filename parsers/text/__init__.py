"""The text of a notice, and how patterns are run over it."""
