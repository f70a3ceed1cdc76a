"""Mentions of products and statements of lots become the record's contracts."""

import re
from collections import defaultdict
from dataclasses import replace
from decimal import Decimal
from itertools import product
from typing import NamedTuple

from normalise.claims import Claim, Claims, Lot, Product, newest, whole
from normalise.published import recompute_lot, whole_lot_behind
from normalise.reconcile.ledger import Ledger
from normalise.record import Contract, Kind, Record

_ATTRIBUTES = ("new_standard_lot", "new_code", "series_suffix", "factor")
_DIVIDEND_CODE = re.compile("[A-Z][1-9][A-Z]{2}")
_PREFIXES: dict[str, Kind] = {"T": "total_return_future", "1": "tracking_future"}

Pair = tuple[Decimal | None, Decimal | None]


class _Key(NamedTuple):
    kind: Kind | None
    code: str | None
    version: int | None = None
    lepo: bool = False
    slot: int = 0


def _readings(lot: Lot) -> list[Pair]:
    return list(product(lot.before or (None,), lot.after or (None,)))


def _fits(record: Record, lot: Lot, pair: Pair) -> bool:
    contract = Contract(kind=lot.kind, code=lot.code, lepo=lot.lepo, lot_before=pair[0], lot_after=pair[1])
    result = recompute_lot(record, contract) or whole_lot_behind(record, contract)
    return bool(result and result.agrees)


def fitting_reading(record: Record, lot: Lot) -> Pair | None:
    """The likeliest reading of a statement that the record's factor bears out."""
    return next((pair for pair in _readings(lot) if _fits(record, lot, pair)), None)


def with_products(record: Record, claims: Claims) -> Record:
    """The record with contracts that have no lots yet. The vote needs their kinds, and any factor of their own."""
    mentions = [claim.value for claim in whole(claims.products)]
    factors = {mention.code: mention.factor for mention in reversed(mentions) if mention.factor}
    products = _products(mentions, [claim.value for claim in claims.lots])
    bare = tuple(Contract(kind=key.kind, code=key.code, factor=factors.get(key.code)) for key in products)
    return record.model_copy(update={"contracts": bare})


def contracts(record: Record, claims: Claims, ledger: Ledger) -> tuple[Contract, ...]:
    """One contract for each lot, and one for each product that has none. `record` has its factor by now."""
    mentions = whole(claims.products)
    lots = [claim for claim in claims.lots if not claim.cut or fitting_reading(record, claim.value)]
    products = _products([claim.value for claim in mentions], [claim.value for claim in lots])
    idle = {key for key in products for c in mentions if not c.value.adjusted and _is_about(c.value, key)}
    groups: dict[_Key, list[Claim[Lot]]] = defaultdict(list)
    for claim in lots:
        for key in _owners(claim.value, [key for key in products if key not in idle or claim.value.code]):
            groups[key].append(replace(claim, value=claim.value._replace(kind=key.kind, code=key.code)))
    bare = [key for key in products if not any((group.kind, group.code) == key[:2] for group in groups)]
    return tuple(
        _contract(f"contracts.{index}", key, record, groups.get(key, []), mentions, ledger)
        for index, key in enumerate([*groups, *bare])
    )


def _products(mentions: list[Product], lots: list[Lot]) -> list[_Key]:
    """Each code with its kind, and each kind that has no code. Only options have versions."""
    said = [(m.code, m.kind) for m in mentions] + [(lot.code, _kind_of(lot)) for lot in lots if lot.code]
    kinds: dict[str, Kind | None] = {}
    for code, kind in said:
        if code:
            kinds[code] = kinds.get(code) or kind
    named = set(kinds.values())
    kinds = {code: _kind_of_future(code, kind, kinds) for code, kind in kinds.items()}
    uncoded = dict.fromkeys(kind for code, kind in said if kind and not code and kind not in named)
    return [_Key(kind, code) for code, kind in kinds.items()] + [_Key(kind, None) for kind in uncoded]


def _kind_of_future(code: str, kind: Kind | None, codes: dict[str, Kind | None]) -> Kind | None:
    """A result calls every kind of future just "future", so the code must tell.

    On the share ABC, A2BC is the dividend future, TABC the total return future and 1ABC the tracking future.
    """
    if kind not in (None, "future"):
        return kind
    options = [other for other in codes if codes[other] == "option"]
    if len(code) == 4 and code[0] in _PREFIXES and any(other.startswith(code[1:]) for other in options):
        return _PREFIXES[code[0]]
    if not _DIVIDEND_CODE.fullmatch(code):
        return kind
    if any(other.startswith(code[0] + code[2:]) for other in codes):
        return "dividend_future"
    # A share's own code may have a digit there too, and its future then opens with that code.
    return kind if any(other != code and code.startswith(other) for other in codes) else None


def _kind_of(lot: Lot) -> Kind | None:
    return lot.kind or ("option" if lot.version is not None or lot.lepo else None)


def _owners(lot: Lot, products: list[_Key]) -> list[_Key]:
    """The products that a lot belongs to. Where several coded ones could own it, it keeps no code."""
    kind = _kind_of(lot)
    owners = [key for key in products if (key.code == lot.code if lot.code else kind in (None, key.kind))]
    if not owners or (len(owners) > 1 and any(key.code for key in owners)):
        owners = [_Key(kind, lot.code)]
    return [key._replace(version=lot.version, lepo=lot.lepo, slot=lot.slot) for key in owners]


def _is_about(mention: Product, key: _Key) -> bool:
    return mention.code == key.code if mention.code else mention.kind in (None, key.kind)


def _contract(
    path: str, key: _Key, record: Record, lots: list[Claim[Lot]], mentions: list[Claim[Product]], ledger: Ledger
) -> Contract:
    about = [claim for claim in mentions if _is_about(claim.value, key)]
    fields: dict[str, object] = {"kind": key.kind, "code": key.code, "version": key.version, "lepo": key.lepo}
    for name in ("kind", "code"):
        naming = [c for c in (*about, *lots) if fields[name] and getattr(c.value, name) == fields[name]]
        if naming:
            ledger.cite(f"{path}.{name}", naming[0], fields[name])
    for name in _ATTRIBUTES:
        stated = [claim for claim in about if getattr(claim.value, name)]
        # What is said of this product by name goes before what is said of all of them.
        by_code, by_kind = [c for c in stated if c.value.code], [c for c in stated if c.value.kind]
        values = [Claim(getattr(c.value, name), c.source, c.rank) for c in by_code or by_kind or stated]
        fields[name] = ledger.settle(f"{path}.{name}", values)
    fields["renamed"] = any(c.value.renamed and c.value.new_code == fields["new_code"] for c in about)
    idle = next((claim for claim in about if not claim.value.adjusted), None)
    if idle and not lots:
        fields["adjusted"] = False
        ledger.cite(f"{path}.adjusted", idle, "false")
    elif idle and idle.value.code:
        ledger.dissent(f"{path}.adjusted", idle, f"no adjustment of {key.code}", "its new lot")
    if lots:
        fields["version_after"] = newest(lots)[0].value.version_after
        fields["lot_before"], fields["lot_after"] = _settle_lots(path, record, lots, ledger)
    return Contract.model_validate(fields)


def _settle_lots(path: str, record: Record, lots: list[Claim[Lot]], ledger: Ledger) -> Pair:
    """The pair that the factor bears out, else the one that most statements give."""
    current = newest(lots)
    sides = [value for c in current for value in c.value.before], [value for c in current for value in c.value.after]
    pairs = _readings(Lot(tuple(dict.fromkeys(sides[0])), tuple(dict.fromkeys(sides[1]))))
    fitting = [pair for pair in pairs if _fits(record, current[0].value, pair)]
    chosen = max(
        fitting or pairs, key=lambda pair: sum(side.count(v) for side, v in zip(sides, pair, strict=True) if v)
    )
    for side, name in enumerate(("lot_before", "lot_after")):
        for claim in lots:
            readings = claim.value.after if side else claim.value.before
            if chosen[side] in readings:
                ledger.cite(f"{path}.{name}", claim, chosen[side])
            elif readings and claim in current:
                proved = bool(fitting) and not any(pair[side] in readings for pair in fitting)
                ledger.dissent(f"{path}.{name}", claim, readings[0], chosen[side], proved=proved)
            elif readings:
                ledger.superseded(f"{path}.{name}", claim, readings[0], chosen[side])
    # `1.000 -> 1.250` fits the factor whether its points are decimal or group thousands.
    larger = [pair for pair in fitting if pair[0] and chosen[0] and pair[0] == 1000 * chosen[0]]
    if larger:
        message = f"the lot in “{current[0].source.quote}” can be {chosen[0]} or {larger[0][0]}"
        ledger.note("ambiguous", "error", path, message)
    return chosen
