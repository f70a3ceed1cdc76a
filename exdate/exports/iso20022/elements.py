"""Writing a message from nested dicts in the schema's order.

A list repeats its element, a name with slashes nests, and whatever is None is left out together with the parents that
it leaves empty.
"""

from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from lxml import etree
from stdnum import isin

from exdate.labels import printable
from normalise.display import shown

Tree = Mapping[str, object]

UNKNOWN_DATE = {"DtCd/Cd": "UKWN"}


class CurrencyAmount(NamedTuple):
    value: Decimal
    currency: str


def instrument(number: str | None, name: str | None) -> Tree:
    # The schema would let a wrong check digit, or no identification at all, pass.
    valid = isin.compact(number) if number and isin.is_valid(number) else None
    return {"ISIN": valid, "Desc": text(name, 140) or (None if valid else "Not identified in the notice")}


def text(words: str | None, length: int) -> str | None:
    return printable(words or "").strip()[:length] or None


def document(namespace: str, tree: Tree) -> bytes:
    root = etree.Element(f"{{{namespace}}}Document", nsmap={None: namespace})  # type: ignore[dict-item]
    _fill(root, tree)
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def _fill(parent: etree._Element, content: object) -> None:
    if isinstance(content, CurrencyAmount):
        parent.set("Ccy", content.currency)
        parent.text = shown(content.value)
    elif isinstance(content, Mapping):
        for path, value in content.items():
            name, _, below = path.partition("/")
            for item in value if isinstance(value, list) else [value]:
                child = etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, name))
                _fill(child, {below: item} if below else item)
                if not child.text and len(child) == 0:
                    parent.remove(child)
    else:
        parent.text = shown(content) or None
