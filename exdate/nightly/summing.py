"""What is new, changed, due and in need of a person."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from typing import get_args

from exdate.labels import counted
from exdate.nightly.publishing import POSITIONS, Booking
from exdate.reading.batch import printable_name
from exdate.store.database import Store
from exdate.store.folder import failed_files
from exdate.store.notices import Brief
from exdate.store.runs import Need, Summary
from exdate.workspace.attention import attention, is_due
from normalise.record import Status

#: The adjusted book gives the reason on every row.
_REASONS = 3


def with_standing(
    summary: Summary, store: Store, briefs: Sequence[Brief], booking: Booking | None, today: date
) -> Summary:
    """A run's news, together with how the notices, the files and the book now stand."""
    needs = (
        *(need for need in summary.needs_a_person if need.kind == "source"),
        *(_book_needs(booking) if booking else ()),
        *(
            Need(kind="notice", subject=brief.id, reason="; ".join(reasons))
            for brief in briefs
            if (reasons := attention(brief, today))
        ),
        *(Need(kind="file", subject=file.name, reason=file.reason) for file in failed_files(store)),
    )
    statuses = Counter(brief.status for brief in briefs)
    book = booking.summary if booking else None
    standing = {
        "exit_status": 2 if booking and booking.error else int(bool(needs)),
        "records": {status: statuses[status] for status in get_args(Status)},
        "due": tuple(brief.id for brief in briefs if is_due(brief, today)),
        "needs_a_person": needs,
        "positions": {"rows": book.rows, "adjusted": book.adjusted, "held": book.held} if book else None,
    }
    return summary.model_copy(update=standing)


def _book_needs(booking: Booking) -> Iterator[Need]:
    name = printable_name(booking.book.path.name)
    if booking.error:
        yield Need(kind="positions", subject=name, reason=printable_name(booking.error))
    elif book := booking.summary:
        for count, fate, reasons in (
            (book.held, "held back", book.reasons),
            (book.uncompared, "not compared with a notice that is due", book.uncompared_reasons),
        ):
            if count:
                rows = f"{count:,} of {counted(book.rows, 'row')} {'was' if count == 1 else 'were'} {fate}"
                rest = [f"and {len(reasons) - _REASONS:,} more in {POSITIONS}"] if len(reasons) > _REASONS else []
                yield Need(kind="positions", subject=name, reason="; ".join((rows, *reasons[:_REASONS], *rest)))
