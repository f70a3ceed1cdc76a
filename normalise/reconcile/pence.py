"""Pence that a notice mistypes as pounds: `GBp` and `GBP` differ only in the case of one letter."""

from dataclasses import replace
from itertools import combinations

from normalise.claims import Amount, Claim, Claims, Role
from normalise.published import recompute_factor
from normalise.reconcile.ledger import Ledger
from normalise.reconcile.vote import vote
from normalise.record import Record

#: A closing price and two dividends. Each further one would double the votes to be taken.
_MOST_MISTYPED = 3


def with_pence_mended(record: Record, claims: Claims, ledger: Ledger) -> Claims:
    """The claims, with as few amounts as possible changed from pounds to pence, if only then they give the factor."""
    roles = list(dict.fromkeys(claim.value.role for claim in claims.amounts if claim.value.currency == "GBP"))
    if not (roles and claims.factor) or _give_the_factor(record, claims):
        return claims
    for count in range(1, _MOST_MISTYPED + 1):
        for mistyped in combinations(roles, count):
            mended = replace(claims, amounts=[_in_pence(claim, mistyped) for claim in claims.amounts])
            if _give_the_factor(record, mended):
                names = " and the ".join(mistyped).replace("_", " ")
                message = f"the notice gives the {names} in pounds, but its factor follows only from pence"
                ledger.note("outvoted", "warning", "terms", message)
                return mended
    return claims


def _in_pence(claim: Claim[Amount], mistyped: tuple[Role, ...]) -> Claim[Amount]:
    if claim.value.role in mistyped and claim.value.currency == "GBP":
        return replace(claim, value=claim.value._replace(currency="GBX"))
    return claim


def _give_the_factor(record: Record, claims: Claims) -> bool:
    """Whether the amounts lead to the published factor, with none of them in dispute."""
    trial = Ledger()
    result = recompute_factor(vote(record, claims, trial))
    is_disputed = any(each.field == "terms" and each.code in ("outvoted", "conflict") for each in trial.findings)
    return result is not None and result.agrees and not is_disputed
