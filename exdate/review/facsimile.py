"""A stored file as it looks, to stand beside a form. It is drawn in memory, since looking must write nothing."""

from base64 import b64encode
from functools import lru_cache
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

from exdate.reading.workers import map_isolated
from exdate.report.marked_text import text_of
from exdate.report.pictures import Picture, page_png, placed
from exdate.store.contents import original_in
from ingest.document import UnreadableError

#: Of a longer file, only the pages that hold evidence are drawn besides these.
_FIRST_PAGES = range(1, 9)
_SECONDS = 40


class Facsimile(NamedTuple):
    """Pictures by page, or else text. Neither, if the file is of no kind that can be shown."""

    pictures: dict[int, Picture]
    text: str


@lru_cache(maxsize=16)
def facsimile(workspace: Path, digest: str, pages: frozenset[int] = frozenset()) -> Facsimile:
    job = original_in(workspace, digest), sorted(pages.union(_FIRST_PAGES))
    [(pngs, text)] = map_isolated(_draw, [job], instead=lambda job, reason: ({}, ""), seconds=_SECONDS, workers=1)
    pictures = {page: placed(BytesIO(png), _inline(png)) for page, png in pngs.items()}
    return Facsimile({page: picture for page, picture in pictures.items() if picture}, text)


def _inline(png: bytes) -> str:
    return f"data:image/png;base64,{b64encode(png).decode()}"


def _draw(job: tuple[bytes, list[int]]) -> tuple[dict[int, bytes], str]:
    """Runs in a worker, since the file may be the very one that crashed the night's reader."""
    data, pages = job
    pngs = {}
    for page in pages:
        try:
            pngs[page] = page_png((data, page))
        except UnreadableError:
            break
    return pngs, "" if pngs else text_of(data)
