"""One run, from the fetch to the entry in the log."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING

from exdate.errors import ExdateError
from exdate.files import remove_drafts
from exdate.nightly.adjusting import BookPlan
from exdate.nightly.following import follow_folder
from exdate.nightly.intake import Intake, Progress, take_in
from exdate.nightly.publishing import Outputs
from exdate.nightly.settling import is_settled, settle
from exdate.nightly.summing import Night, publish
from exdate.nightly.telling import note_beginning, post_news
from exdate.notify.delivery import deliver
from exdate.parser_version import PARSER_VERSION
from exdate.store import notices
from exdate.store.contents import drop_past_failures
from exdate.store.database import Store, open_store, set_setting, setting, transaction
from exdate.store.folder import outcome_counts, replace_entries, set_unfinished
from exdate.store.runs import log_run
from exdate.store.stocks import keep_stocks
from exdate.summary import Need, Summary
from exdate.workspace.attention import open_sources
from exdate.workspace.lock import locked
from normalise.stocks import Stock

if TYPE_CHECKING:
    from exdate.book.prices import Price
    from ingest.fetch.mirror import SourceReport

#: The settings that hold a digest of what the notices were last worked out with.
_LAST_PRICES, _LAST_STOCKS = "prices", "stocks_digest"


@dataclass(frozen=True)
class Request:
    folder: Path
    workspace: Path
    book: BookPlan | None = None
    prices: Path | None = None
    fetch: tuple[str, ...] = ()
    since: date | None = None
    config: Path | None = None
    workers: int | None = None
    products: Path | None = None
    #: Of the prices and the product list. The book has its own.
    encoding: str | None = None
    #: The desk's aliases.
    stocks: tuple[Stock, ...] = ()
    notify: tuple[str, ...] = field(default=(), repr=False)

    @property
    def inputs(self) -> list[Path]:
        """The files that are named beside the folder."""
        return [path for path in (self.book.path if self.book else None, self.prices, self.products) if path]


def clock() -> datetime:
    return datetime.now().astimezone().replace(microsecond=0)


def run(
    request: Request,
    *,
    progress: Progress = lambda done, total: None,
    tell: Callable[[str], None] = lambda message: None,
    now: datetime | None = None,
) -> Night:
    _refuse_impossible(request)
    workspace = request.workspace
    with locked(workspace, tell), open_store(workspace, create=True) as store:
        now = now or clock()
        earlier_failure = note_beginning(store, now) if request.notify else []
        remove_drafts(workspace)
        night = publish(store, workspace, _gather(store, request, now, progress, tell), request.book, now)
        with transaction(store):
            notices.mark_reported(store)
            log_run(store, night.summary)
            if request.notify:
                post_news(store, workspace, night.summary, night.briefs, earlier_failure)
        if request.notify and (undelivered := deliver(store, request.notify, tell)):
            night = replace(night, summary=night.summary.model_copy(update={"undelivered": undelivered}))
            Outputs(store, workspace).write_summary(night.summary)
    return night


def _gather(store: Store, request: Request, now: datetime, progress: Progress, tell: Callable[[str], None]) -> Summary:
    """Fetch, read and settle. Gives what is new."""
    reports = _fetch(store, request, now.date()) if request.fetch else []
    for note in _notes(reports):
        tell(note)
    own = [request.workspace, *request.inputs, *filter(None, [request.config])]
    intake = take_in(store, request.folder, PARSER_VERSION, leave_out=own, workers=request.workers, progress=progress)
    progress(1, 1)
    for name in intake.unfinished:
        tell(f"{name} is still being written; the next run will read it.")
    prices = _prices(request)
    _record(store, intake, request, prices, now)
    if prices:
        _tell_unused(store, prices, tell)
    return _news(store, intake, reports, now)


def _refuse_impossible(request: Request) -> None:
    folder, workspace = request.folder, request.workspace
    if not folder.exists() and not request.fetch:
        raise ExdateError(f"{folder} does not exist")
    if folder.is_dir() and not os.access(folder, os.R_OK | os.X_OK):
        raise ExdateError(f"{folder} cannot be read: permission denied")
    if request.fetch and folder.is_file():
        raise ExdateError(f"{folder} is a file, and --fetch needs a folder to download into")
    if folder.resolve() == workspace.resolve():
        raise ExdateError(f"{folder} cannot be both the input and the workspace; name another --workspace")
    for path in request.inputs:
        if path.is_dir() or not path.exists():
            raise ExdateError(f"{path} is a folder, not a file" if path.is_dir() else f"{path} does not exist")


def _fetch(store: Store, request: Request, today: date) -> "list[SourceReport]":
    from exdate.fetching import fetch_sources

    folder = request.folder
    open_files = [folder / name for name in open_sources(store, today)]
    reports = fetch_sources(
        request.fetch,
        folder,
        request.workspace,
        config=request.config,
        since=request.since,
        open_files=open_files,
        today=today,
    )
    folder.mkdir(parents=True, exist_ok=True)
    return reports


def _notes(reports: "Sequence[SourceReport]") -> tuple[str, ...]:
    return tuple(f"{report.name}: {note}" for report in reports for note in report.notes)


def _prices(request: Request) -> "list[Price]":
    if not request.prices:
        return []
    from exdate.book.prices import read_prices

    return read_prices(request.prices, request.encoding)


def _record(store: Store, intake: Intake, request: Request, prices: "Sequence[Price]", now: datetime) -> None:
    """The one transaction in which a run changes what the workspace says."""
    digest = sha256(ascii(prices).encode()).hexdigest() if prices else None
    with transaction(store):
        set_unfinished(store, intake.unfinished, now)
        stocks_changed = _follow_stocks(store, request)
        files_changed = replace_entries(store, intake.entries, intake.gone)
        if files_changed:
            drop_past_failures(store)
        forms_changed = files_changed and follow_folder(store)
        prices_changed = digest not in (None, setting(store, _LAST_PRICES))
        if forms_changed or stocks_changed or prices_changed or not is_settled(store):
            settle(store, now, prices)
            set_setting(store, _LAST_PRICES, digest or "")


def _follow_stocks(store: Store, request: Request) -> bool:
    """Keep the product list and the aliases. Tells whether they differ from the last run's."""
    aliases = [(sorted(stock.names), sorted(stock.isins)) for stock in request.stocks]
    source = (request.products.read_bytes() if request.products else b"") + ascii((aliases, request.encoding)).encode()
    digest = sha256(source).hexdigest()
    if digest == setting(store, _LAST_STOCKS) and is_settled(store):
        return False
    from exdate.book.product_list import read_products

    keep_stocks(
        store, (*(read_products(request.products, request.encoding) if request.products else ()), *request.stocks)
    )
    set_setting(store, _LAST_STOCKS, digest)
    return True


def _tell_unused(store: Store, prices: "Sequence[Price]", tell: Callable[[str], None]) -> None:
    from exdate.nightly.pricing import unused

    for message in unused(store, prices):
        tell(message)


def _news(store: Store, intake: Intake, reports: "Sequence[SourceReport]", now: datetime) -> Summary:
    new, changed, removed = notices.unreported(store)
    return Summary(
        at=now,
        exit_status=0,
        files=outcome_counts(store) | {"unfinished": len(intake.unfinished), "read": intake.read},
        records={},
        new=tuple(new),
        changed=changed,
        removed=tuple(removed),
        needs_a_person=tuple(
            Need(kind="source", subject=report.name, reason=error, code="fetch", instances=(str(number),))
            for report in reports
            for number, error in enumerate(report.errors)
        ),
        sources={
            report.name: {kind: len(getattr(report, kind)) for kind in ("new", "changed", "unchanged")}
            for report in reports
        },
        source_notes=_notes(reports),
    )
