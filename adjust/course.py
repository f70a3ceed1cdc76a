"""The course of a position: the steps that it takes, and what stops it."""

from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property, reduce

from adjust.position import Outcome, Position, Remark
from adjust.step import EXACT, Repricing, Step
from adjust.venues import RULES
from normalise.arithmetic import decimals_of, plain

_LARGE = Decimal(10**6)


def stand_in(strike: Decimal) -> Decimal:
    """One strike for all that take the same course.

    The course depends on a strike's decimals, and on its size only if it is mere cents: a LEPO's, or one that a split
    could round to nothing.
    """
    decimals = decimals_of(plain(strike))
    return strike if strike < 1 and decimals <= 2 else EXACT.add(_LARGE, Decimal(f"1e-{decimals}"))


@dataclass(frozen=True)
class Hold:
    """An event that was not applied."""

    outcome: Outcome
    remark: Remark
    needs_a_person: bool = True


@dataclass(frozen=True, eq=False)
class Course:
    """Shared by all positions that differ only in quantity and price, or in strikes that have one `stand_in`."""

    before: Position
    steps: tuple[Step, ...] = ()
    holds: tuple[Hold, ...] = ()
    #: The events that were taken to be in the position already.
    passed: tuple[Remark, ...] = ()

    @property
    def after(self) -> Position:
        """The new terms, but for the strike and the price."""
        return self.steps[-1].after if self.steps else self.before

    @property
    def needs_a_person(self) -> bool:
        return any(hold.needs_a_person for hold in self.holds)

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
        adjusted = any(step.factor and RULES[step.record.venue, self.before.kind].cash_fraction for step in self.steps)
        return EXACT.remainder(self.after.lot, 1) if adjusted else None

    def reprice(self, level: Decimal | None) -> tuple[Decimal | None, Decimal | None]:
        """The new strike or price, and the change in the value of one contract that rounding caused."""
        if level is None or not self._repricings:
            return level, self._lepo_value_change
        new = level
        for repricing in self._repricings:
            new = repricing.apply(new)
        lot, new_lot = self._lots
        return new, EXACT.subtract(EXACT.multiply(new, new_lot), EXACT.multiply(level, lot))

    def finish(self, position: Position) -> tuple[Position, Decimal | None]:
        """A position on this course with all its new terms, and its change in value."""
        level, change = self.reprice(position.level)
        strike, price = (level, position.price) if position.kind == "option" else (position.strike, level)
        return replace(self.after, strike=strike, price=price, quantity=position.quantity), change

    @cached_property
    def _repricings(self) -> list[Repricing]:
        return [step.repricing for step in self.steps if step.repricing]

    @cached_property
    def _lots(self) -> tuple[Decimal, Decimal]:
        return self.before.lot, self.after.lot

    @cached_property
    def _lepo_value_change(self) -> Decimal | None:
        changes = [step.lepo_value_change for step in self.steps if step.factor not in (None, 1)]
        known = [change for change in changes if change is not None]
        return reduce(EXACT.add, known) if known and len(known) == len(changes) else None
