"""IDEM, the derivatives market of Borsa Italiana."""

from dataclasses import replace
from datetime import date
from typing import get_args

from normalise.venues.profile import Convention, Kind, SeriesRules, VenueProfile

_DECIMALS = Convention(date.min, factor=6, lot=0, price=4)
_ON_EURONEXT = replace(
    _DECIMALS, since=date(2024, 3, 25), assumption="IDEM's rounding is assumed to be unchanged since 25 March 2024"
)
_SERIES = SeriesRules((_DECIMALS, _ON_EURONEXT), suffixes=("X", "Y", "Z"), unconfirmed_suffixes=("Z",))

PROFILE = VenueProfile(
    name="Borsa Italiana",
    factor_letter="K",
    mic="XDMI",
    book_names=("idem", "xdmi"),
    share_market_names=("borsaitaliana", "xmil", "euronextmilan"),
    calendar="XMIL",
    series=dict.fromkeys(get_args(Kind), _SERIES),
    partial_pages=False,
    nets_regular_dividend=False,
)
