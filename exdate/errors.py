"""The one error that exdate raises on purpose."""


class ExdateError(Exception):
    """The job cannot be done as asked. The message names the cause and, where there is one, the remedy."""
