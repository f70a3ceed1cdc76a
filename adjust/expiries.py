"""Whether a contract was listed on an ex date."""

from datetime import date, timedelta
from typing import Literal

from normalise.record import Kind

#: Both venues list expiries up to five years ahead, and dividend futures up to seven. Two months are leeway.
_LONGEST_TERM, _LONGEST_DIVIDEND_TERM = timedelta(days=5 * 365 + 62), timedelta(days=7 * 365 + 62)


def farthest_expiry(kind: Kind, day: date) -> date:
    return day + (_LONGEST_DIVIDEND_TERM if kind == "dividend_future" else _LONGEST_TERM)


def why_unlisted(kind: Kind, expiry: date | None, day: date) -> Literal["expired", "not_yet_listed"] | None:
    if expiry and expiry < day:
        return "expired"
    return "not_yet_listed" if expiry and expiry > farthest_expiry(kind, day) else None
