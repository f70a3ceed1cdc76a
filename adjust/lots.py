"""The lots that a notice prints, compared with the lot, version and suffix of a position."""

from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from adjust.position import Position
from adjust.products import is_code_of, is_lepo, kind_of, may_be_code, products
from adjust.step import unit_of
from normalise.arithmetic import lepo_lot, round_half_up
from normalise.record import Contract, Record
from normalise.rounding import lot_decimals, rounds_alike


class PrintedLots(NamedTuple):
    """The lines of a notice that give a lot, a version or a suffix."""

    #: Those that are, or may be, about the position's product.
    own: list[Contract]
    #: The lines that the position fits as it would be before the event, those with its code first.
    before: list[Contract]
    #: Likewise after the event.
    after: list[Contract]

    @property
    def with_lots(self) -> list[Contract]:
        return [each for each in self.own if each.lot_before or each.lot_after]


def printed_lots(record: Record, position: Position) -> PrintedLots:
    lines = _own_lines(record, position)
    lepo = is_lepo(record, position)
    own = [each for each in lines if each.lepo == lepo]
    # A strike of one cent may also be an ordinary strike that the event has reduced to that.
    results = lines if lepo and position.lepo is None else own
    if not any(each.lot_before or each.lot_after for each in own):
        # A product that the notice does not list follows the others, and so may show their new lot.
        results = [each for each in record.contracts if each.adjusted and each.lepo == lepo]
    before = [each for each in own if _fits_before(record, each, position)]
    before.sort(key=lambda each: not is_code_of(position, each.code))
    return PrintedLots(own, before, [each for each in results if _fits_after(record, each, position)])


def new_lot(record: Record, position: Position, lot: Decimal, factor: Decimal, *, lepo: bool) -> Decimal | None:
    """None for a LEPO whose share price is unknown."""
    exact: Fraction | None = Fraction(lot) / Fraction(factor)
    if lepo:
        close = record.terms.closing_price
        exact = lepo_lot(lot, factor, close) if close else None
    return None if exact is None else round_half_up(exact, lot_decimals(record, position.kind))


def version_after(line: Contract) -> int | None:
    return line.version_after or (None if line.version is None else line.version + 1)


def _own_lines(record: Record, position: Position) -> list[Contract]:
    # Where the venue rounds its kinds of product differently, a whole lot of no stated kind may be another kind's.
    is_rounded_alike = rounds_alike(record, "lot")
    lines = [
        each
        for each in products(record, position)
        if each.adjusted and (is_rounded_alike or kind_of(each) or is_code_of(position, each.code))
    ]
    if position.kind != "option":
        return lines
    in_series = dict.fromkeys(
        (row.code, row.version_before, row.version_after, row.lot_before, row.lot_after)
        for row in record.series
        if row.lot_after
    )
    return lines + [
        Contract(code=code, version=old, version_after=new, lot_before=lot_before, lot_after=lot_after)
        for code, old, new, lot_before, lot_after in in_series
        if may_be_code(position, code)
    ]


def _fits_before(record: Record, line: Contract, position: Position) -> bool:
    if position.kind == "option" and None not in (line.version, position.version) and line.version != position.version:
        return False
    if position.suffix and position.suffix == line.series_suffix:
        return False
    if line.lot_before:
        return line.lot_before == position.lot
    # Without the old lot, only the new one tells whether this is the position's series.
    if not (line.lot_after and (factor := line.factor or record.factor)):
        return False
    computed = new_lot(record, position, position.lot, factor, lepo=line.lepo)
    leeway = unit_of(lot_decimals(record, position.kind)) if is_code_of(position, line.code) else 0
    return computed is not None and abs(line.lot_after - computed) <= leeway


def _fits_after(record: Record, line: Contract, position: Position) -> bool:
    if position.kind == "option" and position.version is not None and not position.suffix:
        # IDEM has no versions, so a book may have 0 in every row.
        has_versions = line.series_suffix is None
        if has_versions and (position.version == 0 or version_after(line) not in (None, position.version)):
            return False
    if position.suffix and line.series_suffix not in (None, position.suffix):
        return False
    if line.lot_after:
        return line.lot_after == position.lot
    if not (line.lot_before and (factor := line.factor or record.factor)):
        return False
    return new_lot(record, position, line.lot_before, factor, lepo=line.lepo) == position.lot
