"""Checks of the factor against the event and its terms."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from normalise.arithmetic import Formula, factor_formula, plain, round_half_up
from normalise.checks.verdict import Verdict
from normalise.event_types import EXCHANGES, PAYOUTS, PRICED, SHARE_COUNT, event_types_of, spoken
from normalise.paths import with_value
from normalise.published import recompute_all, recompute_factor, whole_lot_behind
from normalise.record import Evidence, Ratio, Record
from normalise.rounding import factor_decimals

#: No regular dividend is a larger share of the price than this.
_HIGHEST_YIELD = Decimal("0.15")


def _given(record: Record, path: str) -> list[Evidence]:
    """The evidence for a value that is not itself derived."""
    return [item for item in record.evidence_for(path) if item.agrees and item.kind != "derived"]


def factor_follows_from_terms(record: Record) -> Iterator[Verdict]:
    """The published factor is what the event's formula makes of the ratio, the amounts and the closing price."""
    result, formula = recompute_factor(record), factor_formula(record)
    if not (result and formula and _given(record, "factor")):
        return
    if _by_ratio_alone(record) and not _given(record, "ratio"):  # The ratio was derived from this very factor.
        return
    if result.agrees:
        yield Verdict("factor", True, result.arithmetic)
    elif excuse := _why_the_factor_stands(record, formula):
        yield Verdict("factor", False, f"{result.arithmetic}; {excuse}", "warning")
    else:
        yield Verdict("factor", False, result.arithmetic)


def _by_ratio_alone(record: Record) -> bool:
    return record.event_type in SHARE_COUNT and not PRICED.intersection(record.other_events)


def _why_the_factor_stands(record: Record, formula: Formula) -> str | None:
    """The reason to trust a published factor that the formula does not give, if there is one."""
    places = factor_decimals(record)
    truncated = Decimal(int(formula.value * 10**places)).scaleb(-places)
    if record.factor == truncated and record.stage == "announcement":
        return "the notice cuts the last digit instead of rounding it"
    terms_are_complete = _by_ratio_alone(record) or (record.event_type in EXCHANGES and not record.terms.cash)
    if terms_are_complete or _another_ratio_fits(record):
        return None
    rival = record.model_copy(update={"factor": round_half_up(formula.value, places)})
    if not all(row.agrees for row in recompute_all(record)) or _agreeing_rows(rival) >= _agreeing_rows(record):
        return None
    if regular := _unstated_regular_dividend(record):
        return f"the published figures follow the published factor, and a regular dividend of {regular} gives it"
    if record.series:
        return "the published series follow the published factor, so the notice leaves out a term"
    return None


def _agreeing_rows(record: Record) -> int:
    behind = [whole_lot_behind(record, contract) for contract in record.contracts if not contract.factor]
    return sum(row.agrees for row in (*recompute_all(record), *behind) if row)


def _unstated_regular_dividend(record: Record) -> Decimal | None:
    """Eurex takes a regular dividend off the price, but its text may name only the special one."""
    close, paid, factor = record.terms.closing_price, record.terms.special_dividend or record.terms.cash, record.factor
    if record.terms.regular_dividend or not (close and paid and factor and factor < 1):
        return None
    regular = plain(round_half_up(Fraction(close) - Fraction(paid) / (1 - Fraction(factor)), 3))
    result = recompute_factor(with_value(record, "terms.regular_dividend", regular))
    return regular if 0 < regular < close * _HIGHEST_YIELD and result and result.agrees else None


def _another_ratio_fits(record: Record) -> bool:
    """Whether changing one side of the ratio reproduces the factor, which points to a misprinted ratio."""
    if record.ratio is None:
        return False
    old, new = record.ratio.old, record.ratio.new
    counts = [Decimal(count) for count in range(1, 400)]
    rivals = [pair for kept in (old, new) for count in counts for pair in ((kept, count), (count, kept))] + [(new, old)]
    results = (recompute_factor(record.model_copy(update={"ratio": Ratio(old=a, new=b)})) for a, b in rivals)
    return any(result and result.agrees for result in results)


def factor_suits_event(record: Record) -> Iterator[Verdict]:
    """A reverse split raises prices; a split, an issue or a distribution lowers them."""
    factor, event = record.factor, record.event_type
    if factor is None:
        return
    if factor <= 0:
        yield Verdict("factor", False, f"a factor is above 0, and this one is {factor:f}")
    elif record.method == "basket" and factor != 1:
        yield Verdict("factor", False, f"the notice gives both a basket and the factor {factor:f}; apply them by hand")
    elif record.method != "ratio":
        yield Verdict("factor", factor == 1, f"the {record.method} method changes no price, and the factor is {factor}")
    elif event in PRICED and not PRICED.intersection(record.other_events):
        rises = event == "reverse_split"
        suits = factor > 1 if rises else factor < 1 or (factor == 1 and event == "rights_issue")
        side = "above" if rises else "below"
        yield Verdict("factor", suits, f"a {spoken(event)} has a factor {side} 1, and this one is {factor:f}")


def ratio_suits_event(record: Record) -> Iterator[Verdict]:
    """A bonus issue has a ratio. A reverse split leaves fewer shares and a split more, which a formula tests better."""
    events = event_types_of(record) & PRICED
    if "bonus_issue" in events and len(events) > 1 and record.factor and not record.ratio:
        message = "the bonus issue's ratio could not be read, and does not follow from a factor for several events"
        yield Verdict("ratio", False, message)
    elif record.ratio and events - PAYOUTS in ({"split"}, {"reverse_split"}) and not factor_formula(record):
        fewer = "reverse_split" in events
        suits = record.ratio.new < record.ratio.old if fewer else record.ratio.new > record.ratio.old
        event, side = ("reverse split", "fewer") if fewer else ("split", "more")
        yield Verdict("ratio", suits, f"a {event} gives {side} shares than it takes, and this one gives {record.ratio}")


def factor_is_confirmed(record: Record) -> Iterator[Verdict]:
    """A figure that stands alone could be a misprint, so something else in the notice must bear the factor out."""
    if not record.factor or record.method != "ratio":
        return
    if witnesses := list(_witnesses(record)):
        yield Verdict("factor", True, f"{record.factor:f} is borne out by {', '.join(witnesses)}")
    elif _given(record, "factor"):
        yield Verdict("factor", False, f"the factor {record.factor:f} is stated once and nothing confirms it")
    else:
        message = (
            f"the factor {record.factor:f} follows from the terms, but the venue has published nothing that confirms it"
        )
        yield Verdict("factor", False, message, "open")


def _witnesses(record: Record) -> Iterator[str]:
    statements = _given(record, "factor")
    if any(item.kind == "operator" for path in ("factor", "terms", "ratio") for item in _given(record, path)):
        yield "the operator"
        return
    if len(statements) > 1:
        yield f"{len(statements)} statements"
    if any(
        verdict.passed or (record.stage == "announcement" and verdict.severity == "warning")
        for verdict in factor_follows_from_terms(record)
    ):
        yield "the terms"
    if not statements and _by_ratio_alone(record) and len(_given(record, "ratio")) > 1:
        yield "the repeated ratio"
    if count := _agreeing_rows(record):
        yield f"{count} published {'figure' if count == 1 else 'figures'}"


def assumed_formula(record: Record) -> Iterator[Verdict]:
    """A factor that rests on a formula which the venue is not known to use says so."""
    formula = factor_formula(record)
    if record.factor and formula and formula.assumed and not _given(record, "factor"):
        yield Verdict("factor", False, f"the venue's formula is assumed to be {formula.working}", "warning")


def basket_follows_from_ratio(record: Record) -> Iterator[Verdict]:
    """The basket holds as much of the new security as the ratio gives for one share."""
    if record.ratio is None or not record.terms.basket or record.factor not in (None, 1):
        return
    exact = Fraction(record.ratio.new) / Fraction(record.ratio.old)
    quantities = [component.quantity for component in record.terms.basket]
    agrees = any(round_half_up(exact, places) in quantities for places in range(4, 13))
    held = ", ".join(map(str, record.terms.basket))
    yield Verdict("terms", agrees, f"{record.ratio.new} / {record.ratio.old} for each share, in a basket of {held}")
