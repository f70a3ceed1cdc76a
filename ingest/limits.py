"""The stated limits on one file. Beyond any of them the file is refused, quickly and by name."""

from ingest.document import UnreadableError

MEGABYTE = 1_000_000

MAX_FILE_BYTES = 100 * MEGABYTE
#: Text and HTML take many times their size in memory once parsed.
MAX_TEXT_BYTES = 10 * MEGABYTE
#: Held by whoever runs the reader in a worker process: a hang in a PDF library cannot be stopped from inside.
MAX_SECONDS = 60
#: Recognition stops here, so that the pages read so far are kept instead of being lost to MAX_SECONDS.
MAX_OCR_SECONDS = 45
MAX_PAGES = 1000
MAX_IMAGE_PIXELS = 80_000_000
MAX_HTML_DEPTH = 200
MAX_ARCHIVE_DEPTH = 10
MAX_ARCHIVE_MEMBERS = 100_000
MAX_ARCHIVE_BYTES = 1000 * MEGABYTE


def check_size(size: int, limit: int = MAX_FILE_BYTES, what: str = "file") -> None:
    if size > limit:
        raise UnreadableError(f"the {what} is too large: {size / MEGABYTE:.1f} MB, limit {limit // MEGABYTE} MB")


def check_pages(count: int) -> None:
    if count > MAX_PAGES:
        raise UnreadableError(f"the file has too many pages: {count}, limit {MAX_PAGES}")
