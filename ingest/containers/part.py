"""What a container is made of."""

from typing import NamedTuple

from ingest.document import UnreadableError


class Part(NamedTuple):
    """A file inside another: its bytes, or why they cannot be had."""

    #: Empty for the container itself, where it has text of its own, as a mail and a PDF do.
    name: str
    content: bytes | UnreadableError
