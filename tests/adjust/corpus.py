"""The corpus's notices that publish a factor, made ready so that their figures can be tried."""

import re
from datetime import date
from functools import cache
from pathlib import Path

import pytest

from exdate.reading.pipeline import read_notice

CORPUS = Path(__file__).parents[3] / "shared" / "corpus"
needs_corpus = pytest.mark.skipif(not CORPUS.is_dir(), reason="the corpus is not here")


@cache
def notices(folder):
    """By file name."""
    paths = sorted((CORPUS / folder).glob("*.txt"))
    found = ((path.name, record) for path in paths for record in read_notice(path.name, path.read_bytes()).records)
    return {name: _ready(name, record) for name, record in found if record.factor}


def _ready(name, record):
    # Some pages have lost their date. The file name has the year, which is enough to choose the rounding.
    ex_date = record.ex_date or date(int(re.search(r"\d{4}", name)[0]), 6, 1)
    return record.model_copy(update={"status": "ready", "ex_date": ex_date, "company": record.company or "Unnamed"})
