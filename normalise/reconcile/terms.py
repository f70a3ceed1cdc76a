"""Which term of the event each stated amount is, and which ratios a statement can mean."""

from collections import defaultdict
from dataclasses import replace
from itertools import product

from normalise.arithmetic import plain
from normalise.claims import Amount, Claim, Role, StatedRatio, whole
from normalise.event_types import EXCHANGES
from normalise.names import akin_company
from normalise.record import EventType, Ratio, Record

#: For each event and term, the roles that can fill the term, the best first.
_TERMS: dict[EventType, dict[str, tuple[Role, ...]]] = {
    "rights_issue": {"subscription_price": ("price",)},
    "special_dividend": {
        "special_dividend": ("special_dividend", "repayment"),
        "regular_dividend": ("regular_dividend", "dividend"),
    },
    "capital_repayment": {
        "cash": ("repayment", "special_dividend", "cash"),
        "regular_dividend": ("regular_dividend", "dividend"),
    },
    "spin_off": {"cash": ("cash",)},
    **{event: {"cash": ("cash", "price")} for event in (*sorted(EXCHANGES), "delisting")},
}


def amounts_by_term(record: Record, amounts: list[Claim[Amount]]) -> dict[str, list[Claim[Amount]]]:
    """The statements of each term. Amounts that the event has no use for are left out."""
    by_role: dict[Role, list[Claim[Amount]]] = defaultdict(list)
    for claim in whole(amounts):
        by_role[claim.value.role].append(claim)
    wanted: dict[str, tuple[Role, ...]] = {"ex_price": ("ex_price",)}
    if record.method == "fair_value":
        wanted["reference_price"] = ("reference_price",)
    for event in (*record.other_events, record.event_type):
        wanted |= _TERMS.get(event, {}) if event else {}
    terms = {term: next((by_role[role] for role in roles if by_role[role]), []) for term, roles in wanted.items()}
    if not (terms.get("special_dividend") or terms.get("cash")):
        # A bare "dividend" is the regular one only beside a special one.
        terms["regular_dividend"] = by_role["regular_dividend"] if "regular_dividend" in wanted else []
    elif terms.get("special_dividend") and not terms["regular_dividend"]:
        terms["regular_dividend"] = _rest_of(by_role["total_dividend"], terms["special_dividend"][-1].value)
    if "reference_price" in terms:
        terms["reference_price"] = _with_raised_offers(terms["reference_price"], by_role["price"])
    terms |= _closing_prices(record, by_role["closing_price"])
    return {term: claims for term, claims in terms.items() if claims}


def _rest_of(totals: list[Claim[Amount]], special: Amount) -> list[Claim[Amount]]:
    """What a total dividend holds beyond the special one is the regular one."""
    rests = []
    for claim in totals:
        total = claim.value
        readings = tuple(each - part for each, part in product(total.readings, special.readings) if each > part)
        if readings and total.currency == special.currency:
            rests.append(replace(claim, value=total._replace(readings=readings)))
    return rests


def _closing_prices(record: Record, closes: list[Claim[Amount]]) -> dict[str, list[Claim[Amount]]]:
    own = [claim for claim in closes if not claim.value.of or akin_company(claim.value.of, record.company or "")]
    others = [claim for claim in closes if claim not in own]
    if record.event_type in EXCHANGES:
        return {"closing_price": own, "offered_share_price": others}
    if record.event_type == "spin_off":
        is_one_share = len({claim.value.of for claim in others}) == 1
        return {"closing_price": own, "offered_share_price": others if is_one_share and own else []}
    return {"closing_price": own or others}


def _with_raised_offers(references: list[Claim[Amount]], offers: list[Claim[Amount]]) -> list[Claim[Amount]]:
    """If the reference price is the offer price, each higher offer further down the page is a reference price too."""
    same = [index for index, offer in enumerate(offers) if references and offer.source == references[-1].source]
    return references + (offers[same[0] + 1 :] if same else [])


def ratio_readings(stated: StatedRatio, events: set[EventType]) -> tuple[Ratio, ...]:
    """What a statement can mean for this event, the likeliest first."""
    pairs = [(old, new) for old, new in product(stated.old, stated.new) if old and new]
    if not stated.directed:
        pairs += [(new, old) for old, new in pairs]
        if "reverse_split" in events:
            pairs = [(old, new) for old, new in pairs if old >= new]
        elif "split" in events:
            pairs = [(old, new) for old, new in pairs if old <= new]
        elif any(old == 1 and new % 1 for old, new in pairs):
            # Nobody holds a fraction of a share in order to receive one.
            pairs = [(old, new) for old, new in pairs if old == 1]
        elif "bonus_issue" in events:
            # `5:4` may count the old shares among the new ones.
            pairs += [(old, new - old) for old, new in pairs if old < new < 2 * old]
    elif stated.additional and "split" in events:
        pairs = [(old, old + new) for old, new in pairs]
    elif stated.counts and events & {"bonus_issue", "rights_issue"}:
        pairs = [(old, new - old) for old, new in pairs if new > old] + pairs
    return tuple(dict.fromkeys(Ratio(old=plain(old), new=plain(new)) for old, new in pairs))
