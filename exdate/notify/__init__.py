"""Telling the desk. News goes into the store's outbox with the run that found it, and leaves only once delivered."""
