"""One event applied to one position."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import ROUND_HALF_UP, Context, Decimal

from adjust.position import Position, Remark
from normalise.record import Record

#: Wide enough that no product is rounded, and independent of the caller's decimal context.
EXACT = Context(prec=200, rounding=ROUND_HALF_UP)


def unit_of(decimals: int) -> Decimal:
    return Decimal(f"1e-{decimals}")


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
    """What one notice does to a position. `repricing` gives the same for another strike or price."""

    record: Record
    after: Position
    factor: Decimal | None = None
    repricing: Repricing | None = None
    #: A LEPO keeps its strike, so its value is measured at the share price. None if that is unknown.
    lepo_value_change: Decimal | None = None
    left_alone: bool = False
    notes: tuple[Remark, ...] = ()
    assumptions: tuple[Remark, ...] = ()
    #: The venue's amount for one contract, with its printed sign.
    equalisation_payment: Decimal | None = None
    #: How the position's stock was matched, and what bears its terms out.
    matched_by: Remark | None = None
    borne_out_by: Remark | None = None

    def noting(self, remark: Remark) -> "Step":
        return replace(self, notes=(*self.notes, remark))

    def assuming(self, remark: Remark) -> "Step":
        return replace(self, assumptions=(*self.assumptions, remark))
