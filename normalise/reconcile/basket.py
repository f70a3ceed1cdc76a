"""The securities that replace one share under the basket method."""

from dataclasses import replace

from normalise.arithmetic import plain, round_half_up
from normalise.claims import SMALLEST_LOT, Claims, Holding, newest, whole
from normalise.names import one_opens_the_other, same_company
from normalise.reconcile.ledger import Ledger
from normalise.record import Component


def _per_share(holdings: tuple[Holding, ...], company: str | None) -> tuple[Holding, ...]:
    """A basket may be given for a whole lot. The company's own shares show how many that is."""
    own = [quantity for name, quantity in holdings if same_company(name, company or "")] or [holdings[0].quantity]
    lot = own[0] if own[0] >= SMALLEST_LOT else 1
    return tuple(
        Holding(name, quantity if lot == 1 else plain(round_half_up(quantity / lot, 8))) for name, quantity in holdings
    )


def basket(company: str | None, claims: Claims, ledger: Ledger) -> tuple[Component, ...]:
    stated = [replace(claim, value=_per_share(claim.value, company)) for claim in newest(whole(claims.basket))]
    if not stated:
        return ()
    chosen = max(stated, key=lambda claim: len(claim.value)).value
    components = tuple(
        Component(name=name, quantity=quantity, isin=_isin_named(name, claims)) for name, quantity in chosen
    )
    text = "; ".join(map(str, components))
    for claim in stated:
        if {holding.quantity for holding in claim.value} <= {holding.quantity for holding in chosen}:
            ledger.cite("terms.basket", claim, text)
        else:
            ledger.dissent("terms.basket", claim, "; ".join(f"{qty} {name}" for name, qty in claim.value), text)
    return components


def _isin_named(name: str, claims: Claims) -> str | None:
    """A short form of the name counts only if it fits no other component: a spin-off often keeps its parent's name."""
    named = [claim.value for claim in claims.named_isins]
    others = [each.name for claim in claims.basket for each in claim.value if not same_company(each.name, name)]
    found = {each.isin for each in named if same_company(each.name, name)} or {
        each.isin
        for each in named
        if one_opens_the_other(each.name, name) and not any(one_opens_the_other(each.name, other) for other in others)
    }
    return found.pop() if len(found) == 1 else None
