"""ISO's schemas, which lie outside the project."""

from functools import cache
from pathlib import Path

import pytest
from lxml import etree

SHARED = Path(__file__).parents[4] / "shared"


def validate(message):
    _schema(message.getroot().nsmap[None].rpartition(":")[2]).assertValid(message)


@cache
def _schema(name):
    if not (SHARED / "iso20022").is_dir():
        pytest.skip("the ISO 20022 schemas are not at hand")
    return etree.XMLSchema(file=str(SHARED / "iso20022" / f"{name}.xsd"))
