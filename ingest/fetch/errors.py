"""The ways in which fetching fails. Each message names the cause; the caller adds the address."""


class ConfigError(Exception):
    """The configuration of the sources cannot be used."""


class StateError(Exception):
    """What was fetched before cannot be read, or what is fetched now cannot be written down."""


class FetchError(Exception):
    """One address did not give what it should."""


class StructureError(FetchError):
    """A listing is not laid out as the configuration says."""

    def __str__(self) -> str:
        return f"the listing has lost its expected structure: {self.args[0]}"


class LastingError(FetchError):
    """Asking again is unlikely to help: the address is forbidden, too large or gone."""


class GoneError(LastingError):
    """The site says that there is nothing at the address."""


class SourceDownError(FetchError):
    """The site should be left alone for the rest of this run."""
