"""What a notice publishes about the product of one position."""

from decimal import Decimal

from adjust.position import Position
from normalise.record import Contract, Kind, Record
from normalise.stocks import lists_every_product
from normalise.venues import PROFILES
from normalise.venues.profile import LEPO_STRIKE

_LOT_UNIT = Decimal("0.0001")


def is_code_of(position: Position, code: str | None) -> bool:
    """Whether `code` is the position's, apart from the suffix that an adjustment gave it."""
    if not (code and position.code):
        return False
    own = position.code.upper()
    return code.upper() in (own, own.removesuffix(position.suffix or "").rstrip())


def kind_of(contract: Contract) -> Kind | None:
    """The stated kind, or else `option` for a LEPO or a contract with a version."""
    return contract.kind or ("option" if contract.version is not None or contract.lepo else None)


def names_kind(record: Record, kind: Kind) -> bool:
    """Whether the notice is about this kind of product, or does not say which kinds it is about."""
    kinds = {kind_of(contract) for contract in record.contracts}
    return not kinds or bool(kinds & {kind, None}) or (kind == "option" and bool(record.series))


def covers(record: Record, position: Position) -> bool:
    """Whether the notice applies to the position's kind of product."""
    return (
        names_kind(record, position.kind)
        or not lists_every_product(record)
        or any(is_code_of(position, contract.code) for contract in record.contracts)
    )


def products(record: Record, position: Position) -> list[Contract]:
    """The notice's contracts that are, or may be, of the position's product."""
    named = [each for each in record.contracts if is_code_of(position, each.code)]
    fitting = [each for each in record.contracts if kind_of(each) in (position.kind, None)]
    if position.kind == "option":
        futures = {price.code for price in record.settlement_prices if price.code}
        fitting = [each for each in fitting if each.code not in futures]
    unnamed = [each for each in fitting if not each.code]
    if named:
        return ([each for each in named if each in fitting] or named) + [each for each in unnamed if each.adjusted]
    return unnamed if position.code else fitting


def lacks_open_interest(record: Record, position: Position) -> bool:
    """Whether the venue leaves the position's product alone."""
    own = products(record, position)
    named = [each for each in own if is_code_of(position, each.code)]
    if named:
        return not any(each.adjusted for each in named)
    return any(kind_of(each) == position.kind for each in own) and not any(each.adjusted for each in own)


def is_lepo(record: Record, position: Position) -> bool:
    if not (PROFILES[record.venue].series[position.kind].lepos and position.strike):
        return False
    return position.strike == LEPO_STRIKE if position.lepo is None else position.lepo


def printed_prices(record: Record, position: Position) -> dict[Decimal, Decimal]:
    """New settlement prices by old price."""
    if not record.settlement_prices:
        return {}
    # A page seldom says which of its futures are on dividends, so without a code the lot must tell the product.
    codes = {
        each.code
        for each in record.contracts
        if each.code and (kind_of(each) == position.kind or _may_have_lot(record, each, position))
    }
    return {
        row.price_before: row.price_after
        for row in record.settlement_prices
        if is_code_of(position, row.code)
        or (may_be_code(position, row.code) and (row.code in codes if row.code else position.kind == "future"))
    }


def _may_have_lot(record: Record, contract: Contract, position: Position) -> bool:
    if kind_of(contract) == "option" or not (contract.lot_after and record.factor):
        return False
    return position.lot == contract.lot_after or abs(position.lot / record.factor - contract.lot_after) < _LOT_UNIT


def may_be_code(position: Position, code: str | None) -> bool:
    return not (code and position.code) or is_code_of(position, code)
