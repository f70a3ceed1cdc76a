"""Kept apart from the parsers, so that a night with nothing new need not import them."""

#: Raise it with any change that can alter a record: stored notices are then read again.
PARSER_VERSION = "6"
