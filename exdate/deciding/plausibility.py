"""Whether an operator's factor is one that the event's terms allow. No check can tell while the prices are unknown."""

from fractions import Fraction
from typing import NamedTuple

from normalise.arithmetic import factor_formula, plain, round_half_up
from normalise.event_types import EXCHANGES, PRICED, spoken
from normalise.record import Record

#: Allows for the venue's rounding at the edge of a range.
_SLACK = Fraction(1001, 1000)
#: Few distributions take more than half of the share's price, and few spin-offs or cash parts more than four fifths.
_HALF, _FIFTH = Fraction(1, 2), Fraction(1, 5)


class _Range(NamedTuple):
    low: Fraction
    high: Fraction
    #: Completes the sentence "the factor is far from ...".
    words: str


def doubt_about_factor(record: Record) -> str | None:
    """Why the factor needs confirming; None if it is plausible or owes nothing to an operator."""
    own = [item for item in record.evidence_for("factor") if item.agrees]
    kinds = {item.kind for item in own}
    prices_were_typed = any(item.kind == "operator" for item in record.evidence_for("terms"))
    if record.factor is None or not ("operator" in kinds or (prices_were_typed and "stated" not in kinds)):
        return None
    if "operator" not in kinds and record.factor == 1:
        return "these prices give the factor 1, which adjusts nothing"
    allowed = _near_formula(record) if "operator" in kinds else None
    allowed = allowed or _by_event(record)
    if allowed is None or allowed.low / _SLACK <= record.factor <= allowed.high * _SLACK:
        return None
    return f"the factor {record.factor:f} is far from {allowed.words}"


def _near_formula(record: Record) -> _Range | None:
    """From half to twice what the terms give. A smaller difference already fails a check of the record."""
    if formula := factor_formula(record):
        return _Range(formula.value / 2, formula.value * 2, f"what the terms give: {_rounded(formula.value)}")
    return None


def _by_event(record: Record) -> _Range | None:
    event, ratio = record.event_type, record.ratio
    if len(PRICED.intersection((event, *record.other_events))) > 1:
        return None
    if event == "rights_issue" and record.terms.offers_other_securities:
        return _between(_HALF, Fraction(1), "is usual for an offer of bonds or warrants")
    if event == "rights_issue" and ratio:
        # Even new shares that cost nothing could not lower the price by more.
        lowest = Fraction(ratio.old) / Fraction(ratio.old + ratio.new)
        return _between(lowest, Fraction(1), f"a rights issue of {ratio} allows")
    if event in ("rights_issue", "spin_off"):
        return _between(_FIFTH, Fraction(1), f"is usual for a {spoken(event)}")
    if event in ("special_dividend", "capital_repayment"):
        return _between(_HALF, Fraction(1), f"is usual for a {spoken(event)}")
    if event in EXCHANGES and ratio:
        without_cash = Fraction(ratio.old) / Fraction(ratio.new)
        return _between(without_cash * _FIFTH, without_cash, f"is usual for an offer of {ratio} with cash")
    return None


def _between(low: Fraction, high: Fraction, what: str) -> _Range:
    return _Range(low, high, f"what {what}: {_rounded(low)} to {_rounded(high)}")


def _rounded(value: Fraction) -> str:
    return f"{plain(round_half_up(value, 6)):f}"
