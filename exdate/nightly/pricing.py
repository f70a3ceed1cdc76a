"""Completing a pending record from tonight's prices file, or from an earlier night's."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace

from adjust.completion import Inputs
from exdate.book.prices import Price, supplied, with_prices
from exdate.store import notices
from exdate.store.database import Store
from exdate.store.prices import keep_price, kept_price
from normalise.linking.links import Linked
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


def unused(store: Store, prices: Sequence[Price]) -> Iterator[str]:
    """The rows that seem meant for a record and reached none. A list of closes may hold any other stock."""
    briefs = {brief.id: brief for brief in notices.briefs(store)}
    for price in prices:
        if price.notice and price.notice not in briefs:
            yield f"{price.place} was not used: there is no notice {price.notice}; `exdate list` shows the ids"
        elif price.notice:
            brief = briefs[briefs[price.notice].superseded_by or price.notice]
            if not any(kept_price(store, id, brief.ex_date) for id in (brief.id, price.notice)):
                yield f"{price.place} was not used: the status of {brief.id} is {brief.status}, not pending"
    by_stock = [price for price in prices if not price.notice]
    for brief in briefs.values():
        if by_stock and brief.is_live and brief.status == "pending":
            record = notices.abridged_record(store, brief.id)
            rows = [price for price in by_stock if price.is_on_stock_of(record)]
            if rows and not any(price.is_for(record) for price in rows):
                days = f"its cum date is {record.cum_date} and its ex date {record.ex_date}"
                why = days if record.ex_date else "it has no date yet, so name it in the column notice"
                yield f"{rows[0].place} was not used for {record.id}: {why}"
