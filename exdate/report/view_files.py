"""The file of each record's view. Its name is a hash of all that it shows, so a file that exists is up to date."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from exdate import labels
from exdate.overview import Alert, Notice
from exdate.reading.workers import core_count, map_isolated
from exdate.report import pictures
from exdate.report.marked_text import text_of
from exdate.report.record_view import Surroundings, record_view, relations, surroundings
from exdate.report.remedies import acknowledging, remedies, undoing
from exdate.report.side_files import SideFiles, fingerprint
from exdate.report.templates import on_disk
from normalise.findings import TEXT

if TYPE_CHECKING:
    from exdate.book.summary import BookSummary

#: Fewer views than this are rendered before workers would have started.
_WORTH_WORKERS = 300
_SECONDS_FOR_A_VIEW = 60


def write_views(
    notices: Sequence[Notice], alerts: Sequence[Alert], book: "BookSummary | None", home: Path, folder: SideFiles
) -> dict[str, str]:
    """The name of each view by record id. Pictures are drawn for open items first, then in the order given."""
    views = _Views(notices, alerts, book, home, folder)
    names = {notice.record.id: views.name(notice) for notice in notices}
    stale = [notice for notice in notices if not folder.has(names[notice.record.id])]
    pictures.draw_missing((notice.whole() for notice in sorted(stale, key=lambda it: not it.attention)), folder)
    for name, script in _rendered(views.drafts(stale, names), len(stale)):
        folder.add_script(name, script)
    for notice in notices:
        for name in (names[notice.record.id], *pictures.drawn(notice, folder)):
            folder.keep(name)
    return names


class _Draft(NamedTuple):
    name: str
    notice: Notice
    around: Surroundings
    drawn: dict[int, pictures.Picture | None]
    text: str


def _rendered(drafts: Iterable[_Draft], count: int) -> Iterator[tuple[str, str]]:
    if count < _WORTH_WORKERS or core_count() == 1:
        return map(_render, drafts)
    return map_isolated(_render, drafts, instead=lambda draft, reason: _render(draft), seconds=_SECONDS_FOR_A_VIEW)


def _render(draft: _Draft) -> tuple[str, str]:
    return draft.name, json.dumps(record_view(on_disk(), draft.notice, draft.around, draft.drawn, draft.text))


class _Views:
    def __init__(
        self,
        notices: Sequence[Notice],
        alerts: Sequence[Alert],
        book: "BookSummary | None",
        home: Path,
        folder: SideFiles,
    ) -> None:
        self._records = {notice.record.id: notice.record for notice in notices}
        self._digests = {notice.record.id: _digest(notice) for notice in notices}
        self._affected = book.affected if book else {}
        self._alerts: defaultdict[str, list[Alert]] = defaultdict(list)
        for alert in alerts:
            self._alerts[alert.notice].append(alert)
        self._home, self._folder = home, folder

    def name(self, notice: Notice, *, lacks_pictures: bool = False) -> str:
        """A view that still lacks pictures has another name, so the next run does not take it for done."""
        id = notice.record.id
        inputs = (
            (_edition(), str(self._home), self._digests[id], self._affected.get(id), self._alerts[id]),
            {**vars(notice), "record": None, "abridgement": None},
            [(relation, self._digests.get(other)) for other, relation in relations(notice).items()],
            (pictures.drawn(notice, self._folder), lacks_pictures),
        )
        return f"record-{fingerprint(repr(inputs))}.js"

    def drafts(self, notices: Iterable[Notice], names: dict[str, str]) -> Iterator[_Draft]:
        """The views that are still missing now that pictures are drawn. `names` is brought up to date."""
        for notice in (notice.whole() for notice in notices):
            pages = pictures.wanted(notice)
            name = self.name(notice, lacks_pictures=not all(map(self._folder.has, pages.values())))
            names[notice.record.id] = name
            if not self._folder.has(name):
                drawn = {page: pictures.picture(picture, self._folder) for page, picture in pages.items()}
                yield _Draft(name, notice, self._surroundings(notice), drawn, _text_to_show(notice))

    def _surroundings(self, notice: Notice) -> Surroundings:
        id, home = notice.record.id, self._home
        settling = remedies(notice, home) + ([acknowledging(id, home)] if self._alerts[id] else [])
        affected = self._affected.get(id)
        return surroundings(notice, self._records, affected, self._alerts[id], settling, undoing(notice, home))


def _text_to_show(notice: Notice) -> str:
    """Reading a file again takes time, so it is done only to show where a passage that was not understood stands."""
    is_wanted = any(item.field == TEXT and item.offset is not None for item in notice.record.evidence)
    return text_of(notice.sources[0].read()) if is_wanted and notice.sources else ""


def _digest(notice: Notice) -> str:
    return notice.abridgement.digest if notice.abridgement else fingerprint(notice.record.model_dump_json())


@cache
def _edition() -> str:
    """A hash of the code that renders a view, so that an upgrade renders them all again."""
    here = Path(__file__).parent
    paths = (Path(labels.__file__), *sorted(here.glob("*.py")), *sorted(here.glob("assets/*.html")))
    return fingerprint("".join(path.read_text("utf-8") for path in paths))
