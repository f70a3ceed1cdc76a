"""The differences between two books."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from adjust.history import History
from exdate.book.cells import WITH_SIDE
from exdate.book.opening import Book
from exdate.reconciling.causes import Cause, Party, Suspicions
from exdate.reconciling.comparison import Comparison
from exdate.reconciling.disagreeing import disagreeing
from exdate.reconciling.holdings import HeldSeries, Holdings, Unreadable
from exdate.reconciling.identity import isin_of
from exdate.reconciling.pairing import Counterparts, pairs
from normalise.display import shown
from normalise.record import Record
from normalise.stocks import Stock

#: Prices are not compared, so a book needs none.
REQUIRED = (("kind", "put_call"), ("lot",))


class Break(NamedTuple):
    """A line of the output."""

    #: Some of strike, lot, version, quantity and isin; or one of only_ours, only_theirs, closed_out and unreadable.
    differs: str
    explanation: str = ""
    #: The book that the explanation puts in the wrong, or that cannot be read.
    side: str = ""
    notice: str = ""
    factor: str = ""
    account: str = ""
    venue: str = ""
    code: str = ""
    company: str = ""
    isin: str = ""
    kind: str = ""
    expiry: str = ""
    put_call: str = ""
    our_strike: str = ""
    their_strike: str = ""
    our_lot: str = ""
    their_lot: str = ""
    our_version: str = ""
    their_version: str = ""
    our_quantity: str = ""
    their_quantity: str = ""
    our_row: str = ""
    their_row: str = ""
    note: str = ""


class Reconciliation:
    """Reads both books. Raises `ExdateError` if one cannot be read."""

    def __init__(
        self,
        ours: Book,
        theirs: Book,
        records: Sequence[Record] = (),
        history: History | None = None,
        listings: Sequence[Stock] = (),
    ) -> None:
        """`records` and `history` explain the breaks that our book's own columns cannot."""
        named = (Stock.described(record.company, record.isin) for record in records if record.company and record.isin)
        self.comparison = Comparison(ours, theirs, [*listings, *named])
        self.ours, self.theirs = Holdings(ours, self.comparison), Holdings(theirs, self.comparison)
        self._suspicions = Suspicions(records, history or History())
        self._line = lru_cache(maxsize=1 << 16)(self._new_line)

    def breaks(self) -> Iterator[Break]:
        """The rows that cannot be read, and then the differences by account."""
        yield from (_unreadable(row, "ours") for row in self.ours.unreadable)
        yield from (_unreadable(row, "theirs") for row in self.theirs.unreadable)
        for ours, theirs in disagreeing(self.ours, self.theirs, self.comparison):
            yield from filter(None, map(self._break, pairs(ours, theirs, self._suspicions)))

    def _break(self, pair: Counterparts) -> Break | None:
        ours, theirs, cause = pair
        same_quantity = bool(ours and theirs and ours.quantity == theirs.quantity)
        if not (line := self._line(ours and ours.series, theirs and theirs.series, cause, same_quantity)):
            return None
        return line._replace(
            account=ours.account if ours else theirs.account if theirs else "",
            our_quantity=shown(ours and ours.quantity),
            their_quantity=shown(theirs and theirs.quantity),
            our_row=str(ours.row) if ours else "",
            their_row=str(theirs.row) if theirs else "",
        )

    def _new_line(
        self, ours: HeldSeries | None, theirs: HeldSeries | None, cause: Cause | None, same_quantity: bool
    ) -> Break | None:
        """A break without its account, quantities and rows. None if the two agree after all."""
        if ours and (closed := ours.product.now.close_out_date):
            if not theirs or (theirs.product.now.as_of and theirs.product.now.as_of < closed):
                return None
            cause = Cause("not_adjusted", "theirs", ours.product.now.notices[-1], None)
            return _described("closed_out", ours, theirs, cause, f"closed out at fair value on {closed}")
        if not (ours and theirs):
            return _described("only_ours" if ours else "only_theirs", ours, theirs, cause, "")
        if differs := "; ".join(self._differences(ours, theirs, same_quantity)):
            return _described(differs, ours, theirs, cause, "" if cause else _implied_factor(ours, theirs))
        return None

    def _differences(self, ours: HeldSeries, theirs: HeldSeries, same_quantity: bool) -> Iterator[str]:
        mine, other = ours.product.now, theirs.product.now
        if ours.terms.strike != theirs.terms.strike:
            yield "strike"
        if ours.terms.lot != theirs.terms.lot:
            yield "lot"
        versions = (ours.terms.version, theirs.terms.version)
        if "version" in self.comparison.shared and all(versions) and versions[0] != versions[1]:
            yield "version"
        if not same_quantity:
            yield "quantity"
        if mine.isin and other.isin and isin_of(mine) != isin_of(other):
            yield "isin"


def _described(
    differs: str, ours: HeldSeries | None, theirs: HeldSeries | None, cause: Cause | None, note: str
) -> Break:
    both = [each for each in (ours, theirs) if each]
    first, last = both[0].product.now, both[-1].product.now
    held = f"our row is held: {ours.product.held_because}" if ours and ours.product.held_because else ""
    mistake, side, notice, factor = map(shown, cause or [None] * 4)
    return Break(
        differs,
        mistake,
        side,
        notice,
        factor,
        venue=first.venue or last.venue or "",
        code=first.code or last.code or first.ticker or last.ticker or "",
        company=first.company or last.company or "",
        isin=first.isin or last.isin or "",
        kind=first.kind,
        expiry=both[0].expiry,
        put_call=both[0].put_call,
        **_figures("our", ours),
        **_figures("their", theirs),
        note="; ".join(filter(None, (note, held))),
    )


def _figures(whose: str, series: HeldSeries | None) -> dict[str, str]:
    figures = series.terms._asdict() if series else {}
    return {f"{whose}_{name}": shown(figure) for name, figure in figures.items()}


def _implied_factor(ours: HeldSeries, theirs: HeldSeries) -> str:
    """A lead for a break that no known factor explains."""
    if not ours.product.now.factors or theirs.terms.lot in (ours.terms.lot, ours.original.lot):
        return ""
    factor = (ours.original.lot / theirs.terms.lot).quantize(Decimal("1e-6"))
    return f"their lot implies a factor of about {factor.normalize():f}"


def _unreadable(row: Unreadable, side: Party) -> Break:
    own = "our" if side == "ours" else "their"
    described = {name: row.cells[name] for name in ("account", "venue", "code", "company", "isin", "kind", "expiry")}
    figures = {f"{own}_{name}": row.cells[name] for name in ("strike", "lot", "version")}
    figures[f"{own}_quantity"] = row.cells["quantity"].partition(WITH_SIDE)[0]
    return Break("unreadable", side=side, note=row.problem, **described, **figures, **{f"{own}_row": str(row.row)})
