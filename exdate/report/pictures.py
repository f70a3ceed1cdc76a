"""Pictures of the PDF pages that hold evidence. Each is drawn once, in a worker, since PDFium can crash or hang."""

import struct
import time
from collections.abc import Iterable
from io import BytesIO
from itertools import takewhile
from typing import NamedTuple

from exdate.overview import Notice
from exdate.report.folder import Folder

#: Pixels to the point.
_SCALE = 2
_SECONDS_FOR_A_PAGE = 20
#: A backfill must not hold up the night. What is left is drawn by later runs.
_SECONDS_FOR_A_RUN = 60


class Picture(NamedTuple):
    """Its size is in points, as the boxes of the evidence are."""

    address: str
    width: float
    height: float


def wanted(notice: Notice) -> dict[int, str]:
    """The name of the picture of each page that has a box."""
    pages = {item.page for item in notice.record.evidence if item.page and item.box and notice.sources}
    return {page: f"page-{notice.sources[0].digest[:20]}-{page}.png" for page in sorted(pages)}


def draw_missing(notices: Iterable[Notice], folder: Folder) -> None:
    """Draw in the order given. A page that cannot be drawn leaves an empty file, so that it is not tried again."""
    missing = {
        name: (notice.sources[0], page)
        for notice in notices
        for page, name in wanted(notice).items()
        if not folder.keep(name)
    }
    if not missing:
        return
    from exdate.workers import map_isolated

    deadline = time.monotonic() + _SECONDS_FOR_A_RUN
    in_time = takewhile(lambda _: time.monotonic() < deadline, missing.values())
    jobs = ((source.read(), page) for source, page in in_time)
    drawn = map_isolated(_png, jobs, instead=lambda job, reason: b"", seconds=_SECONDS_FOR_A_PAGE)
    for png, name in zip(drawn, missing, strict=False):
        folder.add(name, png)


def picture(name: str, folder: Folder) -> Picture | None:
    """None for a page that is not drawn."""
    try:
        with (folder.path / name).open("rb") as png:
            width, height = struct.unpack(">16xII", png.read(24))
    except (FileNotFoundError, struct.error):
        return None
    return Picture(f"{folder.path.name}/{name}", width / _SCALE, height / _SCALE)


def _png(job: tuple[bytes, int]) -> bytes:
    from ingest.pdf.render import page_image

    # Sixteen greys keep print legible, leave colour to the boxes, and take half the space of 256.
    image = page_image(*job, _SCALE).convert("L").point(lambda grey: (grey + 8) // 17)
    image.putpalette([17 * step for step in range(16) for _ in "rgb"])
    png = BytesIO()
    image.save(png, "PNG", bits=4, compress_level=3)
    return png.getvalue()
