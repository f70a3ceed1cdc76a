"""The lines that put right what was booked, after a notice has changed."""

from collections.abc import Hashable, Iterable, Sequence

from exdate.book.bookings import Booking, BookingAction, stable_id

_OPPOSITE: dict[BookingAction, BookingAction] = {"close": "open", "open": "close", "cash": "cash"}


def standing(made: Sequence[Booking]) -> list[Booking]:
    """The lines that have not been taken back. One that is listed twice was posted once."""
    taken_back = {line.reverses for line in made}
    return list({line.id: line for line in made if not line.reverses and line.id not in taken_back}.values())


def mending(made: Sequence[Booking], due: Iterable[Booking]) -> list[Booking]:
    """What to post on top of `made` so that `due` stands: first the reversals, last line first, then the new lines.

    `made` may include earlier mending. For an event that is cancelled, nothing is due.
    """
    wrong = {line.id: line for line in standing(made)}
    by_effect: dict[Hashable, list[str]] = {}
    for line in wrong.values():
        by_effect.setdefault(_effect(line), []).append(line.id)
    used = {line.id for line in made}
    missing = []
    for line in due:
        if alike := by_effect.get(_effect(line)):
            del wrong[alike.pop()]
        else:
            missing.append(_with_unused_id(line, used))
    return [*map(_reversal, reversed(wrong.values())), *missing]


def _effect(line: Booking) -> Hashable:
    """What a line does to an account. Which notice asked for it makes no difference."""
    return line._replace(id="", notice="", event="", factor=None, position_id="", note="")


def _reversal(line: Booking) -> Booking:
    return line._replace(
        id=stable_id("reversal", line.id),
        action=_OPPOSITE[line.action],
        quantity=line.quantity and -line.quantity,
        cash=line.cash and -line.cash,
        reverses=line.id,
        note=f"takes back {line.id}",
    )


def _with_unused_id(line: Booking, used: set[str]) -> Booking:
    """A line that is posted again after its reversal must not look like one that is posted twice."""
    while line.id in used:
        line = line._replace(id=stable_id("again", line.id))
    return line
