"""`exdate.parse`: files to results, in the caller's own process."""

import os
from pathlib import Path

from exdate.errors import ExdateError
from exdate.reading.batch import members_under, read_member
from exdate.result import Result


def parse(*paths: str | os.PathLike[str]) -> list[Result]:
    """One result for each file, archive member or file in a folder. Bad content is a `failed` result.

    Raises ExdateError for a path that does not exist.
    """
    if missing := [os.fspath(path) for path in paths if not Path(path).exists()]:
        raise ExdateError(f"no such file or folder: {', '.join(missing)}")
    return [read_member(member) for member in members_under([os.fspath(path) for path in paths], isolated=False)]
