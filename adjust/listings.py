"""What the desk knows about the names of stocks: the venue's product list, and aliases of its own."""

from dataclasses import dataclass

from normalise.record import Venue


@dataclass(frozen=True, kw_only=True)
class Listing:
    """Names that belong to one stock: a line of a product list, or one stock of the desk's settings."""

    names: tuple[str, ...] = ()
    isin: str | None = None
    #: A product on the stock, and the venue whose code that is.
    code: str | None = None
    venue: Venue | None = None
