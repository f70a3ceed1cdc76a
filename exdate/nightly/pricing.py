"""Completing a pending record from tonight's prices file, or from an earlier night's."""

from collections.abc import Sequence
from dataclasses import asdict, replace

from adjust.completion import Inputs
from exdate.book.prices import Price, supplied, with_prices
from exdate.events.linking import Linked
from exdate.store.database import Store
from exdate.store.prices import keep_price, kept_price
from normalise.record import Record


def priced(store: Store, linked: Linked, prices: Sequence[Price]) -> Record:
    record = linked.record
    if record.status != "pending":
        return record
    # A row may name any notice of the succession.
    ids = sorted({record.id, *(link.id for link in linked.links if not link.relation.startswith("other_"))})
    named = [replace(price, notice=record.id) for price in prices if price.notice in ids]
    if rows := named or [price for price in prices if price.is_for(record)]:
        keep_price(store, record.id, record.ex_date, asdict(rows[0].inputs), rows[0].place)
        return with_prices([record], rows)[0]
    for id in (record.id, *ids):
        if kept := kept_price(store, id, record.ex_date):
            return supplied(record, Inputs(**kept[0]), kept[1])
    return record
