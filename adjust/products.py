"""What a notice publishes about the product of one position."""

from decimal import Decimal

from adjust.position import Position
from normalise.record import Contract, Kind, Record
from normalise.stocks import lists_every_product
from normalise.venues.rounding import rounds_alike


def is_code_of(position: Position, code: str | None) -> bool:
    """Whether `code` is the position's, apart from the suffix that an adjustment gave it."""
    if not (code and position.code):
        return False
    own = position.code.upper()
    return code.upper() in (own, own.removesuffix(position.suffix or "").rstrip())


def kind_of(contract: Contract) -> Kind | None:
    """Only options have versions."""
    return contract.kind or ("option" if contract.version is not None or contract.lepo else None)


def names_kind(record: Record, kind: Kind) -> bool:
    """Whether the notice is about this kind of product, or does not say which kinds it is about."""
    kinds = {kind_of(contract) for contract in record.contracts}
    return not kinds or bool(kinds & {kind, None}) or (kind == "option" and bool(record.series))


def covers(record: Record, position: Position) -> bool:
    return (
        names_kind(record, position.kind)
        or not lists_every_product(record)
        or any(is_code_of(position, contract.code) for contract in record.contracts)
    )


def products(record: Record, position: Position) -> list[Contract]:
    """The contracts that are, or for all that the position says may be, of its product."""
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


def series_contracts(record: Record, position: Position, *, lepo: bool) -> list[Contract]:
    """The published lots and versions that can be those of the position's series."""
    listed = [
        each
        for each in products(record, position)
        if each.adjusted and (kind_of(each) or is_code_of(position, each.code) or rounds_alike(record, "lot"))
    ]
    if position.kind == "option":
        rows = {
            (row.code, row.version_before, row.version_after, row.lot_before, row.lot_after) for row in record.series
        }
        listed += [
            Contract(code=code, version=version, version_after=version_after, lot_before=lot, lot_after=lot_after)
            for code, version, version_after, lot, lot_after in sorted(rows, key=str)
            if lot_after and may_be_code(position, code)
        ]
    return [each for each in listed if each.lepo == lepo and may_have_version(position, each.version)]


def published_prices(record: Record, position: Position) -> dict[Decimal, Decimal]:
    """New settlement prices by old price."""
    kinds = {contract.code: contract.kind for contract in record.contracts if contract.code}
    return {
        row.price_before: row.price_after
        for row in record.settlement_prices
        if is_code_of(position, row.code)
        or (may_be_code(position, row.code) and position.kind == (kinds.get(row.code) if row.code else "future"))
    }


def may_be_code(position: Position, code: str | None) -> bool:
    return not (code and position.code) or is_code_of(position, code)


def may_have_version(position: Position, version: int | None) -> bool:
    return position.kind != "option" or None in (version, position.version) or version == position.version
