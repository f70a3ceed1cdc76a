"""The table of reference data: each product's code, underlying ISIN and product ISIN, old and new."""

from collections.abc import Iterator

from normalise.claims import Claim, Claims, Product
from parsers.common.column_headings import AGE, side
from parsers.eurex.isin_cells import read_isin_cells
from parsers.text.notice import NoticeText
from parsers.text.patterns import Match, Pattern

_OLD_AND_NEW = r"\(?(?:old ?/ ?new|alt ?/ ?neu)\b\)?"
_BOTH = Pattern(_OLD_AND_NEW)
_AGE = f"(?:{_OLD_AND_NEW}|{AGE})"
_CODE = r"(?:(?:eurex[ -])?produ[ck]t(?:[ -]{0,2}(?:code|kürzel|ID))?|kürzel)\b(?![ -]{0,2}(?:ISIN(?! des| of)|name))"
_UNDERLYING = (
    r"ISIN (?:of (?:the )?|des )(?:underlying(?: instrument)?|basiswerte?s?)|(?:underlying|basiswert)[ -]{0,2}ISIN"
)
_COLUMN = Pattern(
    rf"[ |]*(?:(?P<code>{_CODE})|(?P<underlying>{_UNDERLYING})|(?P<product>produ[ck]t[ -]{{0,2}}ISIN)"
    r"|(?P<name>(?:produ[ck]t|underlying|company|basiswert)[ -]{0,2}name|name|firmierung))"
    rf"(?: (?P<age>{_AGE}))?(?: \(dummy[ -]ISIN\))?"
)
_WRAPPED_AGES = Pattern(rf"(?:[ |]+(?P<age>{_AGE}))+")
_TABLE = Pattern(
    rf"\bprodu[ck]t[ -]{{0,2}}(?:code|kürzel|ID)[ |]+(?:{_AGE}|produ[ck]t|underlying|basiswert|ISIN of)"
    rf"|\b{_CODE}[ |]+(?:{_UNDERLYING}|produ[ck]t[ -]{{0,2}}ISIN)"
)
#: Matched on the text with its cells and lines: a product's name is in capitals, like its code.
_NAMES = Pattern(r"(?:[\s|]+(?:OPT|FUT|SSDF|SSF)\b[^\n\t|]*)*")
_TABLE_ROW = Pattern(r"[ |•]*(?P<codes><code>(?:[ |/,]+(?!(?:OPT|FUT) )<code>)*)(?:[ |]+(?P<isin><isin>))*")


#: What a column holds, and whether that is `before`, `after` or `both`.
Column = tuple[str, str]


def read_reference_tables(notice: NoticeText, claims: Claims) -> None:
    reached, is_read = 0, False
    for table in notice.find(_TABLE):
        if table.start() < reached:
            continue
        columns, reached = _columns(notice.text, table.start())
        rows = []
        while (row := _TABLE_ROW.match(notice.text, reached)) and not notice.is_cut(row.end("codes")):
            rows.append(row)
            names = _NAMES.match(notice.document.text, row.end())
            reached = names.end() if names else row.end()
        for row in rows:
            claims.products += _products(notice, row, renames=("code", "after") in columns)
        _read_isins(notice, claims, rows, [column for column in columns if column[0] in ("underlying", "product")])
        is_read |= any(row["isin"] for row in rows)
    if not is_read:
        read_isin_cells(notice, claims)


def _columns(text: str, start: int) -> tuple[list[Column], int]:
    subjects, ages = [], []
    while column := _COLUMN.match(text, start):
        subjects.append(next(name for name in ("code", "underlying", "product", "name") if column[name]))
        ages.append(column["age"] or "")
        start = column.end()
    # Headings that wrap may give their second lines after all the first ones. Only two cases leave no doubt.
    if wrapped := _WRAPPED_AGES.match(text, start):
        rest = wrapped.captures("age")
        if not any(ages[:-1]) and len(rest) == len(ages) - 1:  # the last heading has taken the first of them
            ages, start = [ages[-1], *rest], wrapped.end()
        elif ages and not ages[0] and all(ages[1:]) and len(rest) == 1 and _BOTH.match(rest[0]):
            ages[0], start = rest[0], wrapped.end()
    return [(subject, _age(age)) for subject, age in zip(subjects, ages, strict=True)], start


def _age(printed: str) -> str:
    return "both" if _BOTH.match(printed) else side(printed)


def _products(notice: NoticeText, row: Match, *, renames: bool) -> Iterator[Claim[Product]]:
    codes = row.captures("code")
    pairs = zip(codes[::2], codes[1::2], strict=False) if renames else zip(codes, codes, strict=True)
    for old, new in pairs:
        yield notice.claim(
            Product(code=old, new_code=None if new == old else new, renamed=new != old), row.span("codes"), alone=True
        )


def _read_isins(notice: NoticeText, claims: Claims, rows: list[Match], columns: list[Column]) -> None:
    first = None
    for row in rows:
        cells = {
            column: notice.claim(isin, span, alone=True)
            for column, isin, span in zip(columns, row.captures("isin"), row.spans("isin"), strict=False)
        }
        old, new = (
            cells.get(("underlying", "before")) or cells.get(("underlying", "both")),
            cells.get(("underlying", "after")),
        )
        first = first or old
        claims.isins_of_products.update(cell.value for cell in cells.values())
        # A dividend future's underlying is a dummy with an ISIN of its own.
        if old and first and old.value == first.value:
            claims.isin.append(old)
            claims.new_isin += [new] if new else []
