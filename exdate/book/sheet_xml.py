"""What calamine does not tell of a sheet: it reads an error as an empty cell, and a formula as whatever was saved.

The XML is searched as bytes, since parsing it a second time would take longer than all the rest of the work.
"""

import posixpath
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO, NamedTuple
from xml.etree.ElementTree import Element, fromstring
from zipfile import ZipFile

from exdate.book.source import UNCALCULATED

_BLOCK = 1 << 20
_ROW_END = re.compile(rb"</(\w+:|)row>")
_ERROR_TYPE = re.compile(rb"""t=["']e["']""")
_TEXT_TYPE = re.compile(rb"""t=["'](?:str|inlineStr)["']""")
_ADDRESS = re.compile(rb"""\sr=["']([A-Z]{1,3})([0-9]+)["']""")
_ARRAY = re.compile(rb"""\sref=["']([A-Z]{1,3})([0-9]+):([A-Z]{1,3})([0-9]+)["']""")
_VALUE = re.compile(rb"<(?:\w+:)?v(?:\s[^>]*)?>([^<]*)")
_COMMON_WIDTH = 26


class SheetPart(NamedTuple):
    name: str
    member: str
    #: The workbook asks to be calculated on opening. Programs that cannot calculate say so, and save 0 for a formula.
    is_uncalculated: bool


@dataclass
class SheetScan:
    #: By row and column, counted from 0, the text to put in place of calamine's.
    faults: defaultdict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    #: No value lies beyond these.
    height: int = 0
    width: int = _COMMON_WIDTH


def sheet_parts(archive: ZipFile) -> list[SheetPart]:
    workbook = fromstring(archive.read("xl/workbook.xml"))
    members = {
        link.attrib["Id"]: posixpath.normpath(posixpath.join("/xl", link.attrib["Target"])).lstrip("/")
        for link in fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        if link.attrib["Type"].endswith("/worksheet")
    }
    uncalculated = any(each.get("fullCalcOnLoad") in ("1", "true") for each in workbook.iterfind("{*}calcPr"))
    sheets = workbook.iterfind("{*}sheets/{*}sheet")
    return [
        SheetPart(each.attrib["name"], members[_link(each)], uncalculated) for each in sheets if _link(each) in members
    ]


def _link(sheet: Element) -> str:
    """The attribute's namespace differs between ordinary and Strict workbooks."""
    return next((value for name, value in sheet.items() if name.endswith("}id")), "")


def scan_sheet(archive: ZipFile, part: SheetPart) -> SheetScan:
    """Raises `ValueError` for a faulty cell that does not give its address."""
    found = SheetScan()
    with archive.open(part.member) as file:
        for prefix, xml in _whole_rows(file):
            _measure(found, prefix, xml)
            for match in _ERROR_TYPE.finditer(xml):
                tag, content = _cell_at(prefix, xml, match.start())
                if _ERROR_TYPE.search(tag):
                    _mark(found, tag, _value(content).decode(errors="replace") or "#N/A")
            for match in _formulas_without_value(prefix, or_zero=part.is_uncalculated).finditer(xml):
                tag, content = _cell_at(prefix, xml, match.start())
                # Empty text is a value like any other, if a spreadsheet worked it out.
                if part.is_uncalculated or not _TEXT_TYPE.search(tag):
                    _mark(found, tag, UNCALCULATED)
                    _mark_array(found, content)
    return found


def _whole_rows(file: IO[bytes]) -> Iterator[tuple[bytes, bytes]]:
    """Pieces of the XML that end with a row, each with the prefix of its tags: mostly none, sometimes `x:`."""
    rest = b""
    while block := file.read(_BLOCK):
        rest += block
        if end := _ROW_END.search(rest):
            rows, _, rest = rest.rpartition(end[0])
            yield end[1], rows


def _formulas_without_value(prefix: bytes, *, or_zero: bool) -> re.Pattern[bytes]:
    formula = rb"<%bf(?:\s[^>]*)?(?:/>|(?<!/)>[^<]*</%bf>)" % (prefix, prefix)
    value = rb"<%bv(?:\s[^>]*)?>" % prefix + (rb"(?!0(?:\.0*)?<)[^<]" if or_zero else rb"[^<]")
    return re.compile(rb"%b(?!\s*(?:%b|<%bis>))" % (formula, value, prefix))


def _measure(found: SheetScan, prefix: bytes, xml: bytes) -> None:
    last_value = max(xml.rfind(b"</%bv>" % prefix), xml.rfind(b"</%bis>" % prefix))
    if last_value >= 0 and (address := _ADDRESS.search(_cell_at(prefix, xml, last_value)[0])):
        found.height = max(found.height, int(address[2]))
    for letters in set(re.findall(rb'r="([A-Z]{2,3})[0-9]+"[^>/]*>', xml)):
        found.width = max(found.width, _column(letters) + 1)


def _cell_at(prefix: bytes, xml: bytes, offset: int) -> tuple[bytes, bytes]:
    """The opening tag and the content of the cell that `offset` lies in."""
    start = offset
    while (start := xml.rfind(b"<%bc" % prefix, 0, start)) >= 0 and xml[start + len(prefix) + 2] not in b" \t\r\n>":
        pass
    inside = xml.find(b">", start) + 1
    tag = xml[start:inside]
    return tag, b"" if tag.endswith(b"/>") else xml[inside : xml.find(b"</%bc>" % prefix, inside)]


def _value(content: bytes) -> bytes:
    value = _VALUE.search(content)
    return value[1] if value else b""


def _mark(found: SheetScan, tag: bytes, text: str) -> None:
    if not (address := _ADDRESS.search(tag)):
        raise ValueError(f"a cell without an address is {text}")
    row, column = int(address[2]) - 1, _column(address[1])
    found.faults[row][column] = text
    found.height = max(found.height, row + 1)


def _mark_array(found: SheetScan, content: bytes) -> None:
    """Only the first cell of an array holds its formula."""
    if b"array" in content and (area := _ARRAY.search(content)):
        columns = range(_column(area[1]), _column(area[3]) + 1)
        for row in range(int(area[2]) - 1, int(area[4])):
            found.faults[row] |= dict.fromkeys(columns, UNCALCULATED)


def _column(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + letter - ord("A") + 1
    return number - 1
