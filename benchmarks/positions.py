"""A book in which every row is a position of its own, and a split for each of its stocks."""

import random
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from stdnum.isin import from_natid

from normalise.record import Ratio, Record

STOCKS = 200
_STRIKES = 100


class Row(NamedTuple):
    account: str
    venue: str
    code: str
    company: str
    isin: str
    kind: str
    expiry: date
    put_call: str
    strike: Decimal | None
    price: Decimal | None
    lot: int
    version: int | None
    quantity: int
    as_of: date


def positions(count: int) -> Iterator[Row]:
    """One in ten is a future."""
    chance = random.Random(1)
    stocks = [(f"S{stock:03}", f"Company {stock} AG", _isin(stock)) for stock in range(STOCKS)]
    for number in range(count):
        account, stock = divmod(number, STOCKS)
        level = Decimal(1000 + 50 * chance.randrange(_STRIKES)).scaleb(-2)
        option = ("option", date(2024, 9, 20), chance.choice("PC"), level, None, 100, 0)
        future = ("future", date(2024, 9, 20), "", None, level, 100, None)
        terms = future if chance.random() < 0.1 else option
        quantity = chance.choice((-1, 1)) * chance.randint(1, 500)
        yield Row(f"A{account:05}", "eurex", *stocks[stock], *terms, quantity, date(2024, 1, 2))


def splits() -> list[Record]:
    return [
        Record(
            id=f"eurex:2024:{stock}",
            venue="eurex",
            company=f"Company {stock} AG",
            isin=_isin(stock),
            event_type="split",
            method="ratio",
            ratio=Ratio(old=1, new=2),
            factor=Decimal("0.5"),
            ex_date=date(2024, 2, 5),
            status="ready",
        )
        for stock in range(STOCKS)
    ]


def _isin(stock: int) -> str:
    return str(from_natid("DE", f"{stock:09}"))
