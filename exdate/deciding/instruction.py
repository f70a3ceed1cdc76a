"""What an operator asks for, checked as far as that can be done without the workspace."""

import getpass
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from exdate.errors import ExdateError
from exdate.overview import SourceFile
from exdate.report.commands import PLACEHOLDERS

Action = Literal["amend", "accept", "reject", "undo", "acknowledge", "enter"]

#: A product's code or suffix may well be a word in capitals.
_CODES = ("code", "suffix")


class FieldError(ExdateError):
    """A value that cannot be taken. A form shows `complaint` beside the input for `path`."""

    def __init__(self, path: str, complaint: str) -> None:
        super().__init__(f"{path} {complaint}")
        self.path, self.complaint = path, complaint


@dataclass(frozen=True, kw_only=True)
class Instruction:
    """All of its actions take effect, or none."""

    #: The id of a notice or, for `enter`, the file that the event is entered for.
    subject: str | SourceFile
    actions: tuple[Action, ...]
    #: The values to set, by path. None clears one.
    changes: Mapping[str, str | None] = field(default_factory=dict)
    by: str
    why: str
    #: The operator stands by a factor that is far from what the terms allow.
    confirmed: bool = False
    #: The `Case.state` that the operator had before them. If it has changed since, nothing is decided.
    seen: str | None = None

    def __post_init__(self) -> None:
        for path, value in {**self.changes, "by": self.by, "why": self.why}.items():
            if value in PLACEHOLDERS and not path.endswith(_CODES):
                raise FieldError(path, f"is still the placeholder {value}; put your own words or figure in its place")
        if not self.why and self.actions != ("undo",):
            raise FieldError("why", "is missing: the record keeps it as evidence")
        if not self.by:
            raise FieldError("by", "is missing: the record keeps who decided")


def login() -> str:
    """Empty where the system cannot tell."""
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return ""
