"""Pictures of the PDF pages that hold evidence. Each is drawn once, in a worker, since PDFium can crash or hang."""

import time
from collections.abc import Iterable
from io import BytesIO
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from exdate.overview import Notice
from exdate.reading.workers import map_isolated
from exdate.report.side_files import SideFiles

#: Pixels to the point.
_SCALE = 2
_MARGIN = 16 * _SCALE
_SECONDS_FOR_A_PAGE = 20
#: A backfill must not hold up the night. What is left is drawn by later runs.
_SECONDS_FOR_A_RUN = 60


class Picture(NamedTuple):
    """The printed part of a page. Its place is in points, as the boxes of the evidence are."""

    address: str
    left: float
    top: float
    width: float
    height: float


def wanted(notice: Notice) -> dict[int, str]:
    """The name of the picture of each page that has a box."""
    pages = {item.page for item in notice.record.evidence if item.page and item.box and notice.sources}
    return {page: f"{_stem(notice)}-{page}.png" for page in sorted(pages)}


def drawn(notice: Notice, folder: SideFiles) -> list[str]:
    """The pictures of the notice's file that exist already. This works on a notice without its evidence."""
    return folder.family(_stem(notice)) if notice.sources else []


def _stem(notice: Notice) -> str:
    return f"page-{notice.sources[0].digest[:20]}"


def draw_missing(notices: Iterable[Notice], folder: SideFiles) -> None:
    """Draw in the order given. A page that cannot be drawn leaves an empty file, so that it is not tried again."""
    missing = {
        name: (notice.sources[0], page)
        for notice in notices
        for page, name in wanted(notice).items()
        if not folder.has(name)
    }
    if not missing:
        return
    deadline = time.monotonic() + _SECONDS_FOR_A_RUN
    in_time = takewhile(lambda _: time.monotonic() < deadline, missing.values())
    jobs = ((source.read(), page) for source, page in in_time)
    pngs = map_isolated(page_png, jobs, instead=lambda job, reason: b"", seconds=_SECONDS_FOR_A_PAGE)
    for png, name in zip(pngs, missing, strict=False):
        folder.add(name, png)


def picture(name: str, folder: SideFiles) -> Picture | None:
    """None for a page that is not drawn."""
    return placed(folder.path / name, f"{folder.path.name}/{name}")


def placed(png: Path | BytesIO, address: str) -> Picture | None:
    """Where on its page a picture from `page_png` belongs. None if it is no such picture."""
    from PIL import Image

    try:
        with Image.open(png, formats=["PNG"]) as image:
            pixels = (int(image.info["left"]), int(image.info["top"]), *image.size)
    except (OSError, KeyError):
        return None
    return Picture(address, *(length / _SCALE for length in pixels))


def page_png(job: tuple[bytes, int]) -> bytes:
    """Of a file's bytes and the number of a page. It runs in a worker."""
    from PIL.PngImagePlugin import PngInfo

    from ingest.pdf.render import page_image

    # Sixteen greys keep print legible in half the space of 256. White becomes 0, which `getbbox` takes for blank.
    page = page_image(*job, _SCALE).convert("L").point(lambda grey: round((255 - grey) / 17))
    left, top, right, bottom = page.getbbox() or (0, 0, *page.size)
    # The blank margins go, so that the print shows larger, but a page with one short line must not be blown up.
    left, right = min(left - _MARGIN, page.width // 10), max(right + _MARGIN, page.width * 9 // 10)
    top, bottom = top - _MARGIN, bottom + _MARGIN
    image = page.crop((left, top, right, bottom))
    image.putpalette([255 - 17 * step for step in range(16) for _ in "rgb"])
    origin, png = PngInfo(), BytesIO()
    origin.add_text("left", str(left))
    origin.add_text("top", str(top))
    image.save(png, "PNG", bits=4, compress_level=3, pnginfo=origin)
    return png.getvalue()
