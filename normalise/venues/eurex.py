"""Eurex."""

from dataclasses import replace
from datetime import date

from normalise.venues.profile import Convention, LotRounding, SeriesRules, VenueProfile

_WHOLE_OPTION_LOTS = date(2025, 11, 14)
_FUTURES = Convention(date.min, factor=8, lot=4, price=4)
_OPTIONS = replace(_FUTURES, price=None)

PROFILE = VenueProfile(
    name="Eurex",
    factor_letter="R",
    mic="XEUR",
    book_names=("eurex", "xeur", "eurexdeutschland"),
    share_market_names=(),
    calendar="XEUR",
    series={
        "option": SeriesRules(
            (_OPTIONS, replace(_OPTIONS, since=_WHOLE_OPTION_LOTS, lot=0)),
            versions=True,
            lepos=True,
            cash_fraction=True,
            equalisation=True,
            lot_rounding=LotRounding(
                _WHOLE_OPTION_LOTS, "Eurex is assumed to have rounded option lots to whole shares on 14 November 2025"
            ),
        ),
        "future": SeriesRules((_FUTURES,)),
        "dividend_future": SeriesRules((replace(_FUTURES, price=3, finest_price=4),)),
        "total_return_future": SeriesRules((_FUTURES,)),
        "tracking_future": SeriesRules((_FUTURES,)),
    },
    partial_pages=True,
    nets_regular_dividend=True,
)
