"""Checks of the published lots, series and settlement prices."""

from collections.abc import Iterator

from normalise.checks.verdict import Verdict, summarised
from normalise.published import (
    Recomputed,
    recompute_lone_lot,
    recompute_lot,
    recompute_price,
    recompute_strike,
    whole_lot_behind,
)
from normalise.record import Contract, Record, Series


def _named(contract: Contract) -> str:
    version = None if contract.version is None else f"version {contract.version}"
    words = (contract.code or contract.kind, "LEPO" if contract.lepo else None, version)
    return " ".join(word.replace("_", " ") for word in words if word) or "lot"


def lot_follows_from_factor(record: Record) -> Iterator[Verdict]:
    """Dividing the old lot by the factor gives the new one, at the venue's decimals."""
    for contract in record.contracts:
        name, behind = _named(contract), whole_lot_behind(record, contract)
        if contract.version == 0 and contract.lot_before and contract.lot_before % 1:
            yield Verdict(
                "contracts", False, f"{name}: a standard lot is whole, and this one is {contract.lot_before:f}"
            )
        if result := recompute_lot(record, contract):
            yield Verdict("contracts", result.agrees, f"{name}: {result.arithmetic}")
        elif behind and (behind.agrees or _was_never_adjusted(record, contract)):
            yield Verdict("contracts", behind.agrees, f"{name}: {behind.arithmetic}")
        elif contract.lot_after == 0 or contract.lot_before == 0:
            yield Verdict("contracts", False, f"{name}: a lot cannot be 0")
        elif not behind and (whole := recompute_lone_lot(record, contract)) and not whole.agrees:
            # A whole lot that stands alone may be the old one. That some old lot leads to it would prove nothing.
            yield Verdict("contracts", False, f"{name}: no old lot leads to it, since {whole.arithmetic}")
        elif contract.lot_after and record.factor and _stated_once(record, contract):
            lacks = "closing price" if contract.lot_before else "old lot"
            message = f"{name}: the lot {contract.lot_after:f} cannot be recomputed without the {lacks}"
            yield Verdict("contracts", False, message, "error" if _is_stray(record, contract) else "warning")


def _is_stray(record: Record, contract: Contract) -> bool:
    """A second lot for a product, which no version or old lot ties to any series."""
    is_bare = contract.version is None and not contract.lepo and not contract.lot_before
    rivals = (other for other in record.contracts if other is not contract and other.lot_after)
    return is_bare and any((other.kind, other.code) == (contract.kind, contract.code) for other in rivals)


def _was_never_adjusted(record: Record, contract: Contract) -> bool:
    """Only such a contract is sure to have had a whole lot."""
    if contract.version is None and contract.kind == "option":
        return {row.version_before for row in record.series} == {0}
    return contract.version == 0


def _stated_once(record: Record, contract: Contract) -> bool:
    path = f"contracts.{record.contracts.index(contract)}.lot_after"
    return sum(item.agrees for item in record.evidence_for(path)) < 2


def strikes_follow_from_factor(record: Record) -> Iterator[Verdict]:
    """Each new strike is the old strike times the factor."""
    yield from summarised("series", "strikes", (recompute_strike(record, row) for row in record.series))


def series_lots_follow_from_factor(record: Record) -> Iterator[Verdict]:
    """Where the table of series prints lots, each is the old lot over the factor."""
    yield from summarised("series", "lots", (_lot_of(record, row) for row in record.series if row.lot_after))


def _lot_of(record: Record, row: Series) -> Recomputed | None:
    lepo = row.strike_before == row.strike_after and record.factor != 1
    contract = Contract(kind="option", code=row.code, lepo=lepo, lot_before=row.lot_before, lot_after=row.lot_after)
    return recompute_lot(record, contract)


def prices_follow_from_factor(record: Record) -> Iterator[Verdict]:
    """Each new settlement price is the old one times the factor."""
    results = (recompute_price(record, price) for price in record.settlement_prices)
    yield from summarised("settlement_prices", "prices", results)


def versions_rise_by_one(record: Record) -> Iterator[Verdict]:
    """An adjusted series takes the next version."""
    versions = {
        "series": [(row.version_before, row.version_after) for row in record.series],
        "contracts": [(contract.version, contract.version_after) for contract in record.contracts],
    }
    for field, pairs in versions.items():
        steps = [(new == old + 1, f"{old} to {new}") for old, new in pairs if old is not None and new is not None]
        yield from summarised(field, "versions", steps)
