"""The course of a position: the steps that it takes, and what stops it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import reduce

from adjust.position import Outcome, Position, Remark
from adjust.step import EXACT, Repricing, Step
from normalise.venues import PROFILES


@dataclass(frozen=True)
class Hold:
    """An event that was not applied."""

    outcome: Outcome
    remark: Remark
    needs_a_person: bool = True


@dataclass(frozen=True, slots=True)
class Pricing:
    """What a course does to a strike or a price."""

    repricings: tuple[Repricing, ...]
    lot: Decimal
    new_lot: Decimal
    lepo_value_change: Decimal | None

    def apply(self, level: Decimal) -> tuple[Decimal, Decimal | None]:
        """The new strike or price, and the change in the value of one contract that rounding caused."""
        if not self.repricings:
            return level, self.lepo_value_change
        new = level
        for repricing in self.repricings:
            new = repricing.apply(new)
        return new, EXACT.subtract(EXACT.multiply(new, self.new_lot), EXACT.multiply(level, self.lot))


@dataclass(frozen=True)
class Course:
    """What the engine decided for one position.

    Positions that differ only in quantity, strike or price can share a course; `adjust.landmarks` says which.
    """

    before: Position
    steps: tuple[Step, ...] = ()
    holds: tuple[Hold, ...] = ()
    #: The events that were taken to be in the position already.
    passed: tuple[Remark, ...] = ()
    #: Due notices that name their stock in no way that the position does. They are reported, but do not hold it.
    uncompared: Remark | None = None
    #: The ids of the events that are, or may be, on the position's stock, whatever their dates.
    events: frozenset[str] = frozenset()

    def with_events(self, events: Iterable[str]) -> "Course":
        more = self.events.union(events)
        return self if more == self.events else replace(self, events=more)

    @property
    def after(self) -> Position:
        """The new terms, except for the strike and the price, which `pricing` gives."""
        return self.steps[-1].after if self.steps else self.before

    @property
    def needs_a_person(self) -> bool:
        return any(hold.needs_a_person for hold in self.holds)

    @property
    def notes(self) -> list[Remark]:
        shown = [remark for remark in self.passed if remark.code in ("already_adjusted", "expires_first")]
        return shown + [remark for step in self.steps for remark in step.notes]

    @property
    def assumptions(self) -> list[Remark]:
        of_steps = [remark for step in self.steps for remark in step.assumptions]
        return of_steps + [remark for remark in self.passed if remark.code == "assumed_included"]

    @property
    def not_applied(self) -> list[Remark]:
        return [*(hold.remark for hold in self.holds), *filter(None, [self.uncompared])]

    @property
    def outcome(self) -> Outcome:
        if urgent := [hold for hold in self.holds if hold.needs_a_person]:
            return urgent[0].outcome
        if self.after.close_out_date:
            return "close_out"
        if self.steps:
            return "left_alone" if all(step.left_alone for step in self.steps) else "adjusted"
        return self.holds[0].outcome if self.holds else "unaffected"

    @property
    def cash_fraction(self) -> Decimal | None:
        """The part of a share in the new lot that is settled in cash at exercise."""
        steps = [step for step in self.steps if step.factor or step.after.lot != self.before.lot]
        is_in_cash = any(PROFILES[step.record.venue].series[self.before.kind].cash_fraction for step in steps)
        return EXACT.remainder(self.after.lot, 1) if is_in_cash else None

    @property
    def equalisation_payment(self) -> Decimal | None:
        """What the venue has printed for one contract, over all the steps."""
        amounts = [step.equalisation_payment for step in self.steps if step.equalisation_payment is not None]
        return reduce(EXACT.add, amounts) if amounts else None

    @property
    def pricing(self) -> Pricing:
        repricings = tuple(step.repricing for step in self.steps if step.repricing)
        changes = [step.lepo_value_change for step in self.steps if step.factor not in (None, 1)]
        known = [change for change in changes if change is not None]
        lepo_change = reduce(EXACT.add, known) if known and len(known) == len(changes) else None
        return Pricing(repricings, self.before.lot, self.after.lot, lepo_change)

    def finish(self, position: Position) -> tuple[Position, Decimal | None]:
        """A position on this course with all its new terms, and its change in value."""
        level, change = (None, None) if position.level is None else self.pricing.apply(position.level)
        strike, price = (level, position.price) if position.kind == "option" else (position.strike, level)
        return replace(self.after, strike=strike, price=price, quantity=position.quantity), change
