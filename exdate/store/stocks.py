"""The product list and the desk's aliases, as the last run read them. Decisions are linked by the same ones."""

from collections.abc import Sequence

from pydantic import TypeAdapter

from exdate.store.database import Store, set_setting, setting
from normalise.stocks import Stock

_STOCKS = "stocks"


def keep_stocks(store: Store, stocks: Sequence[Stock]) -> None:
    set_setting(store, _STOCKS, TypeAdapter(tuple[Stock, ...]).dump_json(tuple(stocks)).decode() if stocks else "")


def kept_stocks(store: Store) -> tuple[Stock, ...]:
    text = setting(store, _STOCKS)
    return TypeAdapter(tuple[Stock, ...]).validate_json(text) if text else ()
