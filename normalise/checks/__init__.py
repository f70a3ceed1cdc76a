"""The checks. Each is a function of the record alone, and its name is its code."""

from collections.abc import Callable, Iterator

from normalise.checks import factor, payments, reading, rows, schedule
from normalise.checks.verdict import Verdict
from normalise.record import Record

CHECKS: tuple[Callable[[Record], Iterator[Verdict]], ...] = (
    factor.factor_follows_from_terms,
    factor.factor_suits_event,
    factor.ratio_suits_event,
    factor.factor_is_confirmed,
    factor.assumed_formula,
    factor.basket_follows_from_ratio,
    rows.lot_follows_from_factor,
    rows.strikes_follow_from_factor,
    rows.series_lots_follow_from_factor,
    rows.prices_follow_from_factor,
    rows.versions_rise_by_one,
    payments.payments_follow_the_rounding,
    payments.payments_are_within_a_share,
    payments.payments_are_on_listed_series,
    schedule.ex_date_follows_cum_date,
    schedule.ex_date_is_near_publication,
    schedule.factor_is_not_premature,
    reading.isin_check_digit,
    reading.languages_agree,
    reading.scanned_values_are_confirmed,
)
