"""The prices file of a nightly run: the closes, or the factors, that complete pending records."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from datetime import date
from pathlib import Path

from adjust.completion import Inputs, complete
from exdate.book.cells import CellError, Cells, row_at
from exdate.book.respelling import Respelling
from exdate.book.table import Layout, open_table
from exdate.book.vocabulary import VENUES
from exdate.book.wording import words
from exdate.errors import ExdateError
from normalise.record import Finding, Record, Venue
from normalise.stocks import Grade, Stock, compare_stocks, stock_of

#: The code of the warning that tells what became of a figure that the user gave.
INPUT_NOT_USED = "input_not_used"

_INPUTS = tuple(field.name for field in fields(Inputs))
_STOCK = ("isin", "code", "company")
_DATES = ("cum_date", "ex_date")
_LAYOUT = Layout(
    known={"notice", "venue", *_STOCK, *_DATES, *_INPUTS},
    required=(("notice", *_STOCK), _INPUTS[:4]),
    aliases={"id": "notice", "date": "cum_date", **dict.fromkeys(("price", "close", "closing_price"), "cum_price")},
)


@dataclass(frozen=True)
class Price:
    """One row: for the notice of that id, or for a stock on a day."""

    place: str
    inputs: Inputs
    notice: str | None
    venue: Venue | None
    isin: str | None
    code: str | None
    company: str | None
    cum_date: date | None
    ex_date: date | None

    def is_for(self, record: Record) -> bool:
        if self.notice:
            return self.notice == record.id
        days = self.cum_date in (None, record.cum_date) and self.ex_date in (None, record.ex_date)
        return days and self.is_on_stock_of(record)

    def is_on_stock_of(self, record: Record) -> bool:
        likeness = compare_stocks(Stock.described(self.company, self.isin, self.code, self.venue), stock_of(record))
        return self.venue in (None, record.venue) and likeness.grade == Grade.SURE


def read_prices(path: Path, encoding: str | None = None) -> list[Price]:
    """Raises `ExdateError`, with the row and the column, for a file that cannot be read."""
    table = open_table(path, _LAYOUT, encoding)
    spelling = Respelling(table, numbers=_INPUTS, dates=_DATES)
    prices = []
    for batch in table.batches():
        columns = spelling.plain(batch)
        for index, row in enumerate(batch.numbers):
            try:
                prices.append(_price(Cells(row_at(columns, index)), f"{path.name}, row {row}"))
            except CellError as error:
                raise ExdateError(f"{path}, row {row}, {error}") from None
    return prices


def with_prices(records: Sequence[Record], prices: Sequence[Price]) -> list[Record]:
    """The records, completed where a row is for them. A figure that was not used leaves a warning on its record."""
    by_key: dict[str | date | None, list[Price]] = {}
    for price in prices:
        by_key.setdefault(price.notice or price.cum_date or price.ex_date, []).append(price)
    completed = []
    for record in records:
        nearby = (price for key in (record.id, record.cum_date, record.ex_date) for price in by_key.get(key, ()))
        completed.append(_completed(record, [price for price in nearby if price.is_for(record)]))
    return completed


def _price(cells: Cells, place: str) -> Price:
    figures = {name: cells.number(name) for name in _INPUTS}
    if zero := next((name for name, figure in figures.items() if figure == 0), None):
        raise CellError(zero, "it is zero")
    if not cells.text("notice"):
        if not any(cells.text(name) for name in _STOCK):
            raise CellError("notice", "the row names no notice, isin, code or company")
        # A stock has many events, and a price without its day could complete the wrong one.
        if not any(cells.text(name) for name in _DATES):
            raise CellError("cum_date", "a row without a notice id needs the day of its price")
    return Price(
        place,
        Inputs(**figures),
        cells.text("notice"),
        cells.word("venue", VENUES),
        cells.isin("isin") or None,
        cells.identifier("code"),
        cells.text("company"),
        cells.day("cum_date"),
        cells.day("ex_date"),
    )


def _completed(record: Record, prices: Sequence[Price]) -> Record:
    # A row that names the notice is more exact than a list of closes.
    prices = [price for price in prices if price.notice] or prices
    if not prices:
        return record
    price = prices[0]
    if rival := next((each for each in prices if each.inputs != price.inputs), None):
        raise ExdateError(f"{price.place} and {rival.place} give different figures for {record.id}; keep one")
    try:
        return supplied(record, price.inputs, price.place)
    except ValueError as error:
        raise ExdateError(f"{price.place}: {error}") from error


def supplied(record: Record, inputs: Inputs, note: str) -> Record:
    """The record completed with the inputs, and with a warning for each that was not used or rests on an assumption."""
    record, remarks = complete(record, inputs, note)
    findings = tuple(
        Finding(
            code="assumed_formula" if remark.code.startswith("assumed") else INPUT_NOT_USED,
            severity="warning",
            field="factor",
            message=words(remark._replace(notice="")),
        )
        for remark in remarks
    )
    return record.model_copy(update={"findings": (*record.findings, *findings)})
