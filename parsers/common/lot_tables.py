"""A table with a row for each product, which ends in its old and its new lot."""

from normalise.claims import Claims, Lot
from normalise.figures import read_count
from parsers.common.column_headings import AFTER, BEFORE
from parsers.common.named_events import kinds_in
from parsers.patterns import Pattern
from parsers.text.notice import NoticeText, Span

_LOT = r"(?:lotto|lot(?: size)?|contract size|kontraktgrö(?:ß|ss)e)"
#: `Lot before | Lot after`, `Old lot | New lot`
_HEADER = Pattern(rf"\b(?:{_LOT} {BEFORE}[ |]+{_LOT} {AFTER}|{BEFORE} {_LOT}[ |]+{AFTER} {_LOT})(?=[ |]+\p{{L}})")
#: `LUM | Option | 0 | 100 | 125`. It needs its code or its kind, and may lack the version.
_ROW = Pattern(
    r"""[\ |]+ (?P<row>
            (?: <code> [\ |]+ )?
            (?: (?P<kind> \p{L}[\p{L}\ -]{2,40}? ) [\ |]+ )?
            (?: (?: (?P<version>\d\d?) | - ) [\ |]+ )?
            (?P<before><number>) [\ |]+ (?P<after><number>) )""",
    verbose=True,
)


def read_lot_tables(notice: NoticeText, claims: Claims) -> list[Span]:
    """Claim every row, and return the spans of the tables."""
    tables = []
    for header in notice.find(_HEADER):
        reached = header.end()
        while row := _ROW.match(notice.text, reached):
            kinds = kinds_in(notice.text, row.span("kind")) if row["kind"] else {}
            if len(kinds) > 1 or not (kinds or (row["code"] and not row["kind"])):
                break
            version = int(row["version"]) if row["version"] else None
            kind = next(iter(kinds), None)
            lot = Lot(read_count(row["before"]), read_count(row["after"]), kind, row["code"], version)
            claims.lots.append(notice.figure_claim(lot, row.span("row"), alone=True))
            reached = row.end()
        tables.append((header.start(), reached))
    return tables
