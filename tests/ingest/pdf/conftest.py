from functools import partial

import pytest

from ingest import readers


@pytest.fixture(params=[False, True], ids=["pdfium", "pdfplumber"])
def read(request):
    """Both readings must get past every trap."""
    return partial(readers.read, careful=request.param)
