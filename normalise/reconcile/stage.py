"""Whether the adjustment takes place: the notice's stage, and a condition that is still open.

A notice that grows in place has parts of different ages. A claim's rank is the age of its part, and the newest part
that speaks of the event's outlook stands.
"""

from collections.abc import Iterable
from typing import TypeVar

from normalise.claims import Claim, Claims, Outlook, newest
from normalise.reconcile.identity import cites_another
from normalise.reconcile.ledger import Ledger
from normalise.record import Record

T = TypeVar("T")


def with_stage(record: Record, claims: Claims, ledger: Ledger) -> Record:
    outlook = _latest_outlook(record, claims)
    denial = _first(outlook, "called_off", "unadjusted")
    if denial and _is_cancellation(denial, claims):
        ledger.cite("stage", denial, "cancellation")
        return record.model_copy(update={"stage": "cancellation"})
    if denial and not _any_after(_results(claims), denial):
        ledger.dissent("stage", denial, "no adjustment", "the figures of one")
    if stage := _first(claims.stage, "correction", "result"):
        ledger.cite("stage", stage, stage.value)
        record = record.model_copy(update={"stage": stage.value})
    if outlook and _is_still_open(last := outlook[-1], claims):
        ledger.cite("condition", last, last.source.quote)
        record = record.model_copy(update={"condition": last.source.quote})
    return record


def _latest_outlook(record: Record, claims: Claims) -> list[Claim[Outlook]]:
    """Of a change of name or a postponed event, "no adjustment" is true without being a cancellation. It is skipped."""
    if record.event_type == "reference_change" or _first(newest(claims.outlook), "postponed"):
        return newest([claim for claim in claims.outlook if claim.value != "unadjusted"])
    return newest(claims.outlook)


def _is_cancellation(denial: Claim[Outlook], claims: Claims) -> bool:
    """A denial is believed unless its own part, or a newer one, goes on to adjust the contracts."""
    if _any_since(_results(claims), denial):
        return False
    new_lots = [claim for claim in claims.lots if claim.value.after]
    # A notice that calls another off may repeat that one's figures.
    if denial.value == "called_off" and (cites_another(claims) or not _any_since(new_lots, denial)):
        return True
    factors = [claim for claim in claims.factor if 1 not in claim.value]
    return not _any_since([*factors, *claims.basket, *_settlements(claims)], denial)


def _is_still_open(outlook: Claim[Outlook], claims: Claims) -> bool:
    """A published result ends a condition, and so does a later update that settles the contracts."""
    is_ended = _any_since(_results(claims), outlook) or _any_after(_settlements(claims), outlook)
    return outlook.value in ("conditional", "postponed") and not is_ended


def _results(claims: Claims) -> list[Claim[object]]:
    return [claim for claim in claims.stage if claim.value == "result"]


def _settlements(claims: Claims) -> list[Claim[object]]:
    return [claim for claim in claims.method if claim.value == "fair_value"]


def _first(claims: list[Claim[T]], *values: T) -> Claim[T] | None:
    """The first claim that has one of the values. An earlier value is preferred to a later one."""
    return next((claim for value in values for claim in claims if claim.value == value), None)


def _any_since(claims: Iterable[Claim[object]], other: Claim[object]) -> bool:
    return any(claim.rank >= other.rank for claim in claims)


def _any_after(claims: Iterable[Claim[object]], other: Claim[object]) -> bool:
    return any(claim.rank > other.rank for claim in claims)
