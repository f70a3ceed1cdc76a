"""What a venue's parser offers."""

from collections.abc import Callable
from typing import NamedTuple

from normalise.claims import Claims
from parsers.text.notice import NoticeText

#: Fewer characters than this on a first page make it a cover, which tells nothing about the rest.
TELLING_PAGE = 400


class Unrelated(NamedTuple):
    """The document adjusts no contract."""

    reason: str


class UnsupportedError(Exception):
    """The document looks like an adjustment notice, but in a format that no parser reads."""


class VenueParser(NamedTuple):
    #: Where the venue's masthead stands in a flat text, if it does.
    masthead: Callable[[str], int | None]
    #: Whether a text without any masthead is in the venue's own wording of an adjustment.
    sounds_like: Callable[[str], bool]
    #: Why a first page with the masthead rules out an adjustment, if it does.
    dismiss: Callable[[str], Unrelated | None]
    #: The statements about each company or class of share that the notice adjusts.
    read: Callable[[NoticeText], list[Claims] | Unrelated]
