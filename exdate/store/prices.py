"""What prices files have supplied. Tonight's file holds tonight's closes only, and a record must not fall back."""

import json
from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from exdate.store.database import Store


def keep_price(
    store: Store, notice: str, ex_date: date | None, figures: Mapping[str, Decimal | None], note: str
) -> None:
    given = {name: format(figure, "f") for name, figure in figures.items() if figure is not None}
    row = notice, str(ex_date or ""), json.dumps(given), note
    store.execute("INSERT OR REPLACE INTO prices VALUES (?, ?, ?, ?)", row)


def kept_price(store: Store, notice: str, ex_date: date | None) -> tuple[dict[str, Decimal], str] | None:
    """The figures and where they came from. They lapse if the ex date moves."""
    query = "SELECT figures, note FROM prices WHERE notice = ? AND ex_date = ?"
    row = store.execute(query, (notice, str(ex_date or ""))).fetchone()
    return ({name: Decimal(text) for name, text in json.loads(row[0]).items()}, row[1]) if row else None
