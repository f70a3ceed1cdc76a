"""Brings one source's folder up to date: read the listing, write down what is owed, then download it."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from pathlib import Path

from ingest.fetch.addresses import parse, resolve, stem_of, suffix_of, with_digest, within
from ingest.fetch.config import AddressList, Archive, Feed, Search, SourceConfig
from ingest.fetch.download import Download, digest_of, download, read_held, sweep, write_whole
from ingest.fetch.errors import FetchError, LastingError, SourceDownError, StateError
from ingest.fetch.listings import ListedLink
from ingest.fetch.paging import open_site, walk_listing
from ingest.fetch.schedule import failed, in_order, is_due, is_old_news, relisted, widened
from ingest.fetch.state import Item, State
from ingest.fetch.web import Client, Site


@dataclass
class SourceReport:
    """What one run did for one source."""

    name: str
    new: list[Path] = field(default_factory=list)
    changed: list[Path] = field(default_factory=list)
    unchanged: list[Path] = field(default_factory=list)
    #: A notice may have been missed: each needs a person.
    errors: list[str] = field(default_factory=list)
    #: What was left out knowingly.
    notes: list[str] = field(default_factory=list)


def mirror(
    client: Client,
    state: State,
    source: SourceConfig,
    folder: Path,
    *,
    since: date | None,
    open_files: Collection[Path],
    today: date,
) -> SourceReport:
    """Fetch `source` into `folder`, which bears its name. A failure ends up in the report and is made up next time."""
    report = SourceReport(folder.name)
    try:
        sweep(folder)
        items = state.items()
        spellings = {stem.lower(): stem for stem in items}
        run = _Mirroring(open_site(client, source), state, source, folder, today, report, items, spellings)
        run.fetch_due(run.read_listing(since), open_files)
    except (FetchError, StateError) as error:
        report.errors.append(str(error))
    return report


@dataclass(frozen=True)
class _Mirroring:
    site: Site
    state: State
    source: SourceConfig
    folder: Path
    today: date
    report: SourceReport
    items: dict[str, Item]
    #: For each stem in lower case, the spelling that was seen first.
    spellings: dict[str, str]

    @property
    def home(self) -> str:
        return self.source.site if isinstance(self.source, Archive | Search) else ""

    def read_listing(self, since: date | None) -> set[str]:
        """Write down the listing's entries, and give the stems of those within this run's dates."""
        recent = self.today - timedelta(days=self.source.lookback_days)
        coverage = widened(self.state.coverage(), since, recent)
        self.state.cover(coverage)
        start = since or coverage.unread_from
        complete = start <= coverage.unread_from
        listed: set[str] = set()
        known = set(self.items)
        for page in walk_listing(self.site, self.source, start, self.today):
            self.report.errors += [f"{page.address}: {error}" for error in page.errors]
            self.report.notes += [f"{page.address}: {note}" for note in page.notes]
            complete &= page.complete
            wanted = []
            for entry in page.entries:
                item = self._item(entry)
                day = entry.dated or date.max
                # A notice can be listed twice; its first and newest entry speaks for it.
                if item.stem not in listed and (item.stem in self.items or day >= (since or coverage.earliest)):
                    listed.add(item.stem)
                    if entry.content is None:
                        wanted.append(item)
                    else:
                        complete &= self._keep_inline(item, entry.content)
            self._save(relisted(self.items.get(item.stem), item) for item in wanted)
        if complete and isinstance(self.source, Feed) and known and known.isdisjoint(listed):
            self._report_gap(coverage.unread_from + timedelta(days=self.source.lookback_days), listed)
        if complete:
            self.state.cover(replace(coverage, unread_from=max(recent, coverage.earliest)))
        return {stem for stem in listed if (self.items[stem].dated or date.max) >= start}

    def _item(self, entry: ListedLink) -> Item:
        if entry.content is not None:
            return Item(with_digest("entry", entry.address), "", inline=True, dated=entry.dated, owed=False)
        address = within(self.home, entry.address)
        return Item(self._distinct(stem_of(address, self.source.page_key)), address, dated=entry.dated)

    def _distinct(self, stem: str) -> str:
        """On Windows and macOS, two names that differ only in case are one file."""
        is_own = stem in self.items or self.spellings.setdefault(stem.lower(), stem) == stem
        return stem if is_own else with_digest(stem, stem)

    def _keep_inline(self, item: Item, content: bytes) -> bool:
        """Save a notice that stands in the listing, and say whether that succeeded."""
        self._save([item])
        path = self.folder / f"{item.stem}.html"
        try:
            self._write(path, content, read_held(path))
        except FetchError as error:
            self.report.errors.append(str(error))
            return False
        return True

    def _report_gap(self, last_read: date, listed: set[str]) -> None:
        """A feed forgets its old entries, so what came and went during an outage can only be pointed out."""
        oldest = min((self.items[stem].dated or date.min for stem in listed), default=date.min)
        if (oldest - last_read).days > 1:
            self.report.errors.append(f"the feed starts on {oldest}: entries since {last_read} may have been missed")

    def fetch_due(self, listed: set[str], open_files: Collection[Path]) -> None:
        folder = self.folder.resolve()
        open_names = {path.name for path in open_files if path.parent.resolve() == folder}
        opened = [item for item in self.items.values() if item.file_name in open_names]
        urgent = {stem for item in opened for stem in (item.stem, item.page) if stem}
        attached: dict[str | None, list[str]] = {}
        for item in self.items.values():
            attached.setdefault(item.page, []).append(item.stem)
        scheduled = {item.page or item.stem for item in self.items.values() if is_due(item, self.source, self.today)}
        # An address that was taken off a list is no longer wanted.
        due = listed if isinstance(self.source, AddressList) else listed | urgent | scheduled
        items = (self.items[stem] for stem in due)
        for page in in_order((item for item in items if item.page is None and not item.inline), urgent):
            known = attached.get(page.stem, [])
            for stem in dict.fromkeys([*self._fetch(page, known), *known]):
                item = self.items[stem]
                if item.owed or (item.linked and (stem in urgent or not (self.folder / str(item.file_name)).exists())):
                    self._fetch(item, [])

    def _fetch(self, item: Item, attached: Collection[str]) -> list[str]:
        """Fetch one item, and give the stems of the attachments that its page now shows."""
        address = resolve(self.home, item.address)
        done = replace(item, owed=False, checked=self.today, failing_since=None)
        try:
            held = self._held(item)
            found = download(self.site, self.source, item, address, held)
            if found is not None:
                done = self._keep(done, address, found, held)
        except FetchError as error:
            self._fail(item, address, error)
            return []
        if found is None:
            self._save([done])
            self.report.unchanged.append(self.folder / str(item.file_name))
            return []
        attachments = self._attachments(item, found)
        dropped = [replace(self.items[stem], owed=False, linked=False) for stem in attached if stem not in attachments]
        # One transaction: validators saved without the attachments would hide them behind "not modified".
        self._save([done, *attachments.values(), *dropped])
        return list(attachments)

    def _keep(self, item: Item, address: str, found: Download, held: bytes | None) -> Item:
        path = self.folder / f"{item.stem}.{found.form}"
        if item.form is None:
            # A killed run, or a workspace that has since been lost, may have left the file.
            held = read_held(path)
        content = found.reply.body if held is None or found.is_news else held
        self._write(path, content, held)
        # A backfilled page is as old as its date; only an edit makes it recent again.
        edited = item.digest != digest_of(content) and (item.digest is not None or item.dated is None)
        return replace(
            item,
            form=found.form,
            digest=digest_of(content),
            redirected_to=None if found.reply.address == str(parse(address)) else found.reply.address,
            etag=found.reply.validator("etag"),
            modified=found.reply.validator("last-modified"),
            changed=self.today if edited else item.changed,
        )

    def _write(self, path: Path, content: bytes, held: bytes | None) -> None:
        if content == held:
            self.report.unchanged.append(path)
        else:
            write_whole(path, content)
            (self.report.new if held is None else self.report.changed).append(path)

    def _attachments(self, page: Item, found: Download) -> dict[str, Item]:
        items = {}
        for link in found.attachments:
            if suffix_of(link) in self.source.attachment_types:
                address = within(self.home, link)
                stem = self._distinct(f"{page.stem}-{stem_of(address, self.source.attachment_key)}")
                item = relisted(self.items.get(stem), Item(stem, address, page=page.stem))
                items[stem] = replace(item, owed=item.owed or found.is_news, linked=True)
            elif found.is_news:
                self.report.notes.append(f"{link}: not downloaded, as its type is not among attachment_types")
        return items

    def _fail(self, item: Item, address: str, error: FetchError) -> None:
        if isinstance(error, SourceDownError):
            self._save([failed(item, self.today, lasting=False)])
            raise SourceDownError(f"{address}: {error}")
        item = failed(item, self.today, lasting=isinstance(error, LastingError))
        self._save([item])
        if is_old_news(item, self.today):
            self.report.notes.append(f"{address}: {error} (since {item.failing_since})")
        else:
            self.report.errors.append(f"{address}: {error}")

    def _held(self, item: Item) -> bytes | None:
        return read_held(self.folder / item.file_name) if item.file_name else None

    def _save(self, items: Iterable[Item]) -> None:
        altered = {item.stem: item for item in items if item != self.items.get(item.stem)}
        self.state.save(altered.values())
        self.items.update(altered)
