"""Which of the ISINs in a notice is the underlying's, before the event and after it."""

from normalise.claims import Claim, Claims, newest
from normalise.event_types import MAY_CHANGE_ISIN, event_types_of
from normalise.names import one_opens_the_other, same_company
from normalise.reconcile.ledger import Ledger
from normalise.record import Record


def old_isin(company: str | None, claims: Claims, ledger: Ledger) -> str | None:
    return ledger.settle("isin", claims.isin + claims.kept_isin + _isins_of(company, claims))


def _isins_of(company: str | None, claims: Claims) -> list[Claim[str]]:
    """The ISINs that the text gives to the company by name, unless they are what it gets after the event."""
    names = [claim.value for claim in claims.company if company and one_opens_the_other(claim.value, company)]
    later = {claim.value for claim in claims.new_isin + claims.isins_of_new_shares}
    rank = max((claim.rank for claim in claims.isin + claims.kept_isin), default=0)
    return [
        Claim(claim.value.isin, claim.source, rank)
        for claim in claims.named_isins
        if claim.value.isin not in later and any(same_company(claim.value.name, name) for name in names)
    ]


def new_isin(isin: str | None, successor: str | None, claims: Claims, ledger: Ledger, *, is_issue: bool) -> str | None:
    """The shares that an issue adds are not the new underlying, and an update may take a new ISIN back."""
    stated = claims.new_isin + ([] if is_issue else claims.isins_of_new_shares) or [
        Claim(claim.value.isin, claim.source)
        for claim in claims.named_isins
        if successor and same_company(claim.value.name, successor)
    ]
    stated = [c for c in stated if c.value != isin and all(kept.rank <= c.rank for kept in claims.kept_isin)]
    chosen = ledger.settle("new_isin", stated)
    if chosen and not is_issue:
        for kept in claims.kept_isin:
            if kept.rank == newest(stated)[0].rank:
                ledger.dissent("new_isin", kept, "no change", chosen)
    return chosen


def report_stray_isin(record: Record, claims: Claims, ledger: Ledger) -> None:
    """An ISIN that was given no role may be the new one, and a book adjusted without it would deliver the old share."""
    may_change = MAY_CHANGE_ISIN & event_types_of(record)
    is_due = record.ex_date and not record.condition and (record.factor or record.method == "none")
    if (record.isin and record.new_isin) or not (may_change and is_due):
        return
    placed = {record.isin, record.new_isin, *claims.isins_of_products}
    placed.update(claim.value for claim in claims.new_isin + claims.isins_of_new_shares)
    if stray := next((claim for claim in claims.printed_isins if claim.value not in placed), None):
        message = f"{stray.value} may be the share's old or new ISIN: “{stray.source.quote}”"
        ledger.note("unread", "error", "isin" if record.new_isin else "new_isin", message)
