"""A follow-up inherits whatever it does not restate, so a change that is missed leaves an old value in force."""

from normalise.claims import Claims, Unread


def report_missed_changes(claims: Claims) -> None:
    """Report a correction in which no date, figure or name was found. Call it last."""
    corrects = any(claim.value == "correction" for claim in claims.stage)
    if not corrects or any(claim.value == "called_off" for claim in claims.outlook):
        return
    has_dates = any(claim.value.explicit for claim in claims.days)
    figures = (claims.factor, claims.ratio, claims.lots, claims.amounts, claims.basket, claims.series)
    identity = (claims.new_isin, claims.isins_of_new_shares, claims.new_company)
    if not (has_dates or any(figures) or any(identity)):
        claims.unread.append(Unread("stage", "what the notice corrects could not be read"))
