"""From what a pass changed in a book to the lines that a back office posts."""

import heapq
import pickle
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from datetime import date
from decimal import Decimal
from itertools import groupby
from pathlib import Path
from typing import NamedTuple, Self

from adjust.position import Position
from adjust.step import EXACT
from exdate.book.bookings import Booking, BookingAction, stable_id
from exdate.book.changes import RowChange
from exdate.book.spelling import NUMBER
from normalise.display import shown

#: Beyond this many, moves are sorted into files, which are merged when the bookings are asked for.
_MOVES_IN_MEMORY = 30_000
_MOVES_IN_A_PICKLE = 200
#: With eight decimals, a contract of 10,000 shares keeps its value to a hundredth of a cent.
_PREMIUM_UNIT = Decimal("1e-8")
_NO_QUANTITY = "the quantity is missing from the book; find it before posting this line"


class _BookedSeries(NamedTuple):
    """In the order of `Booking`'s fields, up to the lot."""

    venue: str
    code: str
    company: str
    isin: str
    kind: str
    expiry: str
    put_call: str
    strike: str
    version: str
    lot: str
    deliverable: str
    ticker: str


class _Move(NamedTuple):
    """One event for one account's position, whatever its size. It is all text, so that it sorts."""

    day: str
    #: How many events the position took before. Those of one day must be posted in order.
    turn: int
    account: str
    old: _BookedSeries
    side: str
    price: str
    #: Empty where the position is closed out.
    new: _BookedSeries | tuple[()]
    new_price: str
    payment: str
    notice: str
    event: str
    factor: str


_Entry = tuple[_Move, Decimal]


class Bookkeeper:
    """Pass it to `adjust_book` as `on_change`. Rows of one account, series, side and price are booked as one."""

    def __init__(self) -> None:
        self._quantities: dict[_Move, Decimal] = {}
        self._files: list[Path] = []
        self._cleanup = ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._cleanup.close()

    def __call__(self, change: RowChange) -> None:
        for quantity in _quantities(change):
            if quantity != 0 and (move := _move(change, quantity)):
                self._quantities[move] = self._quantities.get(move, 0) + (quantity or Decimal(0))
        if len(self._quantities) >= _MOVES_IN_MEMORY:
            self._spill()

    def bookings(self) -> Iterator[Booking]:
        """By date, account and series, whatever the order of the book's rows."""
        entries = heapq.merge(sorted(self._quantities.items()), *map(_entries_in, self._files))
        for _, same_series in groupby(entries, key=lambda entry: entry[0][:5]):
            for number, (move, parts) in enumerate(groupby(same_series, key=lambda entry: entry[0])):
                yield from _lines(move, sum(quantity for _, quantity in parts) or None, number)

    def _spill(self) -> None:
        folder = self._files[0].parent if self._files else self._cleanup.enter_context(tempfile.TemporaryDirectory())
        self._files.append(Path(folder, str(len(self._files))))
        entries = sorted(self._quantities.items())
        with self._files[-1].open("wb") as file:
            for start in range(0, len(entries), _MOVES_IN_A_PICKLE):
                pickle.dump(entries[start : start + _MOVES_IN_A_PICKLE], file)
        self._quantities.clear()


def _entries_in(path: Path) -> Iterator[_Entry]:
    with path.open("rb") as file:
        while file.peek(1):
            yield from pickle.load(file)


def _quantities(change: RowChange) -> Sequence[Decimal | None]:
    """An account that is kept gross has a long and a short position in one row, and both must be moved."""
    long, short = (change.cells.get(name, "") for name in ("long_quantity", "short_quantity"))
    if NUMBER.fullmatch(long) and NUMBER.fullmatch(short):
        return Decimal(long), -abs(Decimal(short))
    return (change.before.quantity,)


def _move(change: RowChange, quantity: Decimal | None) -> _Move | None:
    """None if the event leaves nothing to post."""
    record, before, after = change.record, change.before, change.after
    old, new = _series(change, before), _series(change, after)
    price, new_price = before.price, after.price
    if before.kind == "option" and price is not None:
        # The book's premium goes with the book's own lot, whatever events the row has taken since.
        lot = change.cells.get("lot", "")
        value = EXACT.multiply(price, Decimal(lot) if lot else before.lot)
        price, new_price = (
            EXACT.divide(value, each.lot).quantize(_PREMIUM_UNIT, None, EXACT) for each in (before, after)
        )
    if (old, price) == (new, new_price) and not (change.equalisation_payment or after.close_out_date):
        return None
    return _Move(
        day=shown(record.ex_date),
        turn=len(before.notices),
        account=change.cells.get("account", "").strip(),
        old=old,
        side="" if quantity is None else "long" if quantity > 0 else "short",
        price=_shortest(price),
        new=() if after.close_out_date else new,
        new_price=_shortest(new_price),
        payment=shown(change.equalisation_payment or None),
        notice=record.id,
        event=record.event_type or "",
        factor=shown(change.factor),
    )


def _series(change: RowChange, position: Position) -> _BookedSeries:
    company = position.company if change.before.names_a_stock else position.company or change.record.company
    return _BookedSeries(
        change.record.venue,
        position.code or "",
        company or "",
        position.isin or "",
        position.kind,
        change.cells.get("expiry", ""),
        position.put_call or (change.cells.get("put_call", "").strip() if position.kind == "option" else ""),
        _shortest(position.strike if position.kind == "option" else None),
        position.suffix or shown(position.version),
        _shortest(position.lot),
        position.deliverable or "",
        position.ticker or "",
    )


def _shortest(figure: Decimal | None) -> str:
    """44 and 44.00 are one strike, however tonight's export writes it."""
    return "" if figure is None else f"{figure.normalize(EXACT):f}"


def _lines(move: _Move, quantity: Decimal | None, number: int) -> Iterator[Booking]:
    """`number` tells apart the moves of one position that differ in price."""
    position_id = stable_id(move.account, *move.old, move.side)
    warnings = [_NO_QUANTITY] if quantity is None else []

    def line(
        action: BookingAction, series: _BookedSeries, change: Decimal | None, price: str, *identity: str, note: str = ""
    ) -> Booking:
        return Booking(
            stable_id(position_id, move.day, action, str(number), *identity),
            date.fromisoformat(move.day),
            action,
            move.account,
            *series[:7],
            strike=_figure(series.strike),
            version=series.version,
            lot=Decimal(series.lot),
            quantity=change,
            price=_figure(price),
            cash=None,
            deliverable=series.deliverable,
            notice=move.notice,
            event=move.event,
            factor=_figure(move.factor),
            ticker=series.ticker,
            position_id=position_id,
            note="; ".join(filter(None, [*warnings, note])),
        )

    if not move.new:
        note = "closed out at the venue's fair value, which exdate does not know"
        yield line("close", move.old, quantity and -quantity, "", "fair value", note=note)
        return
    yield line("close", move.old, quantity and -quantity, move.price)
    yield line("open", move.new, quantity, move.new_price, *move.new, _shortest(_figure(move.factor)))
    if payment := _figure(move.payment):
        note = f"equalisation payment of {move.payment} a contract, with its printed sign; confirm which side pays"
        cash = line("cash", move.old, None, "", _shortest(payment), note=note)
        yield cash._replace(cash=quantity and EXACT.multiply(payment, quantity))


def _figure(text: str) -> Decimal | None:
    return Decimal(text) if text else None
