"""One event applied to one position."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import ROUND_HALF_UP, Context, Decimal

from adjust.position import Position, Remark
from normalise.record import Record

#: Wide enough that no product is rounded, and independent of the caller's decimal context.
EXACT = Context(prec=200, rounding=ROUND_HALF_UP)


@dataclass(frozen=True, slots=True)
class Repricing:
    """How an event moves strikes or prices."""

    factor: Decimal
    #: One in the last decimal place that is kept.
    unit: Decimal
    published: Mapping[Decimal, Decimal] = field(default_factory=dict)

    def overruled_by(self, published: Mapping[Decimal, Decimal]) -> "Repricing":
        """Only the published figures that differ from the arithmetic need keeping."""
        return replace(self, published={old: new for old, new in published.items() if self.apply(old) != new})

    def apply(self, level: Decimal) -> Decimal:
        if self.published and level in self.published:
            return self.published[level]
        return EXACT.multiply(level, self.factor).quantize(self.unit, None, EXACT)


@dataclass(frozen=True)
class Step:
    """What one notice does to a position. For the new strike or price, ask `Course.pricing`."""

    record: Record
    after: Position
    factor: Decimal | None = None
    repricing: Repricing | None = None
    #: A LEPO keeps its strike, so its value is measured at the share price. None if that is unknown.
    lepo_value_change: Decimal | None = None
    left_alone: bool = False
    notes: tuple[Remark, ...] = ()
    assumptions: tuple[Remark, ...] = ()
    equalisation_payment: Decimal | None = None

    def finish(self, position: Position) -> Position:
        """Any position that takes this step, with its new terms."""
        strike, price = position.strike, position.price
        if self.repricing and position.level is not None:
            level = self.repricing.apply(position.level)
            strike, price = (level, price) if position.kind == "option" else (strike, level)
        own = {"quantity": position.quantity, "expiry": position.expiry, "put_call": position.put_call}
        return replace(self.after, strike=strike, price=price, **own)  # type: ignore[arg-type]
