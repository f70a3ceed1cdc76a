"""Positions that a program holds, through the same engine as a book."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from adjust.engine import Engine
from adjust.period import Period
from adjust.position import Outcome, Position
from exdate.book.wording import Wording
from normalise.linking.events import link_events
from normalise.record import Record


@dataclass(frozen=True)
class AdjustedPosition:
    """A position before and after. `after` can be passed in again: it takes only the events that are new to it."""

    before: Position
    after: Position
    status: Outcome
    needs_a_person: bool
    #: The change in the value of one contract that rounding caused.
    value_change: Decimal | None
    #: The part of a share that is settled in cash at exercise.
    cash_fraction: Decimal | None
    rule_references: tuple[str, ...]
    notes: tuple[str, ...]
    assumptions: tuple[str, ...]
    held_because: tuple[str, ...]
    #: The venue's amount for one contract, with its printed sign.
    equalisation_payment: Decimal | None = None
    #: For each event that was applied, how the stock was matched and what bears the terms out.
    matched_by: tuple[str, ...] = ()
    borne_out_by: tuple[str, ...] = ()


def adjust_positions(
    positions: Iterable[Position], records: Iterable[Record], *, through: date | None = None
) -> list[AdjustedPosition]:
    """Take each position through the events of `records`, up to `through` or the next trading day.

    As in `exdate adjust`, a position without `as_of` is not yet adjusted, and if no position names a stock, all are on
    the stock of the records.
    """
    positions, events = list(positions), link_events(records)
    period = Period(date.today(), through=through, single_notice=True)
    engine = Engine(events, period, tickers=lambda: {each.ticker.upper() for each in positions if each.ticker})
    wording = Wording(record for event in events for record in event.notices)
    names_stocks = any(position.names_a_stock for position in positions)

    def adjusted(position: Position) -> AdjustedPosition:
        course = engine.course(position, book_names_stocks=names_stocks)
        after, value_change = course.finish(position)
        return AdjustedPosition(
            position,
            after,
            course.outcome,
            course.needs_a_person,
            value_change,
            course.cash_fraction,
            rule_references=tuple(rule for step in course.steps for rule in step.record.rule_references),
            notes=tuple(map(wording, course.notes)),
            assumptions=tuple(wording(remark) for step in course.steps for remark in step.assumptions),
            held_because=tuple(wording(hold.remark) for hold in course.holds),
            equalisation_payment=course.equalisation_payment,
            matched_by=tuple(wording(step.matched_by) for step in course.steps if step.matched_by),
            borne_out_by=tuple(wording(step.borne_out_by) for step in course.steps if step.borne_out_by),
        )

    return [adjusted(position) for position in positions]
