"""What a run has to tell the desk."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from hashlib import sha256
from pathlib import Path

from exdate.brief import Brief
from exdate.errors import ExdateError
from exdate.files import REPORT
from exdate.labels import counted
from exdate.nightly.needs import listed
from exdate.notify.delivery import deliver, deliver_unrecorded
from exdate.notify.news import News, message_of, post_further, post_standing
from exdate.overview import DeskDay
from exdate.settings import addresses_to_notify
from exdate.store.database import Store, open_store, set_setting, setting, transaction
from exdate.store.runs import desk_day
from exdate.summary import Need, Summary
from exdate.workspace.lock import locked
from normalise.display import shown

#: The setting that holds when a run began, until it has posted its news or its failure.
_BEGUN = "run_begun"


def note_beginning(store: Store, now: datetime) -> list[News]:
    """Gives the news of an earlier run that was killed, and so could not tell of that itself."""
    begun = setting(store, _BEGUN)
    if not begun:
        set_setting(store, _BEGUN, f"{now:%Y-%m-%d %H:%M}")
        return []
    line = f"The run of {begun} was stopped before it finished. This run has done its work."
    return [News("failure", (f"stopped {begun}",), (line,))]


def post_news(store: Store, workspace: Path, summary: Summary, briefs: Sequence[Brief], more: Sequence[News]) -> None:
    """The caller holds the transaction that logs the run."""
    by_id, day = {brief.id: brief for brief in briefs}, desk_day(store)
    news = [*more, *(_of_need(need, by_id.get(need.subject)) for need in summary.needs_a_person)]
    if day:
        news += (_going_ex(by_id[id], day) for id in day.going_ex)
    post_standing(store, news, summary.at.date(), str((workspace / REPORT).absolute()))
    set_setting(store, _BEGUN, "")


def _of_need(need: Need, brief: Brief | None) -> News:
    about = "" if need.kind == "alert" else need.subject  # An alert keeps its number when its notice is superseded.
    keys = tuple(f"{need.kind} {need.code} {about} {instance}" for instance in need.instances)
    subject = f"{brief.title}, {brief.id}" if brief and need.kind == "notice" else need.subject
    return News("person", keys, (f"{subject}: {need.headline}", *need.details))


def _going_ex(brief: Brief, day: DeskDay) -> News:
    factor = f"factor {shown(brief.factor)}" if brief.factor else None
    standing = {"pending": "not yet complete", "review": "in review"}.get(brief.status)
    facts = ", ".join(filter(None, (counted(day.going_ex[brief.id], "row"), f"ex {brief.ex_date}", factor, standing)))
    bookings = [line for line in day.tomorrow.first if line["notice"] == brief.id]
    lines = [f"{brief.title}, {brief.id}: {facts}", *listed(bookings, len(bookings))]
    if day.tomorrow.count > len(day.tomorrow.first):
        lines.append(f"  The next trading day has {counted(day.tomorrow.count, 'booking')} in all.")
    return News("going_ex", (f"ex {brief.id} {brief.ex_date} {brief.factor} {brief.status}",), tuple(lines))


@contextmanager
def telling_of_failure(workspace: Path, now: datetime, tell: Callable[[str], None]) -> Iterator[None]:
    """Whatever stops the block is sent to the desk, and raised again."""
    try:
        yield
    except Exception as error:
        if addresses := addresses_to_notify(workspace):
            _tell_of(error, workspace, addresses, now, tell)
        raise


def _tell_of(
    error: Exception, workspace: Path, addresses: Sequence[str], now: datetime, tell: Callable[[str], None]
) -> None:
    cause = str(error) if isinstance(error, ExdateError | OSError) else f"internal error ({type(error).__name__})"
    key = f"failure {sha256(ascii(cause).encode()).hexdigest()}"
    news = News("failure", (key,), (cause, f"The outputs in {workspace.absolute()} may be from an earlier run."))
    is_posted = False
    try:
        with locked(workspace, patience=0), open_store(workspace, create=True) as store:
            with transaction(store):
                post_further(store, news, now.date())
                set_setting(store, _BEGUN, "")
            is_posted = True
            deliver(store, addresses, tell)
    except ExdateError:
        if not is_posted:
            deliver_unrecorded(message_of([news], now.date()), addresses, tell)
