"""The cum date and the ex date."""

from datetime import date

from normalise.claims import Claim, Claims, Day, newest
from normalise.reconcile.ledger import Ledger
from normalise.record import Record, Venue
from normalise.venues.calendars import next_trading_day, previous_trading_day

#: The day of each role, `cum_date` and `ex_date`.
Dates = dict[str, date | None]


def with_dates(record: Record, claims: Claims, ledger: Ledger) -> Record:
    """A day that is called the cum or the ex date decides. One given as "with effect from" decides only without it."""
    for claim in claims.days:
        if claim.value.day is None:
            message = f"the date in “{claim.source.quote}” is no real day, or is ambiguous"
            ledger.note("unread", "error", claim.value.role, message)
    explicit = [claim for claim in claims.days if claim.value.day and claim.value.explicit]
    loose = [claim for claim in claims.days if claim.value.day and not claim.value.explicit]
    # An update that moves the event may restate only one date. That outdates both of the earlier ones.
    decisive = newest(explicit or loose)
    dates: Dates = {role: ledger.settle(role, _of_role(decisive, role)) for role in ("cum_date", "ex_date")}
    if explicit:
        both = _completed(record.venue, dates)
        for claim in explicit:
            if claim not in decisive and claim.value.day != both[claim.value.role]:
                ledger.superseded(claim.value.role, claim, claim.value.day, decisive[0].value.day)
        dates |= _borne_out(newest(loose), both, ledger)
    return record.model_copy(update=dates)


def _of_role(claims: list[Claim[Day]], role: str) -> list[Claim[date]]:
    return [Claim(claim.value.day, claim.source) for claim in claims if claim.value.day and claim.value.role == role]


def _completed(venue: Venue, dates: Dates) -> Dates:
    """Both dates, with a missing one taken from the calendar."""
    cum, ex = dates["cum_date"], dates["ex_date"]
    return {
        "cum_date": cum or (ex and previous_trading_day(venue, ex)),
        "ex_date": ex or (cum and next_trading_day(venue, cum)),
    }


def _borne_out(loose: list[Claim[Day]], dates: Dates, ledger: Ledger) -> Dates:
    """The dates that a loose wording repeats. Some may mean another day of the event, but one of them must agree."""
    agreeing = [(role, claim) for claim in loose for role, day in dates.items() if claim.value.day == day]
    for role, claim in agreeing:
        ledger.cite(role, claim, claim.value.day)
    if loose and not agreeing:
        role = loose[0].value.role
        ledger.dissent(role, loose[0], loose[0].value.day, dates[role])
    return {role: dates[role] for role, _ in agreeing}
