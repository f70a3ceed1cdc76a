"""When the adjustment takes place, and whether it does."""

from datetime import date

from normalise.calendars import next_trading_day, previous_trading_day
from normalise.claims import Claim, Claims, Day, Outlook, newest
from normalise.reconcile.identity import cites_another
from normalise.reconcile.workings import Ledger
from normalise.record import Record, Stage, Venue

_STAGES: tuple[Stage, ...] = ("correction", "result")


def schedule(record: Record, claims: Claims, ledger: Ledger) -> Record:
    for claim in claims.days:
        if claim.value.day is None:
            ledger.note(
                "unread",
                "error",
                claim.value.role,
                f"the date in “{claim.source.quote}” is no real day, or is ambiguous",
            )
    days = [claim for claim in claims.days if claim.value.day]
    explicit = [claim for claim in days if claim.value.explicit]
    loose = [claim for claim in days if not claim.value.explicit]
    # A moved event restates one of its dates, which outdates both of the earlier ones.
    decisive = newest(explicit or loose)
    dates = {role: ledger.settle(role, _of_role(decisive, role)) for role in ("cum_date", "ex_date")}
    for claim in explicit:
        if claim not in decisive and not _matches(claim, record.venue, dates):
            ledger.superseded(claim.value.role, claim, claim.value.day, decisive[0].value.day)
    if explicit:
        _compare_loose(loose, record.venue, dates, ledger)
    return _outlook(record.model_copy(update=dates), claims, ledger)


def _postponement(claims: Claims) -> Claim[Outlook] | None:
    """The word that the event is put off, if no later part of the notice takes it up again."""
    return next((claim for claim in newest(claims.outlook) if claim.value == "postponed"), None)


def _of_role(claims: list[Claim[Day]], role: str) -> list[Claim[date]]:
    return [Claim(claim.value.day, claim.source) for claim in claims if claim.value.day and claim.value.role == role]


def _both(venue: Venue, dates: dict[str, date | None]) -> dict[str, date | None]:
    cum, ex = dates["cum_date"], dates["ex_date"]
    return {
        "cum_date": cum or (ex and previous_trading_day(venue, ex)),
        "ex_date": ex or (cum and next_trading_day(venue, cum)),
    }


def _matches(claim: Claim[Day], venue: Venue, dates: dict[str, date | None]) -> bool:
    return claim.value.day == _both(venue, dates)[claim.value.role]


def _compare_loose(loose: list[Claim[Day]], venue: Venue, dates: dict[str, date | None], ledger: Ledger) -> None:
    """A loose wording may mean another day of the event, so it is a conflict only if none of them agrees."""
    both, current = _both(venue, dates), newest(loose)
    agreeing = [(role, claim) for claim in current for role, day in both.items() if claim.value.day == day]
    for role, claim in agreeing:
        dates[role] = both[role]
        ledger.cite(role, claim, claim.value.day)
    if current and not agreeing:
        role = current[0].value.role
        ledger.dissent(role, current[0], current[0].value.day, both[role])


def _outlook(record: Record, claims: Claims, ledger: Ledger) -> Record:
    """The newest word on the event stands, and a published result is the last word."""
    # To say that nothing is adjusted is no news of a change of name, or of an event that is put off.
    is_moot = record.event_type == "reference_change" or bool(_postponement(claims))
    current = newest([claim for claim in claims.outlook if not (is_moot and claim.value == "unadjusted")])
    has_result = any(claim.value == "result" and all(claim.rank >= c.rank for c in current) for claim in claims.stage)
    if denial := next(
        (claim for value in ("called_off", "unadjusted") for claim in current if claim.value == value), None
    ):
        is_believed = denial.value == "called_off" and _may_call_off(claims, denial.rank)
        if not has_result and (is_believed or not _gives_figures(claims, denial.rank)):
            ledger.cite("stage", denial, "cancellation")
            return record.model_copy(update={"stage": "cancellation"})
        if all(claim.rank <= denial.rank for claim in claims.stage if claim.value == "result"):
            ledger.dissent("stage", denial, "no adjustment", "the figures of one")
    if stage := next((claim for stage in _STAGES for claim in claims.stage if claim.value == stage), None):
        ledger.cite("stage", stage, stage.value)
        record = record.model_copy(update={"stage": stage.value})
    # An update that gives the settlement without any reserve has overtaken the announcement's condition.
    is_overtaken = any(c.value == "fair_value" and current and c.rank > current[-1].rank for c in claims.method)
    if current and current[-1].value in ("conditional", "postponed") and not (has_result or is_overtaken):
        ledger.cite("condition", current[-1], current[-1].source.quote)
        record = record.model_copy(update={"condition": current[-1].source.quote})
    return record


def _may_call_off(claims: Claims, rank: int) -> bool:
    """A cancellation may repeat the figures of the notice that it cites. A first notice with figures is none."""
    return cites_another(claims) or not any(claim.rank >= rank and claim.value.after for claim in claims.lots)


def _gives_figures(claims: Claims, rank: int) -> bool:
    """Whether a part of the notice that is at least so new says what the contracts become."""
    factors = [claim for claim in claims.factor if 1 not in claim.value]
    closing = [claim for claim in claims.method if claim.value == "fair_value"]
    figures: list[Claim[object]] = [*factors, *claims.basket, *closing]
    return any(claim.rank >= rank for claim in figures)
